import { decodeAs, windows1252 } from './charset.ts'

/** Gives `undefined` for escapes that are not text in the charset. */
export type Unescape = (text: string) => string | undefined

function hexDigit(code: number): number {
  if (code >= 48 && code <= 57) return code - 48
  const letter = code | 32
  return letter >= 97 && letter <= 102 ? letter - 87 : -256
}

/** The byte of the escape at `at`, or a negative number if there is none. */
function escapeAt(text: string, at: number): number {
  if (at + 2 >= text.length || text.charCodeAt(at) !== 37) return -1
  return hexDigit(text.charCodeAt(at + 1)) * 16 + hexDigit(text.charCodeAt(at + 2))
}

function unescapeUtf8(text: string, plus: string): string | undefined {
  let result = ''
  let copied = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === 43) {
      result += text.slice(copied, at) + plus
      copied = at + 1
    } else if (code === 37) {
      const byte = escapeAt(text, at)
      if (byte < 0) continue
      let end = at + 3
      if (byte > 127) while (escapeAt(text, end) > 127) end += 3
      try {
        result +=
          text.slice(copied, at) + (byte > 127 ? decodeURIComponent(text.slice(at, end)) : String.fromCharCode(byte))
      } catch {
        return undefined
      }
      copied = end
      at = end - 1
    }
  }
  return copied === 0 ? text : result + text.slice(copied)
}

/** Undoes UTF-8 percent escapes. A stray `%` stays, and so does `+`. */
export const unescapePercent: Unescape = (text) => unescapeUtf8(text, '+')

/** The WHATWG form rules: as {@link unescapePercent}, and `+` is a space. */
export const unescapeForm: Unescape = (text) => unescapeUtf8(text, ' ')

/** The form rules for a charset given by its WHATWG name. */
export function formUnescaper(charset: string): Unescape {
  if (charset.startsWith('utf-')) return unescapeForm
  if (charset === 'windows-1252')
    return (text) => text.replaceAll('+', ' ').replace(/%[\da-f]{2}/gi, (sent) => windows1252(escapeAt(sent, 0)))
  return (text) => {
    let valid = true
    // In Shift_JIS and its kin a character's second byte may be an unescaped letter.
    const result = text.replaceAll('+', ' ').replace(/[ -~]+/g, (ascii) => {
      if (!valid || ascii.length < 3 || !ascii.includes('%')) return ascii
      const decoded = decodeAs(unescapedBytes(ascii), charset)
      valid = decoded !== undefined
      return decoded ?? ''
    })
    return valid ? result : undefined
  }
}

function unescapedBytes(ascii: string): Uint8Array {
  const bytes: number[] = []
  for (let at = 0; at < ascii.length; at++) {
    const byte = escapeAt(ascii, at)
    bytes.push(byte < 0 ? ascii.charCodeAt(at) : byte)
    if (byte >= 0) at += 2
  }
  return new Uint8Array(bytes)
}
