import type { Destination, IncomingFile } from '../model/file.ts'
import type { RoamerRequest } from '../request/request.ts'
import { ignore } from '../support/promises.ts'
import type { Feed } from './feed.ts'

/** One call of `save`, and the `discard` that may have to follow it. */
export class Delivery {
  readonly destination: Destination
  /** What `save` gives. */
  readonly value: Promise<unknown>
  /** Roamer has errored the stream, so that a failure of `save` is no news. */
  isAborted = false
  /** Where the stream comes from, unless the file was complete before. */
  private readonly feed: Feed | undefined
  private discarded: Promise<void> | undefined = undefined

  constructor(destination: Destination, file: IncomingFile, request: RoamerRequest, feed?: Feed) {
    const { save } = destination
    this.destination = destination
    this.feed = feed
    this.value = (async () => save(file, request))()
    // Nobody is left who is known to read, and the rest of the body must not wait for one.
    const letGo = (): void => feed?.fail(new Error('save has ended, so the upload is no longer streamed to it.'))
    this.value.then(letGo, letGo)
  }

  abort(reason: unknown): void {
    this.isAborted = true
    this.feed?.fail(reason)
  }

  /** Undoes `save` once that has finished, if it does. It never rejects: the request has its outcome already. */
  discard(reason: unknown): Promise<void> {
    const { discard } = this.destination
    this.abort(reason)
    this.discarded ??= this.value.then((value) => discard?.(value as never)).then(ignore, ignore)
    return this.discarded
  }
}
