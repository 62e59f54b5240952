/** Questions about a field's definition. */

import { SchemaError } from '../errors/errors.ts'
import type { AuthScheme, ContainerType, FieldDef, OpenType, ScalarType, TypeDef } from './def.ts'
import { jsonSchemaOf, wantsNative } from './json-schema.ts'
import { KINDS, type Kind } from './kinds.ts'
import type { StandardSchema } from './standard-schema.ts'
import { type CatchStep, isCatch } from './steps.ts'

/** A definition that is not lazy. */
export type ResolvedDef = FieldDef & { readonly type: ScalarType | ContainerType | OpenType }

/** How deep a schema may be written out before it repeats. Compiling is recursive, so more could exhaust the stack. */
export const MAX_SCHEMA_DEPTH = 400

export const RUNAWAY_LAZY =
  `the schema passes the limit of ${MAX_SCHEMA_DEPTH} different lists, objects and unions inside each other. ` +
  'If r.lazy() builds a new field at every level, return one that is declared once, such as r.lazy(() => Tree).'

/** Looks through `r.lazy`, merging what was said on the wrapper with what was said inside. */
export function resolve(field: FieldDef): ResolvedDef {
  let def = field
  for (let hops = 0; def.type.kind === 'lazy'; hops++) {
    if (hops > MAX_SCHEMA_DEPTH) throw new SchemaError(RUNAWAY_LAZY)
    const inner = def.type.get()
    const sources = [...inner.sources, ...def.sources]
    const messages = (inner.messages ?? def.messages) && { ...inner.messages, ...def.messages }
    def = { ...inner, ...def, type: inner.type, sources, messages, steps: [...inner.steps, ...def.steps] }
  }
  return def as ResolvedDef
}

export function isScalar(type: TypeDef): type is ScalarType {
  return KINDS[type.kind].shape === 'scalar'
}

export function isContainer(type: TypeDef): type is ContainerType {
  return type.kind === 'union' || (!isScalar(type) && KINDS[type.kind].shape !== 'any')
}

/** The options of a union, with those of unions inside it in their place. Any other field is its own one option. */
export function alternativesOf(def: ResolvedDef): ResolvedDef[] {
  return def.type.kind === 'union' ? def.type.options.map(resolve).flatMap(alternativesOf) : [def]
}

/** What a parser or decoder is asked for. A union of single values is one too. */
export function shapeOf(def: ResolvedDef): (typeof KINDS)[Kind]['shape'] {
  return alternativesOf(def).every(({ type }) => isScalar(type)) ? 'scalar' : KINDS[def.type.kind].shape
}

/** Whether the field, or an option of it, takes `null`. */
export function admitsNull({ nullable, type }: ResolvedDef): boolean {
  return (
    nullable === true || type.kind === 'null' || (type.kind === 'union' && type.options.map(resolve).some(admitsNull))
  )
}

/** Where the field's last `.catch()` stands among its steps, or -1. */
export function catchIndex({ steps }: FieldDef): number {
  return steps.findLastIndex(isCatch)
}

/** What the field's last `.catch()` was given. */
export function fallbackOf({ steps }: FieldDef): CatchStep['fallback'] | undefined {
  return steps.findLast(isCatch)?.fallback
}

/** Whether the field holds credentials, whose absence is a 401. */
export const schemeOf = ({ sources }: FieldDef): AuthScheme | undefined => sources.find(({ scheme }) => scheme)?.scheme

/** Whether leaving the field out is an error. A `.catch()` does not stand in for missing credentials. */
export function isRequired(def: FieldDef): boolean {
  return !def.optional && !def.default && (catchIndex(def) === -1 || schemeOf(def) !== undefined)
}

/** Whether the field is a part of `r.request`. */
export const isPart = ({ sources }: FieldDef): boolean => sources.some((source) => source.isPart)

