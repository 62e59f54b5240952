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
  /** The field that a `FieldError` named. */
  blamed: string | undefined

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

export const REQUIRED: Failure = breach('field.required')
export const INVALID: Failure = breach('field.invalid')
export const UNKNOWN_KEY: Failure = breach('field.unknown')
export const NOT_SINGLE: Failure = breach('field.single')
export const NOT_AN_OBJECT: Failure = breach('object.type')
export const NOT_A_LIST: Failure = breach('array.type')

/** Not a code that clients see: reporting such a failure throws a `SchemaError` instead. */
export const MISTAKE = 'mistake in the program'

/** The failure for a value that is missing through the programmer's fault. The message names the fix. */
export function mistake(message: string): Failure {
  return new Failure(MISTAKE, message)
}

/** The failure of a container. */
export function failedMembers(branches: readonly Branch[]): Failure {
  const failure = new Failure('invalid_value', '')
  failure.branches = branches
  return failure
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
  return failure
}
