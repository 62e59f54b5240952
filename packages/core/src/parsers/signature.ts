/** Signed cookies, as cookie-parser, @fastify/cookie and Hono write them: the value, a dot, and its HMAC-SHA256 in base64. */
import { fromBase64 } from '../encoding/base64.ts'
import { encodeUtf8 } from '../encoding/charset.ts'
import { SchemaError } from '../errors/errors.ts'
import { breach, type Failure } from '../errors/failure.ts'
import { onFirstUse } from '../support/first-use.ts'

export type Secret = string | Uint8Array

const UNSIGNED = breach('cookie.signature')

/** The last of its 43 characters has two spare bits. Only their usual spelling is taken, so that no change passes. */
const SIGNED = /^(.*)\.([A-Za-z\d+/]{42}[AEIMQUYcgkosw048])=?$/s

/** Makes a function that gives the value of a signed cookie. Any of the secrets will do. */
export function verifier(secret: Secret | readonly Secret[]): (cookie: string) => Promise<string | Failure> {
  const secrets = [secret].flat()
  const isUsable = (each: Secret): boolean => (typeof each === 'string' || ArrayBuffer.isView(each)) && each.length > 0
  if (secrets.length === 0 || !secrets.every(isUsable))
    throw new SchemaError("A cookie's secret is a text or bytes that are not empty, or a list of them.")
  const keys = onFirstUse(() => Promise.all(secrets.map(keyOf)))

  return async (cookie) => {
    const [, signed, signature] = SIGNED.exec(cookie) ?? []
    if (signed === undefined) return UNSIGNED
    const mac = fromBase64(signature as string) as BufferSource
    // cookie-parser puts `s:` before what it has signed. For the others, that would be part of the value.
    const values = signed.startsWith('s:') ? [signed.slice(2), signed] : [signed]
    for (const key of await keys()) {
      // `verify` compares in constant time.
      for (const value of values)
        if (await crypto.subtle.verify('HMAC', key, mac, encodeUtf8(value) as BufferSource)) return value
    }
    return UNSIGNED
  }
}

function keyOf(secret: Secret): Promise<CryptoKey> {
  const bytes = typeof secret === 'string' ? encodeUtf8(secret) : secret
  return crypto.subtle.importKey('raw', bytes as BufferSource, { name: 'HMAC', hash: 'SHA-256' }, false, ['verify'])
}
