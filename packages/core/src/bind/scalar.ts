/** A single value, from JSON, from text, or from the program itself. */

import { breach, Failure } from '../errors/failure.ts'
import { whenReady } from '../errors/pending.ts'
import { BARE, SentNode } from '../nodes/node.ts'
import { readSingle } from '../nodes/single.ts'
import { ValueNode } from '../nodes/value-node.ts'
import type { Converter } from '../scalars/kind.ts'
import { asDouble, JsonNumber, longDigits } from '../scalars/number.ts'
import { detached } from '../support/text.ts'
import type { Bind } from './bind.ts'

const BLANK = breach('field.blank')
const QUOTED_NUMBER = breach('field.quoted', { kind: 'number' })
const QUOTED_BOOLEAN = breach('field.quoted', { kind: 'boolean' })

/** A converter whose values do not keep the body alive that they were cut from. */
export function detaching(converter: Converter): Converter {
  const { fromText } = converter
  return { ...converter, fromText: (text) => fromText(detached(text)) }
}

/** The text of a JSON number or boolean. */
export function textOfScalar(value: unknown): string | undefined {
  if (value instanceof JsonNumber) return detached(longDigits(value) ?? String(asDouble(value)))
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined
}

/** A converter that reads a JSON number or boolean of another type by the text rules. */
export function coercingAll(converter: Converter): Converter {
  const { fromText, fromValue } = converter
  const coerced: Bind = (raw) => {
    const value = fromValue(raw)
    const text = value instanceof Failure ? textOfScalar(raw) : undefined
    return text === undefined ? value : fromText(text)
  }
  return { ...converter, fromValue: coerced }
}

/** Takes a value that has the type already. */
export function scalarFromValue({ fromValue }: Converter, nullable: boolean): Bind {
  return (raw) => (raw === undefined || (raw === null && nullable) ? raw : fromValue(raw))
}

/** With `coerce`, strings follow the text rules. With `unset`, a blank one is absent. */
export function scalarFromJson(converter: Converter, nullable: boolean, coerce: boolean, unset: boolean): Bind {
  const { fromText, fromJsonString } = converter
  const other = scalarFromValue(converter, nullable)
  if (coerce) return (raw) => (typeof raw === 'string' ? fromText(raw) : other(raw))
  // JSON has `null` and omission for "no value", so there a blank date is a wrong one.
  const blank = unset ? undefined : BLANK
  if (fromJsonString) return (raw) => (typeof raw === 'string' ? (fromJsonString(raw) ?? blank) : other(raw))
  return (raw) => {
    const value = other(raw)
    if (typeof raw !== 'string' || !(value instanceof Failure) || value.code !== 'invalid_type') return value
    const meant = fromText(raw)
    if (typeof meant === 'number') return QUOTED_NUMBER
    return typeof meant === 'boolean' && String(meant) === raw ? QUOTED_BOOLEAN : value
  }
}

export function scalarFromText(converter: Converter, nullable: boolean): Bind {
  const { isFlag = false, isCustom } = converter
  const fromText = nullable ? orNull(converter.fromText) : converter.fromText
  const other = scalarFromValue(converter, nullable)
  const single: Bind = (value) => {
    if (value === BARE) return fromText(isFlag ? 'true' : '')
    return typeof value === 'string' ? fromText(value) : other(value)
  }
  // A custom type may itself be a list.
  const isRepeated = (raw: unknown): boolean =>
    Array.isArray(raw) && (!isCustom || raw.every((each) => typeof each === 'string'))
  const unusual: Bind = (raw) => {
    if (raw instanceof Failure) return raw
    if (!(raw instanceof SentNode) && !isRepeated(raw)) return single(raw)
    const value = readSingle(raw instanceof SentNode ? raw : new ValueNode(raw), single, isFlag)
    return value === null ? other(null) : value
  }
  return (raw) => (typeof raw === 'string' ? fromText(raw) : raw === undefined ? undefined : unusual(raw))
}

/** JavaScript writes `null` into a query or a form as that word. It is `null` to a type that could not hold the text. */
function orNull(fromText: Converter['fromText']): Converter['fromText'] {
  const unlessHeld = (value: unknown): unknown => (value instanceof Failure ? null : value)
  return (text) => (text === 'null' ? whenReady(fromText(text), unlessHeld) : fromText(text))
}
