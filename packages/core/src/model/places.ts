/** Where on the wire a field, or a member of one, is looked for, and under which name. */
import { camel, kebab, pascal, snake } from '../encoding/letter-case.ts'
import type { FieldDef, Naming, SchemaOptions, SourceDef, SourceOptions, TypeDef } from './def.ts'
import { isPart, type ResolvedDef, resolve } from './inspect.ts'
import { KINDS } from './kinds.ts'

export type BodySourceName = 'body' | 'json' | 'xml' | 'form' | 'multipart'

/** The built-in formats, after `'body'`, which stands for any of them. */
export const BODY_SOURCES: readonly string[] = ['body', 'json', 'xml', 'form', 'multipart']

export const NAMINGS: Readonly<Record<string, (key: string) => string>> = { snake, kebab, camel, pascal }

/** One source of a field, with its name settled. */
export interface Place extends SourceDef {
  /** Empty when the field `takes` more than one name. */
  readonly name: string
  /** The name was made from the key. */
  readonly isImplied?: boolean
  readonly options: SourceOptions
  readonly inBody: boolean
}

export interface PlacedField {
  readonly key: string
  readonly def: ResolvedDef
  /** In the order they are tried. */
  readonly places: readonly [Place, ...Place[]]
}

/** The sources that a top-level field is read from. */
export function sourcesOf(def: FieldDef, options: SchemaOptions): readonly SourceDef[] {
  return def.sources.length > 0 ? def.sources : [{ source: options.from ?? 'body' }]
}

/** The name that a key has in a source, unless the field gives one. */
function nameOf(key: string, source: string, naming: Naming | undefined): string {
  if (naming === undefined || source === 'path' || source === 'header' || source === 'context') return key
  return (typeof naming === 'function' ? naming : (NAMINGS[naming] as (key: string) => string))(key)
}

/** Whether the place gives the body undecoded: `r.rawBody()`, or a whole-body string, bytes or file. */
export function isUndecoded(place: SourceDef, type: TypeDef): boolean {
  return place.takes === 'raw' || (place.takes === 'whole' && KINDS[type.kind].undecoded !== undefined)
}

/** Whether it is the `params`, `headers` or `cookies` of `r.request`, whose source has one value for each name. */
export const isKeyedPart = ({ isPart, source }: SourceDef): boolean =>
  isPart === true && ['path', 'header', 'cookie'].includes(source)

/** `bodySources` are the sources that mean the body. */
export function placeField(
  key: string,
  field: FieldDef,
  options: SchemaOptions,
  bodySources: readonly string[],
): PlacedField {
  const def = resolve(field)
  let sources = sourcesOf(def, options)
  // In `.xml().wholeBody()` the format narrows where the whole body is taken from.
  const isFormat = ({ source }: SourceDef): boolean => source !== 'body' && bodySources.includes(source)
  if (sources.some(({ source, takes }) => source === 'body' && takes === 'whole') && sources.some(isFormat)) {
    sources = sources
      .filter(({ source }) => source !== 'body')
      .map((each) => (isFormat(each) ? { ...each, takes: 'whole', isPart: isPart(def) } : each))
  }
  const places = sources.map((each): Place => {
    const { source, takes, pairsIn } = each
    const implied =
      source === 'header' ? kebab(key) : nameOf(key, pairsIn === undefined ? source : 'pairs', options.naming)
    return {
      ...each,
      name: takes ? '' : (each.name ?? implied),
      isImplied: !takes && each.name === undefined,
      options: each.options ?? {},
      inBody: bodySources.includes(source),
    }
  })
  return { key, def, places: places as [Place, ...Place[]] }
}

/** Those of `sources` that apply to a body in `format`. A format's own source wins over `.body()`. */
function inFormat<T extends SourceDef>(sources: readonly T[], format: string): T[] {
  const own = sources.filter(({ source }) => source === format)
  return own.length > 0 ? own : sources.filter(({ source }) => source === 'body')
}

/** The places that a field is tried in when the body has this format. */
export function placesIn({ places }: PlacedField, format: string): Place[] {
  const applicable = inFormat(places, format)
  return places.filter((place) => !place.inBody || applicable.includes(place))
}

/** A source or format, with the schema options that hold there. */
export interface Setting {
  readonly source: string
  readonly inBody: boolean
  readonly naming: Naming | undefined
}

/** The names of an object's member in a source or format, in the order they are tried. */
export function memberPlaces(key: string, def: FieldDef, { source, inBody, naming }: Setting): [Place, ...Place[]] {
  const given = inBody ? inFormat(def.sources, source) : def.sources.filter((each) => each.source === source)
  const places = (given.length > 0 ? given : [{ source }]).map((each: SourceDef): Place => {
    return {
      source,
      inBody,
      name: each.name ?? nameOf(key, source, naming),
      isImplied: each.name === undefined,
      options: each.options ?? {},
    }
  })
  return places as [Place, ...Place[]]
}

/** Where a field is reported when no particular source is at fault. */
export function originOf({ places: [{ name, source, inBody }] }: PlacedField): { name: string; source: string } {
  return { name, source: inBody ? 'body' : source }
}

/** Whether the schema refuses the keys of this source that no field reads. */
export function refusesUnknownKeys({ unknownKeys }: SchemaOptions, source: string, inBody: boolean): boolean {
  if (!inBody && source !== 'query') return false
  return (typeof unknownKeys === 'object' ? unknownKeys[inBody ? 'body' : 'query'] : unknownKeys) === 'reject'
}
