/** Writes the body in the chosen format, or as the one value that is all of it. */

import { FORM_TYPE } from '../decoders/form.ts'
import { encodeUtf8 } from '../encoding/charset.ts'
import { latin1OfBytes } from '../encoding/latin1.ts'
import { MULTIPART_TYPE } from '../encoding/media-type.ts'
import { inSendingOrder } from '../model/file.ts'
import { isUndecoded } from '../model/places.ts'
import { type Datum, isPresent, textOf, unwritable } from './datum.ts'
import type { BodyFormat, FieldEntry } from './fields.ts'
import { jsonObject, jsonText } from './json.ts'
import { fileNameParameters, JSON_TYPE, multipartBody, type Part, partsOf, UNKNOWN_TYPE } from './multipart.ts'
import { withBodyPart } from './parts.ts'
import { joinPairs, queryPairs } from './query.ts'
import { xmlText } from './xml.ts'

export interface WrittenBody {
  /** A blob is not read until it is sent. */
  readonly content: Uint8Array | Blob
  readonly type: string
  readonly disposition?: string
  /** What a multipart body was made from. */
  readonly parts?: readonly Part[]
}

const MEDIA_TYPES = { json: JSON_TYPE, xml: 'application/xml', form: FORM_TYPE, multipart: MULTIPART_TYPE }

/** The body of the body fields, if any of them is given. With `isRequired`, there is one all the same. */
export function writeBody(
  fields: readonly FieldEntry[],
  format: BodyFormat | undefined,
  isRequired: boolean,
): WrittenBody | undefined {
  const entries = fields.filter(isPresent)
  const undecoded = entries.find((entry) => isUndecoded(entry, entry.def.type))
  if (undecoded) return undecodedBody(undecoded.datum, format, entries)
  if ((entries.length === 0 && !isRequired) || format === undefined) return undefined

  const members = withBodyPart(entries)
  const whole = members ? undefined : entries.find(({ takes }) => takes === 'whole')
  const type = MEDIA_TYPES[format]
  if (format === 'json')
    return { type, content: encodeUtf8(whole ? jsonText(whole.datum) : jsonObject(members ?? entries)) }
  if (format === 'xml') return { type, content: encodeUtf8(xmlText(members ?? entries, whole?.datum)) }
  if (format === 'form') return formBody(joinPairs(queryPairs(entries, 'a form')))
  const parts = partsOf(inSendingOrder(entries))
  const { content, boundary } = multipartBody(parts)
  // A server reads the parts' names in the charset that this field declares, unless the header overrules it.
  const charset = parts.some(({ name }) => name === '_charset_') ? '; charset=utf-8' : ''
  return { type: `${type}; boundary=${boundary}${charset}`, content, parts }
}

function formBody(pairs: string): WrittenBody {
  // A first key that starts with a brace could make the form look like JSON under the wrong type.
  // And a form with no pairs would be no body.
  const text = pairs.startsWith('%7B') || pairs === '' ? `&${pairs}` : pairs
  // A server may read a form that declares no charset in one of its own, or in the one that a field names.
  const isAscii = !/%[89A-F]/.test(text)
  return { type: isAscii ? FORM_TYPE : `${FORM_TYPE}; charset=utf-8`, content: encodeUtf8(text) }
}

/** `format` is set if the schema only takes bodies in its formats, in which case the value has to be one. */
function undecodedBody(datum: Datum, format: BodyFormat | undefined, entries: readonly FieldEntry[]): WrittenBody {
  const type = format && MEDIA_TYPES[format]
  const isText = datum.kind === 'scalar' && typeof datum.value === 'string'
  const content =
    datum.kind === 'file'
      ? datum.value
      : datum.kind === 'scalar' && !isText
        ? (datum.value as Uint8Array)
        : // A reader strips one byte order mark.
          encodeUtf8(textOf(datum, 'a whole body').replace(/^\ufeff/, '$&$&'))
  if ((content instanceof Blob ? content.size : content.length) === 0)
    throw unwritable(datum, 'an empty body is read as no body.')
  const other = entries.find((entry) => entry.datum !== datum)
  if (other && (datum.kind === 'file' || format === 'multipart'))
    throw unwritable(other.datum, `"${datum.field}" is the whole body already. Give only one of the two.`)

  if (datum.kind === 'file') {
    const disposition = `attachment${fileNameParameters(datum, true)}`
    return { content, type: datum.value.type || (type ?? UNKNOWN_TYPE), disposition }
  }
  if (format === 'multipart') {
    const boundary = /^--([ -~]+)\r\n/.exec(latin1OfBytes((content as Uint8Array).subarray(0, 80)))?.[1]
    if (!boundary) throw unwritable(datum, 'a multipart body starts with its boundary.')
    return { content: new Blob([content as BlobPart]), type: `${type}; boundary="${boundary}"` }
  }
  return { content, type: isText ? `${type ?? 'text/plain'}; charset=utf-8` : (type ?? UNKNOWN_TYPE) }
}
