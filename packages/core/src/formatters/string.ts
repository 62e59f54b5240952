/** String formatters that take more than a method call. Lengths and positions count code points. */

import { textFromBase64, textToBase64 } from '../encoding/base64.ts'
import { breach, type Failure } from '../errors/failure.ts'
import { countCodePoints, detached } from '../support/text.ts'

const NOT_BASE64 = breach('string.base64')
const NOT_ESCAPED = breach('string.escapes')
const LONE_SURROGATE = breach('string.surrogate')

const HTML_ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
}

export const reverse = (text: string): string => [...text].reverse().join('')

/** The position that lies `count` code points after `from`, or the end. */
function advance(text: string, from: number, count: number): number {
  let at = from
  for (let left = count; left > 0 && at < text.length; left--) at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1
  return at
}

export function substring(text: string, start: number, end?: number): string {
  const from = advance(text, 0, start)
  return text.slice(from, end === undefined ? undefined : advance(text, from, end - start))
}

/** A formatter whose result does not keep a much longer text alive that it was cut from. */
export function cutting(format: (text: string) => string): (text: string) => string {
  return (text) => {
    const result = format(text)
    return result.length * 2 < text.length ? detached(result) : result
  }
}

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (char) => HTML_ESCAPES[char] ?? char)

export const base64Encode = (text: string): string => textToBase64(text)

/** A formatter does not know its source. But no UTF-8 starts with a `+`, so indented text falls to the second reading. */
export function base64Decode(text: string): string | Failure {
  const asPlus = text.includes(' ') ? textFromBase64(text, true) : undefined
  // Otherwise a space is indentation, and that never stands between two characters of a line.
  return asPlus ?? (/\S +\S/.test(text) ? undefined : textFromBase64(text, false)) ?? NOT_BASE64
}

function orFailure(convert: (text: string) => string, failure: Failure): (text: string) => string | Failure {
  return (text) => {
    try {
      return convert(text)
    } catch {
      return failure
    }
  }
}

export const urlEncode: (text: string) => string | Failure = orFailure(encodeURIComponent, LONE_SURROGATE)
export const urlDecode: (text: string) => string | Failure = orFailure(decodeURIComponent, NOT_ESCAPED)

/** Replaces the first `count` occurrences. Neither side is a pattern. */
export function replace(text: string, old: string, replacement: string, count: number): string {
  let done = 0
  return text.replaceAll(old, () => (done++ < count ? replacement : old))
}

/** What it takes to bring `text` up to `length`. */
export function padding(text: string, length: number, char: string): string {
  return char.repeat(Math.max(0, length - countCodePoints(text)))
}
