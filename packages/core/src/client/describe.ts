/** Walks a value along its field's definition. Formatters and checks are the server's to run. */

import { holdsNullText } from '../compile/scalar.ts'
import { wantedList } from '../compile/wanted.ts'
import type { ContainerType, FieldDef, ObjectType, ScalarType } from '../model/def.ts'
import {
  admitsNull,
  alternativesOf,
  isContainer,
  isRequired,
  isScalar,
  judgeOfAbsence,
  membersOf,
  type ResolvedDef,
  resolve,
  shapeOf,
} from '../model/inspect.ts'
import { memberPlaces, type Setting } from '../model/places.ts'
import { isBlank } from '../scalars/kind.ts'
import { admitsUndefined } from '../standard/absent.ts'
import { isPlainObject, readMember } from '../support/own.ts'
import { type Datum, type Entry, isSame, type Members, type Null, unwritable } from './datum.ts'
import { inStyle } from './embedded.ts'
import { describeScalar } from './scalar.ts'
import { type Choices, chooseOption } from './union.ts'

/** Where a value is going, and the lists and objects that it stands in. */
export interface Walk extends Setting {
  /** The schema has `empty: 'unset'`. */
  readonly unset: boolean
  readonly parents?: readonly unknown[]
  readonly choices?: Choices
}

/** Checks a value against its field, and names its members as `walk.source` does. */
export function describe(definition: FieldDef, value: unknown, field: string, walk: Walk): Datum {
  const def = resolve(definition)
  const { type } = def
  if (value === undefined && !mayOmit(def)) throw unwritable({ field }, 'it is required.')
  if (value === undefined) return { kind: 'absent', field, fallback: def.default?.value }
  if (value === null && admitsNull(def)) return describeNull(def, field, walk)
  if (!isScalar(type) && !isContainer(type)) return describeOpen(value, field, walk)
  if (value === null && type.kind !== 'union') throw unwritable({ field }, 'it is not nullable.')
  return isScalar(type) ? describeScalar(type, value, field) : describeContainer(type, value, field, walk)
}

/** As {@link describe}, but an empty value that the source may have no spelling for is left to an equal default. */
export function describeMember(def: ResolvedDef, value: unknown, field: string, walk: Walk): Datum {
  const implied = mayLackSpelling(def, value, walk) && isSame(value, def.default?.value)
  return describe(def, implied ? undefined : value, field, walk)
}

function mayLackSpelling({ sources }: ResolvedDef, value: unknown, { source, unset }: Walk): boolean {
  if (typeof value === 'string') return unset && isBlank(value)
  if (source === 'json') return false
  const lacksEmptyList = unset || ['cookie', 'path'].includes(source) || sources.some(({ takes }) => takes === 'files')
  return value === null || isSame(value, {}) || (lacksEmptyList && isSame(value, []))
}

function describeNull(def: ResolvedDef, field: string, walk: Walk): Null {
  // The word is the one spelling that `r.null()` has in a query, a form, a header or a cookie.
  const isWord = walk.source !== 'xml' && alternativesOf(def).some(({ type }) => type.kind === 'null')
  const text = nullText(holdsNullText(def), walk) ?? (isWord ? 'null' : undefined)
  return { kind: 'null', field, single: shapeOf(def) === 'scalar', text }
}

/** Text has no `null` of its own: only with `empty: 'unset'` does a blank say it. The word is safer in a list, where it will do. */
function nullText(holdsWord: boolean, { source, unset }: Walk): string | undefined {
  if (!unset) return undefined
  return holdsWord || source === 'xml' ? '' : 'null'
}

/** Whether the server takes a request without the field. */
function mayOmit(def: ResolvedDef): boolean {
  if (!isRequired(def)) return true
  // An async schema is left for the server to ask.
  const schema = judgeOfAbsence(def)
  return schema !== undefined && admitsUndefined(schema) !== false
}

function enter(value: unknown, field: string, walk: Walk): Walk {
  const { parents = [] } = walk
  if (parents.includes(value)) throw unwritable({ field }, 'the value contains itself.')
  return { ...walk, parents: [...parents, value] }
}

/** Whether its members are all there is to it, which is not so of a `Map` or a `Date`. */
export function hasMembers(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]'
}

