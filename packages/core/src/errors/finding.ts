import type { Reason } from './catalogue/index.ts'
import type { Issue } from './issue.ts'

/** An issue, and what does not go on the wire with it. */
export interface Finding {
  readonly issue: Issue
  /** Which of Roamer's own messages it has, if any. */
  readonly reason?: Reason | undefined
  /** The status that it asks for, if not 400. */
  readonly status?: number | undefined
  /** The steps of the issue's `name`, where they are known. */
  readonly path?: readonly (string | number)[] | undefined
  /** The validator's own object, if it is a validator's issue. */
  readonly cause?: object | undefined
}
