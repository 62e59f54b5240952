/** Signed cookies, as cookie-parser, @fastify/cookie and Hono write them: the value, a dot, and its HMAC-SHA256 in base64. */

import { fromBase64 } from '../encoding/base64.ts'
import { encodeUtf8 } from '../encoding/charset.ts'
import { SchemaError } from '../errors/errors.ts'
import { breach, type Failure } from '../errors/failure.ts'
import { concat } from '../support/chunks.ts'
import { onFirstUse } from '../support/first-use.ts'

export type Secret = string | Uint8Array

const UNSIGNED = breach('cookie.signature')

/** The last of its 43 characters has two spare bits. Only their usual spelling is taken, so that no change passes. */
const SIGNED = /^(.*)\.([A-Za-z\d+/]{42}[AEIMQUYcgkosw048])=?$/s

/** Makes a function that gives the value of a signed cookie. Any of the secrets will do. */
export function verifier(
  secret: Secret | readonly Secret[],
): (name: string, cookie: string) => Promise<string | Failure> {
  const secrets = [secret].flat()
  const isUsable = (each: Secret): boolean => (typeof each === 'string' || ArrayBuffer.isView(each)) && each.length > 0
  if (secrets.length === 0 || !secrets.every(isUsable))
    throw new SchemaError("A cookie's secret is a text or bytes that are not empty, or a list of them.")
  const keys = onFirstUse(() => Promise.all(secrets.map(keyOf)))

  return async (name, cookie) => {
    const [, signed, signature] = SIGNED.exec(cookie) ?? []
    if (signed === undefined) return UNSIGNED
    const mac = fromBase64(signature as string) as BufferSource
    for (const key of await keys()) {
      // `verify` compares in constant time.
      for (const [value, covered] of readingsOf(name, signed))
        if (await crypto.subtle.verify('HMAC', key, mac, covered as BufferSource)) return value
    }
    return UNSIGNED
  }
}

/** What the text before the dot may stand for, each with the bytes that the signature would then cover. */
function* readingsOf(name: string, signed: string): Iterable<[value: string, covered: Uint8Array]> {
  // cookie-parser puts `s:` before what it has signed.
  if (signed.startsWith('s:')) yield [signed.slice(2), encodeUtf8(signed.slice(2))]
  // @fastify/cookie and Hono 4.
  yield [signed, encodeUtf8(signed)]
  // Hono 5 covers the name too, after a byte that no text has.
  yield [signed, concat([Uint8Array.of(0xff), encodeUtf8(`${name}=${signed}`)])]
}

function keyOf(secret: Secret): Promise<CryptoKey> {
  const bytes = typeof secret === 'string' ? encodeUtf8(secret) : secret
  return crypto.subtle.importKey('raw', bytes as BufferSource, { name: 'HMAC', hash: 'SHA-256' }, false, ['verify'])
}
