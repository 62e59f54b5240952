import { RoamerError } from '../errors/errors.ts'
import type { RouteInfo } from '../request/fetch.ts'
import { type BodyState, bodyStateOf, type RequestView } from '../request/view.ts'
import { orThrow, type Plan } from './plan.ts'

/** The outcome of `safeParse`. */
export type ParseResult<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: RoamerError }

/** A compiled schema, for any router. */
export interface Binder<T, Incoming = Request> {
  /** Binds a request, or rejects with a `RoamerError`. If it has uploads, `release` the value afterwards. */
  parse(request: Incoming, route?: RouteInfo): Promise<T>
  /** As `parse`, but a refused request is a result. Any other error still rejects. */
  safeParse(request: Incoming, route?: RouteInfo): Promise<ParseResult<T>>
}

const unreleased = new WeakMap<object, BodyState>()

/** A binder for the requests that `viewOf` understands. */
export function binderOf<T, Incoming>(
  plan: Plan<T>,
  viewOf: (request: Incoming, route?: RouteInfo) => RequestView,
): Binder<T, Incoming> {
  const parse = async (request: Incoming, route?: RouteInfo): Promise<T> => {
    const view = viewOf(request, route)
    const value = await plan.run(view, orThrow)
    const state = bodyStateOf(view.holder)
    if (state?.needsRelease) {
      // If `after` boiled the request down to a primitive, no file can be reached through it.
      if (Object(value) === value) unreleased.set(value as object, state)
      else await state.release()
    }
    return value
  }
  const refused = (error: unknown): ParseResult<T> => {
    if (error instanceof RoamerError) return { ok: false, error }
    throw error
  }
  return { parse, safeParse: (request, route) => parse(request, route).then((value) => ({ ok: true, value }), refused) }
}

/** Removes the temporary files behind the very value that `parse` gave. Adapters do this themselves. */
export async function release(value: unknown): Promise<void> {
  const state = unreleased.get(value as object)
  await state?.release()
  // A value that is kept must not keep the body with it.
  if (state) unreleased.delete(value as object)
}
