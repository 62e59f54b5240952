/** The value of `r.basic()`: a user name and a password, joined by a colon and written in base64 (RFC 7617). */
import { fromBase64 } from '../encoding/base64.ts'
import { decodeUtf8 } from '../encoding/charset.ts'
import { latin1OfBytes } from '../encoding/latin1.ts'
import { breach, type Failure } from '../errors/failure.ts'
import { isBlank, type ScalarKind, type TypeOf } from './kind.ts'

export const NOT_BASIC: Failure = breach('basic.malformed')

/** The first colon ends the name. Neither part may hold a control character. */
const NAME_AND_PASSWORD = /^([^:\p{Cc}]*):(\P{Cc}*)$/u

export function parseBasic(token: string, plusIsSpace = false): { username: string; password: string } | Failure {
  const bytes = fromBase64(token, plusIsSpace)
  // The challenge asks for UTF-8, but some clients, such as Python's requests, send Latin-1 anyway.
  const text = bytes ? (decodeUtf8(bytes) ?? latin1OfBytes(bytes)) : ''
  const [, username, password = ''] = NAME_AND_PASSWORD.exec(text) ?? []
  return username === undefined ? NOT_BASIC : { username, password }
}

export const basic: ScalarKind<TypeOf<'basic'>> = {
  converter(_type, { isSent, plusIsSpace }) {
    const fromText = (text: string): unknown => (isBlank(text) ? undefined : parseBasic(text, plusIsSpace))
    const fromValue = (value: unknown): unknown => {
      const { username, password } = Object(value)
      return !isSent && typeof username === 'string' && typeof password === 'string'
        ? { username, password }
        : NOT_BASIC
    }
    return { fromText, fromJsonString: fromText, fromValue }
  },
  sentAs: () => ['text'],
  isCommaFree: () => true,
  neverJoined: false,
}
