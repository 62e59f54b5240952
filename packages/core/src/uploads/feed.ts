/** Bytes that may wait for their reader before the client is held back. */
const MAX_BACKLOG = 128 * 1024
/** What a chunk weighs beside its bytes, as a client can send one byte at a time. */
const CHUNK_COST = 256

type Bytes = Uint8Array<ArrayBuffer>

/** A web stream that is written to, and tells when its reader is behind. */
export class Feed {
  readonly stream: ReadableStream<Bytes>
  private controller: ReadableStreamDefaultController<Bytes> | undefined
  private isOpen = true
  private wake: (() => void) | undefined = undefined

  constructor() {
    this.stream = new ReadableStream<Bytes>(
      {
        start: (controller) => {
          this.controller = controller
        },
        pull: () => this.wake?.(),
        cancel: () => this.shut(),
      },
      { highWaterMark: MAX_BACKLOG, size: (chunk) => chunk.length + CHUNK_COST },
    )
  }

  /** Once the reader has cancelled, or the stream has failed, the chunk is dropped. */
  write(chunk: Uint8Array): void {
    // The reader owns what it gets, so it gets no window on a buffer that holds other parts.
    const isWhole = chunk.length === chunk.buffer.byteLength
    if (this.isOpen) this.controller?.enqueue(new Uint8Array(isWhole ? (chunk.buffer as never) : chunk))
  }

  /** A promise to wait for before writing more, if the reader is behind. */
  pace(): Promise<void> | undefined {
    if (!this.isOpen || (this.controller?.desiredSize ?? 1) > 0) return undefined
    return new Promise((resolve) => {
      this.wake = resolve
    })
  }

  end(): void {
    if (this.isOpen) this.controller?.close()
    this.shut()
  }

  /** Errors the stream, unless it has been read to its end. */
  fail(reason: unknown): void {
    this.controller?.error(reason)
    this.shut()
  }

  private shut(): void {
    this.isOpen = false
    this.wake?.()
  }
}
