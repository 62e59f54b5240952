import type { Bind } from '../bind/bind.ts'
import { type Branch, Failure, failedMembers, INVALID, ownBranch, Unbound } from '../errors/failure.ts'
import { MAX_ISSUES } from '../errors/issue.ts'
import { asPresent, attempt, Pending, whenReady } from '../errors/pending.ts'
import {
  CAUSE,
  type CausedIssue,
  originalOf,
  type StandardResult,
  type StandardSchema,
} from '../model/standard-schema.ts'
import { zodValidator } from './zod.ts'

/** Makes a function that gives the schema's output, or a failure with its messages and paths. */
export function validatorFor(given: StandardSchema): (value: unknown) => unknown {
  const schema = originalOf(given)
  const validate = zodValidator(schema) ?? ((value: unknown): unknown => schema['~standard'].validate(value))
  return (value) => whenReady(attempt(validate, value), outcomeOf)
}

/** Validates what `read` gives, unless that is absent or has failed. */
export function validated(read: Bind, schema: StandardSchema): Bind {
  const validate = validatorFor(schema)
  return (raw) => {
    const value = read(raw)
    if (value === undefined || value instanceof Failure) return value
    if (value instanceof Pending)
      return whenReady(value, (ready) => (ready instanceof Failure ? ready : validate(ready)))
    return asPresent(validate(value))
  }
}

function outcomeOf(ready: unknown): unknown {
  if (ready instanceof Unbound) return ready
  const result = ready as StandardResult<unknown>
  if (!result.issues) return result.value
  const branches = Array.from(result.issues).slice(0, MAX_ISSUES).map(branchOf)
  return branches.length > 0 ? failedMembers(branches, branches.length) : INVALID
}

function branchOf(issue: CausedIssue): Branch {
  const { message, path = [], [CAUSE]: cause = issue } = issue
  const own = Object.assign(new Failure('invalid_value', message), { cause })
  const at = (key: string | number, failure: Failure): Branch => ({ key, name: key, failure })
  return Array.from(path).reduceRight<Branch>((inner, step) => {
    const key = typeof step === 'object' ? step.key : step
    return at(typeof key === 'number' ? key : String(key), failedMembers([inner]))
  }, ownBranch(own))
}
