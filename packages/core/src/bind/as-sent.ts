/** Plain data of what was sent, in the shape that it seems to have. */

import { Budget } from '../errors/budget.ts'
import { within } from '../errors/current.ts'
import { INVALID } from '../errors/failure.ts'
import { BARE } from '../nodes/node.ts'
import { namedSeparator } from '../nodes/styles.ts'
import { asDouble, JsonNumber } from '../scalars/number.ts'
import { detached } from '../support/text.ts'
import { ANY_LIST, type Guide, type Reading } from './guide.ts'
import { readOpen } from './open.ts'

function anything(isLenient: boolean): Guide {
  const itself = (): Guide => guide
  const members = { guide: itself, isDispensable: () => isLenient, isRecord: true, required: [] }
  const guide: Guide = {
    isOpen: true,
    isFlag: false,
    admitsNull: true,
    readsNull: false,
    keys: [],
    isFlat: false,
    structureFor: (seems) => seems,
    scalar(value, { text }) {
      if (typeof value === 'string') return text ? detached(value) : value
      if (value instanceof JsonNumber) return asDouble(value)
      if (isLenient && value instanceof Blob) return INVALID
      return value === BARE ? '' : value
    },
    wantsListOf: () => false,
    wantedList: (options) => (namedSeparator(options) ? { ...ANY_LIST, options, scalar: true } : ANY_LIST),
    item: itself,
    members: () => members,
  }
  return guide
}

/** The guide of `r.unknown()`. */
export const ANYTHING: Guide = anything(false)
const READABLE = anything(true)
const AS_TEXT: Reading = { text: true, coerce: false, unset: false }

/** Gives plain data or a failure. With `lenient`, files and the members that cannot be read are left out. */
export function asSent(raw: unknown, lenient = false): unknown {
  return within(new Budget(), (guide) => readOpen(raw, guide, AS_TEXT), lenient ? READABLE : ANYTHING)
}
