import { readMember } from './own.ts'
import { streamPump } from './pump.ts'
import { type BodySource, type RequestView, SPENT } from './view.ts'

/** What a router knows about a request, beside the request itself. */
export interface RouteInfo {
  /** The route's params, decoded. Give a wildcard as a list of segments. */
  readonly params?: Readonly<Record<string, string | readonly string[] | undefined>> | undefined
  /** Values for `.context()` fields. */
  readonly context?: object | undefined
}

/** The unread body of a Fetch request. With `preserve`, a copy is read and the request stays unread. */
export function fetchBody(request: Request, preserve: boolean): BodySource | undefined {
  if (request.bodyUsed || request.body?.locked) return SPENT
  const stream = request.body && (preserve ? request.clone() : request).body
  return stream ? { kind: 'stream', pump: streamPump(stream) } : undefined
}

/** A Fetch `Request`, as the plan sees it. */
export function fetchView(request: Request, { params = {}, context = {} }: RouteInfo = {}): RequestView {
  return {
    method: request.method,
    url: request.url,
    raw: request,
    holder: request,
    header: (name) => request.headers.get(name) ?? undefined,
    param: (name) => readMember(params, name) as string | undefined,
    context: (name) => readMember(context, name),
    openBody: (preserve) => fetchBody(request, preserve),
  }
}
