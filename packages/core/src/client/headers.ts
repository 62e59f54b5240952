/** Writes headers and cookies. */

import { encodeUtf8 } from '../encoding/charset.ts'
import { latin1OfBytes } from '../encoding/latin1.ts'
import { type Datum, distinct, type Entry, percentEncode, textOf, unwritable, wellFormed } from './datum.ts'
import { piecesOf } from './delimited.ts'

/** Headers about the connection, which `fetch` refuses or replaces. */
const CONNECTION_HEADERS = ['connection', 'expect', 'keep-alive', 'transfer-encoding', 'upgrade']

/** The headers of the header fields and the cookie fields. */
export function writeHeaders(headerFields: readonly Entry[], cookieFields: readonly Entry[]): Headers {
  const headers = new Headers()
  const cookies = distinct(cookieFields).flatMap(cookiesOf)
  if (cookies.length > 0) headers.set('cookie', cookies.join('; '))
  for (const entry of distinct(headerFields)) headers.set(entry.name, headerText(entry))
  return headers
}

function headerText({ name, options, datum }: Entry): string {
  if (CONNECTION_HEADERS.includes(name.toLowerCase())) throw unwritable(datum, `only fetch may set ${name}.`)
  const pieces = piecesOf(datum, options.explode, 'a header', (piece) => wellFormed(piece, datum))
  const text = pieces.join(options.separator || ',')
  if (/[^\t -~\x80-\uffff]/.test(text))
    throw unwritable(datum, 'a header cannot carry a line break or a control character.')
  if (/^[ \t]|[ \t]$/.test(text)) throw unwritable(datum, 'a header cannot start or end with white space.')
  // `Headers` takes one byte in each character.
  return latin1OfBytes(encodeUtf8(text))
}

function cookiesOf({ name, datum }: Entry): string[] {
  if (/[^ -~]|[;=]/.test(name)) throw unwritable(datum, `"${name}" cannot be the name of a cookie.`)
  const values: readonly Datum[] = datum.kind === 'list' ? datum.items : [datum]
  return values.map((value) => `${name}=${percentEncode(textOf(value, 'a cookie'), value)}`)
}

/** Refuses a field for a header that `fetch` works out itself, unless the two agree. */
export function checkDerived(headerFields: readonly Entry[], derived: Readonly<Record<string, string>>): void {
  for (const { name, datum } of distinct(headerFields)) {
    const own = Object.entries(derived).find(([header]) => header === name.toLowerCase())?.[1]
    if (own !== undefined && own !== textOf(datum, 'this header'))
      throw unwritable(datum, `the request's own ${name} is "${own}". Give the same, or leave the field out.`)
  }
}
