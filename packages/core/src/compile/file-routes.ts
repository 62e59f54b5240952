/**
 * From a part's name to the fields that its file may be bound to, so that its fate is known before its bytes
 * are. A route may list a field too many, which only costs a copy of the file. It must never lack one.
 */
import type { CrossCheck, TypeDef } from '../model/def.ts'
import { beforeSchemaStore, destinationOf, type FileReader, type FileRoute, schemaStoreIndex } from '../model/file.ts'
import {
  anywhere,
  fallbackOf,
  innerFields,
  isContainer,
  membersOf,
  type ResolvedDef,
  resolve,
} from '../model/inspect.ts'
import type { Layout } from '../model/layout.ts'
import { isUndecoded, memberPlaces, type PlacedField, placesIn, type Setting } from '../model/places.ts'
import type { Step } from '../model/steps.ts'
import { hasName, isBracketed, nameEnd, nameStart, nextSegment } from '../nodes/pairs/key.ts'
import { onFirstUse } from '../support/first-use.ts'
import { anyFile, fileReader } from './file-reader.ts'
import { certainMax } from './list.ts'
import { takenByOthers } from './parts.ts'
import { decodedIn } from './wanted.ts'

/** A field, and how far a part's name has been read to get there. */
type Stop = readonly [def: ResolvedDef, at: number]

const isCrossChecked = ({ key }: PlacedField, checks: readonly CrossCheck[]): boolean =>
  checks.some(({ keys }) => keys.includes(key))

/**
 * The field as its files meet it. `S.store` adds its step to a list, where it stands for a step on each item. A file
 * cannot be streamed to it if a check over several fields, or a step of the list, needs the file first.
 */
function asFilesMeetIt(field: PlacedField, checks: readonly CrossCheck[]): PlacedField {
  const store = field.def.steps[schemaStoreIndex(field.def)]
  if (!store) return field
  const def = beforeSchemaStore(field.def)
  if (checks.some(({ unstored }) => unstored?.includes(field.key))) return { ...field, def }
  if (def.type.kind !== 'array') return field
  if (def.steps.some(({ role, isCustom }) => isCustom || role !== 'check')) return { ...field, def }
  const item = resolve(def.type.item)
  return { ...field, def: { ...def, type: { kind: 'array', item: { ...item, steps: [...item.steps, store] } } } }
}

/** Whether the field takes the body as one file. */
export const takesWholeFile = ({ def: { type }, places }: PlacedField): boolean =>
  type.kind === 'file' && places.some((place) => place.inBody && isUndecoded(place, type))

/** The route of a body that is taken as one file. */
export function wholeFileRoute({ fields }: Layout, checks: readonly CrossCheck[]): FileRoute {
  const takers = fields.filter(takesWholeFile)
  return {
    readers: takers.map((field) => fileReader(asFilesMeetIt(field, checks).def.steps, isCrossChecked(field, checks))),
  }
}

