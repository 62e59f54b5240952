import { readMember } from '../support/own.ts'
import { paramOf } from './as-text.ts'
import { alreadyRead } from './body.ts'
import { brokenBy, cutOff, type Pump, streamPump } from './pump.ts'
import { type FoundBody, type RequestView, SPENT } from './view.ts'

/** What a router knows about a request, beside the request itself. */
export interface RouteInfo {
  /** The route's params, decoded. Give a wildcard as a list of segments. */
  readonly params?: Readonly<Record<string, string | readonly string[] | undefined>> | undefined
  /** Values for `.context()` fields. */
  readonly context?: object | undefined
}

/** The unread body of a Fetch request. With `preserve`, a copy is read and the request stays unread. */
export function fetchBody(request: Request, preserve: boolean, isShort: (size: number) => boolean): FoundBody {
  if (request.bodyUsed) return SPENT
  // On some servers, touching `body` starts the reading. A request that is refused unread must not.
  const pump: Pump = async (sink) => {
    if (request.body?.locked) throw alreadyRead()
    const stream = request.body && (preserve ? request.clone() : request).body
    if (stream) await streamPump(stream, brokenBy, isShort)(sink)
    else if (isShort(0)) throw cutOff()
  }
  return { kind: 'stream', pump }
}

/** A Fetch `Request`, as the plan sees it. */
export function fetchView(request: Request, { params = {}, context = {} }: RouteInfo = {}): RequestView {
  // Not `instanceof`: servers and test runners bring classes of their own.
  if (typeof request?.headers?.get !== 'function' || typeof request.url !== 'string') {
    throw new TypeError(
      "parse takes a Fetch Request, such as Hono's c.req.raw. For a request of node:http, use compileNode from 'roamer/node'.",
    )
  }
  return {
    method: request.method,
    url: request.url,
    raw: request,
    holder: request,
    header: (name) => request.headers.get(name) ?? undefined,
    headerNames: () => [...request.headers.keys()],
    param: (name) => paramOf(params, name),
    paramNames: () => Object.keys(params),
    context: (name) => readMember(context, name),
    openBody: (preserve) =>
      fetchBody(request, preserve, (size) => size < Number(request.headers.get('content-length'))),
  }
}
