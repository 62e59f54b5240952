/** Plain data of what was sent, in the shape that it seems to have. */
import { INVALID } from '../errors/failure.ts'
import { BARE, type WantedList } from '../nodes/node.ts'
import { asDouble, LongInteger } from '../scalars/number.ts'
import { type Guide, readOpen } from './open.ts'

/** With no schema to say that it is a list, a comma is just a comma. */
const ANY_LIST: WantedList = {
  options: { separator: false },
  scalar: false,
  commaFree: false,
  textual: true,
  members: [],
}

function anything(isLenient: boolean): Guide {
  const itself = (): Guide => guide
  const guide: Guide = {
    isFlag: false,
    isLenient,
    keys: [],
    isFlat: false,
    structureFor: (seems) => seems,
    scalar(value) {
      if (value instanceof LongInteger) return asDouble(value)
      if (isLenient && value instanceof Blob) return INVALID
      return value === BARE ? '' : value
    },
    wantsListOf: () => false,
    wantedList: () => ANY_LIST,
    item: itself,
    members: () => itself,
  }
  return guide
}

/** The guide of `r.unknown()`. */
export const ANYTHING: Guide = anything(false)
const READABLE = anything(true)

/** Gives plain data or a failure. With `lenient`, files and the members that cannot be read are left out. */
export function asSent(raw: unknown, lenient = false): unknown {
  return readOpen(raw, lenient ? READABLE : ANYTHING, true)
}
