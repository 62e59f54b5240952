import { Failure } from '../errors/failure.ts'
import type { Choice } from '../model/def.ts'
import { BARE } from '../nodes/node.ts'
import { oneOf } from '../scalars/enum.ts'
import type { Converter } from '../scalars/kind.ts'
import { FROM_CLIENT } from '../scalars/kind.ts'
import { converterFor } from '../scalars/kinds.ts'
import { JsonNumber } from '../scalars/number.ts'
import { structuredItem } from '../scalars/structured.ts'
import type { Expectation } from './expectation.ts'

const CONVERTED = ['number', 'boolean', 'date', 'bigint'] as const

function converterOf(type: string | undefined): Converter | undefined {
  // An integer is read as a number, so that 1.5 is refused for what it is.
  const kind = CONVERTED.find((each) => each === (type === 'integer' ? 'number' : type))
  return kind && converterFor({ kind }, FROM_CLIENT)
}

/** The boolean or date that a header's structured item stands for, if one is expected and text is not. */
export function readStructured(text: string, expected: Expectation): boolean | Date | undefined {
  const item = expected.takesText ? undefined : structuredItem(text)
  if (typeof item === 'boolean') return expected.takesJson(item) ? item : undefined
  return item instanceof Date && expected.has('date') ? item : undefined
}

/**
 * Converts one value to the first expected type that takes it. What none takes is left as it is, so
 * that the validator refuses it in its own words. With `text`, strings follow the text rules.
 */
export function readScalar(value: unknown, expected: Expectation, text: boolean): unknown {
  if (value === BARE) return expected.has('boolean') || readScalar('', expected, text)
  const hasDigits = value instanceof JsonNumber
  if (hasDigits || typeof value === 'number') {
    const number = hasDigits ? Number(value.digits) : value
    const staysNumber = Number.isSafeInteger(number) && (expected.has('number') || expected.has('integer'))
    const exact = expected.has('bigint') && !staysNumber && converterOf('bigint')?.fromValue(value)
    return typeof exact === 'bigint' ? exact : number
  }
  if (typeof value !== 'string') return value
  for (const { type, literals } of expected.options) {
    const converter = literals ? oneOf(literals as Choice[]) : converterOf(type)
    const converted = text || converter?.fromJsonString ? converter?.fromText(value) : undefined
    if (converted === undefined || converted instanceof Failure) continue
    if (expected.takesText && expected.fits(value)) return value
    // Digits that a number would round may have a bigint to go to.
    const mayRound = typeof converted === 'number' && /^[+-]?\d{16,}$/.test(value)
    return mayRound ? readScalar(new JsonNumber(value), expected, text) : converted
  }
  return text && !expected.takesText && value.trim() === '' ? undefined : value
}
