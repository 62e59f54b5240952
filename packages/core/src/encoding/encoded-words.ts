/** The encoded words of mail (RFC 2047), such as `=?utf-8?B?w5w=?=`, in which .NET writes a name that is not ASCII. */
import { concat } from '../support/chunks.ts'
import { fromBase64 } from './base64.ts'
import { decodeAs, knownCharset } from './charset.ts'
import { bytesOfLatin1 } from './latin1.ts'

/** A charset with an optional language, `B` or `Q`, and the text. White space between two words is no part of the text. */
const WORD = /=\?([\w-]+)(?:\*[\w-]*)?\?([bq])\?([ ->@-~]*)\?=(?:\s+(?==\?))?/gi
/** A name with more words than a name could need is left as it is, as each word costs a decoder. */
const MAX_WORDS = 32

function bytesOfWord(encoding: string, text: string): Uint8Array | undefined {
  if (/b/i.test(encoding)) return fromBase64(text)
  const byteOf = (_escape: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16))
  return bytesOfLatin1(text.replaceAll('_', ' ').replace(/=([\da-f]{2})/gi, byteOf))
}

/** The text with its words decoded. If one cannot be, it is no encoded text after all, and stays as it is. */
export function decodeWords(text: string): string {
  const words = [...text.matchAll(WORD)]
  if (words.length > MAX_WORDS) return text
  let decoded = ''
  let end = 0
  // A sender may cut a character in two, so the bytes of a word can have to wait for the next one.
  let waiting: Uint8Array[] = []
  for (const { 0: word, 1: label = '', 2: encoding = '', 3: content = '', index } of words) {
    const charset = knownCharset(label)
    const bytes = bytesOfWord(encoding, content)
    if (!charset || !bytes) return text
    waiting.push(bytes)
    const piece = decodeAs(concat(waiting), charset)
    if (piece !== undefined) waiting = []
    decoded += text.slice(end, index) + (piece ?? '')
    end = index + word.length
  }
  return waiting.length > 0 ? text : decoded + text.slice(end)
}
