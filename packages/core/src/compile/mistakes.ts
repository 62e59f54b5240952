/** Finds the mistakes that a schema has whatever it is mounted on. */

import { mistakeIn, SchemaError } from '../errors/errors.ts'
import type { Choice, ContainerType, FieldDef, SchemaDef, SourceDef, SourceOptions, TypeDef } from '../model/def.ts'
import { schemaStoreIndex } from '../model/file.ts'
import {
  fallbackOf,
  holds,
  isContainer,
  isRequired,
  isScalar,
  MAX_SCHEMA_DEPTH,
  membersOf,
  type ResolvedDef,
  RUNAWAY_LAZY,
  resolve,
} from '../model/inspect.ts'
import { BODY_SOURCES, sourcesOf } from '../model/places.ts'
import { isSpread } from '../nodes/names.ts'
import { Memo } from '../support/memo.ts'
import { outlineOf } from './outline.ts'
import { checkOptions } from './schema-options.ts'

const QUERY_STYLES = ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject', 'json']
const STYLES: Readonly<Record<string, readonly string[]>> = {
  query: QUERY_STYLES,
  form: QUERY_STYLES,
  path: ['simple', 'label', 'matrix'],
  header: ['simple', 'json'],
  cookie: ['json'],
}

export const NOT_A_SCHEMA =
  'Expected a schema. Wrap the fields in r.schema({ ... }). For a validator, name its part, as in r.request({ body }).'

/** The check of one top-level field. */
interface Walk {
  /** Whether a member may be read from this source. */
  readonly applies: (source: string) => boolean
  /** The same text for all the walks in which the same sources apply. */
  readonly key: string
  /** The containers that it has entered, and how many levels it has found below each. */
  readonly levels: Map<TypeDef, number>
}

/** By a walk's key, the number of levels below each container that is known to hold no mistake. */
const cleared = new Memo<number>()

/** The definition of a schema, once it is known to hold no mistake. */
export function checkedDefinition(schema: { readonly def: SchemaDef }, customFormats: readonly string[]): SchemaDef {
  if (!schema?.def?.fields) throw new SchemaError(NOT_A_SCHEMA)
  const { fields, options } = schema.def
  checkOptions(options)

  const isBody = (source: string): boolean => BODY_SOURCES.includes(source) || customFormats.includes(source)
  for (const [key, field] of Object.entries(fields)) {
    const def = resolve(field)
    const sources = sourcesOf(def, options)
    const applies = (source: string): boolean =>
      sources.some((own) => own.source === source || (isBody(own.source) && isBody(source)))
    const walk: Walk = {
      applies,
      key: JSON.stringify([sources.map(({ source }) => source), customFormats]),
      levels: new Map(),
    }
    checkField(def, key, walk, 0)
    for (const [type, levels] of walk.levels) cleared.of(type).set(walk.key, levels)
    for (const source of sources) throwIf(key, sourceMistake(source, def.type))
  }
  return schema.def
}

function throwIf(path: string, mistake: string | false | undefined): void {
  if (mistake) throw mistakeIn(path, mistake)
}

/** Returns the number of levels below the field. */
function checkField(field: FieldDef, path: string, walk: Walk, depth: number): number {
  const { type, mistake } = resolve(field)
  throwIf(path, mistake)
  throwIf(
    path,
    depth > 0 &&
      schemaStoreIndex(resolve(field)) !== -1 &&
      'a file that is stored by other fields belongs at the top of a schema, beside them.',
  )
  throwIf(
    path,
    /(^|\.)__proto__$/.test(path) &&
      'that key would set a prototype. Use another, and give "__proto__" as the wire name.',
  )
  throwIf(path.slice(0, 60), depth > MAX_SCHEMA_DEPTH && RUNAWAY_LAZY)
  if (!isContainer(type) || walk.levels.has(type)) return 0
  const known = cleared.of(type).get(walk.key)
  if (known !== undefined && depth + known <= MAX_SCHEMA_DEPTH) return known
  walk.levels.set(type, 0)
  const levels = checkInside(type, path, walk, depth + 1) + 1
  walk.levels.set(type, levels)
  return levels
}

