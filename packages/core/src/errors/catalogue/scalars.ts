import { message } from './message.ts'

type Choices = { choices: readonly (string | number | boolean)[] }

/** What can be wrong with a single value, for its type. */
export const SCALARS = {
  'string.type': message('invalid_type', 'Expected a string.'),
  'string.email': message('invalid_value', 'Expected an email address, such as name@example.com.'),
  'string.emailPlus': message('invalid_value', 'An email address cannot hold a space. Send + as %2B.'),
  'string.url': message('invalid_value', 'Expected an absolute URL, such as https://example.com/page.'),
  'string.urlProtocol': message(
    'invalid_value',
    ({ protocols }: { protocols: readonly string[] }) => `Expected a URL whose scheme is ${protocols.join(' or ')}.`,
  ),
  'string.urlSpace': message('invalid_value', 'A URL cannot hold a space. Write it as %20.'),
  'string.urlPlus': message('invalid_value', 'A URL cannot hold a space. Send + as %2B, and %20 as %2520.'),
  'string.uuid': message('invalid_value', 'Expected a UUID, such as 123e4567-e89b-12d3-a456-426614174000.'),
  'number.type': message('invalid_type', 'Expected a number.'),
  'int.type': message('invalid_type', 'Expected an integer.'),
  'bigint.digits': message(
    'limit_exceeded',
    ({ max }: { max: number }) => `An integer may have at most ${max} digits.`,
  ),
  'bigint.inexact': message('invalid_value', 'This number cannot be read exactly. Send it as a string of digits.'),
  'decimal.digits': message(
    'limit_exceeded',
    ({ max }: { max: number }) => `A decimal may have at most ${max} digits.`,
  ),
  'decimal.inexact': message('invalid_value', 'This number cannot be read exactly. Send it as a string of digits.'),
  'decimal.scale': message(
    'invalid_value',
    ({ scale }: { scale: number }) => `Expected at most ${scale} decimal place${scale === 1 ? '' : 's'}.`,
  ),
  'null.type': message('invalid_type', 'Expected null.'),
  'boolean.type': message('invalid_type', 'Expected true or false.'),
  'bytes.type': message('invalid_type', 'Expected base64 text.'),
  'file.type': message('invalid_type', 'Expected a file.'),
  'enum.choice': message('invalid_value', ({ choices }: Choices) => {
    const list = choices.map((choice) => JSON.stringify(choice)).join(', ')
    return choices.length === 1 ? `Expected ${list}.` : `Expected one of ${list}.`
  }),
  'isoDate.type': message('invalid_type', 'Expected a date with no time of day, such as 2024-03-10.'),
  'isoTime.type': message('invalid_type', 'Expected a time with no zone, such as 09:30 or 09:30:00.'),
  'date.type': message('invalid_type', 'Expected a date, such as 2024-03-10 or 2024-03-10T08:30:00Z.'),
  'date.format': message('invalid_type', ({ format }: { format: string }) => `Expected a date written as ${format}.`),
  'date.unix': message(
    'invalid_type',
    ({ unit }: { unit: 'seconds' | 'milliseconds' }) => `Expected a Unix timestamp in ${unit}.`,
  ),
  'date.unixUnit': message(
    'invalid_value',
    ({ unit, seems }: { unit: 'seconds' | 'milliseconds'; seems: 'milliseconds' | 'microseconds' }) =>
      `Expected a Unix timestamp in ${unit}, but this one looks like ${seems}.`,
  ),
  'date.zoneName': message(
    'invalid_value',
    'The name of a time zone alone is ambiguous. Send the date with an offset, such as +01:00.',
  ),
  'date.impossible': message('invalid_value', 'No such date or time exists.'),
  'date.order': message('invalid_value', 'The order of day and month is ambiguous. Send the date as yyyy-MM-dd.'),
  'date.clockChange': message('invalid_value', 'The clocks skip or repeat this local time. Send it with an offset.'),
}
