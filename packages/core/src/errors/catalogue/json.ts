import { at, message, type Position } from './message.ts'

const EXPECTED = {
  key: 'a key in double quotes',
  colon: 'a colon',
  stringEnd: 'an escape, or the end of the string',
  value: 'a value',
  end: 'the end of the text',
  objectEnd: 'a comma or }',
  listEnd: 'a comma or ]',
}

/** What should have come where a text stops being JSON. */
export type JsonExpected = keyof typeof EXPECTED

export const JSON_SYNTAX = {
  'json.syntax': message(
    'malformed_body',
    (params: Position & { expected: JsonExpected }) =>
      `The JSON is not well-formed at ${at(params)}: expected ${EXPECTED[params.expected]}.`,
  ),
  /** In one value of a query, form, header or cookie. */
  'json.value': message(
    'invalid_type',
    (params: Position & { expected: JsonExpected }) =>
      `The value is not well-formed JSON at ${at(params)}: expected ${EXPECTED[params.expected]}.`,
  ),
}
