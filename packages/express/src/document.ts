import { SchemaError } from '@roamer/core'
import {
  type DocumentBase,
  describedBy,
  documentOf,
  joinTemplates,
  type Mounted,
  type OpenAPIDocument,
  type Template,
  type Unwrapped,
  Unwrapper,
  uncertainAt,
} from '@roamer/core/internal'
import { type Handle, isSubAppMount, type Layer, layersOf, matches, pathOf, subAppOf, templatesAt } from './layers.ts'
import type { DescribedRoamer } from './middleware.ts'

/** Options of `toOpenAPIDocument` in Express. */
export interface DocumentOptions {
  /**
   * The paths that Express has forgotten or knows only as a regular expression, each with the
   * routers, apps or `roamer`s that are there: `{ '/orgs/:org': orgs }`. A path is as it would be given to `use`.
   */
  readonly mounts?: Readonly<Record<string, object | readonly object[]>> | undefined
}

/** Where a router stands, as far as that is known. */
type Place = Pick<Mounted, 'template' | 'lost' | 'matches' | 'uncertain'>

/**
 * The OpenAPI document of the routes that use `roamer`, in an app or a router. `base` is the rest of it, such as
 * `info` and `servers`. Call it once the routes are declared. Throws `SchemaError` for what it cannot describe.
 */
export function toOpenAPIDocument(
  app: object,
  base: DocumentBase,
  { mounts = {} }: DocumentOptions = {},
): OpenAPIDocument {
  const layers = layersOf(Object(app))
  if (!layers) throw new SchemaError('toOpenAPIDocument takes an app or a router of Express 4 or 5.')
  const framework = { nextAt: 2, isRouter: (fn: Handle) => layersOf(fn) !== undefined }
  const mounted = Unwrapper.during(framework, (unwrapper) => new Walk(mounts, unwrapper).all(layers))
  return documentOf(mounted, base)
}

/** Lists the functions of an app in the order they run. */
class Walk {
  private readonly mounts: NonNullable<DocumentOptions['mounts']>
  private readonly unwrapper: Unwrapper
  /** The routers that are being walked, as one may be mounted inside itself. */
  private readonly inside = new Set<readonly Layer[]>()
  /** The routers that every request for their path reaches. */
  private readonly certain = new Set<readonly Layer[]>()
  /** What was found in each router that a function may or may not call. */
  private readonly uncertain: { readonly layers: readonly Layer[]; readonly mounted: readonly Mounted[] }[] = []

  constructor(mounts: NonNullable<DocumentOptions['mounts']>, unwrapper: Unwrapper) {
    this.mounts = mounts
    this.unwrapper = unwrapper
  }

  all(layers: readonly Layer[]): Mounted[] {
    const mounted = this.through(layers, { template: { path: '/' } })
    // To pass a request to a router that has a place of its own is an internal redirect, and adds no routes.
    const redirected = new Set(this.uncertain.flatMap((each) => (this.certain.has(each.layers) ? each.mounted : [])))
    return mounted.filter((each) => !redirected.has(each))
  }

  private through(layers: readonly Layer[], above: Place): Mounted[] {
    if (this.inside.has(layers)) return []
    this.inside.add(layers)
    if (!above.uncertain) this.certain.add(layers)
    const mounted = layers.flatMap((layer, index) => {
      if (layer.route) return this.route(layer, layer.route.stack, above, index)
      const found = this.behind(layer, above)
      return this.placesOf(layer, [found], above, index).flatMap((place) =>
        found ? this.mountedAt(found, { ...place, method: undefined, isPrefix: true }, place) : [],
      )
    })
    this.inside.delete(layers)
    return mounted
  }

  private route(layer: Layer, stack: readonly Layer[], above: Place, index: number): Mounted[] {
    // `app.all` adds its functions once for each method that Node knows.
    const isForAll = ['get', 'm-search', 'trace'].every((method) => stack.some((each) => each.method === method))
    const own = isForAll ? stack.filter(({ method }) => method === 'get') : stack
    const found = own.map((each) => this.behind(each, above))
    return this.placesOf(layer, found, above, index).flatMap((place) =>
      found.flatMap((each, at) => {
        const method = isForAll ? undefined : own[at]?.method
        // A router that is a route's handler sees the same URL as the route's own router.
        return each ? this.mountedAt(each, { ...place, method, isPrefix: false }, above) : []
      }),
    )
  }

