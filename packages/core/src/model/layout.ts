/** Where on the wire each field lives. The plan, OpenAPI and the client all ask here. */

import { camel, kebab, pascal, snake } from '../encoding/letter-case.ts'
import { MissingExtension, mistakeIn } from '../errors/errors.ts'
import type { FieldDef, Naming, SchemaDef, SchemaOptions, SourceDef, SourceOptions, TypeDef } from './def.ts'
import { holds, isRequired, type ResolvedDef, resolve } from './inspect.ts'

export type BodySourceName = 'body' | 'json' | 'xml' | 'form' | 'multipart'

/** The built-in formats, after `'body'`, which stands for any of them. */
export const BODY_SOURCES: readonly string[] = ['body', 'json', 'xml', 'form', 'multipart']

export const NAMINGS: Readonly<Record<string, (key: string) => string>> = { snake, kebab, camel, pascal }

/** One source of a field, with its name settled. */
export interface Place extends SourceDef {
  /** Empty when the field `takes` more than one name. */
  readonly name: string
  readonly options: SourceOptions
  readonly inBody: boolean
}

export interface PlacedField {
  readonly key: string
  readonly def: ResolvedDef
  /** In the order they are tried. */
  readonly places: readonly [Place, ...Place[]]
}

export interface Layout {
  readonly fields: readonly PlacedField[]
  /** The body formats taken. Empty if no field is decoded from the body. */
  readonly formats: readonly string[]
  /** The body is only wanted as text, bytes or a file, so any media type will do. */
  readonly anyMediaType: boolean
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
  return place.takes === 'raw' || (place.takes === 'whole' && ['string', 'bytes', 'file'].includes(type.kind))
}

function placeField(key: string, field: FieldDef, options: SchemaOptions, bodySources: readonly string[]): PlacedField {
  const def = resolve(field)
  let sources = sourcesOf(def, options)
  // In `.xml().wholeBody()` the format narrows where the whole body is taken from.
  const isFormat = ({ source }: SourceDef): boolean => source !== 'body' && bodySources.includes(source)
  if (sources.some(({ source, takes }) => source === 'body' && takes === 'whole') && sources.some(isFormat)) {
    sources = sources
      .filter(({ source }) => source !== 'body')
      .map((each) => (isFormat(each) ? { ...each, takes: 'whole' } : each))
  }
  const places = sources.map((each): Place => {
    const { source, takes, pairsIn } = each
    const implied =
      source === 'header' ? kebab(key) : nameOf(key, pairsIn === undefined ? source : 'pairs', options.naming)
    return {
      ...each,
      name: takes ? '' : (each.name ?? implied),
      options: each.options ?? {},
      inBody: bodySources.includes(source),
    }
  })
  return { key, def, places: places as [Place, ...Place[]] }
}

/** Lays out a valid schema. `customFormats` are those of the user's own decoders. */
export function layoutOf({ fields: defs, options }: SchemaDef, customFormats: readonly string[]): Layout {
  const bodySources = [...BODY_SOURCES, ...customFormats]
  const fields = Object.entries(defs).map(([key, def]) => placeField(key, def, options, bodySources))

  const needed = new Set<string>()
  let undecoded = false
  for (const { def, places } of fields) {
    for (const place of places.filter(({ inBody }) => inBody)) {
      if (place.source !== 'body') needed.add(place.source)
      else if (isUndecoded(place, def.type)) undecoded = true
      else
        for (const format of ['json', ...customFormats, ...(holds(def.type, 'file') ? ['multipart'] : [])])
          needed.add(format)
    }
  }

  const stranger = options.accept?.find((format) => format === 'body' || !bodySources.includes(format))
  if (stranger !== undefined)
    throw new MissingExtension(`accept names the format "${stranger}". Pass its decoder in the decoders option.`)
  const formats = needed.size === 0 && !undecoded ? [] : [...new Set(options.accept ?? needed)]
  const carriesFiles = formats.some((format) => format === 'multipart' || customFormats.includes(format))
  for (const { key, def, places } of fields) {
    const isUpload = places.every((place) => place.inBody && !isUndecoded(place, def.type))
    if (
      isUpload &&
      !carriesFiles &&
      isRequired(def) &&
      (def.type.kind === 'array' ? resolve(def.type.item) : def).type.kind === 'file'
    ) {
      throw mistakeIn(key, 'no accepted format can carry a file. Accept multipart, or use .wholeBody().')
    }
    if (places.every(({ inBody, source }) => inBody && source !== 'body' && !formats.includes(source))) {
      throw mistakeIn(key, `it is read from ${places[0].source} only, which accept leaves out. Add it to accept.`)
    }
  }
  return { fields, formats, anyMediaType: undecoded && formats.length === 0 }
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
    return { source, inBody, name: each.name ?? nameOf(key, source, naming), options: each.options ?? {} }
  })
  return places as [Place, ...Place[]]
}
