/** Counts a request's issues, so that binding stops once the report is full. */
import { type Failure, failedMembers } from './failure.ts'
import { MAX_ISSUES } from './issue.ts'

/** Stands for a value that was not bound, because the request is refused for something else. It has no issue of its own. */
export const SKIPPED: Failure = failedMembers([])

/** What all the budgets of one request have in common. */
export class RequestState {
  /** The user's code has thrown, so the request has its outcome, and no more steps are started. */
  hasThrown = false
  /** The values of each `PerRequest`. Most requests have none. */
  values: Map<object, unknown> | undefined = undefined
}

export class Budget {
  issues = 0
  readonly request: RequestState
  /** It belongs to a trial whose issues will not be reported, so the first issue is enough. */
  readonly isQuiet: boolean

  constructor(request: RequestState = new RequestState(), isQuiet = false) {
    this.request = request
    this.isQuiet = isQuiet
  }

  get isSpent(): boolean {
    return this.issues >= MAX_ISSUES || this.request.hasThrown
  }

  /** Counts the issues of a failure that is going to be reported. */
  spend(failure: Failure): void {
    this.issues += failure.uncounted
  }

  /** A separate count for a trial: an attempt at binding whose failure may be thrown away, such as an option of a union. */
  trial(isQuiet = false): Budget {
    return new Budget(this.request, isQuiet)
  }
}
