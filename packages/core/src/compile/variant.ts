import type { Bind } from '../bind/bind.ts'
import { byExactTag, byTag, type TagReader } from '../bind/variant.ts'
import type { EnumType, SourceOptions } from '../model/def.ts'
import { membersOf, type ResolvedDef } from '../model/inspect.ts'
import { compileObject, placesOf } from './object.ts'
import type { FieldCompiler, Scope } from './scope.ts'

type Tag = ResolvedDef & { readonly type: EnumType }

interface Option {
  readonly tag: Tag
  readonly bind: Bind
}

export function compileVariant(
  key: string,
  objects: readonly ResolvedDef[],
  scope: Scope,
  options: SourceOptions,
  compiler: FieldCompiler,
): Bind {
  const all = objects.map((object): Option => {
    const tag = membersOf(object.type).find(([name]) => name === key)?.[1] as Tag
    // Whether it is blank has been settled for the variant.
    return { tag, bind: compiler.whole(object, scope, options, true).bind }
  })
  const readTag = (group: readonly Option[], optional: boolean): Bind => {
    const { sources, type, messages } = (group[0] as Option).tag
    const choices = group.flatMap(({ tag }) => tag.type.choices)
    const anyTag: ResolvedDef = { type: { ...type, choices }, sources, steps: [], optional, messages }
    return compileObject([[key, anyTag]], false, scope, options, compiler)
  }

  // Each object may give the tag its own wire name.
  const spellingOf = ({ tag }: Option): string => JSON.stringify([placesOf(key, tag, scope), !tag.type.ignoreCase])
  const groups = [...new Set(all.map(spellingOf))].map((each) => all.filter((option) => spellingOf(option) === each))
  const readers = groups.map(
    (group): TagReader => ({
      read: readTag(group, true),
      objects: new Map(group.flatMap(({ tag, bind }) => tag.type.choices.map((choice) => [choice, bind]))),
    }),
  )
  // An object whose tag has a default is the one that is meant when no tag is sent.
  const bind = byTag(key, readers, all.find(({ tag }) => tag.default)?.bind ?? readTag(groups[0] as Option[], false))
  const [{ name }, otherPlace] = placesOf(key, (all[0] as Option).tag, scope)
  // With `unset` or `safeText`, even a declared tag may count as absent or be refused.
  const isExact = scope.rules === 'json' && !scope.unset && !scope.safeText && readers.length === 1 && !otherPlace
  return isExact ? byExactTag(name, readers[0] as TagReader, bind) : bind
}
