import { type BodyHeaders, bodyHeadersOf, type RequestView } from '@roamer/core/internal'
import type { Context } from 'hono'
import { openBody } from './body.ts'
import { routeOf } from './internals.ts'
import { wildcardOf } from './wildcard.ts'

/** A Hono request. It goes through `c.req` wherever it can, so that on Node no full `Request` is built. */
export class HonoView implements RequestView {
  readonly raw: Context
  readonly holder: object
  readonly method: string
  readonly url: string
  /** Each reading of a header checks its name and value, or calls into the runtime. */
  private knownBodyHeaders: BodyHeaders | undefined = undefined

  constructor(c: Context) {
    this.raw = c
    this.holder = c.req
    this.method = c.req.method
    this.url = c.req.url
  }

  header(name: string): string | undefined {
    return this.raw.req.header(name)
  }

  bodyHeaders(): BodyHeaders {
    this.knownBodyHeaders ??= bodyHeadersOf(this)
    return this.knownBodyHeaders
  }

  param(name: string): string | readonly string[] | undefined {
    if (name === '*') return wildcardOf(this.raw)
    const value = this.raw.req.param(name)
    // In one segment, only the route can tell a wildcard with a comma from a comma-separated list.
    return value?.includes(',') && routeOf(this.raw).includes(`:${name}{.`) ? value.split('/') : value
  }

  headerNames(): readonly string[] {
    return Object.keys(this.raw.req.header())
  }

  paramNames(): readonly string[] {
    // Hono has no param for a `*`.
    return [...Object.keys(this.raw.req.param()), ...(routeOf(this.raw).endsWith('/*') ? ['*'] : [])]
  }

  context(name: string): unknown {
    return this.raw.get(name)
  }

  openBody(_preserve: boolean, asItArrives?: boolean): ReturnType<RequestView['openBody']> {
    return openBody(this.raw, Number(this.bodyHeaders().length), asItArrives)
  }
}
