import { ignore, isThenable } from '../support/promises.ts'
import { failureOf, Unbound } from './failure.ts'

/** A value, or a failure, that an async step has yet to deliver. */
export class Pending extends Unbound {
  readonly promise: Promise<unknown>

  constructor(promise: Promise<unknown>) {
    super()
    this.promise = promise.then(awaitable)
    // If a sibling field throws first, nobody is left to await this one.
    this.promise.catch(ignore)
  }
}

/** A result in the form that `await` understands. */
export function awaitable(result: unknown): unknown {
  return result instanceof Pending ? result.promise : result
}

/** Calls `next` with a value or failure: at once, unless it is still pending. */
export function whenReady(result: unknown, next: (ready: unknown) => unknown): unknown {
  return result instanceof Pending ? new Pending(result.promise.then(next)) : next(result)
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
