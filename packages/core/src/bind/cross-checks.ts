/** The top level of a schema that has checks over several fields. */
import { Failure, failedMembers } from '../errors/failure.ts'
import { whenAllReady } from '../errors/pending.ts'
import type { CrossCheck } from '../model/def.ts'
import type { Member } from './member.ts'
import { objectOf } from './object.ts'

/** Makes what turns the members' values into the result. A check whose fields are not all among them is left out. */
export function withCrossChecks(
  members: readonly Member[],
  checks: readonly CrossCheck[],
): (values: unknown[]) => unknown {
  const indexOf = (key: string): number => members.findIndex((member) => member.key === key)
  const placed = checks
    .map(({ keys, apply }) => ({ indexes: keys.map(indexOf), apply }))
    .filter(({ indexes }) => !indexes.includes(-1))

  return (values) => {
    const verdicts = placed.map(({ indexes, apply }) =>
      whenAllReady(
        indexes.map((index) => values[index]),
        (ready) => {
          if (ready.some((value) => value instanceof Failure)) return undefined
          const read = indexes.map((index) => members[index] as Member)
          return apply(objectOf(read, ready) as never, 0)
        },
      ),
    )
    const judged = values.map((value, index) => {
      const blaming = verdicts.filter((_, check) => placed[check]?.indexes[0] === index)
      return blaming.length === 0 ? value : whenAllReady([value, ...blaming], failedOrFirst)
    })
    return objectOf(members, judged)
  }
}

function failedOrFirst([value, ...verdicts]: unknown[]): unknown {
  const failures = verdicts.filter((verdict) => verdict instanceof Failure)
  if (failures.length === 0) return value
  return failedMembers(
    failures.map((failure) => ({ key: '', name: '', failure })),
    failures.length,
  )
}
