/** Checking JSON without building anything. Each function gives the place after what it has passed, or `BAD`. */
import { BYTES, QUADS, spaceEnd } from './cursor.ts'

export const BAD = -1

export const QUOTE = 34
export const MINUS = 45
export const POINT = 46
export const ZERO = 48
const PLUS = 43
const COMMA = 44
const COLON = 58
export const BACKSLASH = 92
const OPEN_LIST = 91
const OPEN_OBJECT = 123

/** Four letters as `QUADS` has them. */
const quad = (letters: string): number => Buffer.from(letters).readInt32LE()
export const TRUE: number = quad('true')
export const NULL: number = quad('null')
export const FALS: number = quad('fals')

const ESCAPED = Buffer.from('"\\/bfnrt')
const IS_ESCAPED = Uint8Array.from({ length: 256 }, (_, code) => Number(ESCAPED.includes(code)))

export const isDigit = (code: number): boolean => (code ^ ZERO) < 10
const isHex = (code: number): boolean => isDigit(code) || ((code | 32) >= 97 && (code | 32) <= 102)

/** Any value, with at most `levels` of lists and objects. */
export function valueEnd(start: number, levels: number): number {
  const at = spaceEnd(start)
  const code = BYTES[at]
  if (code === QUOTE) return stringEnd(at + 1)
  if (code === OPEN_OBJECT || code === OPEN_LIST) return levels > 0 ? containerEnd(at, levels - 1) : BAD
  const letters = QUADS.getInt32(at, true)
  if (letters === TRUE || letters === NULL) return at + 4
  if (letters === FALS) return BYTES[at + 4] === 101 ? at + 5 : BAD
  return numberEnd(at)
}

function containerEnd(start: number, levels: number): number {
  const close = (BYTES[start] as number) + 2
  let at = spaceEnd(start + 1)
  if (BYTES[at] === close) return at + 1
  for (;;) {
    if (close === OPEN_OBJECT + 2) {
      at = BYTES[at] === QUOTE ? stringEnd(at + 1) : BAD
      if (at === BAD) return BAD
      at = spaceEnd(at)
      if (BYTES[at++] !== COLON) return BAD
    }
    at = valueEnd(at, levels)
    if (at === BAD) return BAD
    at = spaceEnd(at)
    if (BYTES[at] !== COMMA) return BYTES[at] === close ? at + 1 : BAD
    at = spaceEnd(at + 1)
  }
}

/**
 * Marks the first of four bytes that is a quote, a backslash or a control character or, with `alsoHigh` at -1, is beyond
 * ASCII. It gives 0 if none is.
 *
 * It tests them all at once. A subtraction sets the top bit of an ASCII byte only if that is the smaller, or
 * if an earlier one was. The first XOR puts the quote just above the control characters; the second makes a backslash 0.
 */
export function markSpecial(bytes: number, alsoHigh: 0 | -1): number {
  const below = ((bytes ^ 0x02020202) - 0x21212121) | ((bytes ^ 0x5c5c5c5c) - 0x01010101)
  return ((below & ~bytes) | (bytes & alsoHigh)) & 0x80808080
}

/** How many bytes stand before the marked one. */
export const bytesBefore = (marks: number): number => (31 - Math.clz32(marks & -marks)) >> 3

/** The place of the next such byte. */
export function plainEnd(start: number, alsoHigh: 0 | -1): number {
  for (let at = start; ; at += 4) {
    const marks = markSpecial(QUADS.getInt32(at, true), alsoHigh)
    if (marks !== 0) return at + bytesBefore(marks)
  }
}

/** The rest of a string, from anywhere between its characters. */
export function stringEnd(start: number): number {
  let at = plainEnd(start, 0)
  while (BYTES[at] !== QUOTE) {
    at = escapeEnd(at)
    if (at === BAD) return BAD
    at = plainEnd(at, 0)
  }
  return at + 1
}

function escapeEnd(at: number): number {
  if (BYTES[at] !== BACKSLASH) return BAD
  const code = BYTES[at + 1] as number
  if (code !== 117) return IS_ESCAPED[code] ? at + 2 : BAD
  for (let digit = at + 2; digit < at + 6; digit++) if (!isHex(BYTES[digit] as number)) return BAD
  return at + 6
}

function numberEnd(start: number): number {
  let at = BYTES[start] === MINUS ? start + 1 : start
  at = BYTES[at] === ZERO ? at + 1 : digitsEnd(at)
  if (at !== BAD && BYTES[at] === POINT) at = digitsEnd(at + 1)
  if (at === BAD || ((BYTES[at] as number) | 32) !== 101) return at
  return digitsEnd(BYTES[at + 1] === PLUS || BYTES[at + 1] === MINUS ? at + 2 : at + 1)
}

/** One digit or more. */
function digitsEnd(start: number): number {
  let at = start
  while (isDigit(BYTES[at] as number)) at++
  return at > start ? at : BAD
}
