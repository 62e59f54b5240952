import { type Message, message } from './message.ts'

type Bound = number | bigint | Date | string

function describe(bound: Bound, unit: string | undefined): string {
  if (bound instanceof Date) return bound.toJSON()
  return unit ? `${bound} ${unit}${bound === 1 ? '' : 's'}` : `${bound}`
}

const atLeast = <T extends Bound = number>(unit?: string): Message<{ min: T }> =>
  message('too_small', ({ min }) => `Expected at least ${describe(min, unit)}.`)

const atMost = <T extends Bound = number>(unit?: string): Message<{ max: T }> =>
  message('too_big', ({ max }) => `Expected at most ${describe(max, unit)}.`)

const above = <T extends Bound = number>(words = 'more than'): Message<{ gt: T }> =>
  message('too_small', ({ gt }) => `Expected ${words} ${describe(gt, undefined)}.`)

const below = <T extends Bound = number>(words = 'less than'): Message<{ lt: T }> =>
  message('too_big', ({ lt }) => `Expected ${words} ${describe(lt, undefined)}.`)

/** What the built-in checks and formatters refuse. */
export const CHECKS = {
  'string.min': atLeast('character'),
  'string.max': atMost('character'),
  'number.min': atLeast(),
  'number.max': atMost(),
  'number.gt': above(),
  'number.lt': below(),
  'bigint.min': atLeast<bigint | number>(),
  'bigint.max': atMost<bigint | number>(),
  'bigint.gt': above<bigint | number>(),
  'bigint.lt': below<bigint | number>(),
  'date.min': atLeast<Date>(),
  'date.max': atMost<Date>(),
  'date.gt': above<Date>('a date after'),
  'date.lt': below<Date>('a date before'),
  'decimal.min': atLeast<string>(),
  'decimal.max': atMost<string>(),
  'decimal.gt': above<string>(),
  'decimal.lt': below<string>(),
  'isoDate.min': atLeast<string>(),
  'isoDate.max': atMost<string>(),
  'isoDate.gt': above<string>('a date after'),
  'isoDate.lt': below<string>('a date before'),
  'isoTime.min': atLeast<string>(),
  'isoTime.max': atMost<string>(),
  'isoTime.gt': above<string>('a time after'),
  'isoTime.lt': below<string>('a time before'),
  'bytes.min': atLeast('byte'),
  'bytes.max': atMost('byte'),
  'file.min': atLeast('byte'),
  'file.max': atMost('byte'),
  'array.min': atLeast('item'),
  'array.max': atMost('item'),
  'record.min': atLeast('item'),
  'record.max': atMost('item'),
  'string.pattern': message(
    'invalid_value',
    ({ pattern }: { pattern: RegExp }) => `Expected text that matches ${pattern}.`,
  ),
  'string.base64': message('invalid_value', 'Expected UTF-8 text in base64.'),
  'string.escapes': message('invalid_value', 'Expected percent-encoded UTF-8 text.'),
  'string.surrogate': message('encoding', 'The text holds half of a surrogate pair.'),
  'file.accept': message(
    'invalid_value',
    ({ types }: { types: readonly string[] }) => `Expected a file of type ${types.join(', ')}.`,
  ),
}
