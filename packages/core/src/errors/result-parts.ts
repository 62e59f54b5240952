/**
 * Which pieces of work end up in the result. An option of a union may do something that has to be undone
 * if it loses, such as storing a file. So each piece is noted under the trial that used it, and each trial
 * that wins under the one around it. Nothing is recorded unless `trackResultParts` was called for the request.
 */
import type { Budget } from './budget.ts'
import { current, PerRequest } from './current.ts'

const PARTS = new PerRequest<Map<object, object[]>>()

/** Starts recording. The function that it returns gives all that the result of `root` is made of, at any depth. */
export function trackResultParts(root: Budget): () => ReadonlySet<object> {
  const partsOf = PARTS.set(new Map(), root)
  return () => {
    const found = new Set<object>([root])
    for (const whole of found) for (const part of partsOf.get(whole) ?? []) found.add(part)
    return found
  }
}

/** Notes that `part` is in the result if `whole` is. By default, that is the trial or request being bound. */
export function includeInResult(part: object, whole: object = current.budget): void {
  const partsOf = PARTS.get()
  const parts = partsOf?.get(whole)
  if (parts) parts.push(part)
  else partsOf?.set(whole, [part])
}
