import { tempFileIn } from '#temp-file'
import { Chunks } from '../support/chunks.ts'
import { ignore } from '../support/promises.ts'
import type { TempFile } from './temp-file.ts'

/** Where uploads are kept. */
export interface StorageOptions {
  /** Bytes of one request's files that stay in memory. The rest go to temporary files. Default: 4 MiB. */
  readonly maxMemory?: number
  /** An existing folder for the temporary files. Default: the system's. */
  readonly tempDir?: string
}

/** One file that is being kept as it arrives. */
export interface KeptFile {
  write(chunk: Uint8Array): void
  /** Calls `done` with the finished file: at once, or by the time that the disk work has settled. */
  end(done: (file: File) => void): void
  /** Gives up on it, in place of `end`. */
  drop(): void
}

const DEFAULT_MAX_MEMORY = 4 * 1024 * 1024
/** Bytes that are gathered for one write. */
const BATCH = 512 * 1024
/** Bytes that may wait for the disk before the client is held back. */
const MAX_BACKLOG = 2 * 1024 * 1024

/** The uploads of one request that become `File`s: in memory while they fit, then in private temporary files. */
export class KeptFiles {
  private readonly options: StorageOptions
  private readonly owner: { onRelease(cleanup: () => Promise<unknown>): void }
  private inMemory = 0
  private backlog = 0
  /** Disk work runs in order. After a failure it stays rejected. */
  private queue: Promise<unknown> | undefined = undefined

  constructor(options: StorageOptions, owner: KeptFiles['owner']) {
    this.options = options
    this.owner = owner
  }

  open(name: string, type: string): KeptFile {
    let chunks = new Chunks()
    let disk: TempFile | undefined
    const flush = (file: TempFile): void => {
      const { list, size } = chunks
      chunks = new Chunks()
      this.backlog += size
      this.enqueue(async () => {
        await file.append(list, size)
        this.backlog -= size
      })
    }
    return {
      write: (chunk) => {
        // A small slice would keep alive the whole network chunk that it is part of.
        chunks.add(chunk.buffer.byteLength > Math.max(chunk.length * 8, 16384) ? new Uint8Array(chunk) : chunk)
        if (!disk) {
          this.inMemory += chunk.length
          disk = this.inMemory > (this.options.maxMemory ?? DEFAULT_MAX_MEMORY) ? this.createTempFile() : undefined
          if (disk) this.inMemory -= chunks.size
          if (disk) flush(disk)
        } else if (chunks.size >= BATCH) flush(disk)
      },
      end: (done) => {
        const file = disk
        if (!file) return done(new File(chunks.list as BlobPart[], name, { type }))
        flush(file)
        this.enqueue(async () => done(new File([await file.finish()], name, { type })))
      },
      drop: () => {
        const file = disk
        if (file) this.enqueue(() => file.remove())
        else this.inMemory -= chunks.size
      },
    }
  }

  /** A promise to wait for before taking more bytes, if the disk is behind. */
  pace(): Promise<unknown> | undefined {
    return this.backlog > MAX_BACKLOG ? this.queue : undefined
  }

  /** A promise for the end of all disk work, if there is any. */
  settled(): Promise<unknown> | undefined {
    return this.queue
  }

  private enqueue(work: () => Promise<void>): void {
    this.queue = (this.queue ?? Promise.resolve()).then(work)
    // A failure surfaces at the next chunk.
    this.queue.catch(() => {
      this.backlog = Number.POSITIVE_INFINITY
    })
  }

  private createTempFile(): TempFile | undefined {
    const file = tempFileIn(this.options.tempDir)
    if (!file) return undefined
    this.owner.onRelease(async () => {
      await this.queue?.catch(ignore)
      await file.remove()
    })
    return file
  }
}
