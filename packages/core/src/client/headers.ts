/** Writes headers. */

import { encodeUtf8 } from '../encoding/charset.ts'
import { latin1OfBytes } from '../encoding/latin1.ts'
import type { AuthScheme } from '../model/def.ts'
import { tokenOf } from '../parsers/authorization.ts'
import { type Datum, distinct, type Entry, textOf, unwritable, wellFormed } from './datum.ts'
import { piecesOf } from './delimited.ts'
import type { FieldEntry } from './fields.ts'

/** Headers about the connection, which `fetch` refuses or replaces. */
const CONNECTION_HEADERS = ['connection', 'expect', 'keep-alive', 'transfer-encoding', 'upgrade']

/** The headers of the header fields, and `Cookie` unless it is empty. */
export function writeHeaders(headerFields: readonly FieldEntry[], cookies: string): Headers {
  const headers = new Headers()
  if (cookies !== '') headers.set('cookie', cookies)
  for (const entry of distinct(headerFields))
    headers.set(entry.name, entry.scheme ? credentials(entry.scheme, entry.datum) : headerText(entry))
  return headers
}

function credentials(scheme: AuthScheme, datum: Datum): string {
  const token = datum.kind === 'scalar' ? datum.text : ''
  const text = `${scheme} ${token}`
  if (tokenOf(scheme, text) !== token)
    throw unwritable(datum, 'a bearer token is visible ASCII with no space or comma. Give it without "Bearer".')
  return text
}

/** JSON can spell any character in the visible ASCII that every proxy passes on. */
const asciiJson = (json: string): string =>
  json.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)

function headerText({ name, options, datum }: Entry): string {
  if (CONNECTION_HEADERS.includes(name.toLowerCase())) throw unwritable(datum, `only fetch may set ${name}.`)
  if (datum.kind === 'scalar' && datum.embedded) return asciiJson(datum.text)
  const pieces = piecesOf(datum, options, 'a header', (piece) => wellFormed(piece, datum))
  const text = pieces.join(options.separator || ',')
  if (/[^\t -~\x80-\uffff]/.test(text))
    throw unwritable(datum, 'a header cannot carry a line break or a control character.')
  if (/^[ \t]|[ \t]$/.test(text)) throw unwritable(datum, 'a header cannot start or end with white space.')
  // `Headers` takes one byte in each character.
  return latin1OfBytes(encodeUtf8(text))
}

/** Refuses a field for a header that `fetch` works out itself, unless the two agree. */
export function checkDerived(headerFields: readonly Entry[], derived: Readonly<Record<string, string>>): void {
  for (const { name, datum } of distinct(headerFields)) {
    const own = Object.entries(derived).find(([header]) => header === name.toLowerCase())?.[1]
    if (own !== undefined && own !== textOf(datum, 'this header'))
      throw unwritable(datum, `the request's own ${name} is "${own}". Give the same, or leave the field out.`)
  }
}
