/** What is read of Express's routers. It is in no manual, so what is not as expected is an error, and never a guess. */
import type { Template } from '@roamer/core/internal'
import { mountPathsOf4, templatesOf4, templatesOf5 } from './paths.ts'

export type Handle = ((...args: never[]) => unknown) & { readonly stack?: unknown }

/** One `use` or route of a router, or one function of a route. */
export interface Layer {
  readonly handle: Handle
  /** The name that `handle` had when it was mounted, before any tracer wrapped it. */
  readonly name?: string
  readonly route?: { readonly path: unknown; readonly stack: readonly Layer[] }
  readonly method?: string
  /** Express 4. */
  readonly regexp?: RegExp & { readonly fast_slash?: boolean }
  readonly keys?: readonly { readonly name: string | number }[]
  /** Express 5. Its first versions have no `rawPath`. */
  readonly slash?: boolean
  readonly rawPath?: unknown
  readonly matchers?: readonly ((path: string) => unknown)[]
}

interface App {
  readonly set?: unknown
  readonly handle?: unknown
  readonly lazyrouter?: unknown
  readonly _router?: { readonly stack: readonly Layer[] }
  readonly router?: { readonly stack: readonly Layer[] }
  readonly stack?: unknown
  readonly params?: unknown
  readonly request?: { readonly app?: App }
}

/** The layers of an app or a router, or of a wrapper that has copied its keys. Anything else has none. */
export function layersOf(given: object): readonly Layer[] | undefined {
  const target: App = given
  if (Array.isArray(target.stack) && (typeof target.handle === 'function' || target.params)) return target.stack
  if (typeof target.handle !== 'function' || typeof target.set !== 'function') return undefined
  // A copy of an app's keys may be older than its router.
  const app = target.request?.app ?? target
  // Express 4 throws if asked for `router`, and makes its own with the first route.
  return app.lazyrouter ? (app._router?.stack ?? []) : app.router?.stack
}

/** The code of the function that `app.use` puts around a sub-app, with whatever names a minifier has left in it. */
const SUB_APP_MOUNT =
  /^[^{]*\{\s*\w+ ([\w$]+)\s*=\s*[\w$]+\.app\b[^{]*\.handle\([^{]*\{[^{]*\1\.request\b[^{]*\1\.response\b[^{]*$/

export const isSubAppMount = (handle: Handle): boolean => SUB_APP_MOUNT.test(String(handle))

/**
 * The app behind a sub-app's mount, for a runtime that does not show closures. The first thing that an app does to a request
 * is to give it its own prototype. This stand-in loses its URL at that moment, and so reaches none of the app's middleware.
 */
export function subAppOf(mount: Handle): Handle | undefined {
  const prototypes: { app?: Handle }[] = []
  const request = { method: 'GET', url: '/' as string | undefined, headers: {}, app: { request: {}, response: {} } }
  const watched = new Proxy(request, {
    setPrototypeOf(target, prototype) {
      prototypes.push(prototype ?? {})
      target.url = undefined
      return true
    },
  })
  const nothing = (): void => {}
  Reflect.apply(mount, undefined, [watched, { setHeader: nothing }, nothing])
  // An Express 4 app with no routes hands the request straight back.
  return prototypes[0] === request.app.request
    ? Object.assign(nothing, { handle: nothing, stack: [] })
    : prototypes[0]?.app
}

/** A path as it was given to Express, in the syntax of the layer's version. */
export function templatesAt(layer: Layer, given: unknown): Template[] | undefined {
  const all = [given].flat(Number.POSITIVE_INFINITY).map((path) => {
    if (typeof path !== 'string') return undefined
    return layer.regexp ? templatesOf4(path) : templatesOf5(path)
  })
  return all.every((each) => each !== undefined) ? all.flat() : undefined
}

/** The layer's path, if Express still knows it. */
export function pathOf({ route, slash, regexp, keys = [], rawPath }: Layer): unknown {
  if (route) return route.path
  if (slash || regexp?.fast_slash) return '/'
  return regexp ? mountPathsOf4(regexp, keys) : rawPath
}

export function matches({ regexp, matchers }: Layer, path: string): boolean {
  return regexp ? path.search(regexp) !== -1 : matchers?.some((match) => match(path)) === true
}
