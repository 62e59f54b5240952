/** Lists, records, objects and variants. */
import type { Bind, BindItems, CompiledField } from '../bind/bind.ts'
import { bindEach, listFromJson, listFromText } from '../bind/list.ts'
import { recordFromJson, recordFromText } from '../bind/record.ts'
import { byTag } from '../bind/variant.ts'
import type { Choice, ContainerType, SourceOptions } from '../model/def.ts'
import { isScalar, membersOf, type ResolvedDef, resolve } from '../model/inspect.ts'
import { generateList } from './generate.ts'
import { compileObject } from './object.ts'
import { shortcutFor } from './scalar.ts'
import type { FieldCompiler, Scope } from './scope.ts'
import { wantedList } from './wanted.ts'

/** Compiles the converter of a container. It is not called with `undefined`. */
export function compileContainer(
  type: ContainerType,
  scope: Scope,
  options: SourceOptions,
  compiler: FieldCompiler,
): Bind {
  if (type.kind === 'object') return compileObject(membersOf(type), scope, options, compiler)
  if (type.kind === 'variant') return compileVariant(type.key, type.options.map(resolve), scope, options, compiler)
  const item = resolve(type.item)
  const items = compileItems(compileWhole(item, scope, {}, compiler), scope.jit)
  if (scope.rules !== 'text') return type.kind === 'array' ? listFromJson(items) : recordFromJson(items)
  return type.kind === 'array'
    ? listFromText(items, wantedList(item, scope, options))
    : recordFromText(items, isScalar(item.type), options)
}

function compileWhole(def: ResolvedDef, scope: Scope, options: SourceOptions, compiler: FieldCompiler): CompiledField {
  const convert = compiler.converter(def, scope, options)
  const finish = compiler.finisher(def, scope)
  return { bind: (raw) => finish(convert(raw)), shortcut: shortcutFor(def, scope) }
}

function compileItems(item: CompiledField, jit: boolean): BindItems {
  return (jit && generateList(item)) || ((items) => bindEach(items, item.bind))
}

function compileVariant(
  key: string,
  objects: ResolvedDef[],
  scope: Scope,
  options: SourceOptions,
  compiler: FieldCompiler,
): Bind {
  const binds = new Map<unknown, Bind>()
  const tags = objects.map((object) => {
    const tag = membersOf(object.type).find(([name]) => name === key)?.[1] as ResolvedDef & {
      type: { choices: Choice[] }
    }
    const { bind } = compileWhole(object, scope, options, compiler)
    for (const choice of tag.type.choices) binds.set(choice, bind)
    // An object whose tag has a default is the one that is meant when no tag is sent.
    if (tag.default) binds.set(undefined, bind)
    return tag
  })
  const choices = [...binds.keys()].filter((choice) => choice !== undefined) as Choice[]
  const { sources } = tags[0] as ResolvedDef
  const anyTag: ResolvedDef = { type: { kind: 'enum', choices }, sources, steps: [], optional: binds.has(undefined) }
  return byTag(key, compileObject([[key, anyTag]], { ...scope, strict: false }, options, compiler), binds)
}
