/** From bytes to text. Bytes that do not fit their charset are refused, never replaced. */

import { breach, type Failure } from '../errors/failure.ts'
import { refusal } from '../errors/refusal.ts'
import { bytesOfLatin1, latin1OfBytes } from './latin1.ts'

const STRICT = { fatal: true, ignoreBOM: true }

// Made when first used, so that a schema can be loaded where there are none, as in Jest's jsdom.
let utf8Decoder: TextDecoder | undefined
let utf8Encoder: TextEncoder | undefined

/** Bytes 0x80 to 0x9f of windows-1252, which Node 20 decodes as Latin-1's control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

const XML_DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)/

const UNDECLARED = breach('charset.undeclared')
const UNMARKED_WIDE = breach('charset.wide')

export function encodeUtf8(text: string): Uint8Array {
  utf8Encoder ??= new TextEncoder()
  return utf8Encoder.encode(text)
}

/** The text of UTF-8 bytes, or `undefined` if they are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  // What does not fit is marked with U+FFFD, and counted. A strict decoder would throw, which costs more than a short text.
  const text = decodeLeniently(bytes)
  return text.includes('\ufffd') && hasReplacements(text, bytes) ? undefined : text
}

function decodeLeniently(bytes: Uint8Array): string {
  // Much quicker for small texts.
  if (typeof Buffer === 'function' && bytes instanceof Buffer) return bytes.toString()
  utf8Decoder ??= new TextDecoder('utf-8', { ignoreBOM: true })
  return utf8Decoder.decode(bytes)
}

/** Whether the text has more U+FFFD than its bytes spell out. */
function hasReplacements(text: string, bytes: Uint8Array): boolean {
  let count = 0
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) === 0xfffd) count++
  for (let at = 2; at < bytes.length; at++)
    if (bytes[at] === 0xbd && bytes[at - 1] === 0xbf && bytes[at - 2] === 0xef) count--
  return count > 0
}

/** The WHATWG name of a charset label, if it is one. */
export function knownCharset(label: string): string | undefined {
  if (label === 'utf-8' || label === 'UTF-8') return 'utf-8'
  try {
    return new TextDecoder(label).encoding
  } catch {
    return undefined
  }
}

/** The WHATWG name of a charset label. An unknown label is a 415. */
export function charsetNamed(label: string): string {
  const charset = knownCharset(label)
  if (charset === undefined) throw refusal('body', 'charset.unsupported')
  return charset
}

/** By WHATWG name, of which there are some forty. Making one costs far more than a short text does. */
const legacyDecoders = new Map<string, TextDecoder>()

/** The text of bytes in a charset given by its WHATWG name, or `undefined` if they do not fit. */
export function decodeAs(bytes: Uint8Array, charset: string): string | undefined {
  if (charset === 'utf-8') return decodeUtf8(bytes)
  if (charset === 'windows-1252') return decodeWindows1252(bytes)
  try {
    const decoder = legacyDecoders.get(charset) ?? new TextDecoder(charset, STRICT)
    legacyDecoders.set(charset, decoder)
    return decoder.decode(bytes)
  } catch {
    if (!startsAfresh(legacyDecoders.get(charset))) legacyDecoders.delete(charset)
    return undefined
  }
}

const BACKSLASH = Uint8Array.of(0x5c)

/** Whether a decoder that has thrown is fit for another text. It may have stopped in the middle of a character. */
function startsAfresh(decoder: TextDecoder | undefined): boolean {
  try {
    return decoder?.decode(BACKSLASH) === '\\'
  } catch {
    return false
  }
}

/** The character of a byte in windows-1252, in which every byte is one. */
export function windows1252(byte: number): string {
  return byte >= 0x80 && byte <= 0x9f ? WINDOWS_1252.charAt(byte - 0x80) : String.fromCharCode(byte)
}

function decodeWindows1252(bytes: Uint8Array): string {
  return latin1OfBytes(bytes).replace(/[\x80-\x9f]/g, (char) => windows1252(char.charCodeAt(0)))
}

/** Decodes a document by its BOM, else the `charset` parameter, else its XML declaration, else as UTF-8. */
export function decodeDocument(bytes: Uint8Array, label: string | undefined): string | Failure {
  const first = bytes[0]
  const second = bytes[1]
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return decodeDeclared(bytes.subarray(3), 'utf-8')
  if (first === 0xfe && second === 0xff) return decodeDeclared(bytes.subarray(2), 'utf-16be')
  if (first === 0xff && second === 0xfe) {
    return bytes[2] === 0 && bytes[3] === 0 ? UNMARKED_WIDE : decodeDeclared(bytes.subarray(2), 'utf-16le')
  }
  if (label) return decodeDeclared(bytes, charsetNamed(label))
  if (first === 0 || second === 0) return decodeWideXml(bytes)
  const declared =
    first === 0x3c || (first as number) <= 0x20
      ? XML_DECLARATION.exec(latin1OfBytes(bytes.subarray(0, 200)))?.[1]
      : undefined
  if (declared === undefined) return decodeUtf8(bytes) ?? UNDECLARED
  const charset = charsetNamed(declared)
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return charset.startsWith('utf-') ? (decodeUtf8(bytes) ?? UNDECLARED) : decodeDeclared(bytes, charset)
}

/** Decodes bytes whose charset is known by its WHATWG name. */
export function decodeDeclared(bytes: Uint8Array, charset: string): string | Failure {
  return decodeAs(bytes, charset) ?? breach('charset.mismatch', { charset })
}

function decodeWideXml(bytes: Uint8Array): string | Failure {
  const text = decodeAs(bytes, bytes[0] === 0 ? 'utf-16be' : 'utf-16le')
  return text !== undefined && XML_DECLARATION.test(text) ? text : UNMARKED_WIDE
}

/**
 * Most runtimes hand over a header with one byte in each character. Clients that put more than
 * ASCII there send UTF-8, which real Latin-1 text all but never happens to be.
 */
export function decodeHeader(value: string): string {
  if (!/[\x80-\xff]/.test(value) || /[\u0100-\uffff]/.test(value)) return value
  return decodeUtf8(bytesOfLatin1(value)) ?? value
}
