/** The top level of a schema that has checks over several fields. */
import { failedMembers, isFailure, ownBranch } from '../errors/failure.ts'
import { whenAllReady } from '../errors/pending.ts'
import type { CrossCheck } from '../model/def.ts'
import type { Bind } from './bind.ts'
import type { MemberLabel } from './member.ts'
import { withMessages } from './messages.ts'
import { objectOf } from './object.ts'

/** A check over several fields, compiled. */
export interface ReadyCheck extends Pick<CrossCheck, 'keys'> {
  readonly unstored: readonly string[]
  /** Given what binding gave for each key, waits for it, and runs the check unless a field has failed. */
  judge(values: readonly unknown[]): unknown
}

export function readyCheck({ keys, unstored = [], apply }: CrossCheck, members: readonly MemberLabel[]): ReadyCheck {
  const read = keys.map((key) => members.find((member) => member.key === key) as MemberLabel)
  const { messages } = read[0] as MemberLabel
  const plain: Bind = (values) => apply(objectOf(read, values as unknown[]) as never, 0)
  const worded = messages ? withMessages(plain, messages) : plain
  const unlessFailed = (ready: unknown[]): unknown => (ready.some(isFailure) ? undefined : worded(ready))
  return { keys, unstored, judge: (values) => whenAllReady(values, unlessFailed) }
}

/** Makes what turns the members' values into the result. A check whose fields are not all among them is left out. */
export function withCrossChecks(
  members: readonly MemberLabel[],
  all: readonly CrossCheck[],
): (values: unknown[]) => unknown {
  const indexOf = (key: string): number => members.findIndex((member) => member.key === key)
  const checks = all.filter(({ keys }) => !keys.map(indexOf).includes(-1)).map((check) => readyCheck(check, members))
  const indexes = checks.map(({ keys }) => keys.map(indexOf))
  return (values) => {
    const verdicts = checks.map(({ judge }, at) => judge((indexes[at] as number[]).map((index) => values[index])))
    return withVerdicts(members, values, checks, verdicts)
  }
}

/** The object of the members' values. A check that has failed fails the first of its fields. */
export function withVerdicts(
  members: readonly MemberLabel[],
  values: readonly unknown[],
  checks: readonly ReadyCheck[],
  verdicts: readonly unknown[],
): unknown {
  const judged = members.map(({ key }, index) => {
    const blaming = verdicts.filter((_, at) => checks[at]?.keys[0] === key)
    return blaming.length === 0 ? values[index] : whenAllReady([values[index], ...blaming], unlessBlamed)
  })
  return objectOf(members, judged)
}

/** A member's value, unless one of the verdicts on it is a failure. */
function unlessBlamed([value, ...verdicts]: unknown[]): unknown {
  const branches = verdicts.filter(isFailure).map((failure) => ownBranch(failure))
  return branches.length === 0 ? value : failedMembers(branches, branches.length)
}
