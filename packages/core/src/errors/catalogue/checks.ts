import { type Message, message } from './message.ts'

type Bound = number | bigint | Date

function describe(bound: Bound, unit: string | undefined): string {
  if (bound instanceof Date) return bound.toJSON()
  return unit ? `${bound} ${unit}${bound === 1 ? '' : 's'}` : `${bound}`
}

const atLeast = <T extends Bound = number>(unit?: string): Message<{ min: T }> =>
  message('too_small', ({ min }) => `Expected at least ${describe(min, unit)}.`)

const atMost = <T extends Bound = number>(unit?: string): Message<{ max: T }> =>
  message('too_big', ({ max }) => `Expected at most ${describe(max, unit)}.`)

/** What the built-in checks and formatters refuse. */
export const CHECKS = {
  'string.min': atLeast('character'),
  'string.max': atMost('character'),
  'number.min': atLeast(),
  'number.max': atMost(),
  'bigint.min': atLeast<bigint | number>(),
  'bigint.max': atMost<bigint | number>(),
  'date.min': atLeast<Date>(),
  'date.max': atMost<Date>(),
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
