import { breach, type Failure } from '../errors/failure.ts'
import type { Converter, ScalarKind, TypeOf } from './kind.ts'

const NOT_A_NUMBER = breach('number.type')

/** A JSON number with more digits than a double is sure to hold, kept as it was written. */
export class LongInteger {
  readonly digits: string

  constructor(digits: string) {
    this.digits = digits
  }
}

/** A double, for an integer that a decoder kept exact. Anything else stays as it is. */
export function asDouble(value: unknown): unknown {
  if (value instanceof LongInteger) return Number(value.digits)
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
