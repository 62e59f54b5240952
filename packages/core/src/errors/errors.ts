import { textOf } from './catalogue/index.ts'
import type { Issue, IssueCode, Problem } from './issue.ts'

const TITLES = { 400: 'Bad Request', 413: 'Content Too Large', 415: 'Unsupported Media Type' }

type Status = keyof typeof TITLES

/** A request that was refused, with everything that is wrong with it. */
export class RoamerError extends Error {
  override readonly name = 'RoamerError'
  /** The HTTP status to answer with. */
  readonly status: Status
  /** The invalid fields, at most 100. */
  readonly issues: readonly Issue[]

  constructor(issues: readonly Issue[], status: Status = 400) {
    super(summarize(issues))
    this.status = status
    this.issues = issues
  }

  /** The same as `status`, under the name that Fastify reads. */
  get statusCode(): number {
    return this.status
  }

  /** The body of an `application/problem+json` answer (RFC 9457). */
  toProblem(): Problem {
    const { status, message, issues } = this
    return { type: 'about:blank', title: TITLES[status], status, detail: message, errors: [...issues] }
  }
}

function summarize(issues: readonly Issue[]): string {
  const general = issues.find((issue) => issue.field === '')
  if (general) return general.message
  const count = new Set(issues.map((issue) => issue.field)).size
  return textOf({ rule: 'request.invalid', params: { count } })
}

/** Refuses a whole source, such as a body that cannot be decoded. */
export function refusal(source: string, code: IssueCode, message: string, status?: Status): RoamerError {
  return new RoamerError([{ field: '', source, name: '', code, message }], status)
}

/** Throw it from a check, transform, parser, decoder or `after` to answer 400. */
export class FieldError extends Error {
  override readonly name = 'FieldError'
  /** The key of the field to blame. Default: the field being read. */
  readonly field: string | undefined
  /** Default: `invalid_value`, or `malformed_body` from a decoder. */
  readonly code: IssueCode | undefined

  constructor(message: string, options: { field?: string; code?: IssueCode } = {}) {
    super(message)
    this.field = options.field
    this.code = options.code
  }
}

/** A mistake in a schema or in how it is mounted. The message names the field and the fix. */
export class SchemaError extends Error {
  override readonly name = 'SchemaError'
}

/** A schema names a source or format that none of the given parsers and decoders offers. */
export class MissingExtension extends SchemaError {}

/** The error for a mistake in the field at `path`. */
export function mistakeIn(path: string, message: string): SchemaError {
  return new SchemaError(`Field "${path}": ${message}`)
}
