import { requiresBody } from '../model/layout.ts'
import { nameEnd } from '../nodes/pairs/key.ts'
import type { Secret } from '../parsers/signature.ts'
import type { AnySchema, Input } from '../schema/schema.ts'
import { type WrittenBody, writeBody } from './body.ts'
import { cookieHeader } from './cookies.ts'
import { isPresent, unwritable } from './datum.ts'
import { hasMembers } from './describe.ts'
import { type BodyFormat, chooseFormat, type FieldEntry, placeFields, writablePlaces } from './fields.ts'
import { checkDerived, writeHeaders } from './headers.ts'
import { mirrorOf } from './mirror.ts'
import { keysOfPart } from './parts.ts'
import { paramOf, writePath } from './path.ts'
import { joinPairs, type QueryPair, queryPairs } from './query.ts'
import { checkReadBack } from './read-back.ts'
import { signerOf } from './sign.ts'
import { parseTemplate } from './template.ts'

/** Options of `toRequest`. */
export interface RequestOptions {
  /** The URL, with the route's params: `:id`, `{id}`, `:id?`, `*`, `*rest` or `:rest{.+}`. Its own query is kept. */
  readonly url: string
  /** Default: `POST` if the schema puts a field in the body, else `GET`. */
  readonly method?: string | undefined
  /** Default: multipart if the value holds a file, else the first format that the schema accepts. */
  readonly format?: BodyFormat | undefined
  /** Signs the `{ signed: true }` cookies: the server's secret, or the first of its list. Without it they are not written. */
  readonly secret?: Secret | readonly Secret[] | undefined
}

/**
 * Builds the Fetch `Request` that parses to `value`, with each field in its first source.
 * Throws a `TypeError` that names the field if a value cannot be written, or would be read as another.
 */
export function toRequest<S extends AnySchema>(schema: S, value: Input<S>, options: RequestOptions): Request {
  const mirror = mirrorOf(schema)
  if (!hasMembers(value)) throw new TypeError("Expected the value as an object, by the schema's keys.")
  if (typeof options?.url !== 'string') throw new TypeError("Expected a url, as in { url: 'http://host/users/:id' }.")
  const sign = options.secret === undefined ? undefined : signerOf(options.secret)
  const canWrite = writablePlaces(sign !== undefined)
  const format = chooseFormat(mirror.layout, value, options.format, canWrite)
  const entries = placeFields(mirror.layout, value, format, schema.def.options, canWrite)
  const from = (source: string): FieldEntry[] => entries.filter((entry) => entry.source === source).flatMap(keysOfPart)
  const inBody = entries.filter((entry) => entry.inBody)

  const template = parseTemplate(options.url, from('path').map(paramOf))
  const path = writePath(template, from('path'))
  const pairs = queryPairs(from('query'), 'a query')
  const query = joinPairs(pairs)
  const cookies = cookieHeader(from('cookie'), sign)
  const headers = writeHeaders(from('header'), cookies)
  const body = writeBody(inBody, format, requiresBody(schema.def.options, mirror.layout))
  if (body && !headers.has('content-type')) headers.set('content-type', body.type)
  if (body?.disposition) headers.set('content-disposition', body.disposition)

  const method = options.method?.toUpperCase() ?? (inBody.length > 0 ? 'POST' : 'GET')
  const sent = inBody.find(isPresent)
  if (sent && (method === 'GET' || method === 'HEAD'))
    throw unwritable(sent.datum, `it goes in the body, which a ${method} request cannot have.`)

  const url = template.origin + path.text + mergeQuery(template.query, pairs) + template.hash
  const request = new Request(url, { method, headers, body: (body?.content ?? null) as BodyInit | null })
  checkDerived(from('header'), { host: new URL(request.url).host, ...bodyHeaders(body) })
  // A browser has by now dropped the headers that it forbids, such as Cookie.
  const readable = new Headers(request.headers)
  // A signature can only be verified asynchronously, so the cookies are read back as they were before it.
  if (sign && readable.get('cookie') === cookies) readable.set('cookie', cookieHeader(from('cookie'), undefined))
  checkReadBack(mirror, entries, { path, query, headers: readable, body })
  return request
}

/** The headers that follow from the body. A field may give another type, unless it is a file's or has a boundary. */
function bodyHeaders(body: WrittenBody | undefined): Record<string, string> {
  if (!body) return { 'content-length': '0' }
  const { content, type } = body
  if (!(content instanceof Blob)) return { 'content-length': String(content.length), 'content-encoding': 'identity' }
  const isUntyped = content instanceof File && content.type === ''
  return {
    'content-length': String(content.size),
    'content-encoding': 'identity',
    ...(isUntyped ? {} : { 'content-type': type }),
  }
}

/** The url's own query as it stands, then the fields'. */
function mergeQuery(own: string, pairs: readonly QueryPair[]): string {
  if (pairs.length === 0) return own
  const firstName = (key: string): string => key.slice(0, nameEnd(key, 0))
  const keys = [...new URLSearchParams(own).keys()]
  const clash = pairs.find(({ key }) =>
    keys.some((other) => other === key || other === firstName(key) || key === firstName(other)),
  )
  if (clash) throw unwritable(clash.datum, "the url's query has it already.")
  return `${own || '?'}${/^\??$|&$/.test(own) ? '' : '&'}${joinPairs(pairs)}`
}
