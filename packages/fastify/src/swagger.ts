/**
 * Routes in @fastify/swagger. Its route schemas cannot say a parameter's own style, an optional
 * body or a part's encoding. So it writes the rest of an operation, and ours is laid over that.
 *
 * Only a route's `swaggerTransform` is shown the document, and a route that has one escapes the
 * app's `transform`. So Roamer's routes just carry a mark. One hidden entry, which @fastify/swagger
 * alone is told of, comes last and completes the operations that have it.
 */
import type { AnySchema } from '@roamer/core'
import { type Described, type Endpoint, operationsOf, type RouteOpenAPI, type Written } from '@roamer/core/internal'
import type { OpenAPIOptions } from '@roamer/core/openapi'
import type { FastifyInstance, FastifySchema } from 'fastify'
import type { Binding } from './binding.ts'
import { routeListenersOf } from './internals.ts'
import { scopeOf } from './scope.ts'

/** @fastify/swagger copies a route schema's `x-` keys to its operation. It holds a number, which any transform can copy. */
const MARK = 'x-roamer'

type Marked<T> = T & { [MARK]?: number | undefined }

type Operations = Record<string, Marked<Written>>

interface Document {
  readonly openapi: string
  readonly components: OpenAPIOptions['components']
  readonly paths: Record<string, Operations>
}

interface TransformInput {
  readonly schema?: Marked<object>
  readonly openapiObject?: Document
  readonly swaggerObject?: Document
}

type Transform = (input: TransformInput) => { readonly schema?: object }

/** The schemas of each marked route. */
type Routes = Map<number, readonly Described[]>

let lastMark = 0

/** A new mark, and the route options that carry it. */
export function markRoute(
  route: { readonly schema?: FastifySchema; readonly config?: object },
  roamer: AnySchema | undefined,
  { tags }: RouteOpenAPI = {},
): { mark: number; options: { schema: FastifySchema; config?: object } } {
  const mark = ++lastMark
  // @fastify/swagger hides routes by their tags before Roamer has its turn.
  const schema: Marked<FastifySchema> = { ...(tags && { tags }), ...route.schema, [MARK]: mark }
  // Not enumerable, as plugins walk and clone a route's schema.
  if (roamer) Object.defineProperty(schema, 'roamer', { value: roamer, enumerable: false, writable: true })
  const theirs = (route.config as { swaggerTransform?: Transform | false } | undefined)?.swaggerTransform
  if (!theirs) return { mark, options: { schema } }
  const swaggerTransform: Transform = (input) => {
    const result = theirs(input)
    return { ...result, schema: { ...(result.schema ?? input.schema), [MARK]: input.schema?.[MARK] } }
  }
  return { mark, options: { schema, config: { ...route.config, swaggerTransform } } }
}

/** By the `onRoute` hook of each @fastify/swagger. */
const documents = new WeakMap<object, Routes>()

/** Says what a mark stands for. Call it once all routes are declared. */
export function describeRoute(server: FastifyInstance, mark: number, own: readonly Binding[]): void {
  const listeners = routeListenersOf(server).filter(isSwaggerListener)
  if (listeners.length === 0) warnIfMissed(server)
  const { defaults, bindings } = scopeOf(server)
  for (const listener of listeners) {
    const described = [...bindings, ...own].map((each) => ({ schema: each.schema, options: each.optionsIn(defaults) }))
    const routes: Routes = documents.get(listener) ?? new Map()
    if (routes.size === 0) listener({ method: 'GET', url: '/', config: { swaggerTransform: completing(routes) } })
    documents.set(listener, routes.set(mark, described))
  }
}

/** The hook has no name. It is known by an option of that plugin's which it reads. */
function isSwaggerListener(listener: object): boolean {
  return /\.exposeHeadRoutes\b/.test(String(listener)) && /\.swagger\b/.test(String(listener))
}

const warned = new WeakSet<object>()

function warnIfMissed(server: FastifyInstance): void {
  if (!server.hasPlugin('@fastify/swagger') || warned.has(server.server)) return
  warned.add(server.server)
  server.log.warn(
    'Roamer cannot describe its routes to @fastify/swagger. Await that plugin, in dynamic mode, before you declare them. ' +
      'If you do, update Roamer.',
  )
}

/** An operation that has a mark, and where it stands. */
interface Found extends Endpoint {
  readonly holder: Operations
}

function completing(routes: Routes): Transform {
  return ({ openapiObject, swaggerObject }) => {
    const paths = (openapiObject ?? swaggerObject)?.paths ?? {}
    const found = Object.entries(paths).flatMap(([path, item]) =>
      // `additionalOperations` is where OpenAPI 3.2 keeps the methods that a path has no key for.
      [item, (item.additionalOperations ?? {}) as Operations].flatMap((holder) => unmarked(holder, path, routes)),
    )
    const operations = openapiObject ? completed(found, openapiObject) : found.map(unlessHidden)
    for (const [index, { holder, method, template }] of found.entries()) {
      const operation = operations[index]
      if (operation) holder[method] = operation
      else delete holder[method]
      if (Object.keys(paths[template.path] ?? {}).length === 0) delete paths[template.path]
    }
    return { schema: { hide: true } }
  }
}

/** Takes the marks off a path's operations, and gives those that had one. */
function unmarked(holder: Operations, path: string, routes: Routes): Found[] {
  return Object.entries(holder).flatMap(([method, operation]) => {
    if (operation?.[MARK] === undefined) return []
    const { [MARK]: mark, ...written } = operation
    holder[method] = written
    const described = routes.get(mark)
    return described ? [{ holder, method, template: { path }, described, written }] : []
  })
}

/** A document that uses neither names nor the `openapi` option has its problems written out, as `toOpenAPI` has. */
function completed(found: readonly Found[], { openapi: version, components }: Document): (Written | undefined)[] {
  const namesProblem = found.some(({ described }) => described.some(({ options }) => options.openapi))
  return operationsOf(found, { version, components }, namesProblem)
}

/** Swagger 2 has no words for most of a request, so its operations stay as they were written. */
const unlessHidden = ({ described, written }: Found): Written | undefined =>
  described.findLast(({ options }) => options.openapi?.hide !== undefined)?.options.openapi?.hide ? undefined : written
