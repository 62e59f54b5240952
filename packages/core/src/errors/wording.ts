/** The `messages` option: other words for Roamer's own. */
import type { ParamsOf, Rule } from './catalogue/index.ts'
import type { Finding } from './finding.ts'
import type { Issue } from './issue.ts'

/** An issue that has one of Roamer's own messages: which one, and what was filled into it. */
export type RuleIssue<R extends Rule = Rule> = {
  [Each in R]: Issue & { readonly rule: Each; readonly params: ParamsOf<Each> }
}[R]

export type Reword = (issue: RuleIssue) => string | undefined

/** The finding in the user's words, if it has a rule and the user has words for that. */
export function inOtherWords(finding: Finding, reword: Reword): Finding {
  const { issue, reason } = finding
  const message = reason && reword({ ...issue, ...reason } as RuleIssue)
  return typeof message === 'string' ? { ...finding, issue: { ...issue, message } } : finding
}
