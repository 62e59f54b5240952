/**
 * Every private part of Fastify that Roamer needs. Route options cannot add a hook without taking
 * the place of the user's, so Roamer adds its own to the lists that Fastify has built for a route.
 * Each part is checked here, and one that has changed stops the request.
 */
import type { Readable } from 'node:stream'
import type { AnySchema } from '@roamer/core'
import type { FastifyInstance, FastifyReply, FastifyRequest, FastifySchema } from 'fastify'

export type Done = (error?: Error) => void
export type Hook = (request: FastifyRequest, reply: FastifyReply, done: Done) => void
export type ParsingHook = (request: FastifyRequest, reply: FastifyReply, payload: Readable, done: Done) => void

/** What Fastify keeps of a route. The lists hold the scope's hooks too, and are read anew for each request. */
export interface RouteContext {
  preParsing: ParsingHook[] | null
  preValidation: Hook[] | null
  preHandler: Hook[] | null
}

/** Fastify's symbols are not exported, so they are found by their descriptions. */
function privateMember(owner: object, description: string): unknown {
  for (let holder = owner; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const key = Object.getOwnPropertySymbols(holder).find((symbol) => symbol.description === description)
    if (key) return Reflect.get(owner, key)
  }
  return undefined
}

/** The error for a release of Fastify that works in another way. */
export function unsupported(server: FastifyInstance, change: string): Error {
  return new Error(
    `Roamer cannot bind requests on Fastify ${server.version}: ${change}. Update Roamer, or go back to an earlier Fastify 5.`,
  )
}

function isHookList(context: object, name: string): boolean {
  const { value, writable = false } = Object.getOwnPropertyDescriptor(context, name) ?? {}
  if (value === null) return writable
  return (
    writable && Array.isArray(value) && Object.isExtensible(value) && value.every((hook) => typeof hook === 'function')
  )
}

function isRouteContext(context: unknown): context is RouteContext {
  if (typeof context !== 'object' || context === null) return false
  return ['preParsing', 'preValidation', 'preHandler'].every((name) => isHookList(context, name))
}

/** The context of the route whose `preParsing` hooks are running. */
export function contextOf(request: FastifyRequest): RouteContext {
  const context = privateMember(request, 'fastify.context')
  if (isRouteContext(context)) return context
  throw unsupported(request.server, "a request does not hold its route's lists of hooks")
}

/**
 * If a scope's not-found handler has `schema`, calls `built` as soon as it has its lists: early
 * releases then copy its context to each route. The error handler is the last member to be set.
 */
export function onNotFoundBuilt(
  server: FastifyInstance,
  schema: AnySchema,
  built: (context: RouteContext) => void,
): void {
  const context = privateMember(server, 'fastify.404ContextKey') as
    | { schema?: FastifySchema; errorHandler?: unknown }
    | undefined
  if (context?.schema?.roamer !== schema) return
  let { errorHandler } = context
  Object.defineProperty(context, 'errorHandler', {
    get: () => errorHandler,
    set(next) {
      errorHandler = next
      if (!isRouteContext(context)) throw unsupported(server, 'a not-found handler does not hold its lists of hooks')
      built(context)
    },
  })
}

/** The `onRoute` hooks of a scope. */
export function routeListenersOf(server: FastifyInstance): readonly ((route: object) => void)[] {
  const hooks = privateMember(server, 'fastify.hooks') as { onRoute?: unknown } | undefined
  return Array.isArray(hooks?.onRoute) ? hooks.onRoute : []
}

/** Whether `key` is the mark that Fastify leaves on a route's schema, after it has built the route's lists. */
export function isVisitedMark(key: string | symbol): boolean {
  return typeof key === 'symbol' && key.description === 'fastify.schemas.visited'
}

export type RefusalLog = (error: Error, request: FastifyRequest, reply: FastifyReply) => void

/** Logs as the default error handler does. Later releases leave that to a controller, which an app may replace. */
export function refusalLogOf(server: FastifyInstance): RefusalLog {
  const controller = privateMember(server, 'fastify.logController') as { defaultErrorLog?: RefusalLog } | undefined
  if (typeof controller?.defaultErrorLog === 'function') return controller.defaultErrorLog.bind(controller)
  const { disableRequestLogging: disabled } = server.initialConfig as { disableRequestLogging?: unknown }
  return (error, request, reply) => {
    if (typeof disabled === 'function' ? disabled(request) : disabled) return
    reply.log.info({ res: reply, err: error }, error.message)
  }
}
