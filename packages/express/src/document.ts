import { SchemaError } from '@roamer/core'
import {
  type DocumentBase,
  describedBy,
  documentOf,
  joinTemplates,
  type Mounted,
  type OpenAPIDocument,
  type Template,
} from '@roamer/core/internal'
import { type Handle, isSubApp, type Layer, layersOf, matches, pathOf, subAppOf, templatesAt } from './layers.ts'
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
type Place = Pick<Mounted, 'template' | 'lost'>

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
  return documentOf(new Walk(mounts).through(layers, { template: { path: '/' } }), base)
}

/** Lists the functions of an app in the order they run. */
class Walk {
  private readonly mounts: NonNullable<DocumentOptions['mounts']>
  /** The routers that are being walked, as one may be mounted inside itself. */
  private readonly inside = new Set<readonly Layer[]>()

  constructor(mounts: NonNullable<DocumentOptions['mounts']>) {
    this.mounts = mounts
  }

  through(layers: readonly Layer[], above: Place): Mounted[] {
    if (this.inside.has(layers)) return []
    this.inside.add(layers)
    const mounted = layers.flatMap((layer, index) => {
      if (layer.route) return this.route(layer, layer.route.stack, above, index)
      const handle = isSubApp(layer) ? (subAppOf(layer) ?? unreadable(above)) : layer.handle
      return this.placesOf(layer, [handle], above, index).flatMap((place) => this.use(handle, place))
    })
    this.inside.delete(layers)
    return mounted
  }

  private use(handle: object, place: Place): Mounted[] {
    const layers = layersOf(handle)
    return layers ? this.through(layers, place) : mountedAt(place, handle as Handle, undefined, true)
  }

  private route(layer: Layer, stack: readonly Layer[], above: Place, index: number): Mounted[] {
    // `app.all` adds its functions once for each method that Node knows.
    const isForAll = ({ handle }: Layer): boolean =>
      stack.some((each) => each.method === 'm-search' && each.handle === handle)
    const own = stack.filter((each) => !isForAll(each) || each.method === 'm-search')
    const handles = own.map(({ handle }) => handle)
    return this.placesOf(layer, handles, above, index).flatMap((place) =>
      own.flatMap((each) => {
        // A router that is a route's handler sees the same URL as the route's own router.
        if (layersOf(each.handle)) return this.use(each.handle, above)
        return mountedAt(place, each.handle, isForAll(each) ? undefined : each.method, false)
      }),
    )
  }

  private placesOf(layer: Layer, handles: readonly object[], above: Place, index: number): Place[] {
    if (above.lost) return [above]
    const templates = templatesAt(layer, pathOf(layer)) ?? this.given(layer, handles)
    if (templates) return templates.map((template) => ({ template: joinTemplates(above.template, template) }))
    const known = pathOf(layer) ?? layer.regexp
    const what = layer.route ? 'route' : 'router, app or middleware'
    const lost =
      (known === undefined
        ? `Express has forgotten the path of a ${what}`
        : `OpenAPI has no words for the path ${known} of a ${what}`) +
      ` (number ${index + 1} of those at ${above.template.path}). Give it: toOpenAPIDocument(app, base, ` +
      `{ mounts: { '/its/path': ${layer.route ? 'itsRoamer' : 'itsRouter'} } }). Or hide its routes, with openapi: { hide: true }.`
    return [{ template: above.template, lost }]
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

function mountedAt(place: Place, handle: Handle, method: string | undefined, isPrefix: boolean): Mounted[] {
  // With four parameters, it only sees errors.
  if (handle.length === 4) return []
  const at = { ...place, method, isPrefix }
  const described: DescribedRoamer | undefined = describedBy(handle)
  const handler = described?.handler
  if (!handler || mustAnswer(handler)) return [{ ...at, described, answers: mustAnswer(handler ?? handle) }]
  // `roamer(Schema, middleware)` runs as `roamer(Schema), middleware` does.
  return [
    { ...at, described, answers: false },
    { ...at, described: undefined, answers: false },
  ]
}

/** A function with no parameters is a wrapper, as in `(...args) => inner(...args)`, and may pass `next` on. */
const mustAnswer = ({ length }: Handle): boolean => length === 1 || length === 2

function unreadable({ template }: Place): never {
  throw new SchemaError(
    `Roamer cannot look into an app that is mounted below ${template.path}. Mount it on a router: express.Router().use(path, subApp).`,
  )
}