  /** What a layer runs for a request. Express gives a function of four parameters only errors, however it came by them. */
  private behind(layer: Layer, above: Place): Unwrapped | undefined {
    if (layer.handle.length === 4) return undefined
    const found = this.unwrapper.unwrap(layer.handle)
    if (this.unwrapper.isRoamerOrRouter(found.inner)) return found
    if (isSubAppMount(found.inner)) {
      // If the mount is wrapped, so are the first layers of the sub-app, and their tracer would see the stand-in request.
      const subApp = found.wrappers.length === 0 ? subAppOf(found.inner) : undefined
      return this.unwrapper.unwrap(subApp ?? unreadableApp(above))
    }
    const isReplaced = (found.inner.name || '<anonymous>') !== layer.name
    return isReplaced && !this.unwrapper.seesClosures ? unreadableWrapper(above) : found
  }

  /** `routerPlace` is where the routes of a router stand, if the function is one. */
  private mountedAt(found: Unwrapped, at: Omit<Mounted, 'described' | 'answers'>, routerPlace: Place): Mounted[] {
    const layers = layersOf(found.inner)
    if (layers) return this.through(layers, routerPlace)
    const held = found.uncertain.flatMap((each) => this.heldAt(each, at, routerPlace))
    const described: DescribedRoamer | undefined = describedBy(found.inner)
    if (!described?.handler) return [...held, { ...at, described, answers: found.answers }]
    const handler = this.unwrapper.unwrap(described.handler)
    if (handler.answers) return [{ ...at, described, answers: true }]
    // `roamer(Schema, middleware)` runs as `roamer(Schema), middleware` does.
    return [{ ...at, described, answers: false }, ...this.mountedAt(handler, at, routerPlace)]
  }

  /** A roamer or a router that a function calls for some requests only. */
  private heldAt(held: Handle, at: Omit<Mounted, 'described' | 'answers'>, routerPlace: Place): Mounted[] {
    const layers = layersOf(held)
    const uncertain = uncertainAt(at.template.path, layers ? 'router' : 'roamer')
    if (!layers) return [{ ...at, described: describedBy(held), answers: false, uncertain }]
    const mounted = this.through(layers, { ...routerPlace, uncertain })
    // A router with no roamer, such as that of a library's dashboard, has no say in the document.
    if (!mounted.some(({ described }) => described)) return []
    this.uncertain.push({ layers, mounted })
    return mounted
  }

  private placesOf(layer: Layer, found: readonly (Unwrapped | undefined)[], above: Place, index: number): Place[] {
    if (above.lost) return [above]
    const handles = found.flatMap((each) => (each ? [...each.wrappers, each.inner] : []))
    const templates = templatesAt(layer, pathOf(layer)) ?? this.given(layer, handles)
    if (templates) return templates.map((template) => ({ ...above, template: joinTemplates(above.template, template) }))
    const known = pathOf(layer) ?? layer.regexp
    const what = layer.route ? 'route' : 'router, app or middleware'
    const lost =
      (known === undefined
        ? `Express has forgotten the path of a ${what}`
        : `OpenAPI has no words for the path ${known} of a ${what}`) +
      ` (number ${index + 1} of those at ${above.template.path}). Give it: toOpenAPIDocument(app, base, ` +
      `{ mounts: { '/its/path': ${layer.route ? 'itsRoamer' : 'itsRouter'} } }). Or hide its routes, with openapi: { hide: true }.`
    return [{ ...above, lost, matches: (path) => matches(layer, pathBelow(above.template, path)) }]
  }

  /** The paths that the user gave for a layer. One that Express can test has to match, so that nothing is misplaced. */
  private given(layer: Layer, handles: readonly object[]): Template[] | undefined {
    const paths = Object.keys(this.mounts).filter((path) =>
      [this.mounts[path]].flat().some((each) => handles.includes(each as object)),
    )
    const fitting = paths.filter((path) => matches(layer, path))
    const chosen = fitting.length > 0 ? fitting : paths.filter((path) => isUntestable(layer, path))
    return chosen.length > 0 ? templatesAt(layer, chosen) : undefined
  }
}

/** A param's name is no value that a regular expression would take. */
const isUntestable = (layer: Layer, path: string): boolean =>
  /[:*]/.test(path) && (pathOf(layer) ?? layer.regexp) !== undefined

/** What a router at `above` sees of a path. */
function pathBelow(above: Template, path: string): string {
  const depth = above.path.replace(/\/$/, '').split('/').length
  return `/${path.split('/').slice(depth).join('/')}`
}

const ON_NODE = 'Make the document on Node, with its inspector permitted, for example at build time.'

function unreadableApp({ template }: Place): never {
  throw new SchemaError(
    `Roamer cannot look into an app that is mounted below ${template.path}. ${ON_NODE} ` +
      'Or mount the app on a router: express.Router().use(path, subApp).',
  )
}

function unreadableWrapper({ template }: Place): never {
  throw new SchemaError(
    `A function below ${template.path} was wrapped after it was mounted, and Roamer cannot look into the wrapper here. ${ON_NODE}`,
  )
}
