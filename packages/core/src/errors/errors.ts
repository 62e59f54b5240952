import { writeMember } from '../support/own.ts'
import { type Reason, textOf } from './catalogue/index.ts'
import type { Finding } from './finding.ts'
import { type Issue, type IssueCode, type Problem, pathOfName } from './issue.ts'
import { type Status, TITLES } from './status.ts'
import type { IssueDetail } from './wording.ts'

/** What an error knows beyond its issues. What was sent is behind a function, so that no log or answer can show it. */
export interface Background {
  /** Behind a function too, as a validator's own objects hold what was sent. */
  readonly findings: () => readonly Finding[]
  readonly sent?: ((name: string) => string[]) | undefined
  /** The `WWW-Authenticate` of a 401. */
  readonly challenge?: string | undefined
}

// Not a `WeakMap`, whose entries cost the collector more than all the rest of a refusal.
const BACKGROUND = Symbol('roamer.background')

/** The issues of an error, with what is known of each. The user may have made the error, and then nothing is. */
export function findingsOf(error: RoamerError): readonly Finding[] {
  return backgroundOf(error)?.findings() ?? error.issues.map((issue) => ({ issue }))
}

/** It has none if the user has made the error. */
export function backgroundOf(error: RoamerError): Background | undefined {
  return (error as { [BACKGROUND]?: Background })[BACKGROUND]
}

export function withBackground(error: RoamerError, background: Background): RoamerError {
  return Object.defineProperty(error, BACKGROUND, { value: background })
}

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

  /** The headers that the answer needs, under the name that Express and Fastify read: `WWW-Authenticate` with a 401. */
  get headers(): Record<string, string> {
    const challenge = this.status === 401 ? backgroundOf(this)?.challenge : undefined
    return challenge ? { 'www-authenticate': challenge } : {}
  }

  /** The messages by wire name, such as `rows[1].unit_price`. Those about a whole source are under `''`. */
  fields(): Record<string, string[]> {
    const fields: Record<string, string[]> = {}
    for (const { name, message } of this.issues)
      writeMember(fields, name, [...((Object.hasOwn(fields, name) && fields[name]) || []), message])
    return fields
  }

  /** The issues, each with its `path` as a list, and with Roamer's `rule` and `params` or the validator's own `cause`. */
  details(): IssueDetail[] {
    return findingsOf(this).map(
      ({ issue, reason, path = pathOfName(issue.name), cause }) =>
        ({ ...issue, path: [...path], ...reason, ...(cause && { cause }) }) as IssueDetail,
    )
  }

  /** The texts that were sent under a name in the form or multipart body, or else in the query: to fill in inputs again. */
  sent(name: string): string[] {
    return backgroundOf(this)?.sent?.(name) ?? []
  }

  /** The body of an `application/problem+json` answer (RFC 9457). */
  toProblem(): Problem {
    const { status, message, issues } = this
    return {
      type: 'about:blank',
      title: TITLES[status] ?? 'Client Error',
      status,
      detail: message,
      errors: [...issues],
    }
  }
}

/** What the issues come to, unless one of them is about a whole source and so says it all. */
export function summaryOf(issues: readonly Issue[]): Reason | undefined {
  return issues.some(({ field }) => field === '') ? undefined : countOf(issues)
}

/** How many fields are invalid. */
export function countOf(issues: readonly Issue[]): Reason {
  const count = issues.length === 1 ? 1 : new Set(issues.map(({ field }) => field)).size
  return { rule: 'request.invalid', params: { count } }
}

function summarize(issues: readonly Issue[]): string {
  const summary = summaryOf(issues)
  return summary ? textOf(summary) : (issues.find(({ field }) => field === '') as Issue).message
}

/** Throw it from a check, transform, parser, decoder or `after` to refuse the request. */
export class FieldError extends Error {
  override readonly name = 'FieldError'
  /** The key of the field to blame. Default: the field being read. */
  readonly field: string | undefined
  /** Default: `invalid_value`, or `malformed_body` from a decoder. */
  readonly code: IssueCode | undefined
  /** The status to answer with, from 400 to 499. Default: 400. */
  readonly status: number | undefined

  constructor(message: string, options: { field?: string; code?: IssueCode; status?: number } = {}) {
    super(message)
    const { status } = options
    if (status !== undefined && !(Number.isInteger(status) && status >= 400 && status <= 499))
      throw new RangeError(
        'The status of a FieldError is from 400 to 499. For a fault of your own, throw any other error.',
      )
    this.status = status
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
