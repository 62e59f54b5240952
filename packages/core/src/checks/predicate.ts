import { INVALID, Unbound, worded } from '../errors/failure.ts'
import { attempt, whenReady } from '../errors/pending.ts'
import type { Apply } from '../model/steps.ts'

/** The check that runs a user's predicate. */
export function satisfies<T>(predicate: (value: T) => unknown, message: string | undefined): Apply<T> {
  const failure = worded(INVALID, message)
  return (value) =>
    whenReady(attempt(predicate, value), (verdict) =>
      verdict instanceof Unbound ? verdict : verdict ? value : failure,
    )
}
