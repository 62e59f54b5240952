/** Finishing a container of which some members have failed, or have yet to arrive. */
import { type Branch, Failure, failedMembers, type Origin, UNKNOWN_KEY } from '../errors/failure.ts'
import { MAX_ISSUES } from '../errors/issue.ts'
import { awaitable, Pending, whenReady } from '../errors/pending.ts'

/** A member's key in the result, and where it stands on the wire. */
export interface Label extends Origin {
  readonly key: string | number
}

/** Waits for pending values, then gives the failure of all that failed or, if none did, builds the container. */
export function settle(
  values: readonly unknown[],
  labelOf: (index: number) => Label,
  build: (values: readonly unknown[]) => unknown,
): unknown {
  if (values.some((value) => value instanceof Pending)) {
    return new Pending(Promise.all(values.map(awaitable)).then((ready) => settle(ready, labelOf, build)))
  }
  const branches: Branch[] = []
  for (let index = 0; index < values.length && branches.length < MAX_ISSUES; index++) {
    const failure = values[index]
    if (!(failure instanceof Failure)) continue
    const { key, name, source } = labelOf(index)
    branches.push({ key, name, source, failure })
  }
  return branches.length > 0 ? failedMembers(branches) : build(values)
}

/** Fails an object's result for its unknown keys, beside whatever else is wrong with it. */
export function withUnknownKeys(result: unknown, keys: readonly string[] | undefined, source?: string): unknown {
  if (keys === undefined || keys.length === 0) return result
  const unknown = [...new Set(keys)]
    .slice(0, MAX_ISSUES)
    .map((key): Branch => ({ key, name: key, source, failure: UNKNOWN_KEY }))
  return whenReady(result, (ready) =>
    failedMembers([...((ready instanceof Failure && ready.branches) || []), ...unknown]),
  )
}
