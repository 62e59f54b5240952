/**
 * Says where a text stops being JSON. `JSON.parse` knows, but its message quotes the text and
 * differs from one runtime to the next. This only runs after it has thrown.
 */
import { positionOf } from '../../encoding/position.ts'

const SPACE = /[ \t\r\n]*/y
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y
const STRING_PIECE = /[ !#-[\]-\uffff]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y

/** Such as `line 3, column 1: expected a quoted key`. */
export function jsonMistake(text: string): string {
  let at = 0
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at
    const found = pattern.test(text)
    if (found) at = pattern.lastIndex
    return found
  }
  const take = (char: string | undefined): boolean => skip(SPACE) && at < text.length && text[at] === char && ++at > 0
  const closesString = (): boolean => {
    while (skip(STRING_PIECE));
    return text[at] === '"' && ++at > 0
  }

  const expected = (): string => {
    const closers: string[] = []
    for (;;) {
      if (closers.at(-1) === '}') {
        if (!take('"') || !closesString()) return 'a key in double quotes'
        if (!take(':')) return 'a colon'
      }
      const closer = take('{') ? '}' : take('[') ? ']' : undefined
      if (closer && !take(closer)) {
        closers.push(closer)
        continue
      }
      if (!closer && take('"')) {
        if (!closesString()) return 'an escape, or the end of the string'
      } else if (!closer && !skip(LITERAL)) return 'a value'
      while (take(closers.at(-1))) closers.pop()
      if (closers.length === 0) return 'the end of the text'
      if (!take(',')) return `a comma or ${closers.at(-1)}`
    }
  }

  const cause = expected()
  return `${positionOf(text, at)}: expected ${cause}`
}
