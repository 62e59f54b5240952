/**
 * Cuts a multipart body (RFC 2046) into parts as it arrives. Where the chunks happen to end makes no
 * difference to what comes out.
 */
import { bytesOfLatin1 } from '../../encoding/latin1.ts'
import { refusal } from '../../errors/refusal.ts'
import { concat } from '../../support/chunks.ts'

/** Takes the content of one part. */
export interface PartSink {
  write(chunk: Uint8Array): void
  end(): void
}

const CR = 13
const LF = 10
const DASH = 45
const CRLF = Uint8Array.of(CR, LF)
const BLANK_LINE = Uint8Array.of(CR, LF, CR, LF)
const NOTHING = new Uint8Array(0)

const MAX_HEADER_BYTES = 8 * 1024
/** Spaces that may follow a boundary on its line. */
const MAX_PADDING = 64

/** Where `needle` starts or, failing that, where the bytes end with a start of it. Else -1. */
function search(bytes: Uint8Array, needle: Uint8Array, from: number): number {
  let start = from
  if (typeof Buffer === 'function' && bytes.length - from > 512) {
    const found = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf(needle, from)
    if (found !== -1) return found
    start = Math.max(from, bytes.length - needle.length)
  }
  for (let at = bytes.indexOf(CR, start); at !== -1; at = bytes.indexOf(CR, at + 1)) {
    let matched = 1
    while (matched < needle.length && bytes[at + matched] === needle[matched]) matched++
    if (matched === needle.length || at + matched === bytes.length) return at
  }
  return -1
}

export class PartSplitter {
  private readonly delimiter: Uint8Array
  private readonly openPart: (headers: Uint8Array) => PartSink | undefined
  private state: 'content' | 'headers' | 'done' = 'content'
  private part: PartSink | undefined = undefined
  /** Bytes that cannot be judged until more arrive. At first it is the line break that the first boundary lacks. */
  private held: Uint8Array = CRLF
  /** The end of the headers doubles as the start of a delimiter, so it is searched again but is not content. */
  private skip = 0

  /** `openPart` gets each part's header lines. If it gives no sink, the part's content is dropped. */
  constructor(boundary: string, openPart: PartSplitter['openPart']) {
    this.delimiter = bytesOfLatin1(`\r\n--${boundary}`)
    this.openPart = openPart
  }

  write(chunk: Uint8Array): void {
    const bytes = this.held.length > 0 ? concat([this.held, chunk]) : chunk
    this.held = NOTHING
    let at = 0
    while (at !== -1 && this.state !== 'done')
      at = this.state === 'headers' ? this.readHeaders(bytes, at) : this.readContent(bytes, at)
  }

  end(): void {
    if (this.state !== 'done') throw refusal('body', 'multipart.unclosed')
  }

  /** Each reader gives the position to go on from, or -1 if it needs the next chunk. */
  private readHeaders(bytes: Uint8Array, from: number): number {
    const end = search(bytes, BLANK_LINE, from)
    if ((end === -1 ? bytes.length : end) - from > MAX_HEADER_BYTES)
      throw refusal('body', 'multipart.headers', { max: MAX_HEADER_BYTES })
    if (end === -1 || end + BLANK_LINE.length > bytes.length) return this.hold(bytes, from)
    this.part = this.openPart(bytes.subarray(from + CRLF.length, end))
    this.state = 'content'
    this.skip = CRLF.length
    return end + CRLF.length
  }

  private readContent(bytes: Uint8Array, from: number): number {
    const { delimiter } = this
    for (let at = search(bytes, delimiter, from); at !== -1; at = search(bytes, delimiter, at + 1)) {
      let end = at + delimiter.length
      const closes = bytes[end] === DASH && bytes[end + 1] === DASH
      for (const last = end + MAX_PADDING; end < last && (bytes[end] === 32 || bytes[end] === 9); ) end++
      const undecided = end + 1 >= bytes.length
      // A line that only starts like the boundary is content.
      if (!closes && !undecided && (bytes[end] !== CR || bytes[end + 1] !== LF)) continue
      this.emit(bytes, from, at)
      if (!closes && undecided) return this.hold(bytes, at)
      this.part?.end()
      this.part = undefined
      this.state = closes ? 'done' : 'headers'
      return end
    }
    this.emit(bytes, from, bytes.length)
    return -1
  }

  private emit(bytes: Uint8Array, from: number, to: number): void {
    const start = Math.min(from + this.skip, to)
    this.skip -= start - from
    if (to > start) this.part?.write(bytes.subarray(start, to))
  }

  private hold(bytes: Uint8Array, from: number): -1 {
    this.held = bytes.subarray(from)
    return -1
  }
}
