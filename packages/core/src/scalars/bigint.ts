import { breach, type Failure } from '../errors/failure.ts'
import type { BigIntSize } from '../model/def.ts'
import { NOT_AN_INTEGER } from './int.ts'
import type { Converter, ScalarKind, TypeOf } from './kind.ts'
import { asDouble, longDigits } from './number.ts'

/** Converting digits to a bigint takes more than linear time. */
const MAX_BIGINT_DIGITS = 1000
const TOO_MANY_DIGITS = breach('bigint.digits', { max: MAX_BIGINT_DIGITS })
const INEXACT = breach('bigint.inexact')

export const BIGINT_RANGES: Readonly<Record<BigIntSize, readonly [bigint, bigint]>> = {
  int64: [-(2n ** 63n), 2n ** 63n - 1n],
  uint64: [0n, 2n ** 64n - 1n],
}

/** Reads digits exactly. Blank text is absent. */
function parseBigInt(text: string): bigint | Failure | undefined {
  const trimmed = text.trim()
  if (trimmed === '') return undefined
  const digits = /^[+-]?(\d+)$/.exec(trimmed)?.[1]
  if (digits === undefined) return NOT_AN_INTEGER
  return digits.length > MAX_BIGINT_DIGITS ? TOO_MANY_DIGITS : BigInt(trimmed)
}

function converter({ size }: TypeOf<'bigint'>): Converter {
  const inRange = (value: unknown): unknown => {
    if (!size || typeof value !== 'bigint') return value
    const [min, max] = BIGINT_RANGES[size]
    if (value < min) return breach('bigint.min', { min })
    return value > max ? breach('bigint.max', { max }) : value
  }
  const fromText = (text: string): unknown => inRange(parseBigInt(text))
  return {
    fromText,
    fromJsonString: fromText,
    fromValue(value) {
      if (typeof value === 'bigint') return inRange(value)
      const digits = longDigits(value)
      if (digits !== undefined) return fromText(digits)
      const number = asDouble(value)
      if (Number.isSafeInteger(number)) return inRange(BigInt(number as number))
      return Number.isInteger(number) ? INEXACT : NOT_AN_INTEGER
    },
    isExact: true,
  }
}

export const bigint: ScalarKind<TypeOf<'bigint'>> = {
  converter,
  sentAs: () => ['number', 'text'],
  isCommaFree: () => true,
  neverJoined: true,
}
