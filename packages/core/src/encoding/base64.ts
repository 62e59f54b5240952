import { bytesOfLatin1, latin1OfBytes } from './latin1.ts'

const BASE64 = /^[\w+/-]*={0,2}$/

/**
 * Reads base64 or base64url, padded or not, or gives `undefined`. White space is wrapping and
 * indentation, but for the space that an unescaped `+` has become if `plusIsSpace`.
 */
export function fromBase64(text: string, plusIsSpace = false): Uint8Array | undefined {
  const compact = (plusIsSpace ? text.replaceAll(' ', '+') : text).replace(/[ \t\r\n]+/g, '')
  const misaligned = compact.endsWith('=') ? compact.length % 4 !== 0 : compact.length % 4 === 1
  if (misaligned || !BASE64.test(compact)) return undefined
  return bytesOfLatin1(atob(compact.replaceAll('-', '+').replaceAll('_', '/')))
}

/** Writes padded base64. */
export function toBase64(bytes: Uint8Array): string {
  return btoa(latin1OfBytes(bytes))
}
