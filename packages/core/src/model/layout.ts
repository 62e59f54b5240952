/** A schema's fields in their places, and the body formats that follow from them. The plan, OpenAPI and the client all ask here. */
import { MissingExtension, mistakeIn } from '../errors/errors.ts'
import type { SchemaDef, SchemaOptions } from './def.ts'
import { holds, isRequired, resolve } from './inspect.ts'
import { BODY_SOURCES, isUndecoded, type PlacedField, placeField } from './places.ts'

export interface Layout {
  readonly fields: readonly PlacedField[]
  /** The body formats taken. Empty if no field is decoded from the body. */
  readonly formats: readonly string[]
  /** The body is only wanted as text, bytes or a file, so any media type will do. */
  readonly anyMediaType: boolean
}

/** Whether `requireBody` holds. It has no meaning for a derived schema that has lost its body fields. */
export function requiresBody({ requireBody }: SchemaOptions, { fields }: Pick<Layout, 'fields'>): boolean {
  return requireBody === true && fields.some(({ places }) => places.some(({ inBody }) => inBody))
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
