/** One file that is arriving. Its bytes are streamed to `save`, kept as a `File`, or only counted. */
import type { Destination, FileReader, FileRoute } from '../model/file.ts'
import { placeholderFile, type Sample } from '../scalars/placeholder-file.ts'
import { Chunks, concat } from '../support/chunks.ts'
import { Feed } from './feed.ts'
import type { KeptFile, KeptFiles } from './kept-files.ts'
import type { EarlierParts, ReceivingRun } from './receiving-run.ts'
import type { StoredFile } from './stored-files.ts'

/** Bytes that `detect` sees of a file that is not kept. */
const SAMPLE_SIZE = 16 * 1024

/** What is known of a file before its first byte. */
export interface FileHeader {
  readonly name: string
  readonly type: string
  readonly route: FileRoute
  /** The name may yet be read in another charset, so `save` cannot be told it. */
  readonly isNameInDoubt?: boolean
  readonly earlierParts?: EarlierParts
}

/** What it takes to stream a file to its one reader. */
interface Streaming {
  readonly run: ReceivingRun
  readonly reader: FileReader
  readonly destination: Destination
  readonly feed: Feed
  /** The fields that `save` needs, if it needs any. They are `undefined` if one is invalid. */
  readonly fields: Promise<object | undefined> | undefined
  stored?: StoredFile
}

export class ArrivingFile {
  /** Ends once `save` has been called or the file refused, if `detect` or a needed field holds that up. It never rejects. */
  starting: Promise<void> | undefined = undefined
  private readonly header: FileHeader
  private readonly run: ReceivingRun | undefined
  /** Beyond this size, every reader refuses it. */
  private max = Infinity
  private size = 0
  private sample: Sample | undefined = undefined
  /** The first bytes, while they are being gathered for `detect`. */
  private firstBytes: Chunks | undefined = undefined
  /** At most one of these two is set. With neither, the bytes are only counted. */
  private kept: KeptFile | undefined = undefined
  private streaming: Streaming | undefined = undefined

  constructor(header: FileHeader, run: ReceivingRun | undefined, kept: KeptFiles, earlierFiles?: Promise<unknown>) {
    const { name, type, route } = header
    this.header = header
    this.run = run
    // A later roamer may want a file that this one has no field for.
    if (!run || (route.readers.length === 0 && !run.willBeRefused)) {
      this.kept = kept.open(name, type)
      return
    }
    if (route.readers.some(({ detect }) => detect)) this.firstBytes = new Chunks()
    const readers = route.readers.filter((each) => each.takes(type) && (!run.willBeRefused || each.isInspected))
    this.max = Math.max(...readers.map(({ max }) => max))
    if (readers.length === 1) this.streaming = streamingTo(readers[0] as FileReader, header, run, earlierFiles)
    if (this.streaming) this.starting = this.streaming.reader.detect ? undefined : this.saveWhenReady(type)
    else if (readers.length > 0) this.kept = kept.open(name, type)
    else this.refuse()
  }

  write(chunk: Uint8Array): void {
    this.size += chunk.length
    if (this.size > this.max) this.refuse()
    if (this.firstBytes) this.gather(this.firstBytes, chunk)
    this.kept?.write(chunk)
    this.streaming?.feed.write(chunk)
  }

  /** A promise to wait for before writing more, if the destination is behind. It cannot be until `detect` has its bytes. */
  pace(): Promise<void> | undefined {
    return this.firstBytes && this.streaming?.reader.detect ? undefined : this.streaming?.feed.pace()
  }

  /** Calls `done` with the file or its placeholder: at once, or by the time that the receiver has settled. */
  end(done: (file: File) => void): void {
    if (this.streaming && this.size < this.streaming.reader.min) this.refuse()
    if (this.firstBytes) this.detectType(this.firstBytes)
    this.streaming?.feed.end()
    if (this.kept) this.kept.end(done)
    else done(this.placeholder())
  }

  private gather(firstBytes: Chunks, chunk: Uint8Array): void {
    firstBytes.add(chunk.subarray(0, SAMPLE_SIZE - firstBytes.size))
    if (firstBytes.size === SAMPLE_SIZE) this.detectType(firstBytes)
  }

  private detectType(firstBytes: Chunks): void {
    this.firstBytes = undefined
    this.identity().start = new Blob([concat(firstBytes.list) as BlobPart], { type: this.header.type })
    const detect = this.streaming?.reader.detect
    if (!detect) return
    this.starting = detect(this.placeholder()).then(
      (type) => (type === undefined ? this.refuse() : this.saveWhenReady(type)),
      (error: unknown) => {
        this.refuse()
        this.run?.stop(error)
      },
    )
  }

  private saveWhenReady(type: string): Promise<void> | undefined {
    const needed = this.streaming?.fields
    if (needed) return needed.then((fields) => (fields ? this.save(type, fields) : this.refuse()))
    this.save(type)
    return undefined
  }

  private save(type: string, fields?: object): void {
    const { streaming } = this
    if (!streaming) return
    const { run, destination, feed } = streaming
    const file = { name: this.header.name, type, stream: feed.stream }
    if (run.willBeRefused) this.refuse()
    else streaming.stored = run.save(this.identity(), destination, file, fields, feed)
  }

  /** From here on its bytes are only counted. The checks say why, once the body has been read. */
  private refuse(): void {
    this.run?.fileRefused(this.header.route)
    if (this.streaming) {
      const reason = new Error('The upload is refused.')
      this.streaming.stored?.discard(reason)
      this.streaming.feed.fail(reason)
    }
    this.kept?.drop()
    this.kept = undefined
    this.streaming = undefined
  }

  /** Its placeholders share one sample, by which the step of `store` finds the call of `save`. */
  private identity(): Sample {
    this.sample ??= { start: undefined, detected: new Map() }
    return this.sample
  }

  private placeholder(): File {
    return placeholderFile(this.header.name, this.header.type, this.size, this.identity())
  }
}

/** There is none if the file has to be kept, as its reader has no `save`, or `save` cannot be called yet. */
function streamingTo(
  reader: FileReader,
  { name, isNameInDoubt, earlierParts }: FileHeader,
  run: ReceivingRun,
  earlierFiles: Promise<unknown> | undefined,
): Streaming | undefined {
  const { destination } = reader
  if (!destination || isNameInDoubt || run.refusesName(name)) return undefined
  const fields = destination.needs && run.neededFields(destination, earlierParts, earlierFiles)
  return destination.needs && !fields ? undefined : { run, reader, destination, feed: new Feed(), fields }
}
