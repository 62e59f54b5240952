/** Signs a cookie as @fastify/cookie and Hono 4 do: the value, a dot, and its HMAC-SHA256 in base64. */
import { toBase64 } from '../encoding/base64.ts'
import { encodeUtf8 } from '../encoding/charset.ts'
import type { Secret } from '../parsers/signature.ts'
import { BLOCK_SIZE, sha256 } from './sha256.ts'

export type Sign = (value: string) => string

/** Of a list, the first secret signs. */
export function signerOf(secrets: Secret | readonly Secret[]): Sign {
  const [secret] = [secrets].flat()
  const key = typeof secret === 'string' ? encodeUtf8(secret) : secret
  if (!ArrayBuffer.isView(key) || key.length === 0)
    throw new TypeError('Expected the secret as a text or bytes that are not empty, or a list of them.')
  return (value) => `${value}.${toBase64(hmac(key, encodeUtf8(value)))}`
}

/** RFC 2104. */
function hmac(secret: Uint8Array, message: Uint8Array): Uint8Array {
  const key = new Uint8Array(BLOCK_SIZE)
  key.set(secret.length > BLOCK_SIZE ? sha256(secret) : secret)
  const keyedHash = (pad: number, bytes: Uint8Array): Uint8Array =>
    sha256(Uint8Array.from([...key.map((byte) => byte ^ pad), ...bytes]))
  return keyedHash(0x5c, keyedHash(0x36, message))
}
