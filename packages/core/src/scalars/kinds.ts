/** The one table of what each scalar type takes, as text and as a JSON value. */

import { atLeast, atMost } from '../checks/checks.ts'
import { fromBase64 } from '../encoding/base64.ts'
import { FieldError } from '../errors/errors.ts'
import { expected, type Failure, failureOf, invalid } from '../errors/failure.ts'
import { Pending } from '../errors/pending.ts'
import type { BigIntSize, Choice, CustomType, DateType, IntSize, ScalarType } from '../model/def.ts'
import { isThenable } from '../support/promises.ts'
import { dateAt, dateParser, fromTimestamp, notADate } from './date/read.ts'
import {
  BIGINT_RANGES,
  INT_RANGES,
  LongInteger,
  NOT_A_NUMBER,
  NOT_AN_INTEGER,
  parseBigInt,
  parseInteger,
  parseNumber,
} from './number.ts'

/** Both readers return the converted value or a `Failure`. */
export interface Converter {
  /** Applies the text rules. Gives `undefined` for blank text that counts as absent. */
  readonly fromText: (text: string) => unknown
  /** Takes a value that has the type already. */
  readonly fromValue: (value: unknown) => unknown
  /** JSON has no such type, so there too it is read from a string. */
  readonly quoted?: boolean
}

const NOT_A_STRING = expected('a string')
const NOT_A_BOOLEAN = expected('true or false')
const NOT_BYTES = expected('base64 text')
const NOT_A_FILE = expected('a file')
const NOT_CUSTOM = invalid('Not a valid value.')
const INEXACT = invalid('This number cannot be read exactly. Send it as a string of digits.')

const BOOLEANS = new Map<string, boolean>([
  ...['true', '1', 'yes', 'on', 't', 'y'].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'off', 'f', 'n'].map((word) => [word, false] as const),
])

const isBlank = (text: string): boolean => text.trim() === ''

/** A double, for an integer that a decoder kept exact. Anything else stays as it is. */
const asDouble = (value: unknown): unknown =>
  value instanceof LongInteger ? Number(value.digits) : typeof value === 'bigint' ? Number(value) : value

function parseBoolean(text: string): boolean | Failure | undefined {
  if (text === 'true') return true
  if (text === 'false') return false
  return BOOLEANS.get(text.trim().toLowerCase()) ?? (isBlank(text) ? undefined : NOT_A_BOOLEAN)
}

const PLAIN: Record<'string' | 'number' | 'boolean' | 'bytes' | 'file', Converter> = {
  string: {
    fromText: (text) => text,
    fromValue: (value) => (typeof value === 'string' ? value : NOT_A_STRING),
  },
  number: {
    fromText: parseNumber,
    fromValue(value) {
      const number = typeof value === 'number' ? value : asDouble(value)
      return Number.isFinite(number) ? number : NOT_A_NUMBER
    },
  },
  boolean: {
    fromText: parseBoolean,
    fromValue: (value) => (typeof value === 'boolean' ? value : NOT_A_BOOLEAN),
  },
  bytes: {
    fromText: (text) => (isBlank(text) ? undefined : (fromBase64(text) ?? NOT_BYTES)),
    fromValue: (value) => (value instanceof Uint8Array ? value : NOT_BYTES),
    quoted: true,
  },
  file: {
    fromText: (text) => (isBlank(text) ? undefined : NOT_A_FILE),
    fromValue: (value) => (value instanceof File ? value : NOT_A_FILE),
  },
}

function integer(size: IntSize | undefined): Converter {
  const [min, max] = INT_RANGES[size ?? 'safe']
  const [tooSmall, tooBig] = [atLeast(min), atMost(max)]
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

function bigInteger(size: BigIntSize | undefined): Converter {
  const inRange = (value: unknown): unknown => {
    if (!size || typeof value !== 'bigint') return value
    const [min, max] = BIGINT_RANGES[size]
    return value < min ? atLeast(min) : value > max ? atMost(max) : value
  }
  return {
    fromText: (text) => inRange(parseBigInt(text)),
    fromValue(value) {
      if (value instanceof LongInteger) return inRange(parseBigInt(value.digits))
      if (typeof value === 'bigint' || Number.isSafeInteger(value)) return inRange(BigInt(value as number))
      return Number.isInteger(value) ? INEXACT : NOT_AN_INTEGER
    },
    quoted: true,
  }
}

function date(type: DateType): Converter {
  const wrong = notADate(type)
  return {
    fromText: dateParser(type),
    fromValue(value) {
      if (value instanceof Date) return dateAt(value.getTime())
      const stamp = asDouble(value)
      return type.unix && typeof stamp === 'number' ? fromTimestamp(type, stamp) : wrong
    },
    quoted: true,
  }
}

/** Takes one of `choices`. */
export function oneOf(choices: readonly Choice[]): Converter {
  const list = choices.map((choice) => JSON.stringify(choice)).join(', ')
  const wrong = invalid(choices.length === 1 ? `Expected ${list}.` : `Expected one of ${list}.`)
  const has = (value: unknown): boolean => choices.includes(value as Choice)
  return {
    fromText(text) {
      if (has(text)) return text
      return isBlank(text) ? undefined : ([parseNumber(text), parseBoolean(text)].find(has) ?? wrong)
    },
    fromValue: (value) => (has(value) ? value : has(asDouble(value)) ? asDouble(value) : wrong),
  }
}

function custom(type: CustomType, sent: boolean): Converter {
  // The thrown message may quote the text, so only a FieldError's message is passed on.
  const refuse = (error: unknown): Failure => (error instanceof FieldError ? failureOf(error) : NOT_CUSTOM)
  return {
    fromText(text) {
      if (isBlank(text)) return undefined
      try {
        const value = type.parse(text)
        return isThenable(value) ? new Pending(Promise.resolve(value).catch(refuse)) : (value ?? NOT_CUSTOM)
      } catch (error) {
        return refuse(error)
      }
    },
    // The type cannot be tested, so only the program's own values are trusted to have it.
    fromValue: (value) => (sent ? NOT_A_STRING : value),
    quoted: true,
  }
}

/** The readers of a scalar type. `sent` says that values which are not text come from the client. */
export function converterFor(type: ScalarType, sent: boolean): Converter {
  switch (type.kind) {
    case 'int':
      return integer(type.size)
    case 'bigint':
      return bigInteger(type.size)
    case 'date':
      return date(type)
    case 'enum':
      return oneOf(type.choices)
    case 'custom':
      return custom(type, sent)
    default:
      return PLAIN[type.kind]
  }
}
