/** Defaults and examples are given as converted values, and shown as they would be sent. */

import { toBase64 } from '../encoding/base64.ts'
import type { Choice, FieldDef } from '../model/def.ts'
import { membersOf, resolve } from '../model/inspect.ts'
import { memberPlaces } from '../model/places.ts'
import { dateText } from '../scalars/date/write.ts'
import { isPlainObject, readMember } from '../support/own.ts'
import { stampOf } from './scalars.ts'
import type { Usage } from './usage.ts'

const ANYTHING: FieldDef = { type: { kind: 'unknown' }, sources: [], steps: [] }

/** The value as JSON, or `undefined` if it has no such form. */
export function wireValue(value: unknown, def: FieldDef, usage: Usage): unknown {
  const { type } = resolve(def)
  if (value === null) return usage.json || usage.source === 'xml' ? null : undefined
  if (value === undefined || value instanceof Blob) return undefined
  if (type.kind === 'custom') return (type.serialize ?? String)(value as never)
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
  if (value instanceof Uint8Array) return toBase64(value)
  if (value instanceof Date) {
    if (type.kind !== 'date' || !(type.unix || type.format)) return value.toJSON()
    return type.unix ? stampOf(type, value.getTime()) : dateText(type, value)
  }
  const item = 'item' in type ? type.item : ANYTHING
  if (Array.isArray(value)) {
    const items = value.map((each) => wireValue(each, item, usage))
    return items.includes(undefined) ? undefined : items
  }
  if (!isPlainObject(value)) return typeof value === 'object' ? undefined : value
  if (type.kind === 'variant') {
    const isTagged = (option: FieldDef): boolean =>
      membersOf(resolve(option).type).some(
        ([key, tag]) =>
          key === type.key &&
          tag.type.kind === 'enum' &&
          (value[key] === undefined ? tag.default : tag.type.choices.includes(value[key] as Choice)),
      )
    return wireValue(value, type.options.findLast(isTagged) ?? ANYTHING, usage)
  }
  const entries =
    type.kind === 'object'
      ? membersOf(type).map(([key, member]) => [
          memberPlaces(key, member, usage)[0].name,
          wireValue(readMember(value, key), member, usage),
        ])
      : Object.entries(value).map(([key, member]) => [key, wireValue(member, item, usage)])
  return Object.fromEntries(entries.filter(([, member]) => member !== undefined))
}
