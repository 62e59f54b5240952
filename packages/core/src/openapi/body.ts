/** The request body: one schema for each media type that a valid request can have. */
import type { Decoder } from '../decoders/decoder.ts'
import type { SourceOptions } from '../model/def.ts'
import { inSendingOrder } from '../model/file.ts'
import { holds, isPart, membersOf } from '../model/inspect.ts'
import { isUndecoded, memberPlaces, type Place, placesIn } from '../model/places.ts'
import { readMember, writeMember } from '../support/own.ts'
import { constrained } from './constraints.ts'
import { Definitions } from './definitions.ts'
import { described, fieldSchema, memberSchema } from './field.ts'
import { holdsFile, isLeftEmpty, mediaTypesOf, needsFile, uploadIn, withoutFiles } from './files.ts'
import { type Home, withDefinitions } from './home.ts'
import { both, branchesOf, noted, propertiesOf, requiredOf, typesOf } from './keywords.ts'
import { type DescribedMember, objectSchema, wrapped } from './object.ts'
import type { OwnedField } from './parameters.ts'
import { fileSchema } from './scalars.ts'
import { mustBeSent } from './standard.ts'
import { pairSpelling, shapeOf } from './styles.ts'
import type { Encoding, JsonSchema, MediaType, RequestBody } from './types.ts'
import { lacksFiles, type Usage, usageAt, usageOf } from './usage.ts'

const repeated = (): Encoding => ({ style: 'form', explode: true })

/** Without `decoders`, the body is only wanted undecoded. */
export function requestBodyOf(
  all: readonly OwnedField[],
  decoders: readonly Decoder[] | undefined,
  home: Home,
): RequestBody {
  const fields = all.filter(({ places }) => places.some(({ inBody }) => inBody))
  const isOnlyUploads =
    decoders?.some(({ format }) => format === 'multipart') === true &&
    fields.every(({ def }) => holds(def.type, 'file'))
  const content = decoders?.flatMap((decoder) =>
    decoder.mediaTypes.flatMap((mediaType) => {
      const media = withDefinitions(home, (definitions) =>
        decoded(fields, decoder, definitions, home.owners, isOnlyUploads),
      )
      return media ? [[mediaType.toLowerCase(), media] as const] : []
    }),
  )
  return {
    required: fields.some(
      ({ def, places, options }) => options.requireBody || (mustBeSent(def) && places.every(({ inBody }) => inBody)),
    ),
    content: Object.fromEntries(
      (content ?? undecoded(fields[0] as OwnedField, home)).map(([mediaType, media]) => [
        mediaType,
        { ...media, schema: home.dialect(media.schema) },
      ]),
    ),
  }
}

/** A body that is taken as text, bytes or a file, whatever its type. */
function undecoded({ key, def, options }: OwnedField, { owners }: Home): [string, MediaType][] {
  const isText = def.type.kind === 'string'
  const usage = usageOf(
    { ...options, empty: 'keep' },
    { source: 'body', inBody: true, json: false, definitions: new Definitions(), owners },
  )
  const schema = (): JsonSchema =>
    isText ? fieldSchema(def, usage, key) : described(constrained(fileSchema(), def, usage, key), def)
  const accepted = mediaTypesOf(schema())
  // A concrete type comes first, as that is the one that tools send.
  const mediaTypes = accepted.length > 0 ? accepted : [isText ? 'text/plain' : 'application/octet-stream', '*/*']
  return mediaTypes.map((mediaType) => [mediaType, { schema: schema() }])
}

