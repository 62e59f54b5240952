import { breach, type Failure } from '../errors/failure.ts'
import type { IntSize } from '../model/def.ts'
import type { Converter, ScalarKind, TypeOf } from './kind.ts'
import { asDouble, DECIMAL, plainDecimal } from './number.ts'

export const NOT_AN_INTEGER: Failure = breach('int.type')

export const INT_RANGES: Readonly<Record<IntSize | 'safe', readonly [number, number]>> = {
  int8: [-128, 127],
  int16: [-32768, 32767],
  int32: [-2147483648, 2147483647],
  uint8: [0, 255],
  uint16: [0, 65535],
  uint32: [0, 4294967295],
  safe: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
}

/** Reads a whole number, judged by its digits: `1.00000000000000000001` is not one. */
function parseInteger(text: string): number | Failure | undefined {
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

/** All fields of one size share a converter, as wording its failures is a good part of compiling a field. */
const converters: Partial<Record<IntSize | 'safe', Converter>> = {}

function converterOf(size: IntSize | 'safe'): Converter {
  const [min, max] = INT_RANGES[size]
  const [tooSmall, tooBig] = [breach('number.min', { min }), breach('number.max', { max })]
  // Adding zero turns -0 into 0.
  const inRange = (value: number): unknown => (value < min ? tooSmall : value > max ? tooBig : value + 0)
  return {
    fromText(text) {
      const value = parseInteger(text)
      return typeof value === 'number' ? inRange(value) : value
    },
    fromValue(value) {
      const number = typeof value === 'number' ? value : asDouble(value)
      return Number.isInteger(number) ? inRange(number as number) : NOT_AN_INTEGER
    },
  }
}

export const int: ScalarKind<TypeOf<'int'>> = {
  converter(type) {
    const size = type.size ?? 'safe'
    converters[size] ??= converterOf(size)
    return converters[size]
  },
  sentAs: () => ['number'],
  isCommaFree: () => true,
  neverJoined: true,
}
