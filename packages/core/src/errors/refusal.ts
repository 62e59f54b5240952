/** Making the error for a refused request. */
import type { ParamsArgument, Rule } from './catalogue/index.ts'
import { type Background, RoamerError, withBackground } from './errors.ts'
import { breach, type Failure } from './failure.ts'
import type { Finding } from './finding.ts'
import type { Status } from './status.ts'

/** The rules that are not answered with a 400. */
const STATUSES: Partial<Record<Rule, Status>> = {
  'limit.exceeded': 413,
  'multipart.totalHeaders': 413,
  'body.padding': 413,
  'body.idle': 408,
  'body.mislabelled': 415,
  'body.untyped': 415,
  'body.type': 415,
  'body.types': 415,
  'body.coding': 415,
  'charset.unsupported': 415,
}

/** The error for a whole source that breaks a rule, such as a body that cannot be decoded. */
export function refusal<R extends Rule>(source: string, rule: R, ...params: ParamsArgument<R>): RoamerError {
  return refusalFor(source, breach(rule, ...params))
}

/** The error for a failure that stands for all of a source, or for the field that it blames. */
export function refusalFor(source: string, { code, message, reason, status, blamed = '' }: Failure): RoamerError {
  const issue = { field: blamed, source, name: blamed, code, message }
  const byRule = reason && source === 'body' ? STATUSES[reason.rule] : undefined
  return errorOf([{ issue, reason, status: status ?? byRule }])
}

/** The error with these issues. The first that asks for a status of its own gets it. */
export function errorOf(findings: readonly Finding[], known?: Omit<Background, 'findings'>): RoamerError {
  const status = findings.find((each) => each.status !== undefined && each.status !== 400)?.status as Status | undefined
  const issues = findings.map(({ issue }) => issue)
  const error = withoutStack(() => new RoamerError(issues, status))
  return withBackground(error, { findings: () => findings, sent: known?.sent, challenge: known?.challenge })
}

/** The frames would all be Roamer's own, and collecting them takes longer than all the rest of a refusal. */
function withoutStack<T>(make: () => T): T {
  const limit = Error.stackTraceLimit
  const isLowered = typeof limit === 'number' && Reflect.set(Error, 'stackTraceLimit', 0)
  try {
    return make()
  } finally {
    if (isLowered) Error.stackTraceLimit = limit
  }
}
