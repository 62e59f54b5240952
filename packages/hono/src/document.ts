import { SchemaError } from '@roamer/core'
import {
  type DocumentBase,
  describedBy,
  documentOf,
  type Mounted,
  type OpenAPIDocument,
  type Template,
  type Unwrapped,
  Unwrapper,
  uncertainAt,
} from '@roamer/core/internal'
import { ROUTE_SEGMENT } from './wildcard.ts'

interface Route {
  readonly method: string
  readonly path: string
  readonly handler: (...args: never[]) => unknown
}

/** What is read of a Hono app. Hono has put its sub-apps' routes here, with their whole paths. */
interface App {
  readonly routes: readonly Route[]
}

/**
 * The OpenAPI document of the routes that use `roamer`. `base` is the rest of it, such as `info`
 * and `servers`. Call it once the routes are declared. Throws `SchemaError` for what it cannot describe.
 */
export function toOpenAPIDocument(app: App, base: DocumentBase): OpenAPIDocument {
  if (!Array.isArray(app?.routes)) throw new SchemaError('toOpenAPIDocument takes a Hono app.')
  const mounted = Unwrapper.during({ nextAt: 1 }, (unwrapper) =>
    app.routes.flatMap((route: Route) => mountedOf(route, unwrapper.unwrap(route.handler))),
  )
  return documentOf(mounted, base)
}

function mountedOf({ method, path }: Route, { inner, answers, uncertain }: Unwrapped): Mounted[] {
  const hasWildcard = path.endsWith('/*')
  const described = describedBy(inner)
  return templatesOf(path).flatMap((template) => {
    const at = { method: method === 'ALL' ? undefined : method.toLowerCase(), template }
    const held = uncertain.map((roamer) => ({
      ...at,
      isPrefix: hasWildcard,
      described: describedBy(roamer),
      answers: false,
      uncertain: uncertainAt(path, 'roamer'),
    }))
    const isPrefix = hasWildcard && (described !== undefined || (method === 'ALL' && !answers))
    return [...held, { ...at, isPrefix, described, answers }]
  })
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
