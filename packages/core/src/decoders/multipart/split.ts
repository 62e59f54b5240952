/**
 * Cuts a multipart body (RFC 2046) into parts as it arrives. Where the chunks happen to end makes no
 * difference to what comes out. The first boundary's line says whether lines end in CRLF or, as in a
 * body that was typed by hand, in LF.
 */
import { refusal } from '../../errors/refusal.ts'
import { concat } from '../../support/chunks.ts'
import { CR, DASH, Delimiter, LF } from './delimiter.ts'

/** Takes the content of one part. */
export interface PartSink {
  write(chunk: Uint8Array): void
  end(): void
}

export type LineEnd = '\r\n' | '\n'

const LINE_FEED = Uint8Array.of(LF)
const MAX_HEADER_BYTES = 8 * 1024
/** Spaces that may follow a boundary on its line. */
const MAX_PADDING = 64
/** More held bytes than this are not gone through again for every tiny chunk. */
const CHEAP_TO_HOLD = 256

const isPadding = (byte: number | undefined): boolean => byte === 32 || byte === 9

const PART_HEADER = 'content-disposition:'

/** Whether the header that names a part stands at `start`, in any letter case. */
function isPartHeader(bytes: Uint8Array, start: number): boolean {
  let matched = 0
  while (((bytes[start + matched] as number) | 32) === PART_HEADER.charCodeAt(matched)) matched++
  return matched === PART_HEADER.length
}

export class PartSplitter {
  private readonly delimiter: Delimiter
  private readonly openPart: (headers: Uint8Array, lineEnd: LineEnd) => PartSink | undefined
  private state: 'preamble' | 'headers' | 'content' | 'done' = 'preamble'
  private lineEnd: LineEnd = '\r\n'
  /** A boundary was passed over as content, for its line ends. */
  private sawOtherLineEnd = false
  /** The preamble holds a part, which would be lost with it. */
  private sawStrayPart = false
  /** How many lines of the preamble start as a boundary does. A form with no parts has only its closing one. */
  private dashedLines = 0
  private isLineCounted = false
  private part: PartSink | undefined = undefined
  /** Bytes that cannot be judged until more arrive, then those that have. At first it is the line break that the first line lacks. */
  private held: Uint8Array[] = [LINE_FEED]
  /** Bytes that have to arrive before the held ones are looked at again. */
  private awaited = 0
  /** The end of the headers doubles as the start of a delimiter, so it is searched again but is not content. */
  private skip = 0

  /** `openPart` gets each part's header lines. If it gives no sink, the part's content is dropped. */
  constructor(boundary: string, openPart: PartSplitter['openPart']) {
    this.delimiter = new Delimiter(boundary)
    this.openPart = openPart
  }

  write(chunk: Uint8Array): void {
    // Nearly every body starts with its boundary. That needs no line break before it, which would cost a copy of the chunk.
    if (this.held.length === 1 && this.held[0] === LINE_FEED && this.startsWithBoundary(chunk)) this.held = []
    this.held.push(chunk)
    this.awaited -= chunk.length
    if (this.awaited <= 0) this.read()
  }

  end(): void {
    if (this.held.length > 1) this.read()
    // A form with no parts may lack its last line break.
    if (this.state === 'preamble' && this.held.push(LINE_FEED)) this.read()
    if (this.state === 'preamble') throw refusal('body', 'multipart.wrongBoundary')
    if (this.state !== 'done') throw refusal('body', this.sawOtherLineEnd ? 'multipart.lineEnds' : 'multipart.unclosed')
  }

  private startsWithBoundary(chunk: Uint8Array): boolean {
    const end = this.delimiter.bytes.length - 1
    return chunk[end] === CR && chunk[end + 1] === LF && this.delimiter.endsAt(chunk, end)
  }

  /** Each reader gives the position to go on from, or -1 if it needs the next chunk. */
  private read(): void {
    const bytes = concat(this.held)
    this.held = []
    this.awaited = 0
    for (let at = 0; at !== -1; ) {
      if (this.state === 'content') at = this.readContent(bytes, at)
      else if (this.state === 'done') at = this.readEpilogue(bytes, at)
      else at = this.state === 'headers' ? this.readHeaders(bytes, at) : this.readPreamble(bytes)
    }
  }

