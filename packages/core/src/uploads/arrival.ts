/** One file that is arriving: it is streamed to its destination, kept as a `File`, or only counted. */
import type { Destination, FileReader, FileRoute } from '../model/file.ts'
import { Chunks, concat } from '../support/chunks.ts'
import type { Delivery } from './delivery.ts'
import { Feed } from './feed.ts'
import type { FileStore, Upload } from './file-store.ts'
import { hollowFile, type Remains } from './hollow.ts'
import type { Intake } from './intake.ts'

/** Bytes that `detect` sees of a file that is not kept. */
const START = 16 * 1024

export interface Announced {
  readonly name: string
  readonly type: string
  readonly route: FileRoute
  /** The name may yet be read in another charset, so `save` cannot be told it. */
  readonly isNameInDoubt?: boolean
}

/** The one reader of a file, if that streams it. */
type Streaming = FileReader & { readonly destination: Destination }

export class Arrival {
  private readonly file: Announced
  private readonly intake: Intake
  private readonly remains: { -readonly [K in keyof Remains]: Remains[K] } = { start: undefined, detected: new Map() }
  /** Beyond this size, every reader refuses it. */
  private readonly max: number
  private size = 0
  /** The first bytes, while they are being gathered. */
  private start: Chunks | undefined
  private kept: Upload | undefined = undefined
  private streaming: Streaming | undefined = undefined
  private feed: Feed | undefined = undefined
  private delivery: Delivery | undefined = undefined
  /** Ends once `detect` has had its say. It never rejects. */
  detecting: Promise<void> | undefined = undefined

  constructor(file: Announced, intake: Intake, store: FileStore) {
    const { name, type, route } = file
    this.file = file
    this.intake = intake
    this.start = route.readers.some(({ detect }) => detect) ? new Chunks() : undefined
    const readers = route.readers.filter((each) => each.takes(type) && (!intake.isDoomed || each.isInspected))
    // A later roamer may want a file that this one has no field for.
    const isSpare = route.readers.length === 0 && !intake.isDoomed
    this.max = isSpare ? Infinity : Math.max(...readers.map(({ max }) => max))
    const only = readers.length === 1 ? readers[0] : undefined
    if (only?.destination && !file.isNameInDoubt) {
      this.streaming = only as Streaming
      this.feed = new Feed()
      if (!only.detect) this.deliver(type)
    } else if (isSpare || readers.length > 0) this.kept = store.open(name, type)
    else this.refuse()
  }

  write(chunk: Uint8Array): void {
    this.size += chunk.length
    if (this.size > this.max) this.refuse()
    if (this.start) this.gather(this.start, chunk)
    this.kept?.write(chunk)
    this.feed?.write(chunk)
  }

  /** A promise to wait for before writing more, if the destination is behind. */
  pace(): Promise<void> | undefined {
    return this.start && !this.delivery ? undefined : this.feed?.pace()
  }

  /** Hands over the finished file: at once, or by the time the store has settled. */
  end(done: (file: File) => void): void {
    if (this.streaming && this.size < this.streaming.min) this.refuse()
    if (this.start) this.examine(this.start)
    this.feed?.end()
    if (this.kept) this.kept.end(done)
    else done(this.hollow())
  }

  private gather(start: Chunks, chunk: Uint8Array): void {
    start.add(chunk.subarray(0, START - start.size))
    if (start.size === START) this.examine(start)
  }

  private examine(start: Chunks): void {
    this.start = undefined
    this.remains.start = new Blob([concat(start.list) as BlobPart], { type: this.file.type })
    this.detecting = this.streaming?.detect?.(this.hollow()).then(
      (type) => (type === undefined ? this.refuse() : this.deliver(type)),
      (error: unknown) => {
        this.refuse()
        this.intake.onBug(error)
      },
    )
  }

  private deliver(type: string): void {
    const { streaming, feed, intake } = this
    if (!streaming || !feed) return
    if (intake.isDoomed) this.refuse()
    else {
      const file = { name: this.file.name, type, stream: feed.stream }
      this.delivery = intake.deliver(this.remains, streaming.destination, file, feed)
    }
  }

  /** From here on its bytes are only counted. The checks say why, once the body has been read. */
  private refuse(): void {
    if (this.file.route.sole) this.intake.isDoomed = true
    if (this.feed) {
      const reason = new Error('The upload is refused.')
      this.delivery?.abort(reason)
      this.feed.fail(reason)
    }
    this.kept?.drop()
    this.kept = undefined
    this.streaming = undefined
    this.feed = undefined
  }

  private hollow(): File {
    return hollowFile(this.file.name, this.file.type, this.size, this.remains)
  }
}
