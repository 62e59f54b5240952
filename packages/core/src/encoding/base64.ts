import { bytesOfLatin1, latin1OfBytes } from './latin1.ts'

const BASE64 = /^[\w+/-]*={0,2}$/

/** Reads base64 or base64url, padded or not, or gives `undefined`. */
export function fromBase64(text: string): Uint8Array | undefined {
  // An unescaped `+` reaches a query or form field as a space. Line breaks are MIME's wrapping.
  const compact = text.replace(/[\r\n]/g, '').replaceAll(' ', '+')
  const misaligned = compact.endsWith('=') ? compact.length % 4 !== 0 : compact.length % 4 === 1
  if (misaligned || !BASE64.test(compact)) return undefined
  return bytesOfLatin1(atob(compact.replaceAll('-', '+').replaceAll('_', '/')))
}

/** Writes padded base64. */
export function toBase64(bytes: Uint8Array): string {
  return btoa(latin1OfBytes(bytes))
}