  /** The first boundary need not start its line: an editor may have put a byte order mark before it. */
  private readPreamble(bytes: Uint8Array): number {
    const { delimiter } = this
    const { length } = delimiter.bytes
    for (let at = 0, previous = -1; at < bytes.length; at++) {
      if (at > 0 && at === previous + 1) this.noteLineStart(bytes, at)
      if (bytes[at] !== LF) continue
      // The first byte may be a held one, which has been seen.
      if (at > 0) this.isLineCounted = false
      const lineStart = previous
      previous = at
      if (at - lineStart < length) continue
      const lineEnd = bytes[at - 1] === CR ? at - 1 : at
      let end = lineEnd
      while (lineEnd - end < MAX_PADDING && isPadding(bytes[end - 1])) end--
      if (delimiter.endsAt(bytes, end)) {
        if (this.sawStrayPart) throw refusal('body', 'multipart.strayPart')
        this.lineEnd = lineEnd === at ? '\n' : '\r\n'
        this.state = 'headers'
        return lineEnd
      }
      const closes = lineStart !== -1 && end - lineStart === length + 2 && bytes[end - 1] === DASH
      if (closes && bytes[end - 2] === DASH && delimiter.endsAt(bytes, end - 2)) {
        if (this.sawStrayPart || this.dashedLines > 1) throw refusal('body', 'multipart.strayPart')
        this.state = 'done'
        return at
      }
    }
    const tail = Math.max(0, bytes.length - length - MAX_PADDING - 3)
    return this.hold(bytes, tail + Math.max(0, bytes.subarray(tail).lastIndexOf(LF)))
  }

  private noteLineStart(bytes: Uint8Array, start: number): void {
    this.sawStrayPart ||= isPartHeader(bytes, start)
    if (this.isLineCounted || bytes[start] !== DASH || bytes[start + 1] !== DASH) return
    this.isLineCounted = true
    this.dashedLines++
  }

  /** What follows the closing boundary is dropped, so it may hold any text but a part. */
  private readEpilogue(bytes: Uint8Array, from: number): number {
    for (let at = from; at < bytes.length; at++)
      if (bytes[at] === LF && isPartHeader(bytes, at + 1)) throw refusal('body', 'multipart.strayPart')
    return this.hold(bytes, Math.max(from, bytes.length - PART_HEADER.length))
  }

  /** `from` is the line end of the boundary. */
  private readHeaders(bytes: Uint8Array, from: number): number {
    const { length } = this.lineEnd
    const stop = Math.min(bytes.length, from + MAX_HEADER_BYTES + length)
    for (let at = from; at < stop; at++) {
      if (bytes[at] !== LF) continue
      const blankEnd = bytes[at + 1] === CR ? at + 2 : at + 1
      if (blankEnd >= bytes.length) return this.hold(bytes, from)
      if (bytes[blankEnd] !== LF) continue
      const isCrlf = bytes[at - 1] === CR && blankEnd === at + 2
      if (length === 2 ? !isCrlf : blankEnd !== at + 1) throw refusal('body', 'multipart.lineEnds')
      this.part = this.openPart(bytes.subarray(from + length, at + 1 - length), this.lineEnd)
      this.state = 'content'
      this.skip = length
      return at + 1
    }
    if (stop - from < MAX_HEADER_BYTES + length) return this.hold(bytes, from)
    throw refusal('body', 'multipart.headers', { max: MAX_HEADER_BYTES })
  }

  private readContent(bytes: Uint8Array, from: number): number {
    const { delimiter } = this
    const { length } = bytes
    const isCrlf = this.lineEnd === '\r\n'
    for (let at = delimiter.find(bytes, from); at !== -1; at = delimiter.find(bytes, at + 1, this.sawOtherLineEnd)) {
      const startsRight = !isCrlf || (at > from && bytes[at - 1] === CR)
      const start = isCrlf && startsRight ? at - 1 : at
      let end = at + delimiter.bytes.length
      const closes = end + 1 < length && bytes[end] === DASH && bytes[end + 1] === DASH
      for (const last = Math.min(end + MAX_PADDING, length); end < last && isPadding(bytes[end]); ) end++
      if (!closes && end + 1 >= length) {
        this.emit(bytes, from, start)
        return this.hold(bytes, start)
      }
      const endsInCrlf = bytes[end] === CR && bytes[end + 1] === LF
      // A line that only starts like the boundary is content.
      if (!closes && !endsInCrlf && bytes[end] !== LF) continue
      if (!startsRight || (!closes && endsInCrlf !== isCrlf)) {
        if (!isCrlf) throw refusal('body', 'multipart.lineEnds')
        this.sawOtherLineEnd = true
        continue
      }
      this.emit(bytes, from, start)
      this.part?.end()
      this.part = undefined
      this.state = closes ? 'done' : 'headers'
      return end
    }
    const end = isCrlf && length > from && bytes[length - 1] === CR ? length - 1 : length
    this.emit(bytes, from, end)
    return end < length ? this.hold(bytes, end) : -1
  }

  private emit(bytes: Uint8Array, from: number, to: number): void {
    const start = Math.min(from + this.skip, to)
    this.skip -= start - from
    if (to > start) this.part?.write(bytes.subarray(start, to))
  }

  private hold(bytes: Uint8Array, from: number): -1 {
    const size = bytes.length - from
    this.held = [bytes.subarray(from)]
    this.awaited = size > CHEAP_TO_HOLD ? size / 16 : 0
    return -1
  }
}