/** The validator that decides whether the field may be absent, if one does. It has no say for a part of `r.request`. */
export function judgeOfAbsence(def: FieldDef): StandardSchema | undefined {
  return def.type.kind === 'standard' && isRequired(def) && !isPart(def) ? def.type.schema : undefined
}

/** Whether the result may have no key for the field. A Standard Schema may give `undefined` of its own accord. */
export function mayLack(def: FieldDef): boolean {
  const fallback = fallbackOf(def)
  if (fallback) return fallback.value === undefined || typeof fallback.value === 'function'
  return !def.default && (def.optional === true || def.type.kind === 'standard')
}

/** The members of an object, or of every object of a variant. Other types have none. */
export function membersOf(type: TypeDef): [key: string, def: ResolvedDef][] {
  if (type.kind === 'variant') return type.options.flatMap((option) => membersOf(resolve(option).type))
  return type.kind === 'object' ? Object.entries(type.shape).map(([key, def]) => [key, resolve(def)]) : []
}

/**
 * Makes a function that says whether a type, or any inside it, passes `test`. It remembers its answers, since many
 * routes may lead to the same types.
 */
export function anywhere(test: (type: TypeDef) => boolean): (type: TypeDef) => boolean {
  const answers = new WeakMap<TypeDef, boolean>()
  const search = (type: TypeDef, seen: Set<TypeDef>): boolean => {
    const known = answers.get(type)
    if (known !== undefined || seen.has(type)) return known === true
    seen.add(type)
    const isFound = test(type) || (isContainer(type) && innerFields(type).some((inner) => search(inner.type, seen)))
    if (isFound) answers.set(type, true)
    return isFound
  }
  return (type) => {
    if (!isContainer(type)) return test(type)
    const seen = new Set<TypeDef>()
    if (search(type, seen)) return true
    // Only now is it certain that none of them leads to a match by way of a type further out.
    for (const each of seen) answers.set(each, false)
    return false
  }
}

type HeldKind = 'file' | 'bigint' | 'decimal' | 'unknown'

const holding = (kind: HeldKind): ((type: TypeDef) => boolean) =>
  anywhere((type) => {
    if (type.kind !== 'standard') return type.kind === kind
    return kind === 'unknown' ? !jsonSchemaOf(type.schema) : kind !== 'decimal' && wantsNative(type.schema, kind)
  })

const HOLDS = {
  file: holding('file'),
  bigint: holding('bigint'),
  decimal: holding('decimal'),
  unknown: holding('unknown'),
}

/** Whether the type is of this kind, or has it anywhere inside. A Standard Schema with no JSON Schema is `unknown`. */
export const holds = (type: TypeDef, kind: HeldKind): boolean => HOLDS[kind](type)

/**
 * Whether a field of this type can take an upload. It is `'unstated'` where only a type that takes
 * anything, deep inside or with no JSON Schema, leaves room for one: the server keeps such a file, but a client cannot count on it.
 */
export function fileSupport(type: TypeDef): 'stated' | 'unstated' | 'none' {
  if (holds(type, 'file') || (type.kind === 'array' ? resolve(type.item).type : type).kind === 'unknown')
    return 'stated'
  return holds(type, 'unknown') ? 'unstated' : 'none'
}

/**
 * Whether a list or a union can come back to itself with the same value. A union hands its value to its options, and a
 * list hands a lone value to its item.
 */
export function mayReenter(type: TypeDef): boolean {
  const next = (each: TypeDef): TypeDef[] =>
    each.kind === 'array' || each.kind === 'union' ? innerFields(each).map((inner) => inner.type) : []
  // A set visits what is added on the way.
  const reached = new Set(next(type))
  for (const each of reached) for (const inner of next(each)) reached.add(inner)
  return reached.has(type)
}

/** The fields that stand directly inside a container. Those of a variant are the members of its objects. */
export function innerFields(type: ContainerType): ResolvedDef[] {
  if (type.kind === 'union') return type.options.map(resolve)
  return 'item' in type ? [resolve(type.item)] : membersOf(type).map(([, def]) => def)
}
