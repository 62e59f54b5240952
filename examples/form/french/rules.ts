import type { Rule, RuleIssue } from 'roamer'
import { BODIES } from './bodies.ts'
import { SYNTAX } from './syntax.ts'
import type { Table } from './table.ts'
import { VALUES } from './values.ts'

// A rule that Roamer has and these tables lack is a compile error here.
const TABLE: Table = { ...VALUES, ...BODIES, ...SYNTAX }

/** One of Roamer's own messages, in French. */
export function inFrench<R extends Rule>(issue: RuleIssue<R>): string {
  // A line must not break inside « », nor before a colon or a semicolon.
  return TABLE[issue.rule](issue).replace(/(?<=«) | (?=»|[:;] )/g, '\u00a0')
}
