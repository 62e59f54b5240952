/** Lists, records, objects and variants. Each is written once, over a view of the raw value that the scope's rules choose. */

import { listAssembler } from '../bind/assemble.ts'
import { memberFrom } from '../bind/fallback.ts'
import { shortcutFor } from '../bind/scalar.ts'
import { type Branch, Failure, failedMembers, NOT_A_LIST, NOT_AN_OBJECT, Unbound } from '../errors/failure.ts'
import { whenReady } from '../errors/pending.ts'
import type { Choice, ContainerType, FieldDef, SourceOptions } from '../model/def.ts'
import { isCommaFree, isScalar, membersOf, type ResolvedDef, resolve } from '../model/inspect.ts'
import { memberPlaces, type Place } from '../model/layout.ts'
import type { WantedList } from '../nodes/node.ts'
import { asNode, isObject } from '../nodes/value-node.ts'
import { readMember, writeMember } from '../support/own.ts'
import { MemberTable } from './object.ts'
import type { Bind, Binder, Scope } from './scope.ts'
import { memberNames } from './wanted.ts'

/** Compiles what a container holds. */
export interface Compiler {
  converter(def: ResolvedDef, scope: Scope, options: SourceOptions): Bind
  finisher(def: ResolvedDef, scope: Scope): Bind
}

type BindItems = (items: readonly unknown[]) => unknown

export function wantedList(item: FieldDef, scope: Scope, options: SourceOptions): WantedList {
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
  const items = listAssembler(bindWhole(resolve(type.item), scope, {}, compiler), scope.jit)
  const hint = wantedList(type.item, scope, options)
  return type.kind === 'array' ? bindList(items, hint, scope) : bindRecord(items, hint, scope)
}

function bindWhole(def: ResolvedDef, scope: Scope, options: SourceOptions, compiler: Compiler): Binder {
  const convert = compiler.converter(def, scope, options)
  const finish = compiler.finisher(def, scope)
  return { bind: (raw) => finish(convert(raw)), shortcut: shortcutFor(def, scope) }
}

function bindList(bindItems: BindItems, hint: WantedList, { rules }: Scope): Bind {
  if (rules !== 'text') return (raw) => (Array.isArray(raw) ? bindItems(raw) : NOT_A_LIST)
  return (raw) => {
    const items = Array.isArray(raw) ? raw : asNode(raw).items(hint)
    return Array.isArray(items) ? bindItems(items) : items
  }
}

/** A record's values are bound as a list, and then get their keys back. */
function bindRecord(bindItems: BindItems, { scalar, options }: WantedList, { rules }: Scope): Bind {
  return (raw) => {
    const found =
      rules === 'text' ? asNode(raw).entries(scalar, options) : isObject(raw) ? Object.entries(raw) : NOT_AN_OBJECT
    if (found === undefined || found instanceof Failure) return found
    const entries = [...found]
    const keyAt = (index: string | number): string => entries[index as number]?.[0] as string
    return whenReady(bindItems(entries.map(([, value]) => value)), (values) => {
      if (values instanceof Failure) {
        return failedMembers(
          (values.branches as Branch[]).map(({ key, failure }) => ({ key: keyAt(key), name: keyAt(key), failure })),
        )
      }
      const record: Record<string, unknown> = {}
      for (const [index, value] of (values as unknown[]).entries())
        if (value !== undefined) writeMember(record, keyAt(index), value)
      return record
    })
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
    const { bind } = bindWhole(object, scope, options, compiler)
    for (const choice of tag.type.choices) byTag.set(choice, bind)
    // An object whose tag has a default is the one that is meant when no tag is sent.
    if (tag.default) byTag.set(undefined, bind)
    return tag
  })
  const choices = [...byTag.keys()].filter((choice) => choice !== undefined) as Choice[]
  const { sources } = tags[0] as ResolvedDef
  const anyTag: ResolvedDef = { type: { kind: 'enum', choices }, sources, steps: [], optional: byTag.has(undefined) }
  const readTag = bindObject([[key, anyTag]], { ...scope, strict: false, skipped: undefined }, options, compiler)
  return (raw) => {
    const tagged = readTag(raw)
    return tagged === undefined || tagged instanceof Unbound
      ? tagged
      : byTag.get(readMember(tagged as object, key))?.(raw)
  }
}
