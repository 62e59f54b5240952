/** The `messages` option: other words for Roamer's own. */
import type { ParamsOf, Rule } from './catalogue/index.ts'
import type { Finding } from './finding.ts'
import type { Issue } from './issue.ts'

/** An issue that has one of Roamer's own messages: which one, and what was filled into it. */
export type RuleIssue<R extends Rule = Rule> = {
  [Each in R]: Issue & { readonly rule: Each; readonly params: ParamsOf<Each> }
}[R]

/** An issue, with what an error answer of your own may need beyond it. */
export type IssueDetail = (RuleIssue | (Issue & { readonly rule?: undefined; readonly params?: undefined })) & {
  /** The path within the source, as the client spells it: `['rows', 1, 'unit_price']`. */
  readonly path: (string | number)[]
  /** For a validator's issue, that validator's own object. It may hold what was sent. */
  readonly cause?: object
}

export type Reword = (issue: RuleIssue) => string | undefined

/** The finding in the user's words, if it has a rule and the user has words for that. */
export function inOtherWords(finding: Finding, reword: Reword): Finding {
  const { issue, reason } = finding
  const message = reason && reword({ ...issue, ...reason } as RuleIssue)
  return typeof message === 'string' ? { ...finding, issue: { ...issue, message } } : finding
}
