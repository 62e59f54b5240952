import { breach, type Failure } from '../errors/failure.ts'
import type { Converter, ScalarKind, TypeOf } from './kind.ts'

export const NOT_A_NUMBER: Failure = breach('number.type')

/** From this many characters on, a double may not hold a number. */
export const LONG_NUMBER = 16

/**
 * Which JSON numbers keep the digits that they were written with: none, the long ones that a bigint needs,
 * or all of them for a decimal.
 */
export type KeptDigits = false | 'long' | 'all'

/** How an edited body marks a number that was rounded on the way: with an exponent that no sender pads so. */
export const ROUNDED: RegExp = /e[+-]0000/

/** A JSON number, kept as it was written. */
export class JsonNumber {
  readonly digits: string

  constructor(digits: string) {
    this.digits = digits
  }
}

/** The digits of a long JSON number. To every type but a decimal, a short one is the double that `JSON.parse` gives. */
export function longDigits(value: unknown): string | undefined {
  return value instanceof JsonNumber && value.digits.length >= LONG_NUMBER ? value.digits : undefined
}

/** A double, for a number that a decoder kept exact. Anything else stays as it is. */
export function asDouble(value: unknown): unknown {
  if (value instanceof JsonNumber) return Number(value.digits)
  return typeof value === 'bigint' ? Number(value) : value
}

export const DECIMAL: RegExp = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i

/**
 * Reads up to 15 digits with at most one point, or gives NaN. Both operands of the division are
 * exact, so the result is the one `Number()` gives, in a fraction of its time.
 */
export function plainDecimal(text: string): number {
  const { length } = text
  if (length === 0 || length > 15) return Number.NaN
  let digits = 0
  let scale = 0
  for (let at = 0; at < length; at++) {
    const digit = text.charCodeAt(at) - 48
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit
      scale *= 10
    } else if (digit === -2 && scale === 0 && length > 1) scale = 1
    else return Number.NaN
  }
  return scale === 0 ? digits : digits / scale
}

/** Reads a decimal number. Blank text is absent. */
export function parseNumber(text: string): number | Failure | undefined {
  const plain = plainDecimal(text)
  if (!Number.isNaN(plain)) return plain
  const trimmed = text.trim()
  if (trimmed === '') return undefined
  const value = Number(trimmed)
  return DECIMAL.test(trimmed) && Number.isFinite(value) ? value : NOT_A_NUMBER
}

const CONVERTER: Converter = {
  fromText: parseNumber,
  fromValue(value) {
    const number = typeof value === 'number' ? value : asDouble(value)
    return Number.isFinite(number) ? number : NOT_A_NUMBER
  },
}

export const number: ScalarKind<TypeOf<'number'>> = {
  converter: () => CONVERTER,
  sentAs: () => ['number'],
  isCommaFree: () => true,
  neverJoined: true,
}
