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
  branches: readonly Branch[] | undefined
  /** Replaces the origin that the parent gives, when a later alias supplied the value. */
  origin: Origin | undefined
  /** The field that a `FieldError` named. */
  blamed: string | undefined

  constructor(code: IssueCode, message: string) {
    super()
    this.code = code
    this.message = message
  }
}

export const REQUIRED: Failure = new Failure('required', 'Required.')
export const UNKNOWN_KEY: Failure = new Failure('unknown_key', 'Not a known field.')
export const NOT_AN_OBJECT: Failure = expected('an object')
export const NOT_SINGLE: Failure = expected('a single value, not a list or an object')
export const NOT_A_LIST: Failure = expected('a list')

/** The failure for a value of the wrong type. */
export function expected(what: string): Failure {
  return new Failure('invalid_type', `Expected ${what}.`)
}

/** The failure for a value of the right type that is not allowed. */
export function invalid(message: string): Failure {
  return new Failure('invalid_value', message)
}

/** Not a code that clients see: reporting such a failure throws a `SchemaError` instead. */
export const MISTAKE = 'mistake in the program'

/** The failure for a value that is missing through the programmer's fault. The message names the fix. */
export function mistake(message: string): Failure {
  return new Failure(MISTAKE, message)
}

/** The failure of a container. */
export function failedMembers(branches: readonly Branch[]): Failure {
  return Object.assign(invalid(''), { branches })
}

/** A copy of `failure` that is reported at `origin`. */
export function foundAt(failure: Failure, origin: Origin): Failure {
  return Object.assign(invalid(''), failure, { origin })
}

/** Turns a user's `FieldError` into a failure. Any other throw is a bug, and goes on as it is. */
export function failureOf(error: unknown): Failure {
  if (!(error instanceof FieldError)) throw error
  const failure = new Failure(error.code ?? 'invalid_value', error.message)
  failure.blamed = error.field
  return failure
}
