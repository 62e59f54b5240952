/** The request body: one schema for each media type that a valid request can have. */
import type { Decoder } from '../decoders/decoder.ts'
import type { SourceOptions } from '../model/def.ts'
import { membersOf } from '../model/inspect.ts'
import { BODY_SOURCES, isUndecoded, memberPlaces, type Place, placesIn } from '../model/places.ts'
import { constrained } from './constraints.ts'
import { Definitions, type Home, withDefinitions } from './definitions.ts'
import { described, fieldSchema } from './field.ts'
import { holdsFile, isUpload, mediaTypesOf, needsFile, withoutFiles } from './files.ts'
import { both, noted, propertiesOf, typesOf } from './keywords.ts'
import { type DescribedMember, objectSchema, wrapped } from './object.ts'
import type { OwnedField } from './parameters.ts'
import { fileSchema } from './scalars.ts'
import { mustBeSent } from './standard.ts'
import { pairSpelling, shapeOf } from './styles.ts'
import type { Encoding, JsonSchema, MediaType, RequestBody } from './types.ts'
import { type Usage, usageOf } from './usage.ts'

/** Without `decoders`, the body is only wanted undecoded. */
export function requestBodyOf(
  all: readonly OwnedField[],
  decoders: readonly Decoder[] | undefined,
  home: Home,
): RequestBody {
  const fields = all.filter(({ places }) => places.some(({ inBody }) => inBody))
  const content = decoders?.flatMap((decoder) =>
    decoder.mediaTypes.flatMap((mediaType) => {
      const media = withDefinitions(home, (definitions) => decoded(fields, decoder, definitions))
      return media ? [[mediaType.toLowerCase(), media] as const] : []
    }),
  )
  return {
    required: fields.some(({ def, places }) => mustBeSent(def) && places.every(({ inBody }) => inBody)),
    content: Object.fromEntries(
      (content ?? undecoded(fields[0] as OwnedField)).map(([mediaType, media]) => [
        mediaType,
        { ...media, schema: home.dialect(media.schema) },
      ]),
    ),
  }
}

/** A body that is taken as text, bytes or a file, whatever its type. */
function undecoded({ key, def, options }: OwnedField): [string, MediaType][] {
  const isText = def.type.kind === 'string'
  const usage = usageOf(options, { source: 'body', inBody: true, json: false, definitions: new Definitions('') })
  const schema = (): JsonSchema =>
    isText ? fieldSchema(def, usage, key) : described(constrained(fileSchema(), def, usage, key), def)
  const accepted = mediaTypesOf(schema())
  // A concrete type comes first, as that is the one that tools send.
  const mediaTypes = accepted.length > 0 ? accepted : [isText ? 'text/plain' : 'application/octet-stream', '*/*']
  return mediaTypes.map((mediaType) => [mediaType, { schema: schema() }])
}

/** Gives `undefined` for a format that cannot carry a required field. */
function decoded(fields: readonly OwnedField[], decoder: Decoder, definitions: Definitions): MediaType | undefined {
  const { format, textOnly } = decoder
  const scopes = new Map(
    fields.map(({ options }) => [
      options,
      usageOf(options, { source: format, inBody: true, json: !textOnly, definitions }),
    ]),
  )
  const members: DescribedMember[] = []
  const wholes: JsonSchema[] = []
  const named: Place[] = []
  let strict = [...scopes.values()].some((usage) => usage.strict)

  for (const field of fields) {
    const { key, def } = field
    const usage = scopes.get(field.options) as Usage
    const tried = placesIn(field, format)
    const required = mustBeSent(def) && tried.every(({ inBody }) => inBody)
    if (required && tried.length === 0) return undefined
    const places = tried.filter((place) => place.inBody && !isUndecoded(place, def.type))
    if (places.length === 0) continue
    const schema = fieldSchema(def, usage, key)
    // No key is unknown to a field that takes the whole body, or every upload.
    if (places.some(({ takes }) => takes)) strict = false
    if (places.some(({ takes }) => takes === 'whole')) {
      wholes.push(schema)
      named.push(...membersOf(def.type).flatMap(([name, member]) => memberPlaces(name, member, usage)))
    } else {
      const note = places.some(({ takes }) => takes) ? 'Takes every upload, whatever its name.' : undefined
      members.push({ names: places.map(({ name }) => name || key), schema: noted(schema, note), required })
      named.push(...places)
    }
  }

  const object = members.length > 0 ? [objectSchema(members, { source: format, strict })] : []
  let schema = [...object, ...wholes].reduce(both, {})
  if (format !== 'multipart' && BODY_SOURCES.includes(format)) {
    if (needsFile(definitions.follow(schema))) return undefined
    schema = withoutFiles(schema)
    for (const [name, each] of Object.entries(definitions.schemas)) definitions.schemas[name] = withoutFiles(each)
  }
  if (format === 'xml') return { schema: asDocument(schema) }
  if (format !== 'form' && format !== 'multipart') return { schema }

  const encodings = [schema, ...wholes]
    .flatMap((each) => Object.entries(propertiesOf(definitions.follow(each))))
    .map(([name, member]) => {
      const options = named.find((place) => place.name === name)?.options ?? {}
      return [name, encodingOf(member, format, options, definitions)] as const
    })
    .filter(([, encoding]) => Object.keys(encoding).length > 0)
  return encodings.length > 0 ? { schema, encoding: Object.fromEntries(encodings) } : { schema }
}

/** Any name will do for the root element, and for the items of a root that is a list, but tools need one. */
function asDocument(schema: JsonSchema): JsonSchema {
  if (!typesOf(schema).includes('array')) return { ...schema, xml: { name: 'request' } }
  return { ...wrapped(schema, 'item'), xml: { name: 'request', wrapped: true } }
}

function encodingOf(schema: JsonSchema, format: string, options: SourceOptions, definitions: Definitions): Encoding {
  const shape = shapeOf(schema, definitions)
  if (format === 'form') return pairSpelling(shape, options)
  if (isUpload(schema)) {
    const contentType = mediaTypesOf(schema).join(', ')
    return contentType ? { contentType } : {}
  }
  if (shape === 'scalar' || shape === 'list') return {}
  return holdsFile(definitions.follow(schema)) ? pairSpelling(shape, options) : { contentType: 'application/json' }
}
