import { ignore, isThenable } from '../support/promises.ts'
import { type Budget, SKIPPED } from './budget.ts'
import { isAtStepLimit, stepQueueOf } from './concurrency.ts'
import { current, within } from './current.ts'
import { FieldError } from './errors.ts'
import { breach, type Failure, failureOf, Unbound } from './failure.ts'

/** What waits for a `Pending`. Neither method may throw. */
export interface Listener {
  onReady(value: unknown): void
  onThrow(error: unknown): void
}

/** Those that have settled and have yet to tell their listeners. A loop goes through them, so a long chain needs no stack. */
const settled: Pending[] = []

/**
 * A value, or a failure, that an async step has yet to deliver. It is not a promise, as a request can hold half a
 * million async steps, and each would need a further promise for every step and container that waits for it.
 */
export class Pending extends Unbound implements Listener {
  private state: 'waiting' | 'ready' | 'thrown' = 'waiting'
  private outcome: unknown = undefined
  /** Most have one listener, which needs no list. */
  private first: Listener | undefined = undefined
  private others: Listener[] | undefined = undefined

  /** Without a promise, it waits for a call of `resolve` or `onThrow`. */
  constructor(promise?: Promise<unknown>) {
    super()
    promise?.then(this.resolve.bind(this), this.onThrow.bind(this))
  }

  /** It never resolves to another `Pending`. */
  get promise(): Promise<unknown> {
    const promise = new Promise((onReady, onThrow) => this.listen({ onReady, onThrow }))
    // If a sibling field throws first, nobody is left to await this one.
    promise.catch(ignore)
    return promise
  }

  /** The listener is never called before this returns. */
  listen(listener: Listener): void {
    if (this.state !== 'waiting') queueMicrotask(this.tell.bind(this, listener))
    else if (!this.first) this.first = listener
    else if (this.others) this.others.push(listener)
    else this.others = [listener]
  }

  /** Delivers a value or a failure, or else what another `Pending` is going to. */
  resolve(result: unknown): void {
    if (result instanceof Pending) result.listen(this)
    else this.settle('ready', result)
  }

  onReady(value: unknown): void {
    this.resolve(value)
  }

  onThrow(error: unknown): void {
    this.settle('thrown', error)
  }

  private settle(state: 'ready' | 'thrown', outcome: unknown): void {
    if (this.state !== 'waiting') return
    this.state = state
    this.outcome = outcome
    if (settled.push(this) > 1) return
    try {
      // An array's iterator visits what is added on the way.
      for (const each of settled) {
        const { first, others } = each
        each.first = each.others = undefined
        if (first) each.tell(first)
        if (others) for (const other of others) each.tell(other)
      }
    } finally {
      while (settled.length > 0) settled.pop()
    }
  }

  private tell(listener: Listener): void {
    if (this.state === 'ready') listener.onReady(this.outcome)
    else listener.onThrow(this.outcome)
  }
}

/** What `next` gives, once there is a value to call it with as part of the request that is being bound now. */
class Continuation extends Pending {
  private readonly budget = current.budget
  private next: ((ready: unknown) => unknown) | undefined

  constructor(next: (ready: unknown) => unknown) {
    super()
    this.next = next
  }

  override onReady(value: unknown): void {
    const { next } = this
    // A second value is that of the `Pending` which `next` has given.
    this.next = undefined
    try {
      this.resolve(next ? within(this.budget, next, value) : value)
    } catch (error) {
      this.onThrow(error)
    }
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
  const continuation = new Continuation(next)
  result.listen(continuation)
  return continuation
}

/** Calls `next` once the request has room for another async step. */
export function whenFree(next: () => unknown): Pending {
  const continuation = new Continuation(next)
  stepQueueOf(current.budget).wait(() => continuation.onReady(undefined))
  return continuation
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
  const pending = new Pending()
  const onValue = (value: unknown): void => {
    pending.resolve(value)
    queue.end()
  }
  const onError = (error: unknown): void => {
    try {
      pending.resolve(refused(error, budget, refuse))
    } catch (thrown) {
      pending.onThrow(thrown)
    }
    queue.end()
  }
  Promise.resolve(step).then(onValue, onError)
  return pending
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
