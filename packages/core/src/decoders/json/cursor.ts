/** The JSON that is being read, and a place in it. One is enough, as nothing else runs meanwhile. */

/** The longest body that is read. Only the pages that a body has reached take up memory. */
export const CAPACITY: number = 1024 * 1024

/** The body and a 0 after it, which ends every scan. There is room to read four bytes from there. */
export const BYTES: Uint8Array = new Uint8Array(CAPACITY + 4)

/** The same, four at a time. */
export const QUADS: DataView = new DataView(BYTES.buffer)

export const BUFFER: Buffer = Buffer.from(BYTES.buffer)

export const cursor = {
  at: 0,
  length: 0,
  /** The body with a character for each byte, to cut ASCII strings from. It is made for the first of them. */
  text: '',
  /** Every key so far is one that the schema names. */
  isNamed: true,
  /** Bytes beyond ASCII may have been passed, so it has yet to be checked that the body is UTF-8. */
  mayBeWide: false,
  /** The sum of the `GAIN`s so far. */
  gain: 0,
}

/** Roughly the nanoseconds that each of these wins or loses against `JSON.parse`. They only steer which of the two reads. */
export const GAIN = {
  key: 60,
  byte: -0.125,
  skippedByte: 0.5,
  copiedString: -40,
  /** A string with escapes or beyond ASCII, and each of its bytes. */
  decodedString: -30,
  decodedByte: 0.25,
  /** Handing a value to `JSON.parse`, and each of its bytes. */
  handOver: -150,
  handedByte: -1,
  /** Leaving the framework a body that is built when it is read. */
  lazyBody: -700,
} as const

/** The first place from `start` on that is not white space. */
export function spaceEnd(start: number): number {
  let at = start
  let code = BYTES[at] as number
  while (code <= 32 && (code === 32 || code === 10 || code === 13 || code === 9)) code = BYTES[++at] as number
  return at
}

/** Passes the next character that is not white space, if it is this one. */
export function take(code: number): boolean {
  if (BYTES[cursor.at] !== code) {
    cursor.at = spaceEnd(cursor.at)
    if (BYTES[cursor.at] !== code) return false
  }
  cursor.at++
  return true
}
