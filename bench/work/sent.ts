/** Requests in the form that a server hands them over. */

export interface Sent {
  readonly method: 'GET' | 'POST'
  readonly url: string
  readonly headers: Readonly<Record<string, string>>
  readonly params: Readonly<Record<string, string>>
  readonly chunks: readonly Buffer[]
}

export const TYPES = {
  json: 'application/json',
  form: 'application/x-www-form-urlencoded',
  xml: 'application/xml',
} as const

/** What Node reads from a socket at a time. */
const CHUNK = 64 * 1024

const USUAL_HEADERS = { host: '127.0.0.1', 'user-agent': 'Mozilla/5.0 (X11; Linux x86_64)', accept: '*/*' }

/** A string in one piece, as the HTTP parser makes them. A concatenation would be a rope. */
const flat = (text: string): string => Buffer.from(text, 'latin1').toString('latin1')

const flatValues = (record: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, flat(value)]))

export function get(url: string, headers: Record<string, string> = {}, params: Record<string, string> = {}): Sent {
  const all = flatValues({ ...USUAL_HEADERS, ...headers })
  return { method: 'GET', url: flat(url), headers: all, params: flatValues(params), chunks: [] }
}

export function post(url: string, type: string, body: string | Buffer): Sent {
  const bytes = Buffer.from(body)
  const chunks = Array.from({ length: Math.ceil(bytes.length / CHUNK) }, (_, at) =>
    Buffer.from(new Uint8Array(bytes.subarray(at * CHUNK, (at + 1) * CHUNK)).buffer),
  )
  const headers = flatValues({ ...USUAL_HEADERS, 'content-type': type, 'content-length': String(bytes.length) })
  return { method: 'POST', url: flat(url), headers, params: {}, chunks }
}

/** A value as a query or form, with brackets for nesting, encoded as a browser does it. */
export function formOf(value: object): string {
  const pairs = (name: string, member: unknown): string[][] =>
    typeof member === 'object' && member !== null
      ? Object.entries(member).flatMap(([key, inner]) => pairs(name ? `${name}[${key}]` : key, inner))
      : [[name, String(member)]]
  return String(new URLSearchParams(pairs('', value)))
}

/** A value as an XML document. A list's elements are `item`s. */
export function xmlOf(value: object): string {
  const content = (member: unknown): string =>
    typeof member === 'object' && member !== null
      ? Object.entries(member)
          .map(([key, inner]) => element(Array.isArray(member) ? 'item' : key, inner))
          .join('')
      : String(member).replaceAll('&', '&amp;').replaceAll('<', '&lt;')
  const element = (name: string, member: unknown): string => `<${name}>${content(member)}</${name}>`
  return `<?xml version="1.0" encoding="UTF-8"?>${element('order', value)}`
}

export type Format = keyof typeof TYPES

const WRITERS = { json: JSON.stringify, form: formOf, xml: xmlOf }

export function postAs(format: Format, url: string, value: object): Sent {
  return post(url, TYPES[format], WRITERS[format](value))
}
