import { message } from './message.ts'

/** What can be wrong with how text is encoded, and with how a query, a form or a path spells lists and objects. */
export const TEXT = {
  'charset.undeclared': message(
    'encoding',
    'The text is not valid UTF-8. Send UTF-8, or name its charset in Content-Type, as in "; charset=windows-1252".',
  ),
  'charset.wide': message(
    'encoding',
    'The text looks like UTF-16 or UTF-32. Send UTF-8, or UTF-16 with a byte order mark.',
  ),
  'charset.mismatch': message(
    'encoding',
    ({ charset }: { charset: string }) => `The text is not valid ${charset.toUpperCase()}, the charset it declares.`,
  ),
  'charset.unsupported': message('unsupported_media_type', 'The declared charset is not supported. Send UTF-8.'),
  'charset.conflict': message(
    'encoding',
    ({ field }: { field: string }) => `The field "${field}" is sent several times, and names different charsets.`,
  ),
  'pairs.escapes': message('encoding', 'The percent escapes are not valid text. Encode it as UTF-8.'),
  'pairs.unnumbered': message(
    'invalid_value',
    'It is unclear where one item ends and the next begins. Number them, as in rows[0][qty].',
  ),
  'pairs.unpaired': message('invalid_value', 'Expected keys and values in pairs.'),
  'path.unpaired': message('invalid_value', 'Expected a value after the name in the path.'),
  'path.style': message(
    'invalid_value',
    ({ style, prefix }: { style: string; prefix: string }) =>
      `Expected the ${style} style, which starts with "${prefix}".`,
  ),
  'path.matrixItem': message(
    'invalid_value',
    ({ name }: { name: string }) => `Expected each item as ";${name}=value".`,
  ),
}
