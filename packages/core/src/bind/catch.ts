/** `.catch()`: a fallback for a value that is invalid or absent. */
import { SKIPPED } from '../errors/budget.ts'
import { current, within } from '../errors/current.ts'
import { Failure, MISTAKE, withIssues } from '../errors/failure.ts'
import { whenReady } from '../errors/pending.ts'
import { includeInResult } from '../errors/result-parts.ts'
import type { Member } from './member.ts'

/** These say that the request or the program is broken, and not that one value is wrong. */
const NEVER_CAUGHT = [MISTAKE, 'limit_exceeded', 'malformed_body', 'unsupported_media_type']

/** Whether the failure has an issue that no fallback may hide. A status such as 401 or 429 is an answer of its own. */
function mustBeReported({ code, status = 400, branches }: Failure): boolean {
  if (branches) return branches.some(({ failure }) => mustBeReported(failure))
  return NEVER_CAUGHT.includes(code) || (status !== 400 && status !== 422)
}

/**
 * Binds a field as a trial. So the issues that are caught use up none of the request's budget, and the files
 * that were stored for a value which is replaced are discarded.
 */
export function orFallback(bind: Member['bind'], fallback: () => unknown): Member['bind'] {
  return (raw, slots) => {
    if (current.budget.isSpent) return SKIPPED
    const trial = current.budget.trial()
    return whenReady(within(trial, bind, raw, slots), (result) => {
      if (result === undefined) return fallback()
      if (!(result instanceof Failure)) {
        includeInResult(trial)
        return result
      }
      // With no issue at all, it was not finished, as the request is refused anyway.
      const isUnfinished = trial.issues + result.uncounted === 0
      return isUnfinished || mustBeReported(result) ? withIssues(result, trial.issues) : fallback()
    })
  }
}
