import { type RequestView, unescapePercent } from '@roamer/core/internal'
import type { Context } from 'hono'
import { routePath } from 'hono/route'
import { openBody } from './body.ts'

/** The pattern of the route being run. Hono 4 has it on the request, whichever copy of Hono the helper is from. */
const routeOf = (c: Context): string => (c.req as { routePath?: string }).routePath ?? routePath(c)

/** A Hono request. It goes through `c.req` wherever it can, so that on Node no full `Request` is built. */
export class HonoView implements RequestView {
  readonly raw: Context
  readonly holder: object
  readonly method: string
  readonly url: string

  constructor(c: Context) {
    this.raw = c
    this.holder = c.req
    this.method = c.req.method
    this.url = c.req.url
  }

  header(name: string): string | undefined {
    return this.raw.req.header(name)
  }

  param(name: string): string | readonly string[] | undefined {
    if (name === '*') return this.wildcard()
    const value = this.raw.req.param(name)
    // In one segment, only the route can tell a wildcard with a comma from a comma-separated list.
    return value?.includes(',') && routeOf(this.raw).includes(`:${name}{.`) ? value.split('/') : value
  }

  /** The route ends in `:rest{.+}`, or in a `*`, for which Hono gives no param. */
  private wildcard(): readonly string[] | undefined {
    const route = routeOf(this.raw)
    const named = /\/:(\w+)\{\.[+*]\}\??$/.exec(route)?.[1]
    if (named) return this.raw.req.param(named)?.split('/')
    if (!route.endsWith('/*')) return undefined
    const segments = new URL(this.url).pathname.split('/').slice(route.split('/').length - 1)
    return segments.map((segment) => unescapePercent(segment) ?? segment)
  }

  context(name: string): unknown {
    return this.raw.get(name)
  }

  openBody(): ReturnType<RequestView['openBody']> {
    return openBody(this.raw.req)
  }
}
