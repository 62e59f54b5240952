/**
 * Routes in @fastify/swagger. Its route schemas cannot say a parameter's own style, an optional
 * body or a part's encoding. So it writes the rest of an operation, and ours is laid over that.
 */
import type { AnySchema } from '@roamer/core'
import { mergeOptions } from '@roamer/core/internal'
import { type OpenAPIOptions, type Operation, toOpenAPI } from '@roamer/core/openapi'
import type { FastifyOptions } from './types.ts'

interface Described {
  readonly schema: AnySchema
  readonly options: FastifyOptions
}

type Written = Partial<Operation> & { [PENDING]?: (method: string, path: string, written: Written) => Written }

interface OpenAPIDocument {
  readonly openapi: string
  readonly components: OpenAPIOptions['components']
  paths: Record<string, Record<string, Written>>
}

interface Route {
  readonly schema?: object
  readonly url: string
}

type Transform = (route: Route & { route: { method: string | string[] }; openapiObject?: OpenAPIDocument }) => Route

/** @fastify/swagger copies a route schema's `x-` keys to its operation. */
const PENDING = 'x-roamer'

/** The user's transform behind each of ours. */
const wrapped = new WeakMap<Transform, Transform | false | undefined>()

/** The `config` that describes a route's schemas, around any `swaggerTransform` that it has. */
export function describeRoute(route: { readonly config?: object }, described: readonly Described[]): object {
  const given = (route.config as { swaggerTransform?: Transform | false } | undefined)?.swaggerTransform
  const theirs = given && wrapped.has(given) ? wrapped.get(given) : given
  const swaggerTransform: Transform = (input) => {
    const { schema = input.schema, url = input.url } = theirs ? theirs(input) : input
    const document = input.openapiObject
    // Swagger 2 has no words for most of a request.
    if (!document) return { schema: { ...schema }, url }
    completeOnRead(document)
    const complete: Written[typeof PENDING] = (method, path, written) =>
      laidOver(written, path, described, { method, version: document.openapi, components: document.components })
    return { schema: { ...schema, [PENDING]: complete }, url }
  }
  wrapped.set(swaggerTransform, theirs)
  return { swaggerTransform }
}

/** No hook runs after an operation is written, but nobody sees one without reading `paths`. */
function completeOnRead(document: OpenAPIDocument): void {
  if (Object.getOwnPropertyDescriptor(document, 'paths')?.get) return
  let { paths } = document
  Object.defineProperty(document, 'paths', {
    get() {
      for (const [path, item] of Object.entries(paths)) {
        for (const [method, operation] of Object.entries(item)) {
          if (!operation?.[PENDING]) continue
          const { [PENDING]: complete, ...written } = operation
          item[method] = complete(method, path, written)
        }
      }
      return paths
    },
    set(next) {
      paths = next
    },
  })
}

function laidOver(written: Written, path: string, described: readonly Described[], target: OpenAPIOptions): Written {
  const options = described.map((each) => each.options).reduce(mergeOptions)
  const schemas = described.map(({ schema }) => schema)
  const { parameters, responses, ...body } = toOpenAPI(schemas, { ...options, ...target })
  const ours = parameters.filter((each) => each.in !== 'path' || path.includes(`{${each.name}}`))
  const keyOf = (each: Operation['parameters'][number]): string =>
    `${each.in} ${each.in === 'header' ? each.name.toLowerCase() : each.name}`
  const others = written.parameters?.filter((each) => !ours.map(keyOf).includes(keyOf(each))) ?? []
  // Any other `onError` answers in its own way.
  const responds = described.some(({ options }) => (options.onError ?? 'respond') === 'respond')
  return {
    ...written,
    parameters: [...ours, ...others],
    ...body,
    responses: { ...(responds && responses), ...written.responses },
  }
}
