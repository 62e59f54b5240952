/** Decides where each field of a value goes. */

import type { SchemaOptions } from '../model/def.ts'
import { isRequired, type ResolvedDef } from '../model/inspect.ts'
import type { Layout } from '../model/layout.ts'
import { BODY_SOURCES, isUndecoded, type Place, type PlacedField, placesIn } from '../model/places.ts'
import { readMember } from '../support/own.ts'
import { type Datum, type Entry, unwritable } from './datum.ts'
import { describe, describeMember } from './describe.ts'
import { inStyle } from './embedded.ts'

/** The body formats that `toRequest` writes. */
export type BodyFormat = 'json' | 'xml' | 'form' | 'multipart'

/** A field's value, in the place where it is written. */
export interface FieldEntry extends Entry, Place {
  readonly def: ResolvedDef
}

const CLIENT_SOURCES: readonly string[] = ['query', 'header', 'cookie', 'path', ...BODY_SOURCES]

export const isWritable = ({ source }: { readonly source: string }): boolean => CLIENT_SOURCES.includes(source)

type CanWrite = (place: Place) => boolean

/** Without the secret, a signed cookie is the server's to write. */
export const writablePlaces =
  (canSign: boolean): CanWrite =>
  (place) =>
    isWritable(place) && (canSign || !place.signed)

const UNSIGNED =
  'a signed cookie needs the secret option. Without it, leave the field out and send the cookie that the server set.'

/** The first source of a field that a client can write, beside a body in `format`. */
function placeOf(field: PlacedField, format: BodyFormat | undefined, canWrite: CanWrite): Place | undefined {
  return placesIn(field, format ?? 'body').find(
    (place) => canWrite(place) && (format !== undefined || !place.inBody || isUndecoded(place, field.def.type)),
  )
}

function hasFile(value: unknown, seen: Set<unknown> = new Set()): boolean {
  if (value instanceof File) return true
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || seen.has(value)) return false
  seen.add(value)
  return Object.values(value).some((member) => hasFile(member, seen))
}

/** The format asked for; else multipart for a file; else the first accepted one with a place for all that is given. */
export function chooseFormat(
  layout: Layout,
  value: object,
  asked: BodyFormat | undefined,
  canWrite: CanWrite,
): BodyFormat | undefined {
  const formats = layout.formats.filter((format): format is BodyFormat => BODY_SOURCES.includes(format))
  if (asked !== undefined && formats.length > 0 && !formats.includes(asked))
    throw new TypeError(`The schema does not accept ${asked}. It takes ${formats.join(', ')}.`)
  if (asked !== undefined) return formats.find((format) => format === asked)

  const given = layout.fields.filter(({ key, places }) => places.some(canWrite) && readMember(value, key) !== undefined)
  const isUpload = ({ key, def, places }: PlacedField): boolean =>
    !places.some((place) => isUndecoded(place, def.type)) && hasFile(readMember(value, key))
  if (formats.includes('multipart') && given.some(isUpload)) return 'multipart'
  return formats.find((format) => given.every((field) => placeOf(field, format, canWrite))) ?? formats[0]
}

/** The fields that have a place in the request, given or not. */
export function placeFields(
  { fields }: Layout,
  value: object,
  format: BodyFormat | undefined,
  { naming, empty }: SchemaOptions,
  canWrite: CanWrite,
): FieldEntry[] {
  const placed = fields.map((field) => ({
    ...field,
    place: placeOf(field, format, canWrite),
    given: readMember(value, field.key),
  }))
  const givesBody = placed.some(
    ({ place, given }) => place?.inBody && place.takes && place.takes !== 'files' && given !== undefined,
  )
  const givesPart = placed.some(({ place, given }) => place?.inBody && given !== undefined)
  const ownHeaders = givesPart ? ['host', 'content-type', 'content-length'] : ['host']

  return placed.flatMap(({ key, def, places, place, given }): FieldEntry[] => {
    const at = { field: key }
    if (!place) {
      if (given !== undefined && places.some(({ signed }) => signed)) throw unwritable(at, UNSIGNED)
      const sources = places.map(({ source }) => source).filter((source) => source !== 'context')
      const isMissing = given === undefined && places.every(canWrite) && isRequired(def)
      if (isMissing || (given !== undefined && sources.length > 0))
        throw unwritable(at, `it is read from ${sources.join(' or ')} only, which this request cannot write.`)
      return []
    }
    // What follows from the rest of the request need not be given.
    const isDerived = place.inBody
      ? givesBody || (place.takes === 'raw' && givesPart)
      : place.source === 'header' && ownHeaders.includes(place.name.toLowerCase())
    if (given === undefined && isDerived) return []
    // Nor need what the server may find in a source of its own.
    const lenient = given === undefined && !places.every(canWrite)
    const source = place.inBody ? (format ?? 'body') : place.source
    const walk = { source, inBody: place.inBody, naming, unset: empty === 'unset' }
    // The server finds a part outside the body even if nothing is sent for it.
    const written = given === undefined && place.isPart && !place.inBody ? {} : given
    const datum: Datum = (place.takes === 'whole' ? describe : describeMember)(
      lenient ? { ...def, optional: true } : def,
      written,
      key,
      walk,
    )
    return [{ ...place, key, def, datum: inStyle(datum, place.options) }]
  })
}
