/** A single value, from JSON, from text, or from the program itself. */
import { breach, Failure } from '../errors/failure.ts'
import { BARE, SentNode } from '../nodes/node.ts'
import { readSingle } from '../nodes/single.ts'
import { ValueNode } from '../nodes/value-node.ts'
import type { Converter } from '../scalars/kind.ts'
import type { Bind } from './bind.ts'

const BLANK = breach('field.blank')

/** Takes a value that has the type already. */
export function scalarFromValue({ fromValue }: Converter, nullable: boolean): Bind {
  return (raw) => (raw === undefined || (raw === null && nullable) ? raw : fromValue(raw))
}

/** With `coerce`, strings follow the text rules. */
export function scalarFromJson(converter: Converter, nullable: boolean, coerce: boolean): Bind {
  const { fromText, fromJsonString } = converter
  const other = scalarFromValue(converter, nullable)
  if (coerce) return (raw) => (typeof raw === 'string' ? fromText(raw) : other(raw))
  if (!fromJsonString) return other
  // JSON has `null` and omission for "no value", so there a blank date is a wrong one.
  return (raw) => (typeof raw === 'string' ? (fromJsonString(raw) ?? BLANK) : other(raw))
}

export function scalarFromText(converter: Converter, nullable: boolean): Bind {
  const { fromText, isFlag = false, isCustom } = converter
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
