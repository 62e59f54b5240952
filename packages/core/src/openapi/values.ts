/** Defaults and examples are given as converted values, and shown as they would be sent. */

import { toBase64 } from '../encoding/base64.ts'
import { Failure } from '../errors/failure.ts'
import type { Choice, FieldDef } from '../model/def.ts'
import { alternativesOf, isRequired, isScalar, membersOf, resolve } from '../model/inspect.ts'
import { dateText } from '../scalars/date/write.ts'
import { FROM_PROGRAM } from '../scalars/kind.ts'
import { converterFor } from '../scalars/kinds.ts'
import { isPlainObject, readMember } from '../support/own.ts'
import { stampOf } from './scalars.ts'
import { namesOf, type Usage } from './usage.ts'

const ANYTHING: FieldDef = { type: { kind: 'unknown' }, sources: [], steps: [] }

/** The value as JSON, or `undefined` if it has no such form. */
export function wireValue(value: unknown, def: FieldDef, usage: Usage): unknown {
  const { type } = resolve(def)
  if (value === null) return usage.json || usage.source === 'xml' ? null : undefined
  if (value === undefined || value instanceof Blob) return undefined
  if (type.kind === 'union') return wireValue(value, optionFor(value, def) ?? ANYTHING, usage)
  if (type.kind === 'custom') return (type.serialize ?? String)(value as never)
  // Credentials are no part of a document.
  if (type.kind === 'basic') return undefined
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
  if (value instanceof Uint8Array) return toBase64(value)
  if (value instanceof Date) {
    if (type.kind !== 'date' || usage.isResponse || !(type.unix || type.format)) return value.toJSON()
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
          namesOf(key, member, usage)[0],
          wireValue(readMember(value, key), member, usage),
        ])
      : Object.entries(value).map(([key, member]) => [key, wireValue(member, item, usage)])
  return Object.fromEntries(entries.filter(([, member]) => member !== undefined))
}

/** The first option of a union that a converted value may be of. */
function optionFor(value: unknown, union: FieldDef): FieldDef | undefined {
  const options = alternativesOf(resolve(union))
  const fits = ({ type }: FieldDef): boolean => {
    if (isScalar(type))
      return type.kind !== 'custom' && !(converterFor(type, FROM_PROGRAM).fromValue(value) instanceof Failure)
    if (type.kind === 'array') return Array.isArray(value)
    if (!isPlainObject(value)) return false
    return (
      type.kind !== 'object' ||
      (Object.keys(value).every((key) => Object.hasOwn(type.shape, key)) &&
        membersOf(type).every(([key, member]) => !isRequired(member) || Object.hasOwn(value, key)))
    )
  }
  return options.find(fits) ?? options.find(({ type }) => type.kind === 'custom')
}
