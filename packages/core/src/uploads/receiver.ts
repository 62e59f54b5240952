/** Reads a body that holds files, no faster than the disk and the destinations take them. */
import type { PairNode } from '../nodes/pairs/pair-node.ts'
import type { RoamerBody } from '../request/body.ts'
import { ArrivingFile, type FileHeader } from './arriving-file.ts'
import { KeptFiles, type StorageOptions } from './kept-files.ts'
import type { ReceivingRun } from './receiving-run.ts'

// Not a `WeakMap`: an entry that leads back to its key keeps the whole request until a full collection.
const RUN = Symbol('roamer.run')

type Attached = { [RUN]?: { readonly body: object; readonly run: ReceivingRun } }

/** Lets a receiver that is given only the body find its run. */
export function attachRun(body: object, run: ReceivingRun): void {
  ;(body as Attached)[RUN] = { body, run }
}

export class Receiver {
  private readonly body: RoamerBody
  /** There is none if another decoder has wrapped the body. It may look at the files, so each is then kept whole. */
  private readonly run: ReceivingRun | undefined
  private readonly kept: KeptFiles
  private current: ArrivingFile | undefined = undefined
  /** Ends once each file before the current one has had its `save` called, or has been refused. */
  private earlierFiles: Promise<unknown> | undefined = undefined

  constructor(body: RoamerBody, options: StorageOptions) {
    const attached = (body as Attached)[RUN]
    this.body = body
    this.run = attached?.body === body ? attached.run : undefined
    this.kept = new KeptFiles(options, body)
  }

  /** Starts on the next file. */
  open(header: FileHeader): ArrivingFile {
    this.earlierFiles = this.allStarted()
    this.run?.fileStarted(header.route)
    this.current = new ArrivingFile(header, this.run, this.kept, this.earlierFiles)
    return this.current
  }

  /** Gives each chunk to `write`. If `save` throws, it fails at once, whether or not the client is sending. */
  read(write: (chunk: Uint8Array) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      let isOver = false
      this.run?.onStop((reason) => {
        isOver = true
        reject(reason)
      })
      const take = (chunk: Uint8Array): Promise<unknown> | undefined => {
        if (isOver) throw new Error('The body is no longer read.')
        write(chunk)
        return this.current?.pace() ?? this.kept.pace()
      }
      this.body.each(take).then(resolve, reject)
    })
  }

  /** A promise for the moment when every kept file is complete and every `save` has been called, if that is yet to come. */
  settled(): Promise<unknown> | undefined {
    const starting = this.allStarted()
    return starting ? Promise.all([this.kept.settled(), starting]) : this.kept.settled()
  }

  /** The multipart body has ended with these parts. */
  partsEnded(parts: PairNode): void {
    this.run?.partsEnded(parts)
  }

  private allStarted(): Promise<unknown> | undefined {
    const starting = this.current?.starting
    return starting ? Promise.all([this.earlierFiles, starting]) : this.earlierFiles
  }
}
