import { decodeUtf8, encodeUtf8 } from './charset.ts'
import { bytesOfLatin1, latin1OfBytes } from './latin1.ts'

const BASE64 = /^[\w+/-]*={0,2}$/
/** Other text is its own UTF-8, and saves the encoder's calls, which take long beside a short value. */
const BEYOND_ASCII = /[\x80-\uffff]/

/**
 * Reads base64 or base64url, padded or not, or gives `undefined`. White space is wrapping and
 * indentation, but for the space that an unescaped `+` has become if `plusIsSpace`.
 */
export function fromBase64(text: string, plusIsSpace = false): Uint8Array | undefined {
  const binary = binaryOf(text, plusIsSpace)
  return binary === undefined ? undefined : bytesOfLatin1(binary)
}

/** As {@link fromBase64}, for bytes that have to be UTF-8. */
export function textFromBase64(text: string, plusIsSpace: boolean): string | undefined {
  const binary = binaryOf(text, plusIsSpace)
  return binary !== undefined && BEYOND_ASCII.test(binary) ? decodeUtf8(bytesOfLatin1(binary)) : binary
}

/** The bytes as a character each. */
function binaryOf(text: string, plusIsSpace: boolean): string | undefined {
  const compact = (plusIsSpace ? text.replaceAll(' ', '+') : text).replace(/[ \t\r\n]+/g, '')
  const misaligned = compact.endsWith('=') ? compact.length % 4 !== 0 : compact.length % 4 === 1
  if (misaligned || !BASE64.test(compact)) return undefined
  return atob(compact.replaceAll('-', '+').replaceAll('_', '/'))
}

/** Writes padded base64. */
export function toBase64(bytes: Uint8Array): string {
  return btoa(latin1OfBytes(bytes))
}

/** Writes the UTF-8 of a text as padded base64. */
export function textToBase64(text: string): string {
  return BEYOND_ASCII.test(text) ? toBase64(encodeUtf8(text)) : btoa(text)
}
