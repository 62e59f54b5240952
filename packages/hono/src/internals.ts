/** What is used of Hono and its Node server beyond their manuals. Each is checked, so that a change is a clear error. */
import { SchemaError } from '@roamer/core'
import { isPlainObject, type PendingResponse, type UnreadRequest, wasReset } from '@roamer/core/internal'
import type { Context, HonoRequest } from 'hono'
import { routePath } from 'hono/route'

/** Hono's types have the cache hold values, but it mostly holds promises of them. */
export interface BodyCache {
  arrayBuffer?: Promise<ArrayBuffer>
  blob?: Promise<Blob>
  formData?: Promise<FormData> | FormData
  text?: Promise<string>
  /** In Hono 4.8. */
  json?: Promise<unknown>
}

/** `parsedBody` is Hono 4.8's, which it fills without reading if the body is no form. */
const CACHE_KEYS = ['arrayBuffer', 'blob', 'formData', 'text', 'json', 'parsedBody']

export function cacheOf({ bodyCache }: HonoRequest): BodyCache {
  if (!isPlainObject(bodyCache)) throw changed('c.req.bodyCache')
  return bodyCache as unknown as BodyCache
}

/** The way in which the body was first read. Hono makes every later entry of the cache from that one. */
export function firstReader(cache: BodyCache): keyof BodyCache | undefined {
  for (const key in cache) {
    if (!CACHE_KEYS.includes(key)) throw changed(`c.req.bodyCache.${key}`)
    if (key !== 'parsedBody') return key as keyof BodyCache
  }
  return undefined
}

export const isHono4 = (request: HonoRequest): boolean => 'routePath' in request

/** The pattern of the route being run. Hono 4 has it on the request, whichever copy of Hono the helper is from. */
export function routeOf(c: Context): string {
  let route: unknown
  try {
    route = (c.req as { routePath?: string }).routePath ?? routePath(c)
  } catch (cause) {
    throw changed("The route's pattern", cause)
  }
  if (typeof route !== 'string' || route === '') throw changed("The route's pattern")
  return route
}

/** Node's own request and response, if @hono/node-server is serving. */
export function nodeOf({ env }: Context): { incoming: UnreadRequest; outgoing: PendingResponse } | undefined {
  return env?.incoming?.unpipe && env.outgoing?.setHeader ? env : undefined
}

/** Whether the body was cut off, now that it has ended after `size` bytes. */
export function isShort(c: Context, size: number, length: number): boolean {
  const incoming = nodeOf(c)?.incoming
  if (incoming && wasReset(incoming)) return true
  // If Node saw all of it arrive, middleware has put a shorter body in its place and kept the headers.
  return size < length && !(incoming?.complete && incoming.readableEnded)
}

function changed(internal: string, cause?: unknown): SchemaError {
  return new SchemaError(
    `${internal} is not as Roamer knows it from Hono 4.8 to 5. Install one copy of Hono, in a version that Roamer supports.`,
    { cause },
  )
}
