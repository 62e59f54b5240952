/** The request that `compileNode` is given: Node's own, or a framework's object around it. */
import type { IncomingMessage } from 'node:http'
import { paramOf } from '../request/as-text.ts'
import type { RouteInfo } from '../request/fetch.ts'
import type { RequestView } from '../request/view.ts'
import { readMember } from '../support/own.ts'
import { IncomingView } from './incoming.ts'
import type { Leftovers } from './leftovers.ts'

interface Given extends Leftovers {
  readonly headers?: IncomingMessage['headers']
  readonly params?: object
  /** Fastify's request has Node's here. */
  readonly raw?: unknown
  /** Koa's context and request have it here. */
  readonly req?: unknown
  readonly request?: Leftovers
}

class RoutedView extends IncomingView<Given> {
  private readonly route: RouteInfo

  constructor(given: Given, message: IncomingMessage, route: RouteInfo = {}) {
    super(given, message)
    this.route = route
  }

  /** Fastify lays what a hook assigns over Node's headers. */
  protected override get headers(): IncomingMessage['headers'] {
    return this.raw.headers ?? this.holder.headers
  }

  /** The `body` of Koa's context is the response's. */
  protected override get leftovers(): Leftovers {
    const { raw, holder } = this
    const wrapper = raw.req === holder ? (raw.request ?? raw) : raw
    return wrapper.body === undefined ? (holder as Leftovers) : wrapper
  }

  param(name: string): string | readonly string[] | undefined {
    return paramOf(this.params, name)
  }

  paramNames(): readonly string[] {
    return Object.keys(this.params)
  }

  private get params(): object {
    return this.route.params ?? this.raw.params ?? {}
  }

  context(name: string): unknown {
    return readMember(this.route.context ?? {}, name)
  }
}

export function routedView(request: unknown, route?: RouteInfo): RequestView {
  const given: Given = Object(request)
  // Node's response has its request under `req` too, but has no headers of its own.
  const message = given.headers && [given.raw, given.req, given].find(isMessage)
  if (message) return new RoutedView(given, message, route)
  throw new TypeError(
    "parse takes a request of node:http or node:http2, Koa's ctx or Fastify's request. " +
      "For a Fetch Request, use compile from 'roamer'.",
  )
}

function isMessage(value: unknown): value is IncomingMessage {
  const { headers } = Object(value)
  return typeof headers === 'object' && headers !== null && !(headers instanceof Headers)
}
