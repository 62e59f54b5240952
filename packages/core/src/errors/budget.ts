/**
 * What one request may spend on failing and on waiting. Binding functions take nothing but a raw
 * value, which keeps a valid request quick. So the budget of the request that is being bound stands
 * here, and whatever goes on later, after an async step, puts it back first.
 */
import { type Failure, failedMembers } from './failure.ts'
import { MAX_ISSUES } from './issue.ts'

/** Async steps of one request that may be in flight at once. */
const MAX_IN_FLIGHT = 100

/** Stands for what was not looked at, because the report is full. It has no issue of its own. */
export const SKIPPED: Failure = failedMembers([])

/** The async steps of one request, and the work that waits for one of them to end. */
export class Flights {
  private inFlight = 0
  private waiting: (() => void)[] = []
  private next = 0

  get isFull(): boolean {
    return this.inFlight >= MAX_IN_FLIGHT
  }

  start(): void {
    this.inFlight++
  }

  end(): void {
    this.inFlight--
    while (!this.isFull && this.next < this.waiting.length) this.waiting[this.next++]?.()
    if (this.next * 2 < this.waiting.length) return
    this.waiting = this.waiting.slice(this.next)
    this.next = 0
  }

  /** `resume` must not throw. */
  wait(resume: () => void): void {
    this.waiting.push(resume)
  }
}

/** What all the budgets of one request share. Each part is made when it is first needed. */
interface Shared {
  flights?: Flights
  /** The user's code has thrown, so the request has its outcome, and no more steps are started. */
  isBroken?: boolean
  /** What unions have worked out so far. Only `bind/union.ts` looks inside. */
  unions?: unknown
  /** The large lists and objects that have been found to hold something. */
  notBlank?: WeakSet<object>
  /** The request's uploads, if a field stores some. Only `uploads/` looks inside. */
  intake?: unknown
}

export class Budget {
  issues = 0
  /** It is a try whose issues will not be reported, so the first is enough. */
  isQuiet = false
  /** What its result is made of: stored files, and the tries that have won, each with a `kept` of its own. */
  kept: object[] | undefined = undefined
  private common: Shared | undefined = undefined

  get shared(): Shared {
    this.common ??= {}
    return this.common
  }

  get flights(): Flights {
    this.shared.flights ??= new Flights()
    return this.shared.flights
  }

  /** Whether a step has to wait for its turn. */
  get isCrowded(): boolean {
    return this.common?.flights?.isFull === true
  }

  get isSpent(): boolean {
    return this.issues >= MAX_ISSUES || this.common?.isBroken === true
  }

  /** Counts the issues of a failure that is going to be reported. */
  spend(failure: Failure): void {
    this.issues += failure.uncounted
  }

  /** Notes a part of the result. A stored file that only a losing try has kept is discarded. */
  keep(part: object): void {
    if (this.common?.intake === undefined) return
    this.kept ??= []
    this.kept.push(part)
  }

  /** A budget for a try whose failure may be thrown away. */
  trial(isQuiet = false): Budget {
    const trial = new Budget()
    trial.isQuiet = isQuiet
    trial.common = this.shared
    return trial
  }
}

/** Outside a request, as for a constant default at start-up, only single values are bound, and they spend nothing. */
export const current: { budget: Budget } = { budget: new Budget() }

/** Calls `bind` as part of the request that `budget` belongs to. */
export function within<A, B, T>(budget: Budget, bind: (first: A, second: B) => T, first: A, second?: B): T {
  const outer = current.budget
  current.budget = budget
  try {
    return bind(first, second as B)
  } finally {
    current.budget = outer
  }
}
