import { builtinModule } from './runtime.ts'

/** `null` on a runtime that has none. */
let Resource: typeof import('node:async_hooks').AsyncResource | null | undefined

/**
 * Makes `callback` run in the async context of this call, so that it finds the request's `AsyncLocalStorage`.
 * A promise keeps the context by itself, but a listener on a Node stream runs in that of the connection.
 * A runtime without `node:async_hooks` has no such streams, and gets the callback back as it is.
 */
export function inThisContext<Args extends unknown[], T>(callback: (...args: Args) => T): (...args: Args) => T {
  if (Resource === undefined) Resource = builtinModule('node:async_hooks')?.AsyncResource ?? null
  if (!Resource) return callback
  // `AsyncResource.bind` does the same, but defines properties on each function that it makes, which is slow.
  const resource = new Resource('roamer')
  return (...args) => resource.runInAsyncScope(callback, undefined, ...args)
}
