/** Finding a body in what an earlier body parser, or an earlier roamer, has left on the request. */
import { asSent } from '../bind/as-sent.ts'
import { uploadsIn } from '../decoders/leftover.ts'
import { SentNode } from '../nodes/node.ts'
import { UnbuiltJson } from '../request/unbuilt.ts'
import { type BodyState, type FoundBody, SPENT } from '../request/view.ts'
import { isPlainObject } from '../support/own.ts'
import { isComparable, withEdits } from './edits/index.ts'
import { isSameData } from './edits/json.ts'
import { uploadsOf } from './multer.ts'

/** What body parsers leave on a request. */
export interface Leftovers {
  body?: unknown
  rawBody?: unknown
  file?: unknown
  files?: unknown
}

interface Marked extends Leftovers {
  /** body-parser 1 sets it once it has read. */
  readonly _body?: boolean
  /** Express 5 has dropped this method. */
  readonly param?: unknown
  [PARSED]?: true
}

const PARSED = Symbol('roamer.parsed')

/** Whether `body` was found to be another parser's. It then stays as it is. */
export const hasParsedBody = (request: Marked): boolean => request[PARSED] === true

export const isEmptyObject = (value: unknown): boolean => isPlainObject(value) && Object.keys(value).length === 0

/** The body of a request whose stream has been read. */
export function leftoverOf(request: Marked, contentType: string): FoundBody | Promise<FoundBody> {
  const { body, rawBody } = request
  const bytes = rawBody instanceof Uint8Array ? rawBody : undefined
  if (body === undefined || (bytes && isPlaceholder(request))) return bytes ? { kind: 'bytes', bytes } : SPENT
  request[PARSED] = true
  if (bytes) return withEdits(bytes, body, contentType)
  if (body instanceof Uint8Array) return { kind: 'bytes', bytes: body }
  if (typeof body === 'string') return { kind: 'text', text: body }
  const uploads = uploadsOf(request)
  return uploads ? uploads.then((entries) => ({ kind: 'value', value: body, entries })) : { kind: 'value', value: body }
}

/** Express 4's parsers leave `{}` when they stand aside. Anywhere else, it is a body whose every key was deleted. */
function isPlaceholder({ body, _body, param }: Marked): boolean {
  return body === null || (!_body && typeof param === 'function' && isEmptyObject(body))
}

/** What a body parser would have left, given what a decoder gave. */
export const plainData = (decoded: unknown): unknown =>
  decoded instanceof UnbuiltJson ? decoded.build() : asSent(decoded, true)

/** The body that an earlier roamer has left in `body`, after whatever middleware has done to it since. */
export function republished(
  { source, bytes, decoded }: BodyState,
  request: Leftovers,
  contentType: string,
): BodyState['source'] {
  // A lazy body that nobody has asked for is as it was.
  const body: unknown = Object.getOwnPropertyDescriptor(request, 'body')?.value
  if (body === undefined) return source
  const isNode = decoded instanceof SentNode
  if (isNode && isSameData(plainData(decoded), body)) return source
  if (bytes && isComparable(contentType)) return withEdits(bytes, body, contentType)
  // Of another format's plain data, there is no telling whether it was edited in place.
  if (bytes && !isNode && isSameData(plainData(decoded), body)) return source
  return { kind: 'value', value: body, entries: uploadsIn(decoded) }
}