/** Gives `undefined` for a format that cannot carry a required field or, where multipart carries every field's files, any field. */
function decoded(
  fields: readonly OwnedField[],
  decoder: Decoder,
  definitions: Definitions,
  owners: Home['owners'],
  isOnlyUploads: boolean,
): MediaType | undefined {
  const { format, textOnly } = decoder
  const scopes = new Map(
    fields.map(({ options }) => [
      options,
      usageOf(options, { source: format, inBody: true, json: !textOnly, definitions, owners }),
    ]),
  )
  const members: DescribedMember[] = []
  const wholes: JsonSchema[] = []
  const named: Place[] = []
  let hasPart = false
  let strict = [...scopes.values()].some((usage) => usage.strict)

  for (const field of inSendingOrder(fields)) {
    const { key, def } = field
    const usage = scopes.get(field.options) as Usage
    const tried = placesIn(field, format)
    const required = mustBeSent(def) && tried.every(({ inBody }) => inBody)
    if (required && tried.length === 0) return undefined
    const places = tried.filter((place) => place.inBody && !isUndecoded(place, def.type))
    if (places.length === 0) continue
    // No key is unknown to a field that takes the whole body, or every upload.
    if (places.some(({ takes }) => takes)) strict = false
    if (places.some(({ takes }) => takes === 'whole')) {
      hasPart ||= isPart(def)
      wholes.push(fieldSchema(def, usage, key))
      named.push(...membersOf(def.type).flatMap(([name, member]) => memberPlaces(name, member, usage)))
    } else {
      const note = places.some(({ takes }) => takes) ? 'Takes every upload, whatever its name.' : undefined
      const schema = memberSchema(def, usageAt(usage, places[0]?.options), key, required)
      members.push({ names: places.map(({ name }) => name || key), schema: noted(schema, note), required })
      named.push(...places)
    }
  }

  const object = members.length > 0 ? [objectSchema(members, { source: format, strict })] : []
  const join = (others: JsonSchema, whole: JsonSchema): JsonSchema =>
    hasPart && others.properties ? withMembersOf(others, definitions.opened(whole)) : both(others, whole)
  let schema = [...object, ...wholes].reduce(join, {})
  if (lacksFiles(format)) {
    if (needsFile(definitions.follow(schema), definitions)) return undefined
    schema = withoutFiles(schema, definitions)
    definitions.rewrite((each) => withoutFiles(each, definitions))
    if (isOnlyUploads && isLeftEmpty(schema, definitions)) return undefined
  }
  if (format === 'xml') return { schema: asDocument(schema, definitions) }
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

/** The `body` of `r.request` with the fields beside it as more members, since it never takes those for unknown keys. */
function withMembersOf(others: JsonSchema, part: JsonSchema): JsonSchema {
  if (!part.properties || branchesOf(others).length > 0) return both(others, part)
  const properties = { ...propertiesOf(part) }
  for (const [name, member] of Object.entries(propertiesOf(others)))
    writeMember(properties, name, both((readMember(properties, name) ?? {}) as JsonSchema, member))
  const required = [...new Set([...requiredOf(part), ...requiredOf(others)])]
  return { ...part, properties, ...(required.length > 0 && { required }) }
}

/** Any name will do for the root element, and for the items of a root that is a list, but tools need one. */
function asDocument(schema: JsonSchema, definitions: Definitions): JsonSchema {
  const opened = definitions.opened(schema)
  if (!typesOf(opened).includes('array')) return { ...schema, xml: { name: 'request' } }
  return { ...wrapped(opened, 'item'), xml: { name: 'request', wrapped: true } }
}

function encodingOf(schema: JsonSchema, format: string, options: SourceOptions, definitions: Definitions): Encoding {
  const shape = shapeOf(schema, definitions)
  if (options.style === 'json') return { contentType: 'application/json' }
  if (format === 'form') {
    const spelling = pairSpelling(shape, options)
    // Left to itself, Swagger's client joins the items with commas, which this list does not split on.
    const needsRepeating = shape === 'list' && !spelling.style && options.separator !== undefined
    return needsRepeating ? repeated() : spelling
  }
  const file = uploadIn(schema, definitions)
  if (file) {
    const contentType = mediaTypesOf(file).join(', ')
    return contentType ? { contentType } : {}
  }
  if (shape === 'scalar') return {}
  // A part is never split, so each item needs its own.
  if (shape === 'list') return repeated()
  return holdsFile(definitions.follow(schema), definitions)
    ? pairSpelling(shape, options)
    : { contentType: 'application/json' }
}
