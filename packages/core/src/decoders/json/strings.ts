/** Reading the string at the cursor. It gives what `JSON.parse` would, or `undefined` with the cursor where it was. */
import { detached, VIEW } from '../../support/text.ts'
import { BUFFER, BYTES, cursor, GAIN, QUADS, spaceEnd } from './cursor.ts'
import { BACKSLASH, bytesBefore, markSpecial, plainEnd, QUOTE } from './skip.ts'

/** A slice keeps the text that it was cut from in memory. Up to this length of a body, that is not worth a copy. */
const SMALL_BODY = 256

/** The bytes of the longest string that is decoded here. */
const MAX_DECODED = 16 * 1024

/** Where its escapes are undone. There is room to write four bytes at its end. */
const DECODED = Buffer.alloc(MAX_DECODED + 4)
const DECODED_QUADS = new DataView(DECODED.buffer, DECODED.byteOffset)

/** By the letter after a backslash, the byte that it stands for, or 0. */
const MEANT = new Uint8Array(256)
for (const letter of '"\\/bfnrt') MEANT[letter.charCodeAt(0)] = JSON.parse(`"\\${letter}"`).charCodeAt(0)

export function string(): string | undefined {
  const start = spaceEnd(cursor.at) + 1
  if (BYTES[start - 1] !== QUOTE) return undefined
  const end = plainEnd(start, -1)
  if (BYTES[end] !== QUOTE) return decodedString(start)
  cursor.at = end + 1
  const isView = end - start >= VIEW && cursor.length > SMALL_BODY
  if (isView) cursor.gain += GAIN.copiedString
  if (isView && cursor.text === '') return BUFFER.toString('latin1', start, end)
  cursor.text ||= BUFFER.toString('latin1', 0, cursor.length)
  const value = cursor.text.slice(start, end)
  return isView ? detached(value) : value
}

/** A string that has escapes or goes beyond ASCII. A long one, or one with a `\u`, is left to `JSON.parse`. */
function decodedString(start: number): string | undefined {
  let at = start
  let length = 0
  while (length < MAX_DECODED) {
    // Four bytes are copied each time. Those that turn out not to be plain are written over.
    const bytes = QUADS.getInt32(at, true)
    DECODED_QUADS.setInt32(length, bytes, true)
    const marks = markSpecial(bytes, 0)
    if (marks === 0) {
      at += 4
      length += 4
      continue
    }
    at += bytesBefore(marks)
    length += bytesBefore(marks)
    if (BYTES[at] === QUOTE) {
      cursor.at = at + 1
      cursor.mayBeWide = true
      cursor.gain += GAIN.decodedString + length * GAIN.decodedByte
      return DECODED.toString('utf8', 0, length)
    }
    const meant = BYTES[at] === BACKSLASH && MEANT[BYTES[at + 1] as number]
    if (!meant) return undefined
    DECODED[length++] = meant
    at += 2
  }
  return undefined
}