/** Gives the route of a part by its name. */
export function partRoutes(
  layout: Layout,
  checks: readonly CrossCheck[],
  setting: Setting,
): (key: string) => FileRoute {
  const placed = decodedIn(layout, setting.source).map(
    ([field, place]) => [asFilesMeetIt(field, checks), place] as const,
  )
  const taken = placed.map(([{ def }, place]) => takenByOthers(layout, def, place, setting))
  const readerOf = readerCache()
  const findRoute = (key: string): FileRoute => {
    const readers = new Set<FileReader>()
    let isNamed = false
    const named = placed.filter(([, { name, takes }], index) => {
      const { names = [], files = false } = taken[index] ?? {}
      return takes ? !files && !names.some((each) => hasName(key, each)) : hasName(key, name)
    })
    for (const [field, { name, takes }] of named) {
      const seen = new Map<TypeDef, Set<number>>()
      const visit = ([def, at]: Stop, isInspected: boolean): void => {
        const { type, steps } = def
        if (!isContainer(type)) {
          const reader = type.kind === 'file' && at < key.length ? undefined : readerOf(def, isInspected)
          if (reader) readers.add(reader)
          isNamed ||= reader !== undefined && type.kind === 'file' && takes !== 'files'
          return
        }
        const isInspectedBelow = isInspected || steps.some(({ isCustom }) => isCustom)
        const visits = seen.get(type) ?? new Set()
        const visitId = at * 2 + Number(isInspectedBelow)
        if (visits.has(visitId)) return
        seen.set(type, visits.add(visitId))
        for (const next of stopsBelow(type, key, at, setting)) visit(next, isInspectedBelow)
      }
      visit([field.def, takes === 'files' ? key.length : name.length], isCrossChecked(field, checks))
    }
    const only = named.length === 1 && readers.size === 1 ? named[0]?.[0] : undefined
    const hasOnePlace = only !== undefined && placesIn(only, setting.source).length === 1
    return { readers: [...readers], isNamed, onlyField: hasOnePlace ? fileLimitOf(only) : undefined }
  }
  // Most files come under the very name of their field. Other names are the client's choice, and are not remembered.
  const usual = new Map(placed.map(([, { name }]) => [name, onFirstUse(() => findRoute(name))]))
  return (key) => usual.get(key)?.() ?? findRoute(key)
}

/** Fields with the same steps, as in the options of a union, are one reader. */
function readerCache(): (def: ResolvedDef, isInspected: boolean) => FileReader | undefined {
  const known: { steps: readonly Step[]; isInspected: boolean; reader: FileReader }[] = []
  return ({ type, steps }, isInspectedAbove) => {
    if (type.kind === 'standard' || type.kind === 'custom') return anyFile(true)
    if (type.kind === 'unknown') return anyFile(isInspectedAbove || steps.length > 0)
    if (type.kind !== 'file') return undefined
    const isInspected = isInspectedAbove && !steps.some(destinationOf)
    const same = known.find(
      (each) =>
        each.isInspected === isInspected &&
        each.steps.length === steps.length &&
        each.steps.every((step, index) => step === steps[index]),
    )
    const reader = same?.reader ?? fileReader(steps, isInspected)
    if (!same) known.push({ steps, isInspected, reader })
    return reader
  }
}

/** Where the key may lead from a container, which it has been read up to at `at`. */
function stopsBelow(type: TypeDef, key: string, at: number, setting: Setting): Stop[] {
  if (type.kind === 'union' || type.kind === 'variant') return type.options.map((option) => [resolve(option), at])
  const start = nameStart(key, at)
  const end = nameEnd(key, at)
  const next = nextSegment(key, at, end)
  if (type.kind === 'array') return [[resolve(type.item), Math.min(next, key.length)]]
  if (at > 0 && at >= key.length) return []
  const isDotted = !isBracketed(key, at)
  // A record of single values takes the rest of the name as its key.
  if (type.kind === 'record') return (isDotted ? [next, key.length] : [next]).map((to) => [resolve(type.item), to])
  return membersOf(type).flatMap(([member, def]) =>
    memberPlaces(member, def, setting).flatMap(({ name }): Stop[] => {
      if (name === key.slice(start, end)) return [[def, next]]
      return isDotted && hasName(key, name, start) ? [[def, start + name.length]] : []
    }),
  )
}

/**
 * How many files the field takes, so that extra ones are refused early. There is no telling unless it is a file or a
 * list of them, and a field with a fallback does not refuse the request at all.
 */
function fileLimitOf({ key, def }: PlacedField): FileRoute['onlyField'] {
  const file = def.type.kind === 'array' ? resolve(def.type.item) : def
  if (file.type.kind !== 'file' || fallbackOf(def) || fallbackOf(file)) return undefined
  return { key, maxFiles: file === def ? 1 : Number(certainMax(def.steps)?.argument ?? Infinity) }
}

const hasStore = ({ steps }: ResolvedDef): boolean => steps.some(destinationOf)

const holdsStore = anywhere((type) => isContainer(type) && innerFields(type).some(hasStore))

/** Whether a field, or any inside it, has a `store`. */
export const stores = (def: ResolvedDef): boolean => hasStore(def) || holdsStore(def.type)
