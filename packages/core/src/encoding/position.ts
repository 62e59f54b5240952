import type { Position } from '../errors/catalogue/message.ts'

/** The line and column of `text[at]`. */
export function positionOf(text: string, at: number): Position {
  let line = 1
  let lineStart = 0
  for (let end = text.indexOf('\n'); end !== -1 && end < at; end = text.indexOf('\n', lineStart)) {
    line++
    lineStart = end + 1
  }
  return { line, column: Math.min(at, text.length) - lineStart + 1 }
}
