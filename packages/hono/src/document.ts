import { SchemaError } from '@roamer/core'
import {
  type DocumentBase,
  describedBy,
  documentOf,
  type Mounted,
  type OpenAPIDocument,
  type Template,
} from '@roamer/core/internal'
import { unwrapped } from './internals.ts'
import { ROUTE_SEGMENT } from './wildcard.ts'

/** What is read of a Hono app. Hono has put its sub-apps' routes here, with their whole paths. */
interface App {
  readonly routes: readonly {
    readonly method: string
    readonly path: string
    readonly handler: (...args: never[]) => unknown
  }[]
}

/**
 * The OpenAPI document of the routes that use `roamer`. `base` is the rest of it, such as `info`
 * and `servers`. Call it once the routes are declared. Throws `SchemaError` for what it cannot describe.
 */
export function toOpenAPIDocument(app: App, base: DocumentBase): OpenAPIDocument {
  if (!Array.isArray(app?.routes)) throw new SchemaError('toOpenAPIDocument takes a Hono app.')
  const mounted = app.routes.flatMap(({ method, path, handler: given }: App['routes'][number]) => {
    const handler = unwrapped(given)
    return templatesOf(path).map(
      (template): Mounted => ({
        method: method === 'ALL' ? undefined : method.toLowerCase(),
        template,
        isPrefix:
          path.endsWith('/*') && (describedBy(handler) !== undefined || (method === 'ALL' && handler.length > 1)),
        described: describedBy(handler),
        answers: handler.length < 2,
      }),
    )
  })
  return documentOf(mounted, base)
}

/** The whole path, then each that is left when optional params are left out. */
function templatesOf(route: string): Template[] {
  const templates: Template[] = []
  const patterns: Record<string, string> = {}
  let path = ''
  let wildcard: string | undefined
  const segments = [...route.matchAll(ROUTE_SEGMENT)].map(([segment]) => segment)
  for (const [index, segment] of segments.entries()) {
    const isLast = index === segments.length - 1
    const [, name, pattern, optional] = /^\/:([^{?]+)(?:\{(.*)\})?(\?)?$/.exec(segment) ?? []
    if (optional) templates.unshift({ path: path || '/', patterns })
    if (name === undefined) {
      // Before the end, a `*` is one segment that has no name.
      path += segment.replace(/\*$/, isLast ? '{*}' : `{*${index + 1}}`)
      if (isLast && segment.endsWith('*')) wildcard = '*'
      continue
    }
    path += `/{${name}}`
    if (isLast && (pattern === '.+' || pattern === '.*')) wildcard = name
    else if (pattern) patterns[name] = pattern
  }
  return [{ path: path || '/', patterns, wildcard }, ...templates]
}
