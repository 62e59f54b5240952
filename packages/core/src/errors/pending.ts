import { ignore, isThenable } from '../support/promises.ts'
import { type Budget, SKIPPED } from './budget.ts'
import { isAtStepLimit, stepQueueOf } from './concurrency.ts'
import { current, within } from './current.ts'
import { FieldError } from './errors.ts'
import { breach, type Failure, failureOf, Unbound } from './failure.ts'

/** A value, or a failure, that an async step has yet to deliver. */
export class Pending extends Unbound {
  /** It never resolves to another `Pending`. */
  readonly promise: Promise<unknown>

  constructor(promise: Promise<unknown>) {
    super()
    this.promise = promise
    // If a sibling field throws first, nobody is left to await this one.
    promise.catch(ignore)
  }
}

/** A result in the form that `await` understands. */
export function awaitable(result: unknown): unknown {
  return result instanceof Pending ? result.promise : result
}

/** A converter's way to say that a value which was sent has become `undefined`, where a bare one would pass for absent. */
export function asPresent(value: unknown): unknown {
  // As an async step, so that a long list of them waits for its turn.
  return value === undefined ? attempt(Promise.resolve.bind(Promise), value) : value
}

/** And its way to say that a value is absent, when it took an async step to find that out. Only a union does. */
export const ABSENT: Failure = breach('field.required')

/** Calls `next` with what a converter has given, once it is known whether that is absent. */
export function whenConverted(converted: unknown, next: (value: unknown) => unknown): unknown {
  if (!(converted instanceof Pending)) return next(converted)
  return whenReady(converted, (ready) => next(ready === ABSENT ? undefined : asPresent(ready)))
}

/** Calls `next` with a value or failure: at once, unless it is still pending. */
export function whenReady(result: unknown, next: (ready: unknown) => unknown): unknown {
  if (!(result instanceof Pending)) return next(result)
  const { budget } = current
  return new Pending(result.promise.then((ready) => awaitable(within(budget, next, ready))))
}

/** Calls `next` once the request has room for another async step. */
export function whenFree(next: () => unknown): Pending {
  const { budget } = current
  return new Pending(
    new Promise((resolve, reject) =>
      stepQueueOf(budget).wait(() => {
        try {
          resolve(awaitable(within(budget, next, undefined)))
        } catch (error) {
          reject(error)
        }
      }),
    ),
  )
}

/**
 * Runs a user's function, within the request's budget. It stays synchronous unless the function
 * returns a promise. `refuse` turns what it throws into a failure, or throws on.
 */
export function attempt<T>(
  run: (argument: T) => unknown,
  argument: T,
  refuse: (error: unknown) => Failure = failureOf,
): unknown {
  const { budget } = current
  if (budget.isSpent) return SKIPPED
  if (isAtStepLimit(budget)) return whenFree(() => attempt(run, argument, refuse))
  try {
    const result = run(argument)
    return isThenable(result) ? pendingStep(result, budget, refuse) : result
  } catch (error) {
    return refused(error, budget, refuse)
  }
}

function pendingStep(step: PromiseLike<unknown>, budget: Budget, refuse: (error: unknown) => Failure): Pending {
  const queue = stepQueueOf(budget)
  queue.start()
  const onValue = (value: unknown): unknown => {
    queue.end()
    return value
  }
  const onError = (error: unknown): Failure => {
    try {
      return refused(error, budget, refuse)
    } finally {
      queue.end()
    }
  }
  return new Pending(Promise.resolve(step).then(onValue, onError))
}

function refused(error: unknown, budget: Budget, refuse: (error: unknown) => Failure): Failure {
  if (refuse === failureOf && !(error instanceof FieldError)) budget.request.hasThrown = true
  return refuse(error)
}

/** Calls `next` with the values once none is pending. */
export function whenAllReady(values: readonly unknown[], next: (ready: unknown[]) => unknown): unknown {
  if (!values.some((value) => value instanceof Pending)) return next([...values])
  return whenReady(new Pending(Promise.all(values.map(awaitable))), next as (ready: unknown) => unknown)
}
