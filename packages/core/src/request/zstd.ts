/**
 * `Content-Encoding: zstd` (RFC 8878). The runtime decompresses, but the frames are followed here. Node's
 * stream drops whatever follows the first frame of a chunk without an error, which would lose part of a body.
 */
import { refusal } from '../errors/refusal.ts'
import { ignore } from '../support/promises.ts'
import type { Inflater } from './inflate.ts'
import type { Sink } from './pump.ts'

/** The memory that a frame may ask for. RFC 9659 sets this bound for HTTP. */
const MAX_WINDOW = 8 * 1024 * 1024

/** Each frame costs a new stream. A body may have this many, and one more for each `OUTPUT_PER_FRAME` bytes of content. */
const FREE_FRAMES = 256
const OUTPUT_PER_FRAME = 64 * 1024

const MAGIC = 0xfd2fb528
/** A frame of metadata starts with this, whatever its lowest four bits. */
const SKIPPABLE_MAGIC = 0x184d2a50
const REPEATED_BYTE_BLOCK = 1

/** Yields the size of each field of one frame, and is given that field's value as a little-endian number. */
function* frameFields(): Generator<number, void, number> {
  const magic = yield 4
  if (magic >>> 4 === SKIPPABLE_MAGIC >>> 4) return void (yield yield 4)
  if (magic !== MAGIC) throw refusal('body', 'body.compression')

  const flags = yield 1
  const isSingleSegment = (flags & 0x20) !== 0
  const windowCode = yield isSingleSegment ? 0 : 1
  yield [0, 1, 2, 4][flags & 3] as number // the id of a dictionary
  const contentSize = yield [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> 6] as number
  const window = isSingleSegment ? contentSize : 2 ** (10 + (windowCode >> 3)) * (1 + (windowCode & 7) / 8)
  if (window > MAX_WINDOW) throw refusal('body', 'body.window', { max: MAX_WINDOW })

  for (let isLast = false; !isLast; ) {
    const header = yield 3
    isLast = (header & 1) === 1
    yield ((header >> 1) & 3) === REPEATED_BYTE_BLOCK ? 1 : header >> 3
  }
  if (flags & 4) yield 4 // the checksum
}

/** Finds the end of one frame, however its bytes are cut into chunks. */
class FrameScanner {
  private readonly fields = frameFields()
  private field = this.fields.next()
  /** How many bytes of the current field have been read, and their value. */
  private filled = 0
  private value = 0

  get isComplete(): boolean {
    return this.field.done === true
  }

  /** Gives the number of bytes at the start of `chunk` that belong to the frame. */
  read(chunk: Uint8Array): number {
    let at = 0
    while (!this.field.done) {
      const size = this.field.value
      const end = Math.min(at + size - this.filled, chunk.length)
      // A longer field is content, whose value is not needed.
      for (; size <= 8 && at < end; at++) this.value += (chunk[at] as number) * 256 ** this.filled++
      this.filled += end - at
      at = end
      if (this.filled < size) break
      this.field = this.fields.next(this.value)
      this.filled = this.value = 0
    }
    return at
  }
}

interface Frame {
  readonly scanner: FrameScanner
  readonly inflater: Inflater
  readonly output: Promise<void>
}

/** Inflates a series of frames, each with an inflater of its own. */
class FramesInflater implements Inflater {
  private readonly openInflater: () => Inflater
  private frame: Frame | undefined
  private framesLeft = FREE_FRAMES
  private isDestroyed = false
  private sink: Sink = ignore as Sink
  private resolve: () => void = ignore
  private reject: (error: unknown) => void = ignore

  constructor(openInflater: () => Inflater) {
    this.openInflater = openInflater
  }

  output(sink: Sink): Promise<void> {
    this.sink = sink
    return new Promise((resolve, reject) => {
      this.resolve = resolve
      this.reject = reject
    })
  }

  async write(chunk: Uint8Array): Promise<void> {
    for (let rest = chunk; rest.length > 0 && !this.isDestroyed; ) {
      this.frame ??= this.openFrame()
      const { scanner, inflater, output } = this.frame
      const length = scanner.read(rest)
      await inflater.write(rest.subarray(0, length))
      rest = rest.subarray(length)
      if (!scanner.isComplete) return
      inflater.end()
      await output
      inflater.destroy()
      this.frame = undefined
    }
  }

  end(): void {
    if (this.frame) this.reject(refusal('body', 'body.compression'))
    else this.resolve()
  }

  destroy(): void {
    this.isDestroyed = true
    this.frame?.inflater.destroy()
  }

  private openFrame(): Frame {
    if (--this.framesLeft < 0) throw refusal('body', 'body.padding')
    const inflater = this.openInflater()
    const output = inflater.output((chunk) => {
      this.framesLeft += chunk.length / OUTPUT_PER_FRAME
      return this.sink(chunk)
    })
    output.catch(this.reject)
    return { scanner: new FrameScanner(), inflater, output }
  }
}

/** Makes the inflater of a whole body out of a function that opens one for a single frame. Workers have none. */
export const frameByFrame: ((openInflater: () => Inflater) => Inflater) | undefined = (openInflater) =>
  new FramesInflater(openInflater)
