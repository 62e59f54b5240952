/** Lists, records, objects and variants. Each is written once, over a view of the raw value that the scope's rules choose. */
import { oneOf } from '../convert/scalar.ts'
import { Failure, Halt, NOT_A_LIST, NOT_AN_OBJECT, REQUIRED } from '../errors/failure.ts'
import { readMember, writeMember } from '../request/own.ts'
import type { Choice, ContainerType, FieldDef, SourceOptions } from '../schema/def.ts'
import { isCommaFree, isScalar, membersOf, type ResolvedDef, resolve } from '../schema/inspect.ts'
import { memberPlaces, type Place } from '../schema/layout.ts'
import type { ListHint } from '../text/node.ts'
import { asNode, isObject } from '../text/value-node.ts'
import { MemberTable } from './members.ts'
import { bindScalar } from './scalar.ts'
import type { Bind, Scope } from './scope.ts'
import { bindEach, settle } from './settle.ts'
import { memberFrom, memberNames } from './sources.ts'

/** Compiles what a container holds. */
export interface Compiler {
  converter(def: ResolvedDef, scope: Scope, options: SourceOptions): Bind
  finisher(def: ResolvedDef, scope: Scope): Bind
}

export function listHint(item: FieldDef, scope: Scope, options: SourceOptions): ListHint {
  const { type } = resolve(item)
  const open = type.kind === 'unknown' || type.kind === 'standard'
  const scalar = isScalar(type)
  return {
    options,
    scalar,
    commaFree: isCommaFree(type),
    textual: open || (scalar && !isCommaFree(type)),
    members: memberNames(type, scope),
  }
}

/** Makes the converter of a container. It is not called with `undefined`. */
export function bindContainer(type: ContainerType, scope: Scope, options: SourceOptions, compiler: Compiler): Bind {
  if (type.kind === 'object') return bindObject(membersOf(type), scope, options, compiler)
  if (type.kind === 'variant') return bindVariant(type.key, type.options.map(resolve), scope, options, compiler)
  const item = bindWhole(resolve(type.item), scope, {}, compiler)
  const hint = listHint(type.item, scope, options)
  return type.kind === 'array' ? bindList(item, hint, scope) : bindRecord(item, hint, scope)
}

function bindWhole(def: ResolvedDef, scope: Scope, options: SourceOptions, compiler: Compiler): Bind {
  const convert = compiler.converter(def, scope, options)
  const finish = compiler.finisher(def, scope)
  return (raw) => finish(convert(raw))
}

function bindList(item: Bind, hint: ListHint, { rules }: Scope): Bind {
  const onHalt = (values: unknown[]): unknown =>
    settle(
      values,
      (key) => ({ key, name: key }),
      (ready) => ready,
    )
  if (rules !== 'text') return (raw) => (Array.isArray(raw) ? bindEach(raw, item, onHalt) : NOT_A_LIST)
  return (raw) => {
    const items = asNode(raw).items(hint)
    return Array.isArray(items) ? bindEach(items, item, onHalt) : items
  }
}

function bindRecord(item: Bind, { scalar, options }: ListHint, { rules }: Scope): Bind {
  return (raw) => {
    const found =
      rules === 'text' ? asNode(raw).entries(scalar, options) : isObject(raw) ? Object.entries(raw) : NOT_AN_OBJECT
    if (found === undefined || found instanceof Failure) return found
    const entries = [...found]
    const keyAt = (index: number): string => entries[index]?.[0] as string
    const build = (values: readonly unknown[]): object => {
      const record: Record<string, unknown> = {}
      for (const [index, value] of values.entries()) if (value !== undefined) writeMember(record, keyAt(index), value)
      return record
    }
    const values = bindEach(
      entries.map(([, value]) => value),
      item,
      (halted) => settle(halted, (index) => ({ key: keyAt(index), name: keyAt(index) }), build),
    )
    return values instanceof Halt ? values : build(values as unknown[])
  }
}

function placesOf(key: string, def: ResolvedDef, scope: Scope): [Place, ...Place[]] {
  return scope.rules === 'default'
    ? [{ source: scope.source, inBody: false, name: key, options: {} }]
    : memberPlaces(key, def, scope)
}

function bindObject(members: [string, ResolvedDef][], scope: Scope, options: SourceOptions, compiler: Compiler): Bind {
  const table = new MemberTable()
  for (const [key, def] of members) {
    const places = placesOf(key, def, scope)
    const candidates = places.map((place) =>
      table.candidate(def, place, scope, compiler.converter(def, scope, place.options)),
    )
    table.members.push(memberFrom(key, def, places[0], candidates, compiler.finisher(def, scope)))
  }
  return table.binder(scope, options)
}

function bindVariant(
  key: string,
  objects: ResolvedDef[],
  scope: Scope,
  options: SourceOptions,
  compiler: Compiler,
): Bind {
  const byTag = new Map<unknown, Bind>()
  const tags = objects.map((object) => {
    const tag = membersOf(object.type).find(([name]) => name === key)?.[1] as ResolvedDef & {
      type: { choices: Choice[] }
    }
    const bind = bindWhole(object, scope, options, compiler)
    for (const choice of tag.type.choices) byTag.set(choice, bind)
    // An object whose tag has a default is the one that is meant when no tag is sent.
    if (tag.default) byTag.set(undefined, bind)
    return tag
  })
  const choices = [...byTag.keys()].filter((choice) => choice !== undefined) as Choice[]
  const convert = bindScalar(oneOf(choices), 'enum', false, scope)
  const first = tags[0] as ResolvedDef
  const places = placesOf(key, first, scope)
  const table = new MemberTable()
  const candidates = places.map((place) => table.candidate(first, place, scope, convert))
  table.members.push(
    memberFrom(key, { ...first, optional: true }, places[0], candidates, (tag) =>
      byTag.has(tag) || tag instanceof Failure ? tag : REQUIRED,
    ),
  )
  const readTag = table.binder({ ...scope, strict: false }, options)
  return (raw) => {
    const tagged = readTag(raw)
    return tagged === undefined || tagged instanceof Halt ? tagged : byTag.get(readMember(tagged as object, key))?.(raw)
  }
}
