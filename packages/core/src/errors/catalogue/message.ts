import type { IssueCode } from '../issue.ts'

/** What Roamer says when a request breaks one rule. The text never quotes a sent value. */
export interface Message<Params> {
  readonly code: IssueCode
  readonly text: (params: Params) => string
}

/** The params of a message that has none. */
export type NoParams = Record<never, never>

export function message<Params = NoParams>(
  code: IssueCode,
  text: string | ((params: Params) => string),
): Message<Params> {
  return { code, text: typeof text === 'string' ? () => text : text }
}

/** Where in a text something is wrong. Both count from 1. */
export interface Position {
  readonly line: number
  readonly column: number
}

export const at = ({ line, column }: Position): string => `line ${line}, column ${column}`
