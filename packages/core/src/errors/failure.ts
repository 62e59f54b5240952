import { CATALOGUE, type ParamsArgument, type Reason, type Rule, textOf } from './catalogue/index.ts'
import { FieldError } from './errors.ts'
import type { IssueCode } from './issue.ts'

/**
 * What binding returns in place of a finished value. Failures and promises share this base so
 * that the common case, a valid value at hand, costs one `instanceof`.
 */
export class Unbound {}

/** Where on the wire a value was found. */
export interface Origin {
  readonly name: string | number
  readonly source?: string | undefined
}

/** A failed member of a list or an object. */
export interface Branch extends Origin {
  readonly key: string | number
  readonly failure: Failure
  /** It is no member at all, but one of several things that are wrong with the value itself. */
  readonly isOwn?: boolean
}

/**
 * An invalid value, or a container of some. It knows nothing of its own path, so most failures are
 * constants, and a valid request builds no paths at all.
 */
export class Failure extends Unbound {
  readonly code: IssueCode
  readonly message: string
  /** Its entry in the catalogue, unless the message is the user's or another library's. */
  readonly reason: Reason | undefined
  branches: readonly Branch[] | undefined
  /** Replaces the origin that the parent gives, when a later alias supplied the value. */
  origin: Origin | undefined
  /** Its issues that the request's budget has not been charged for yet. A container charges for its members. */
  uncounted = 1
  /** The status that a `FieldError` asked for. */
  status: number | undefined
  /** The user gave this very message, so no other replaces it. */
  isWorded = false
  /** The field that a `FieldError` named. */
  blamed: string | undefined
  /** The validator's own object, if it is a validator's issue. */
  cause: object | undefined

  constructor(code: IssueCode, message: string, reason?: Reason) {
    super()
    this.code = code
    this.message = message
    this.reason = reason
  }
}

/** The failure for a value that breaks one of Roamer's own rules. */
export function breach<R extends Rule>(rule: R, ...[params]: ParamsArgument<R>): Failure {
  const reason = { rule, params: params ?? {} }
  return new Failure(CATALOGUE[rule].code, textOf(reason), reason)
}

/** The failure with the user's message in place of its own, if there is one. */
export function worded(failure: Failure, message: string | undefined): Failure {
  if (message === undefined) return failure
  return Object.assign(new Failure(failure.code, message), {
    isWorded: true,
    origin: failure.origin,
    cause: failure.cause,
  })
}

export const isFailure = (value: unknown): value is Failure => value instanceof Failure

export const REQUIRED: Failure = breach('field.required')
export const NO_BODY: Failure = breach('body.required')
export const INVALID: Failure = breach('field.invalid')
export const UNKNOWN_KEY: Failure = breach('field.unknown')
export const NOT_SINGLE: Failure = breach('field.single')
export const NOT_AN_OBJECT: Failure = breach('object.type')
export const NOT_A_LIST: Failure = breach('array.type')

/** Not a code that clients see: reporting such a failure throws a `SchemaError` instead. */
export const MISTAKE = 'mistake in the program'

/** The failure for a value that is missing through the programmer's fault. The message names the fix. */
export function mistake(message: string): Failure {
  return Object.assign(new Failure(MISTAKE, message), { isWorded: true })
}

/** The failure of a container. */
export function failedMembers(branches: readonly Branch[], uncounted = 0): Failure {
  const failure = new Failure('invalid_value', '')
  failure.branches = branches
  failure.uncounted = uncounted
  return failure
}

/** A branch for something that is wrong with a value itself, beside what is wrong with its members. */
export const ownBranch = (failure: Failure, source?: string): Branch => ({
  key: '',
  name: '',
  source,
  failure,
  isOwn: true,
})

/** The failure of a trial that is kept after all. `issues` is what the trial's own budget was charged. */
export function withIssues(failure: Failure, issues: number): Failure {
  return issues === 0 ? failure : Object.assign(new Failure('', ''), failure, { uncounted: failure.uncounted + issues })
}

/** A copy of `failure` that is reported at `origin`. */
export function foundAt(failure: Failure, origin: Origin): Failure {
  return Object.assign(new Failure('', ''), failure, { origin })
}

/** Turns a user's `FieldError` into a failure. Any other throw is a bug, and goes on as it is. */
export function failureOf(error: unknown): Failure {
  if (!(error instanceof FieldError)) throw error
  const failure = new Failure(error.code ?? 'invalid_value', error.message)
  failure.blamed = error.field
  failure.status = error.status
  failure.isWorded = true
  return failure
}
