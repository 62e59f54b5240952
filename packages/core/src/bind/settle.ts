/** Finishing a container of which some members have failed, or have yet to arrive. */
import { current } from '../errors/current.ts'
import { type Branch, Failure, failedMembers, type Origin, UNKNOWN_KEY } from '../errors/failure.ts'
import { MAX_ISSUES } from '../errors/issue.ts'
import { type Listener, Pending, whenReady } from '../errors/pending.ts'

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
  /** The container's own result, and what makes it. They are set if it has to wait. */
  private result: Pending | undefined = undefined
  private finish: (() => unknown) | undefined = undefined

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
    pending.listen(new Arrival(this, index))
  }

  /** Takes what a `Pending` has delivered. */
  arrive(ready: unknown, index: number | undefined): void {
    if (index !== undefined) {
      this.values[index] = ready
      this.note(index)
    }
    if (--this.awaited === 0) this.result?.resolve(this.finish?.())
  }

  abandon(error: unknown): void {
    this.result?.onThrow(error)
  }

  /** Once all have arrived, gives the failure of those that failed or, if none did, what `build` makes of them. */
  settle(labelOf: (index: number) => Label, build: (values: unknown[]) => unknown): unknown {
    const finish = (): unknown => (this.hasFailed ? this.failure(labelOf) : build(this.values))
    if (this.awaited === 0) return finish()
    this.finish = finish
    this.result = new Pending()
    return this.result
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

/** Waits for one value of a container. */
class Arrival implements Listener {
  private readonly gathering: Gathering
  private readonly index: number | undefined

  constructor(gathering: Gathering, index: number | undefined) {
    this.gathering = gathering
    this.index = index
  }

  onReady(value: unknown): void {
    this.gathering.arrive(value, this.index)
  }

  onThrow(error: unknown): void {
    this.gathering.abandon(error)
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
