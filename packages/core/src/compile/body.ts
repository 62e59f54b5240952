/** Prepares the decoders of the accepted formats, and finds out how much of a body has to be kept. */
import { countsLevels, type Decoder, extrasOf } from '../decoders/decoder.ts'
import type { CrossCheck, SchemaOptions } from '../model/def.ts'
import type { Layout } from '../model/layout.ts'
import { isUndecoded, refusesUnknownKeys } from '../model/places.ts'
import type { Limits } from '../request/limits.ts'
import { type Format, FormatTable } from '../run/formats.ts'
import { type BodyPlan, SLOT } from '../run/plan.ts'
import { onFirstUse } from '../support/first-use.ts'
import { partRoutes } from './file-routes.ts'
import type { RoamerOptions } from './options.ts'
import type { RootCompiler } from './root.ts'
import { compileUploads } from './uploads.ts'
import { decodedIn, wantedAt, wholeSlot } from './wanted.ts'

export interface BodyParts {
  readonly layout: Layout
  readonly schemaOptions: SchemaOptions
  readonly checks: readonly CrossCheck[]
  readonly root: RootCompiler
  readonly decoders: ReadonlyMap<string, Decoder>
  readonly limits: Limits
  readonly options: RoamerOptions
}

export function compileBody(parts: BodyParts): BodyPlan {
  const { layout, checks, root, decoders, limits, options } = parts
  const slots = layout.fields.flatMap(({ def: { type }, places }) =>
    places.filter((place) => place.inBody && isUndecoded(place, type)).map((place) => wholeSlot(place, type)),
  )
  return {
    formats: new FormatTable(layout.formats.map((name) => compileFormat(name, parts))),
    anyMediaType: layout.anyMediaType,
    takes: { bytes: slots.includes(SLOT.bytes), text: slots.includes(SLOT.text), file: slots.includes(SLOT.file) },
    exact: root.exact !== false,
    limits,
    inheritsLimit: options.limits?.body === undefined,
    preserve: options.preserveBody === true,
    uploads: root.takesUploads ? compileUploads(layout, checks, root, decoders, parts.schemaOptions) : undefined,
  }
}

function compileFormat(name: string, parts: BodyParts): Format {
  const { layout, schemaOptions, checks, root, decoders, limits, options } = parts
  const decoder = decoders.get(name) as Decoder
  const setting = { source: name, inBody: true, naming: schemaOptions.naming }
  const fields = decodedIn(layout, name).map(([{ def }, place], slot) => wantedAt(def, place, setting, slot))
  const strict = refusesUnknownKeys(schemaOptions, name, true)
  const routes = onFirstUse(() => partRoutes(layout, checks, setting))
  const unset = schemaOptions.empty === 'unset'
  const prepared =
    decoder.prepare?.({
      fields,
      limits,
      strict,
      unset,
      exactIntegers: root.exact !== false,
      exactDecimals: root.exact === 'all',
      jit: options.jit,
      routeOf: (key) => routes()(key),
    }) ?? decoder
  const { charsetOf, meantName, readStart, skim } = extrasOf(prepared)
  const format: Format = {
    decoder,
    hasFields: fields.length > 0,
    charsetOf,
    meantName,
    readStart,
    skim,
    decode: (body) => ('decode' in prepared ? prepared : decoder).decode(body),
    decodeText: 'decodeText' in prepared ? prepared.decodeText.bind(prepared) : undefined,
    countsLevels: countsLevels(prepared),
    json: onFirstUse(() => root.withBody(name, 'json')),
    text: onFirstUse(() => root.withBody(name, 'text')),
  }
  format[decoder.textOnly ? 'text' : 'json']()
  return format
}