/** A kind that is left out does not compile. */
function describeContainer(type: ContainerType, value: unknown, field: string, outer: Walk): Datum {
  switch (type.kind) {
    case 'union': {
      const walk = { ...outer, choices: outer.choices ?? new Map() }
      return chooseOption(type, field, walk.choices, (option) => describe(option, value, field, walk))
    }
    case 'array': {
      if (!Array.isArray(value)) throw unwritable({ field }, 'expected a list.')
      const walk = enter(value, field, outer)
      const items = Array.from(value, (item, index) => describe(type.item, item, `${field}[${index}]`, walk))
      const { scalar, textual } = wantedList(type.item, walk, {})
      return { kind: 'list', field, items, item: resolve(type.item).type, scalar, textual, unset: walk.unset }
    }
    case 'record': {
      const walk = enter(value, field, outer)
      const entries = entriesOf(asObject(value, field), field, (item, at) => describe(type.item, item, at, walk))
      return { kind: 'record', field, entries, open: false }
    }
    case 'object':
    case 'variant':
      return describeObject(type, asObject(value, field), field, enter(value, field, outer))
  }
}

function asObject(value: unknown, field: string): object {
  if (!hasMembers(value)) throw unwritable({ field }, 'expected an object.')
  return value
}

type VariantType = ContainerType & { readonly kind: 'variant' }

function describeObject(type: ObjectType | VariantType, value: object, field: string, walk: Walk): Members {
  const { members, tag } =
    type.kind === 'variant' ? chooseVariant(type, value, field) : { members: membersOf(type), tag: undefined }
  const entries = members.map(([key, def]): Entry => {
    const [{ name, options }] = memberPlaces(key, def, walk)
    const member = type.kind === 'variant' && key === type.key ? tag : readMember(value, key)
    return { key, name, options, datum: inStyle(describeMember(def, member, `${field}.${key}`, walk), options) }
  })
  const keys = new Set(members.map(([key]) => key))
  const strays = Object.entries(value)
    .filter(([key, member]) => member !== undefined && !keys.has(key))
    .map(([key]) => `${field}.${key}`)
  return { kind: 'object', field, entries, open: false, strays }
}

/** The members of the object that the value's tag selects, and the tag, which may be that object's default. */
function chooseVariant(
  { key, options }: VariantType,
  value: object,
  field: string,
): { members: [string, ResolvedDef][]; tag: unknown } {
  const given = readMember(value, key)
  for (const option of options.toReversed()) {
    const members = membersOf(resolve(option).type)
    const def = members.find(([name]) => name === key)?.[1]
    const fallback = def?.default?.value
    const tag: unknown = given === undefined ? (typeof fallback === 'function' ? fallback() : fallback) : given
    if (def?.type.kind === 'enum' && def.type.choices.some((choice) => choice === tag)) return { members, tag }
  }
  const reason = given === undefined ? 'it is required.' : 'no object of the variant has this value.'
  throw unwritable({ field: `${field}.${key}` }, reason)
}

function entriesOf(value: object, field: string, describeItem: (item: unknown, field: string) => Datum): Entry[] {
  return Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => ({ key, name: key, options: {}, datum: describeItem(item, `${field}.${key}`) }))
}

/** The value of `r.unknown()` or `r.standard()` goes by what it is. */
function describeOpen(value: unknown, field: string, outer: Walk): Datum {
  if (value === undefined) return { kind: 'absent', field }
  if (value === null) return { kind: 'null', field, text: nullText(outer.unset, outer) }
  if (Array.isArray(value)) {
    const walk = enter(value, field, outer)
    const items = Array.from(value, (item, index) => describeOpen(item, `${field}[${index}]`, walk))
    return { kind: 'list', field, items, item: undefined, scalar: true, textual: true, unset: walk.unset }
  }
  if (isPlainObject(value)) {
    const walk = enter(value, field, outer)
    const entries = entriesOf(value, field, (item, at) => describeOpen(item, at, walk))
    return { kind: 'record', field, entries, open: true }
  }
  const kind = value instanceof Date ? 'date' : value instanceof File ? 'file' : typeof value
  if (['object', 'function', 'symbol'].includes(kind))
    throw unwritable({ field }, 'expected plain data. Declare any other type with r.custom().')
  return describeScalar({ kind } as ScalarType, value, field, true)
}
