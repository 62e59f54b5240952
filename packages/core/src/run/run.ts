import type { UnknownKeys } from '../compile/parsers.ts'
import { RoamerError } from '../errors/errors.ts'
import type { BodyState, RequestView } from '../request/view.ts'
import type { Conclusion } from './conclusion.ts'

/** One request with a body, on its way through a plan. Whichever way it fails, it ends in `fail`. */
export class Job {
  readonly request: RequestView
  readonly slots: unknown[]
  readonly state: BodyState
  private readonly unknown: UnknownKeys | undefined
  private readonly conclusion: Conclusion
  /** The fields outside the body have had their say. */
  private bound = false

  constructor(
    request: RequestView,
    slots: unknown[],
    state: BodyState,
    unknown: UnknownKeys | undefined,
    conclusion: Conclusion,
  ) {
    this.request = request
    this.slots = slots
    this.state = state
    this.unknown = unknown
    this.conclusion = conclusion
  }

  /** Goes on once `promise` has resolved. One `then` does for both outcomes, as each promise has its cost. */
  after<T>(promise: PromiseLike<T>, next: (value: T) => unknown): Promise<unknown> {
    return Promise.resolve(promise).then(
      (value) => {
        try {
          return next(value)
        } catch (error) {
          return this.fail(error)
        }
      },
      (error: unknown) => this.fail(error),
    )
  }

  /** Ends with the bound fields, or their `Failure` or `Pending`. */
  finish(bound: unknown): unknown {
    this.bound = true
    const result = this.conclusion.of(bound, this.unknown, this.request)
    return result instanceof Promise ? this.after(result, (value) => value) : result
  }

  /** Removes the temporary files, then throws or rejects. */
  fail(error: unknown): Promise<never> {
    if (this.state.needsRelease) return this.state.release().then(() => this.fail(error))
    if (this.bound || !(error instanceof RoamerError) || error.status !== 400) throw error
    this.bound = true
    return this.conclusion.withOtherIssues(error, this.slots, this.unknown)
  }
}
