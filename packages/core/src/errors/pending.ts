import { failureOf, Halt } from './failure.ts'

/** A value, or a failure, that an async step has yet to deliver. */
export class Pending extends Halt {
  readonly promise: Promise<unknown>

  constructor(promise: Promise<unknown>) {
    super()
    this.promise = promise.then(awaitable)
    // If a sibling field throws first, nobody is left to await this one.
    this.promise.catch(ignore)
  }
}

/** Does nothing: for rejections that are reported elsewhere, or no longer matter. */
export function ignore(): void {}

/** A result in the form that `await` understands. */
export function awaitable(result: unknown): unknown {
  return result instanceof Pending ? result.promise : result
}

/** Calls `next` with a value or failure: at once, unless it is still pending. */
export function whenReady(result: unknown, next: (ready: unknown) => unknown): unknown {
  return result instanceof Pending ? new Pending(result.promise.then(next)) : next(result)
}

/** Whether `await` would wait for this value. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function'
}

/** Runs a user's function. It stays synchronous unless the function returns a promise. */
export function attempt<T>(run: (argument: T) => unknown, argument: T): unknown {
  try {
    const result = run(argument)
    return isThenable(result) ? new Pending(Promise.resolve(result).catch(failureOf)) : result
  } catch (error) {
    return failureOf(error)
  }
}
