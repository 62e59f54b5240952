/**
 * Says where a text stops being JSON. `JSON.parse` knows, but its message quotes the text and
 * differs from one runtime to the next. This only runs on a text that is going to be refused.
 */

import { positionOf } from '../../encoding/position.ts'
import type { JsonExpected } from '../../errors/catalogue/json.ts'
import { breach, type Failure } from '../../errors/failure.ts'

const SPACE = /[ \t\r\n]*/y
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y
const STRING_PIECE = /[ !#-[\]-\uffff]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y

export function syntaxFailure(text: string): Failure {
  const { at, expected } = stopOf(text)
  return breach('json.syntax', { ...positionOf(text, at), expected })
}

export function isWellFormed(text: string): boolean {
  const { at, expected } = stopOf(text)
  return expected === 'end' && at === text.length
}

function stopOf(text: string): { at: number; expected: JsonExpected } {
  let at = 0
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at
    const found = pattern.test(text)
    if (found) at = pattern.lastIndex
    return found
  }
  const take = (char: string | undefined): boolean => {
    if (text.charCodeAt(at) <= 32) skip(SPACE)
    return at < text.length && text[at] === char && ++at > 0
  }
  const closesString = (): boolean => {
    while (skip(STRING_PIECE));
    return text[at] === '"' && ++at > 0
  }

  const scan = (): JsonExpected => {
    const closers: string[] = []
    for (;;) {
      if (closers.at(-1) === '}') {
        if (!take('"') || !closesString()) return 'key'
        if (!take(':')) return 'colon'
      }
      const closer = take('{') ? '}' : take('[') ? ']' : undefined
      if (closer && !take(closer)) {
        closers.push(closer)
        continue
      }
      if (!closer && take('"')) {
        if (!closesString()) return 'stringEnd'
      } else if (!closer && !skip(LITERAL)) return 'value'
      while (take(closers.at(-1))) closers.pop()
      if (closers.length === 0) return 'end'
      if (!take(',')) return closers.at(-1) === '}' ? 'objectEnd' : 'listEnd'
    }
  }

  const expected = scan()
  return { at, expected }
}