/** Checks the fields of a container, which stand at `depth`. Returns the most levels that one has below it. */
function checkInside(type: ContainerType, path: string, walk: Walk, depth: number): number {
  throwIf(
    path,
    type.kind === 'union' &&
      isOwnOption(type, []) &&
      'the union is an option of itself. Put the recursion inside a list or an object.',
  )
  let levels = 0
  if (type.kind === 'object') {
    for (const [key, member] of membersOf(type)) {
      const at = `${path}.${key}`
      levels = Math.max(levels, checkField(member, at, walk, depth))
      for (const each of member.sources) {
        const fits =
          walk.applies(each.source) && !each.takes && each.pairsIn === undefined && !each.scheme && !each.signed
        throwIf(
          at,
          !fits &&
            `a member is read where its object is, so its ${each.source} source cannot apply. Move it to the top of the schema.`,
        )
        throwIf(at, sourceMistake(each, member.type))
        throwIf(
          at,
          spreadsInto(type, member, each.source) &&
            'an object cannot be spread among its own members. Leave out explode.',
        )
      }
    }
    return levels
  }
  const at = 'item' in type ? `${path}[]` : path
  for (const inner of 'item' in type ? [type.item] : type.options) {
    throwIf(
      at,
      type.kind === 'union' &&
        !isRequired(resolve(inner)) &&
        'catch(), optional() and default() belong on the r.union(), not on an option.',
    )
    levels = Math.max(levels, checkField(inner, at, walk, depth))
    throwIf(
      at,
      resolve(inner).sources.length > 0 && `the source belongs on the r.${type.kind}(), not on what it holds.`,
    )
  }
  if (type.kind === 'variant') throwIf(path, variantMistake(type.key, type.options))
  return levels
}

function isOwnOption(type: TypeDef, above: readonly TypeDef[]): boolean {
  if (type.kind !== 'union') return false
  if (above.includes(type) || above.length > MAX_SCHEMA_DEPTH) return true
  return type.options.some((option) => isOwnOption(resolve(option).type, [...above, type]))
}

/** Whether an object with these options has its members among the other pairs of a query or a form. */
function isExploded(source: string, options: SourceOptions = {}): boolean {
  return (source === 'query' || source === 'form') && isSpread({ shape: 'object', options })
}

/** Only a field whose shape is declared can be spread. For a list among the options, `explode` still has its effect. */
function isUnspreadable(source: string, options: SourceOptions, type: TypeDef): boolean {
  if ((type.kind !== 'union' && type.kind !== 'standard') || !isExploded(source, options)) return false
  const outline = outlineOf(resolve({ type, sources: [], steps: [] }), { source, inBody: false, naming: undefined })
  return outline.structureFor('list') === 'object'
}

/** Whether a member is spread, and is `object` again or leads to it by other members that are. It would never stop reading. */
function spreadsInto(object: TypeDef, member: ResolvedDef, source: string, seen = new Set<TypeDef>()): boolean {
  const { type, sources } = member
  if (seen.has(type) || !sources.some((each) => each.source === source && isExploded(source, each.options)))
    return false
  seen.add(type)
  const objects: TypeDef[] = type.kind === 'variant' ? type.options.map((option) => resolve(option).type) : [type]
  return objects.includes(object) || membersOf(type).some(([, inner]) => spreadsInto(object, inner, source, seen))
}

function variantMistake(key: string, options: readonly FieldDef[]): string | false {
  const tags: Choice[] = []
  let defaults = 0
  for (const option of options) {
    const { type } = resolve(option)
    const tag = type.kind === 'object' ? membersOf(type).find(([name]) => name === key)?.[1] : undefined
    if (tag?.type.kind !== 'enum')
      return `each choice of a variant is an r.object() with an r.literal() or r.enum() at "${key}".`
    if (fallbackOf(tag)) return `catch() belongs on the r.variant(), not on "${key}", which picks the object.`
    tags.push(...tag.type.choices)
    if (tag.default) defaults++
  }
  if (defaults > 1)
    return `two objects of the variant have a default for "${key}". Keep the one that is meant when none is sent.`
  if (tags.length === 0) return 'r.variant() needs at least one object.'
  return new Set(tags).size < tags.length && `two objects of the variant have the same "${key}". Give each its own.`
}

function sourceMistake({ source, name, takes, isPart, options = {} }: SourceDef, type: TypeDef): string | false {
  const { style, separator } = options
  const item = type.kind === 'array' ? resolve(type.item).type : undefined
  if (name === '') return 'a wire name cannot be empty. Leave it out to use the key.'
  if (separator === '') return 'a separator cannot be empty. Use false to never split.'
  if (takes === 'files' && item?.kind !== 'file') return 'allFiles() goes on r.array(r.file()).'
  if (takes === 'whole' && source !== 'body' && (item || isScalar(type)))
    return isPart
      ? 'this part is an object, a record or a validator.'
      : 'wholeQuery() goes on an object, a record or r.standard().'
  if (!takes && isUnspreadable(source, options, type))
    return 'a union or a validator cannot be spread among other pairs. Use r.object(), r.variant() or wholeQuery().'
  if (style === undefined) return false
  if (style === 'json' && holds(type, 'file')) return 'JSON cannot carry a file.'
  if (!STYLES[source]?.includes(style)) return `a ${source} style is one of ${STYLES[source]?.join(', ')}.`
  if (separator !== undefined) return 'give either a style or a separator.'
  if (style === 'deepObject' && (item || isScalar(type))) return 'deepObject is a style for objects and records.'
  return style.endsWith('Delimited') && isScalar(type) && `${style} is a style for lists and objects.`
}
