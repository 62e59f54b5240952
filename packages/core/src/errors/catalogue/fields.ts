import { message } from './message.ts'

const KIND_NAMES = {
  text: 'text',
  number: 'a number',
  boolean: 'true or false',
  list: 'a list',
  object: 'an object',
  file: 'a file',
  null: 'null',
}

/** The kinds of value that a request can hold. */
export type SentKind = keyof typeof KIND_NAMES

export const SENT_KINDS = Object.keys(KIND_NAMES) as readonly SentKind[]

/** What can be wrong with a field of any type. */
export const FIELDS = {
  /** The `detail` of a problem whose issues all name a field. */
  'request.invalid': message('invalid_value', ({ count }: { count: number }) =>
    count === 1 ? '1 field is invalid.' : `${count} fields are invalid.`,
  ),
  'field.required': message('required', 'Required.'),
  'field.invalid': message('invalid_value', 'Not a valid value.'),
  'field.unknown': message('unknown_key', 'Not a known field.'),
  'field.duplicate': message('duplicate', 'Expected one value, but got several that differ.'),
  'field.single': message('invalid_type', 'Expected a single value, not a list or an object.'),
  'field.blank': message('invalid_type', 'Expected a value, not blank text.'),
  'field.quoted': message(
    'invalid_type',
    ({ kind }: { kind: 'number' | 'boolean' }) => `Expected ${KIND_NAMES[kind]}, not a string. Send it without quotes.`,
  ),
  'field.unsafe': message('encoding', 'The text must not hold U+0000, or half of a surrogate pair.'),
  'field.unread': message(
    'required',
    ({ method }: { method: string }) =>
      `Required, but the body of a ${method} request is not read. Use another method.`,
  ),
  'union.type': message(
    'invalid_type',
    ({ kinds }: { kinds: readonly SentKind[] }) => `Expected ${kinds.map((kind) => KIND_NAMES[kind]).join(', or ')}.`,
  ),
  'union.fit': message('invalid_value', 'The value fits none of the forms that it may take.'),
  'variant.ambiguous': message('invalid_value', 'The object has the tags of several kinds. Send one.'),
  'bearer.missing': message('required', 'Send a token, as in "Authorization: Bearer <token>".'),
  'bearer.malformed': message('invalid_value', 'Expected "Bearer", a space and one token.'),
  'basic.missing': message('required', 'Send a user name and password, as in "Authorization: Basic <base64>".'),
  'basic.malformed': message('invalid_value', 'Expected "Basic", a space and the base64 of "name:password".'),
  'cookie.signature': message('invalid_value', 'The cookie is not signed, or has been altered.'),
  'array.type': message('invalid_type', 'Expected a list.'),
  'object.type': message('invalid_type', 'Expected an object.'),
}
