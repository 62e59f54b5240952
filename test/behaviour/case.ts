// A case is plain data, so that the same one can be served by any framework on any runtime.
// Case files use web APIs only.
import type { AnySchema, RoamerOptions } from 'roamer'

export interface Sent {
  /** What follows the case's own prefix: `/7?page=2`. */
  url?: string
  /** Default: POST with a body, else GET. */
  method?: string
  /** A list is sent as repeated lines. */
  headers?: Record<string, string | string[]>
  body?: string | Uint8Array
  /** Compress the body, and say so in `Content-Encoding`. `raw` is deflate without its wrapper. */
  compress?: 'gzip' | 'deflate' | 'raw' | 'br' | 'zstd'
  /** Drop this many bytes from the end of the compressed body. */
  cut?: number
  /** Send the body in chunks, with no `Content-Length`. */
  chunked?: boolean
}

export interface Expected {
  value?: unknown
  status?: number
  /** Each as `field:code`, or as the members that an issue must have. A RegExp matches a string. */
  issues?: (string | Record<string, string | RegExp>)[]
  /** A 500 whose logged message matches. */
  bug?: RegExp
}

export interface Mount {
  /** Several run one after the other, and the handler sees the last one's value. */
  schema: AnySchema | AnySchema[]
  /** For each schema, or for all. */
  options?: RoamerOptions | RoamerOptions[]
  /** Express syntax, with `/*` for a trailing wildcard. */
  route?: string
  context?: Record<string, unknown>
}

export interface Case {
  title: string
  mount: Mount
  sent: Sent
  expected: Expected
  /** Its validator generates code, so a runtime that forbids that does not have the case. */
  generatesCode?: boolean
}

type Row = [title: string, sent: Sent | string, expected: Expected]

/** Several requests to one schema. A string stands for a request's URL. */
export function on(mount: Mount | AnySchema, ...rows: Row[]): Case[] {
  const mounted = 'schema' in mount ? mount : { schema: mount }
  return rows.map(([title, sent, expected]) => ({
    title,
    mount: mounted,
    sent: typeof sent === 'string' ? { url: sent } : sent,
    expected,
  }))
}

export const gives = (value): Expected => ({ value })
export const refuses = (...issues): Expected => ({ status: 400, issues })
export const tooLarge = (message: RegExp): Expected => ({ status: 413, issues: [{ code: 'limit_exceeded', message }] })
export const unsupported = (message: RegExp): Expected => ({
  status: 415,
  issues: [{ code: 'unsupported_media_type', message }],
})
export const isBug = (bug: RegExp): Expected => ({ status: 500, bug })

export const typed = (type: string, body: string | Uint8Array, more: Sent = {}): Sent => ({
  ...more,
  body,
  headers: { 'content-type': type, ...more.headers },
})
export const json = (value, more?: Sent) => typed('application/json', JSON.stringify(value), more)
export const jsonText = (text: string | Uint8Array, more?: Sent) => typed('application/json', text, more)
export const form = (text: string, more?: Sent) => typed('application/x-www-form-urlencoded', text, more)
export const xml = (text: string | Uint8Array, more?: Sent) => typed('application/xml', text, more)

/** Joins text, which is encoded as UTF-8, and bytes. */
export function bytes(...pieces: (string | ArrayLike<number>)[]): Uint8Array {
  const parts = pieces.map((piece) => (typeof piece === 'string' ? new TextEncoder().encode(piece) : piece))
  const all = new Uint8Array(parts.reduce((size, part) => size + part.length, 0))
  parts.reduce((at, part) => {
    all.set(part, at)
    return at + part.length
  }, 0)
  return all
}

export const BOUNDARY = 'b0undary'
export const MULTIPART = `multipart/form-data; boundary=${BOUNDARY}`

export function part(
  name: string,
  content: string | Uint8Array,
  { filename, type }: { filename?: string; type?: string } = {},
) {
  const disposition = `form-data; name="${name}"${filename === undefined ? '' : `; filename="${filename}"`}`
  return bytes(
    `--${BOUNDARY}\r\nContent-Disposition: ${disposition}\r\n${type ? `Content-Type: ${type}\r\n` : ''}\r\n`,
    content,
    '\r\n',
  )
}

export const partsOf = (...parts: Uint8Array[]) => bytes(...parts, `--${BOUNDARY}--\r\n`)
export const multipart = (...parts: Uint8Array[]) => typed(MULTIPART, partsOf(...parts))

/** What a `File` in the result is expected to be. */
export const file = (name: string, content: string | Uint8Array, type = 'application/octet-stream') =>
  new File([content], name, { type })

/** A value as JSON that keeps dates, bigints, bytes, files, `undefined` and odd keys apart. */
export async function snapshot(value): Promise<unknown> {
  if (value === undefined || typeof value === 'bigint' || Object.is(value, -0))
    return { $: typeof value, text: `${value}` }
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return Promise.all(Array.from(value, snapshot))
  if (value instanceof Date || value instanceof URL) return { $: value.constructor.name, text: value.toJSON() }
  if (value instanceof Uint8Array) return { $: 'bytes', bytes: [...value] }
  if (value instanceof File) {
    const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await value.arrayBuffer()))
    // Bun adds a charset to the type of a text file.
    return { $: 'File', name: value.name, type: value.type.split(';')[0], size: value.size, digest: digest.join('.') }
  }
  const members = await Promise.all(
    Object.entries(value).map(async ([key, member]) => [`.${key}`, await snapshot(member)]),
  )
  return {
    ...Object.fromEntries(members),
    ...(Object.getPrototypeOf(value) === Object.prototype ? {} : { $: 'instance' }),
  }
}
