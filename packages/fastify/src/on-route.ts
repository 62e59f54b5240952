/** What Roamer does when it sees a route declared: by its plugin, or in any app that is made after it was imported. */
import { subscribe } from 'node:diagnostics_channel'
import type { FastifyInstance, RouteOptions } from 'fastify'
import type { Anchor } from './anchor.ts'
import { type Binding, checkBodySchema } from './binding.ts'
import { scopeOf } from './scope.ts'
import { describeRoute, markRoute } from './swagger.ts'

/** An anchor in route options. It outlives a `preParsing` or `schema` that is spread over them. */
class Entry {
  readonly anchor: Anchor
  /** The entries ahead of it count too. Otherwise it replaces them, as a spread does. */
  readonly joins: boolean

  constructor(anchor: Anchor, joins: boolean) {
    this.anchor = anchor
    this.joins = joins
  }
}

/** The route options that list an anchor, under a key that no others have. */
export function listing(anchor: Anchor, joins: boolean): object {
  return { [Symbol('roamer')]: new Entry(anchor, joins) }
}

export function anchorsOf(route: object): readonly Anchor[] {
  const entries = Object.getOwnPropertySymbols(route)
    .map((key): unknown => Reflect.get(route, key))
    .filter((value) => value instanceof Entry)
  const first = entries.findLastIndex(({ joins }) => !joins)
  return entries.slice(Math.max(first, 0)).map(({ anchor }) => anchor)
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
    const ours: unknown[] = anchors.map(({ hook }) => hook)
    const theirs = [route.preParsing ?? []].flat().filter((hook) => !ours.includes(hook))
    Object.assign(route, { preParsing: [...theirs, ...ours] })
  }
  const { defaults } = scopeOf(this)
  const { openapi } = anchors.at(-1)?.binding.optionsIn(defaults) ?? defaults
  const { mark, options } = markRoute(route, route.schema?.roamer, openapi)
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
