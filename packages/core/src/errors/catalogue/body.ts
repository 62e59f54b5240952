import { message } from './message.ts'

/** What each limit counts. */
export const LIMIT_UNITS = { body: 'bytes', upload: 'bytes', files: 'files', fields: 'fields', depth: 'levels' }

type Accepted = { accepted: readonly string[] }
type Exceeded = { source: string; limit: keyof typeof LIMIT_UNITS; max: number }

const sendOneOf = ({ accepted }: Accepted): string => `Send one of: ${accepted.join(', ')}.`

/** What can be wrong with a body as a whole, whatever its format. */
export const BODY = {
  'limit.exceeded': message(
    'limit_exceeded',
    ({ source, limit, max }: Exceeded) => `The ${source} exceeds the "${limit}" limit of ${max} ${LIMIT_UNITS[limit]}.`,
  ),
  'body.required': message('required', 'The request needs a body.'),
  'body.untyped': message(
    'unsupported_media_type',
    (params: Accepted) => `The body has no Content-Type. ${sendOneOf(params)}`,
  ),
  'body.type': message(
    'unsupported_media_type',
    (params: Accepted) => `The Content-Type is not accepted. ${sendOneOf(params)}`,
  ),
  'body.types': message('unsupported_media_type', 'The request has several Content-Types that differ. Send one.'),
  'body.coding': message(
    'unsupported_media_type',
    ({ accepted }: Accepted) =>
      `The Content-Encoding is not supported. Use ${accepted.join(', ').replace(/, (?=\w+$)/, ' or ')}.`,
  ),
  'body.compression': message(
    'malformed_body',
    'The compressed body is cut off, or does not match its Content-Encoding.',
  ),
  'body.window': message(
    'malformed_body',
    ({ max }: { max: number }) => `A zstd window may have at most ${max} bytes. Compress at level 19 or lower.`,
  ),
  'body.padding': message('limit_exceeded', 'The compressed body goes on and on with next to no content.'),
  'body.mislabelled': message(
    'unsupported_media_type',
    ({ format, type }: { format: 'JSON' | 'XML'; type: string }) =>
      `The body looks like ${format}, but was sent as a form. Send it with the header "Content-Type: ${type}".`,
  ),
  'body.idle': message(
    'limit_exceeded',
    ({ max }: { max: number }) => `The body sent nothing for longer than the "idle" limit of ${max} milliseconds.`,
  ),
  'body.cutOff': message('malformed_body', 'The body ended before it was complete.'),
}
