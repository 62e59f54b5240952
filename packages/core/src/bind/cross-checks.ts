/** The top level of a schema that has checks over several fields. */
import { Failure, failedMembers, ownBranch } from '../errors/failure.ts'
import { whenAllReady } from '../errors/pending.ts'
import type { CrossCheck } from '../model/def.ts'
import type { Bind } from './bind.ts'
import type { Member } from './member.ts'
import { withMessages } from './messages.ts'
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
    .map(({ indexes, apply }) => {
      const read = indexes.map((index) => members[index] as Member)
      const { messages } = read[0] as Member
      const judge: Bind = (values) => apply(objectOf(read, values as unknown[]) as never, 0)
      return { indexes, judge: messages ? withMessages(judge, messages) : judge }
    })

  return (values) => {
    const verdicts = placed.map(({ indexes, judge }) =>
      whenAllReady(
        indexes.map((index) => values[index]),
        (ready) => (ready.some(isFailure) ? undefined : judge(ready)),
      ),
    )
    const judged = values.map((value, index) => {
      const blaming = verdicts.filter((_, check) => placed[check]?.indexes[0] === index)
      return blaming.length === 0 ? value : whenAllReady([value, ...blaming], unlessBlamed)
    })
    return objectOf(members, judged)
  }
}

const isFailure = (value: unknown): value is Failure => value instanceof Failure

/** A member's value, unless one of the verdicts on it is a failure. */
function unlessBlamed([value, ...verdicts]: unknown[]): unknown {
  const branches = verdicts.filter(isFailure).map((failure) => ownBranch(failure))
  return branches.length === 0 ? value : failedMembers(branches, branches.length)
}
