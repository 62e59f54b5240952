import { expected, Failure } from '../errors/failure.ts'
import type { BigIntSize, IntSize } from '../model/def.ts'

export const NOT_A_NUMBER: Failure = expected('a number')
export const NOT_AN_INTEGER: Failure = expected('an integer')

/** Converting digits to a bigint takes more than linear time. */
const MAX_BIGINT_DIGITS = 1000
const TOO_MANY_DIGITS = new Failure('limit_exceeded', `An integer may have at most ${MAX_BIGINT_DIGITS} digits.`)

export const INT_RANGES: Readonly<Record<IntSize | 'safe', readonly [number, number]>> = {
  int8: [-128, 127],
  int16: [-32768, 32767],
  int32: [-2147483648, 2147483647],
  uint8: [0, 255],
  uint16: [0, 65535],
  uint32: [0, 4294967295],
  safe: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
}

export const BIGINT_RANGES: Readonly<Record<BigIntSize, readonly [bigint, bigint]>> = {
  int64: [-(2n ** 63n), 2n ** 63n - 1n],
  uint64: [0n, 2n ** 64n - 1n],
}

/** A JSON number with more digits than a double is sure to hold, kept as it was written. */
export class LongInteger {
  readonly digits: string

  constructor(digits: string) {
    this.digits = digits
  }
}

const DECIMAL = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i

/**
 * Reads up to 15 digits with at most one point, or gives NaN. Both operands of the division are
 * exact, so the result is the one `Number()` gives, in a fraction of its time.
 */
function plainDecimal(text: string): number {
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

/** Reads a whole number, judged by its digits: `1.00000000000000000001` is not one. */
export function parseInteger(text: string): number | Failure | undefined {
  const plain = plainDecimal(text)
  if (Number.isInteger(plain)) return plain
  const trimmed = text.trim()
  if (trimmed === '') return undefined
  const match = DECIMAL.exec(trimmed)
  if (!match) return NOT_AN_INTEGER
  const [, whole = '', fraction = '', exponent = '0'] = match
  const afterPoint = (whole + fraction).slice(Math.max(0, whole.length + Number(exponent)))
  return /[1-9]/.test(afterPoint) ? NOT_AN_INTEGER : Number(trimmed) + 0
}

/** Reads digits exactly. Blank text is absent. */
export function parseBigInt(text: string): bigint | Failure | undefined {
  const trimmed = text.trim()
  if (trimmed === '') return undefined
  const digits = /^[+-]?(\d+)$/.exec(trimmed)?.[1]
  if (digits === undefined) return NOT_AN_INTEGER
  return digits.length > MAX_BIGINT_DIGITS ? TOO_MANY_DIGITS : BigInt(trimmed)
}
