/** The message of an error whose `summary` option is `'issues'`. */
import type { Issue } from './issue.ts'

/** An issue's text is cut at this many characters, and no issue is added once the summary has `MAX_LENGTH`. */
const MAX_ISSUE_LENGTH = 300
const MAX_LENGTH = 500

/** Names each field and its cause, as in `body/name: Required.` If some have no room, `count` follows. */
export function listIssues(issues: readonly Issue[], count: string): string {
  let summary = ''
  for (const issue of issues) {
    if (summary.length >= MAX_LENGTH) return `${summary} … ${count}`
    if (summary !== '') summary += /[.!?…]$/.test(summary) ? ' ' : '; '
    summary += sentenceFor(issue)
  }
  return summary
}

function sentenceFor({ source, name, message }: Issue): string {
  const place = [source === 'request' ? '' : source, name].filter(Boolean).join('/')
  // A key may be the client's own, and the message often ends up in a log.
  const text = (place ? `${place}: ${message}` : message).replace(/\p{Cc}/gu, ' ')
  return text.length > MAX_ISSUE_LENGTH ? `${text.slice(0, MAX_ISSUE_LENGTH)}…` : text
}
