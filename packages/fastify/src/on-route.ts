/** What Roamer does when it sees a route declared: by its plugin, or in any app that is made after it was imported. */
import { subscribe } from 'node:diagnostics_channel'
import type { FastifyInstance, RouteOptions } from 'fastify'
import type { Anchor } from './anchor.ts'
import { type Binding, checkBodySchema } from './binding.ts'
import { scopeOf } from './scope.ts'
import { describeRoute, markRoute } from './swagger.ts'

/** The key of route options that lists their schemas. It outlives a `preParsing` or `schema` that is spread over them. */
export const ANCHORS: unique symbol = Symbol('roamer.anchors')

export function anchorsOf(route: object): readonly Anchor[] {
  return (route as { [ANCHORS]?: Anchor[] })[ANCHORS] ?? []
}

export function bindingsOf(route: object): readonly Binding[] {
  return anchorsOf(route).map(({ binding }) => binding)
}

/** Compiles the route's schemas and its scope's. Throws `SchemaError` if they cannot work there. */
export function checkRoute(server: FastifyInstance, route: RouteOptions): void {
  const { defaults, bindings } = scopeOf(server)
  const compiled = [...bindings, ...bindingsOf(route)].map((binding) => binding.compiledFor(defaults))
  checkBodySchema(route.schema, compiled)
}

const adopted = new WeakSet<RouteOptions>()

/** An `onRoute` hook. The scope's plugin may still be to come, so whatever depends on it waits until the app is ready. */
export function adoptRoute(this: FastifyInstance, route: RouteOptions): void {
  const anchors = anchorsOf(route)
  if (adopted.has(route) || (anchors.length === 0 && scopeOf(this).bindings.length === 0)) return
  adopted.add(route)
  if (anchors.length > 0) {
    // A new list, as plugins add to it in place and other routes may share the options.
    const hooks: unknown[] = [route.preParsing ?? []].flat()
    Object.assign(route, {
      preParsing: [...hooks, ...anchors.map(({ hook }) => hook).filter((hook) => !hooks.includes(hook))],
    })
  }
  const { mark, options } = markRoute(route, route.schema?.roamer)
  Object.assign(route, options)
  this.addHook('onReady', async () => {
    if (route.schema?.body !== undefined) checkRoute(this, route)
    describeRoute(this, mark, bindingsOf(route))
  })
}

let isWatching = false

/** Has `adoptRoute` see the routes of every app that is made from now on. */
export function watchNewApps(): void {
  if (isWatching) return
  isWatching = true
  subscribe('fastify.initialization', (message) => {
    const { fastify } = message as { fastify?: Partial<FastifyInstance> }
    fastify?.addHook?.('onRoute', adoptRoute)
  })
}
