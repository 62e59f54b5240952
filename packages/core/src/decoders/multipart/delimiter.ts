/** Finding the line break and boundary that end a part, in time that does not depend on the boundary's length. */
import { bytesOfLatin1 } from '../../encoding/latin1.ts'

export const CR = 13
export const LF = 10
export const DASH = 45

/** So much of a delimiter's start is used to skip ahead. */
const MAX_WINDOW = 64
/** Where skipping gains less than this, a run of bytes is quicker to go through one by one. */
const MIN_SKIP = 6
const RUN = 96
/** Copying this is many times quicker than filling a new list. */
const NO_OVERLAPS: readonly number[] = /* @__PURE__ */ Array.from({ length: 256 }, () => 0)

const mayFollow = (byte: number): boolean => byte <= 32 || byte === DASH

/** An LF, two dashes and the boundary. As the LF is its only one, comparisons that start at different ones never overlap. */
export class Delimiter {
  readonly bytes: Uint8Array
  private readonly window: number
  /** By the last byte of a window, how much less than its length the next possible start is away (Horspool). */
  private readonly overlaps = NO_OVERLAPS.slice()

  constructor(boundary: string) {
    this.bytes = bytesOfLatin1(`\n--${boundary}`)
    this.window = Math.min(this.bytes.length, MAX_WINDOW)
    for (let at = 0; at < this.window; at++) this.overlaps[this.bytes[at] as number] = at + 1
  }

  /**
   * Where it starts or, failing that, where the bytes end with a start of it. Else -1. One that goes on
   * with a byte that no boundary's line has is passed over, and with `needsCr` so is one that follows no CR.
   */
  find(bytes: Uint8Array, from: number, needsCr = false): number {
    const { window, overlaps, bytes: wanted } = this
    const { length } = bytes
    // Up to here, a whole delimiter and one more byte fit.
    const last = length - wanted.length - 1
    let at = from
    while (at <= last) {
      const skip = window - (overlaps[bytes[at + window - 1] as number] as number)
      if (skip >= MIN_SKIP) at += skip
      else {
        for (const stop = Math.min(at + RUN, last); at <= stop; ) {
          const third = bytes[at + 2]
          if (third !== DASH) at += third === LF ? 2 : 3
          else if (bytes[at] !== LF) at++
          else {
            const matched = this.matchedAt(bytes, at, wanted.length)
            const isWhole = matched === wanted.length && mayFollow(bytes[at + matched] as number)
            if (isWhole && (!needsCr || bytes[at - 1] === CR)) return at
            at += matched
          }
        }
      }
    }
    for (; at < length; at++) {
      const most = Math.min(wanted.length, length - at)
      if (bytes[at] === LF && this.matchedAt(bytes, at, most) === most) return at
    }
    return -1
  }

  /** How many of its bytes, up to `most`, stand at the LF at `at`. */
  private matchedAt(bytes: Uint8Array, at: number, most: number): number {
    const wanted = this.bytes
    let matched = 1
    while (matched < most && bytes[at + matched] === wanted[matched]) matched++
    return matched
  }

  /** Whether the dashes and the boundary stand just before `end`, whatever comes before them. */
  endsAt(bytes: Uint8Array, end: number): boolean {
    const wanted = this.bytes
    const start = end - wanted.length
    if (start < -1) return false
    let at = wanted.length - 1
    while (at > 0 && bytes[start + at] === wanted[at]) at--
    return at === 0
  }
}
