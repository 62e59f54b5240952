/** A schema, compiled: what start-up leaves for every request to use. */
import type { Finding } from '../errors/finding.ts'
import type { Locate } from '../errors/report.ts'
import type { RuleIssue } from '../errors/wording.ts'
import type { SchemaDef } from '../model/def.ts'
import type { PreparedParser } from '../parsers/parser.ts'
import type { Limits } from '../request/limits.ts'
import type { RoamerRequest } from '../request/request.ts'
import type { RequestView } from '../request/view.ts'
import type { StoredFiles, UploadPlan } from '../uploads/uploads.ts'
import type { BindRoot, FormatTable } from './formats.ts'

/** What an adapter holds. */
export interface Plan<T> {
  /** Some field is read from the body. If none is, the stream is left alone. */
  readonly readsBody: boolean
  readonly preservesBody: boolean
  /** A request may bring files. */
  readonly takesUploads: boolean
  /** Some field hands its file to a `save`. */
  readonly storesFiles: boolean
  /**
   * Binds a request, and calls `finish` with the outcome. It gives what that returns: at once, or as a promise if there is
   * a body to wait for or an async step. So an adapter goes on without a promise of its own. Only `finish` can make it
   * throw or reject. A refusal is a `RoamerError`. A failure leaves no file of its own behind. The files that a valid
   * request has stored are left to `files` or, if there are none, to the caller.
   */
  run<R>(request: RequestView, finish: (outcome: T | Failed) => R, files?: StoredFiles): R | Promise<Awaited<R>>
}

/** What a run gives in place of throwing, which would cost more than binding the request has. */
export class Failed {
  readonly error: unknown

  constructor(error: unknown) {
    this.error = error
  }
}

/** The outcome of a run, for a caller that would rather catch. */
export function orThrow<T>(outcome: T | Failed): T {
  if (outcome instanceof Failed) throw outcome.error
  return outcome
}

/** Raw values wait for their fields in one flat array of *slots*. The run fills these, and those of the parsers follow. */
export const SLOT = { request: 0, body: 1, files: 2, bytes: 3, text: 4, file: 5, fields: 6 } as const

export interface ReadyParser {
  readonly source: string
  readonly read: PreparedParser
}

export interface PlanParts {
  readonly slotCount: number
  readonly parsers: readonly ReadyParser[]
  readonly body: BodyPlan | undefined
  /** Binds every field of a request that has no decoded body. */
  readonly withoutBody: BindRoot
  /** Binds only the fields that never look at the body. */
  readonly besideBody: () => BindRoot
  /** The result may hold lists and objects of the decoded body, as `r.unknown()` does. */
  readonly sharesBody: boolean
  readonly after: SchemaDef['after']
  readonly locate: Locate
  readonly limits: Limits
  readonly messages: ((issue: RuleIssue, request: RoamerRequest) => string | undefined) | undefined
  readonly summary: 'count' | 'issues'
  /** If a field takes credentials: the `WWW-Authenticate` by which a 401 says how to authenticate. */
  readonly challenge: ((findings: readonly Finding[], request: RoamerRequest) => string) | undefined
}

export interface BodyPlan {
  readonly formats: FormatTable
  /** The body is only wanted as text, bytes or a file, so any media type will do. */
  readonly anyMediaType: boolean
  /** In which forms fields take the body undecoded. */
  readonly takes: Readonly<Record<'bytes' | 'text' | 'file', boolean>>
  /** Decoded JSON may hold `JsonNumber`s. */
  readonly exact: boolean
  readonly limits: Limits
  /** `limits.body` was not given, so the framework's own limit holds. */
  readonly inheritsLimit: boolean
  readonly preserve: boolean
  /** There is none unless a request may bring files. */
  readonly uploads: UploadPlan | undefined
}
