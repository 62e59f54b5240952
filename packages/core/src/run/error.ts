/** The last touches to a refusal, which need the request: its wording, its headers and what was sent. */
import { type Reason, textOf } from '../errors/catalogue/index.ts'
import { countOf, type RoamerError, summaryOf } from '../errors/errors.ts'
import { breach } from '../errors/failure.ts'
import type { Finding } from '../errors/finding.ts'
import { errorOf } from '../errors/refusal.ts'
import { listIssues } from '../errors/summary.ts'
import { inOtherWords, type Reword } from '../errors/wording.ts'
import type { RoamerRequest } from '../request/request.ts'
import type { PlanParts } from './plan.ts'
import { sentUnder } from './sent.ts'

/** `body` is what had been decoded of the body. */
export function finalError(
  found: readonly Finding[],
  plan: PlanParts,
  request: RoamerRequest,
  body: unknown,
): RoamerError {
  const { messages, limits } = plan
  const reword: Reword | undefined = messages && ((issue) => messages(issue, request))
  let findings = hasUnreadBody(request) ? found.map((each) => blamingMethod(each, request.method)) : found
  if (reword) findings = findings.map((each) => inOtherWords(each, reword))
  const error = errorOf(findings, {
    sent: (name) => sentUnder(name, body, request.url, limits),
    challenge: plan.challenge?.(findings, request),
  })
  if (plan.summary === 'issues') error.message = listIssues(error.issues, summaryText(countOf(error.issues), reword))
  else if (reword && summaryOf(error.issues)) error.message = summaryText(countOf(error.issues), reword)
  return error
}

function summaryText(reason: Reason, reword: Reword | undefined): string {
  const issue = { field: '', source: 'request', name: '', code: 'invalid_value', message: textOf(reason) }
  return reword ? inOtherWords({ issue, reason }, reword).issue.message : issue.message
}

function hasUnreadBody(request: RoamerRequest): boolean {
  if (request.method !== 'GET' && request.method !== 'HEAD') return false
  return Number(request.header('content-length')) > 0 || request.header('transfer-encoding') !== undefined
}

/** "Required." would puzzle a client that has sent the field. */
function blamingMethod(finding: Finding, method: string): Finding {
  const rule = finding.reason?.rule
  if ((rule !== 'field.required' && rule !== 'body.required') || finding.issue.source !== 'body') return finding
  const { message, reason } = breach('field.unread', { method })
  return { ...finding, issue: { ...finding.issue, message }, reason }
}
