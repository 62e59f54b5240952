import { message } from './message.ts'

const malformed = (cause: string): string => `The multipart body is malformed: ${cause}.`

export const MULTIPART = {
  'multipart.noBoundary': message('malformed_body', malformed('its Content-Type has no boundary')),
  'multipart.wrongBoundary': message(
    'malformed_body',
    malformed('no line of it is "--" and then the boundary that its Content-Type names'),
  ),
  'multipart.strayPart': message(
    'malformed_body',
    malformed('a part stands outside the boundary that its Content-Type names'),
  ),
  'multipart.lineEnds': message('malformed_body', malformed('some of its lines end in CRLF, and others in LF')),
  'multipart.unclosed': message('malformed_body', malformed('it ends before its closing boundary')),
  'multipart.headers': message('malformed_body', ({ max }: { max: number }) =>
    malformed(`a part has more than ${max} bytes of headers`),
  ),
  'multipart.totalHeaders': message(
    'limit_exceeded',
    ({ max }: { max: number }) => `The parts with long headers have more than ${max} bytes of them in all.`,
  ),
  'multipart.nameless': message('malformed_body', malformed('a part has no Content-Disposition with a name')),
  'multipart.name': message('encoding', 'The name or file name is not valid UTF-8.'),
  'multipart.charset': message(
    'encoding',
    "The text is not valid UTF-8. Send UTF-8, or name the charset in the part's Content-Type.",
  ),
  'multipart.transferEncoding': message(
    'encoding',
    'Content-Transfer-Encoding is not supported. Send the bytes as they are.',
  ),
  'multipart.file': message('invalid_type', 'Expected a value, not a file.'),
  'multipart.late': message(
    'duplicate',
    ({ file }: { file: string }) => `Send all of this field before the file "${file}", or all of it after.`,
  ),
  'file.undetected': message(
    'invalid_value',
    ({ types }: { types: readonly string[] }) =>
      `Expected a file of type ${types.join(', ')}. Its content is of no known type.`,
  ),
  'file.content': message(
    'invalid_value',
    ({ types }: { types: readonly string[] }) =>
      `Expected a file of type ${types.join(', ')}. Its content is of another type.`,
  ),
}
