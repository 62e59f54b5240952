import { unescapePercent } from '@roamer/core/internal'
import type { Context } from 'hono'
import { routeOf } from './internals.ts'

/** A piece of a route between slashes. A param's own pattern, in braces, may have slashes and braces inside. */
export const ROUTE_SEGMENT = /\/(?::([^/{]+)\{.*?\}(?=\??(?:\/|$))\??|[^/]*)/g

/** The segments that a route's end has matched: `:rest{.+}`, or a `*`, for which Hono gives no param. */
export function wildcardOf(c: Context): readonly string[] | undefined {
  const route = routeOf(c)
  const named = /\/:(\w+)\{\.[+*]\}\??$/.exec(route)?.[1]
  if (named) return c.req.param(named)?.split('/')
  if (!route.endsWith('/*')) return undefined
  // The path that was routed, which `getPath` may have made of more or less than the URL's.
  const segments = c.req.path.split('/').map((segment) => unescapePercent(segment) ?? segment)
  let start = 1
  for (const [, patterned] of route.slice(0, -2).matchAll(ROUTE_SEGMENT))
    start = endOf(patterned ? (c.req.param(patterned) ?? '') : '', segments, start)
  return segments.slice(start)
}

/** The index after a param that starts at `start`. It takes one segment, or as many as its pattern has matched. */
function endOf(param: string, segments: readonly string[], start: number): number {
  let end = start
  for (let length = -1; length < param.length && end < segments.length; end++)
    length += (segments[end] as string).length + 1
  return end
}
