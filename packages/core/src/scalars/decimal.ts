/** `r.decimal()`: a number as exact text, in plain notation. */
import { breach, type Failure } from '../errors/failure.ts'
import type { Converter, ScalarKind, TypeOf } from './kind.ts'
import { DECIMAL, JsonNumber, NOT_A_NUMBER, ROUNDED } from './number.ts'

const MAX_DIGITS = 1000
const TOO_MANY_DIGITS = breach('decimal.digits', { max: MAX_DIGITS })
const INEXACT = breach('decimal.inexact')

/** What most senders write, which needs no rewriting. */
const PLAIN = /^(?:0|-?[1-9]\d{0,99})(?:\.\d{1,99})?$/

/** Writes a number out, with no exponent, `+`, leading zeros or negative zero. Blank text is absent. */
function parseDecimal(text: string): string | Failure | undefined {
  if (PLAIN.test(text)) return text
  const trimmed = text.trim()
  if (trimmed === '') return undefined
  const match = DECIMAL.exec(trimmed)
  if (!match) return NOT_A_NUMBER
  const [, whole = '', fraction = '', exponent = '0'] = match
  const digits = (whole + fraction).replace(/^0+/, '')
  // An exponent can ask for any number of zeros, so they are counted before they are written.
  const decimals = fraction.length - Number(exponent)
  const wholeLength = digits === '' ? 1 : Math.max(1, digits.length - decimals)
  const length = wholeLength + Math.max(0, decimals)
  if (length > MAX_DIGITS) return TOO_MANY_DIGITS
  const padded = decimals > 0 ? digits.padStart(length, '0') : digits.padEnd(length, '0')
  const sign = trimmed.startsWith('-') && digits !== '' ? '-' : ''
  return sign + (decimals > 0 ? `${padded.slice(0, wholeLength)}.${padded.slice(wholeLength)}` : padded)
}

/** The length of what stands before the point. */
function wholeLengthOf(text: string): number {
  const point = text.indexOf('.')
  return point === -1 ? text.length : point
}

/** Whether every digit from `start` on is a zero. */
const endsInZeros = (text: string, start: number): boolean => start >= text.length || !/[1-9]/.test(text.slice(start))

function converter({ scale }: TypeOf<'decimal'>): Converter {
  const tooPrecise = breach('decimal.scale', { scale: scale ?? 0 })
  const fromText = (text: string): unknown => {
    const value = parseDecimal(text)
    if (scale === undefined || typeof value !== 'string') return value
    return endsInZeros(value, wholeLengthOf(value) + 1 + scale) ? value : tooPrecise
  }
  return {
    fromText,
    fromJsonString: fromText,
    fromValue(value) {
      if (value instanceof JsonNumber) return ROUNDED.test(value.digits) ? INEXACT : fromText(value.digits)
      if (typeof value === 'string' || typeof value === 'bigint') return fromText(String(value)) ?? NOT_A_NUMBER
      // Another parser has made this double, and there is no telling which digits were sent.
      return typeof value === 'number' ? INEXACT : NOT_A_NUMBER
    },
    keepsText: true,
    isExact: true,
  }
}

export const decimal: ScalarKind<TypeOf<'decimal'>> = {
  converter,
  sentAs: () => ['number', 'text'],
  isCommaFree: () => true,
  neverJoined: true,
}

/**
 * Orders two decimals by value. It also orders two ISO dates or times, which are digits of a fixed
 * width and an optional fraction.
 */
export function compareDecimals(a: string, b: string): number {
  const isNegative = a.startsWith('-')
  if (isNegative !== b.startsWith('-')) return isNegative ? -1 : 1
  const order = wholeLengthOf(a) - wholeLengthOf(b) || compareAligned(a, b)
  return isNegative ? -order : order
}

/** With their points in one place, texts have the order of their values, unless they differ only in trailing zeros. */
function compareAligned(a: string, b: string): number {
  if (a === b) return 0
  const [lesser, greater, order] = a < b ? [a, b, -1] : [b, a, 1]
  return greater.startsWith(lesser) && endsInZeros(greater, lesser.length) ? 0 : order
}
