/** Finishing a container of which some members have failed, or have yet to arrive. */
import { current } from '../errors/current.ts'
import { type Branch, Failure, failedMembers, type Origin, UNKNOWN_KEY } from '../errors/failure.ts'
import { MAX_ISSUES } from '../errors/issue.ts'
import { Pending, whenReady } from '../errors/pending.ts'

/** A member's key in the result, and where it stands on the wire. */
export interface Label extends Origin {
  readonly key: string | number
}

/** The values of one container as they come in. It charges each failure to the request's budget. */
export class Gathering {
  readonly values: unknown[]
  private readonly budget = current.budget
  private awaited = 0
  private hasFailed = false
  private onEnd: (() => void) | undefined = undefined
  private onThrow: ((error: unknown) => void) | undefined = undefined

  constructor(values: unknown[]) {
    this.values = values
  }

  /** Takes note of the `Failure` or `Pending` at `index`. */
  note(index: number): void {
    const value = this.values[index]
    if (value instanceof Failure) {
      this.hasFailed = true
      this.budget.spend(value)
    } else if (value instanceof Pending) this.await(value, index)
  }

  /** Holds back the end until `pending` has resolved. What it gives is the value at `index`, if there is one. */
  await(pending: Pending, index?: number): void {
    this.awaited++
    pending.promise.then(
      (ready) => {
        if (index !== undefined) this.values[index] = ready
        if (index !== undefined && ready instanceof Failure) this.note(index)
        if (--this.awaited === 0) this.onEnd?.()
      },
      (error: unknown) => this.onThrow?.(error),
    )
  }

  /** Once all have arrived, gives the failure of those that failed or, if none did, what `build` makes of them. */
  settle(labelOf: (index: number) => Label, build: (values: unknown[]) => unknown): unknown {
    const finish = (): unknown => (this.hasFailed ? this.failure(labelOf) : build(this.values))
    if (this.awaited === 0) return finish()
    return new Pending(
      new Promise((resolve, reject) => {
        // By way of a variable, as V8 would otherwise make it in the old heap.
        const onEnd = (): void => resolve(finish())
        this.onEnd = onEnd
        this.onThrow = reject
      }),
    )
  }

  private failure(labelOf: (index: number) => Label): Failure {
    const { values } = this
    const branches: Branch[] = []
    for (let index = 0; index < values.length && branches.length < MAX_ISSUES; index++) {
      const failure = values[index]
      if (!(failure instanceof Failure) || failure.branches?.length === 0) continue
      const { key, name, source } = labelOf(index)
      branches.push({ key, name, source, failure })
    }
    return failedMembers(branches)
  }
}

/** Fails an object's result for its unknown keys, beside whatever else is wrong with it. */
export function withUnknownKeys(result: unknown, keys: readonly string[] | undefined, source?: string): unknown {
  if (keys === undefined || keys.length === 0) return result
  const unknown = [...new Set(keys)]
    .slice(0, MAX_ISSUES)
    .map((key): Branch => ({ key, name: key, source, failure: UNKNOWN_KEY }))
  current.budget.issues += unknown.length
  return whenReady(result, (ready) =>
    failedMembers([...((ready instanceof Failure && ready.branches) || []), ...unknown]),
  )
}
