import { namedForTraces } from '@roamer/core/internal'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { Binding } from './binding.ts'
import { contextOf, onNotFoundBuilt, type ParsingHook, type RouteContext } from './internals.ts'
import { RouteHooks } from './route-hooks.ts'
import { scopeOf } from './scope.ts'
import { settingsOf } from './settings.ts'

interface AnchorOptions {
  /** Whether a not-found handler is bound too. A scope's schema is for its routes only. */
  readonly bindsNotFound: boolean
  /** Called as the app gets ready, with the scope of each route that has the hook. */
  readonly onMount?: (server: FastifyInstance) => void
}

/**
 * The one `preParsing` hook by which a schema reaches a route. At the route's first request, when
 * nobody can add a hook any more, it puts Roamer's own in place and takes itself off.
 */
export class Anchor {
  readonly binding: Binding
  readonly hook: ParsingHook
  /** Fastify or a plugin has had `hook` in hand, so no other option was spread over it. */
  isInUse = false
  private readonly options: AnchorOptions
  /** `hook` as it is in the routes' lists. A plugin may have wrapped it instead, and it then stays. */
  private readonly copies = new WeakSet<object>()
  private readonly isCopy = (hook: object): boolean => this.copies.has(hook)

  constructor(binding: Binding, options: AnchorOptions) {
    this.binding = binding
    this.options = options
    const roamer: ParsingHook = (request, _reply, _payload, done) => {
      this.attachTo(request)
      done()
    }
    // Fastify binds each hook to its scope. Route options have no other way to meet the app before a request.
    this.hook = new Proxy(namedForTraces(roamer), {
      get: (target, key) => {
        this.isInUse = true
        return key === 'bind' ? (server: FastifyInstance) => this.mount(target, server) : Reflect.get(target, key)
      },
    })
  }

  private mount(hook: ParsingHook, server: FastifyInstance): ParsingHook {
    const copy = hook.bind(server)
    this.copies.add(copy)
    this.options.onMount?.(server)
    if (this.options.bindsNotFound)
      onNotFoundBuilt(server, this.binding.schema, (context) => this.attachToNotFound(context, server))
    return copy
  }

  private attachTo(request: FastifyRequest): void {
    const context = contextOf(request)
    const hooks = RouteHooks.of(context)
    const applies = this.options.bindsNotFound || !request.is404
    if (applies && !hooks.has(this.binding)) this.add(context, request.server, request.routeOptions.bodyLimit)
    if (context.preParsing?.some(this.isCopy)) hooks.remove(this.isCopy)
  }

  /** `reply.callNotFound()` skips `preParsing`, so this cannot wait for a request. */
  private attachToNotFound(context: RouteContext, server: FastifyInstance): void {
    if (!context.preParsing?.some(this.isCopy)) return
    try {
      this.add(context, server)
    } catch (error) {
      RouteHooks.of(context).failWith(error as Error)
    }
  }

  private add(context: RouteContext, server: FastifyInstance, bodyLimit?: number): void {
    const compiled = this.binding.compiledFor(scopeOf(server).defaults)
    RouteHooks.of(context).add(this.binding, compiled, settingsOf(server, bodyLimit))
  }
}
