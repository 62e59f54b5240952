/** The schema option `empty: 'unset'`: what is blank has no value. */
import { Failure } from '../errors/failure.ts'
import { whenConverted, whenReady } from '../errors/pending.ts'
import { isEmpty, SentNode } from '../nodes/node.ts'
import { type Converter, isBlank } from '../scalars/kind.ts'
import type { Bind, BindItems } from './bind.ts'

/** A converter to which blank text and `null` are absent, whatever its type. */
export function blankIsAbsent(converter: Converter): Converter {
  const { fromText, fromValue, fromJsonString } = converter
  return {
    ...converter,
    fromText: (text) => (isBlank(text) ? undefined : fromText(text)),
    fromValue: (value) =>
      value === null || (typeof value === 'string' && isBlank(value)) ? undefined : fromValue(value),
    ...(fromJsonString && { fromJsonString: (text) => (isBlank(text) ? undefined : fromJsonString(text)) }),
  }
}

/**
 * For a nullable field: a value that was sent, but is absent all the same, is `null`. If it is only
 * an option of a union that admits `null`, it goes `byOption`, and so through the steps on that way.
 */
export function absentIsNull(convert: Bind, byOption: boolean): Bind {
  const orNull: Bind = (value) => {
    if (value !== undefined) return value
    return byOption ? convert(null) : null
  }
  return (raw) => (raw === undefined ? raw : whenConverted(convert(raw), orNull))
}

/** Whether a list was sent as one blank value. One whose items are blank, as in `ids[]=`, is an empty list. */
export function isBlankList(raw: unknown): boolean {
  if (raw instanceof SentNode) return raw.structure() === 'scalar' && raw.isEmpty()
  return typeof raw !== 'object' || raw === null ? isEmpty(raw) : false
}

/** Finds a container absent if `isBlank` says so. */
export function unlessBlank(convert: Bind, isBlankValue: (raw: unknown) => boolean): Bind {
  return (raw) => (isBlankValue(raw) ? undefined : convert(raw))
}

/** Drops the items that have no value. They are bound first, so that issues give the positions that were sent. */
export function withoutAbsent(bindItems: BindItems): BindItems {
  const drop = (values: unknown): unknown =>
    values instanceof Failure ? values : (values as unknown[]).filter((value) => value !== undefined)
  return (items) => whenReady(bindItems(items), drop)
}
