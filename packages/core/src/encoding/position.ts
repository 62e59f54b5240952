import type { Position } from '../errors/catalogue/message.ts'

/** The line and column of `text[at]`. */
export function positionOf(text: string, at: number): Position {
  const lines = text.slice(0, at).split('\n')
  return { line: lines.length, column: (lines.at(-1) as string).length + 1 }
}
