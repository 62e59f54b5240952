/**
 * The life of a file that was given to `save`. It is decided here and nowhere else:
 *
 *     arriving ──► stored ──► handed over
 *         └──────────┴──────► discarded
 *
 * The last two states are final, so a file is never both handed over and discarded, and never discarded twice.
 * A run and an adapter only report what happens to the request.
 */
import { inThisContext } from '../support/async-context.ts'
import { ignore } from '../support/promises.ts'
import { waitAtMost } from '../support/wait.ts'
import type { Feed } from './feed.ts'

/** How long an answer waits for `save` to give up and for `discard`, in milliseconds. They go on after it. */
const DISCARD_WAIT = 1000

/** One call of `save`, and the `discard` that may have to follow it. */
export class StoredFile {
  /** What `save` gives. */
  readonly value: Promise<unknown>
  private state: 'arriving' | 'stored' | 'handed over' | 'discarded' = 'arriving'
  /** Where the stream comes from, unless the file was complete before `save` was called. */
  private readonly feed: Feed | undefined
  private readonly undo: () => Promise<void>
  private undoing: Promise<void> | undefined = undefined

  constructor(save: () => unknown, discard: ((value: never) => unknown) | undefined, feed?: Feed) {
    this.feed = feed
    this.value = (async () => save())()
    // Nobody is left who is known to read, and the rest of the body must not wait for a reader.
    const stopFeeding = (): void => feed?.fail(new Error('save has ended, so the upload is no longer streamed to it.'))
    this.value.then(stopFeeding, stopFeeding)
    // The decision may come from an event of the response. A failure changes nothing: the request has its outcome.
    this.undo = inThisContext(() => this.value.then((value) => discard?.(value as never)).then(ignore, ignore))
  }

  /** It is part of a valid result, which the app's code does not have yet. */
  get isWaiting(): boolean {
    return this.state === 'stored'
  }

  get isDiscarded(): boolean {
    return this.state === 'discarded'
  }

  /** The run has succeeded, and the file is part of its result. */
  confirm(): void {
    if (this.state === 'arriving') this.state = 'stored'
  }

  handOver(): void {
    if (this.state === 'stored') this.state = 'handed over'
  }

  /** Errors its stream with `reason`, and calls `discard` once `save` has given a value. The promise never rejects. */
  discard(reason: unknown): Promise<void> | undefined {
    if (this.state === 'arriving' || this.state === 'stored') {
      this.state = 'discarded'
      this.feed?.fail(reason)
      this.undoing = this.undo()
    }
    return this.undoing
  }
}

/** Discards those of the files that were not handed over. Gives a promise if there is something to wait for. */
export function discardAll(files: readonly StoredFile[], reason: unknown): Promise<void> | undefined {
  const undoing = files.flatMap((file) => file.discard(reason) ?? [])
  return undoing.length === 0 ? undefined : waitAtMost(DISCARD_WAIT, Promise.all(undoing))
}

/** The files that the roamers of one request have stored. Its methods are what an adapter can report. */
export class StoredFiles {
  /** Set once it is certain that no handler will get the files. Nothing more is stored then, and no roamer goes on. */
  cancelled: { readonly reason: unknown } | undefined = undefined
  /** A file of a valid result has been discarded, so that result must no longer be given out. */
  isResultStale = false
  private readonly files: StoredFile[] = []
  private isBinding = false
  private cancelListener: ((reason: unknown) => void) | undefined = undefined
  /** The request has gone on with `next()`, and no roamer has refused it since. */
  private isPassedOn = false
  /** It has gone on with `next()` at some time, so whatever reads the result may be the handler. */
  private wasPassedOn = false
  private wasRead = false

  /** Whether a file of a valid result has yet to be handed over or discarded. */
  get isWaiting(): boolean {
    return this.files.some((file) => file.isWaiting)
  }

  add(file: StoredFile): void {
    this.files.push(file)
  }

  /** Lets the run that is storing files stop reading. */
  onCancel(listener: (reason: unknown) => void): void {
    this.cancelListener = listener
    if (this.cancelled) listener(this.cancelled.reason)
  }

  /**
   * A roamer starts. `status` is that of the answer, if one has been sent already. Tells whether the roamer has any
   * file to look after: its own if it `stores`, or one that an earlier roamer has left waiting.
   */
  runStarted(stores: boolean, status: number | undefined): boolean {
    this.answerStarted(status)
    this.isBinding = stores || this.isWaiting
    this.answerStarted(status)
    return this.isBinding
  }

  /** The roamer has its outcome, good or bad. Unless the adapter now passes the request on, no handler gets the files. */
  runEnded(status: number | undefined): void {
    this.answerStarted(status)
    this.isBinding = false
    this.isPassedOn = false
    this.cancelListener = undefined
  }

  /** The adapter calls `next()`, and cannot tell whether a handler follows. So that no data is lost, one is assumed to. */
  passedOn(): void {
    this.isPassedOn = true
    this.wasPassedOn = true
  }

  /** The app's code has read the result. */
  resultRead(): void {
    this.wasRead = true
    if (this.wasPassedOn) this.handOver()
  }

  /** Something has answered, unless there is no `status`. An error while a roamer binds, as from a timeout, cancels the request. */
  answerStarted(status: number | undefined): Promise<void> | undefined {
    if (status === undefined) return undefined
    if (this.isBinding && status >= 400) return this.cancel(new Error('The request was answered during its upload.'))
    if (this.isPassedOn) this.handOver()
    return undefined
  }

  /** The request is over. It has no `status` if it was never answered. */
  requestEnded(status: number | undefined): Promise<void> | undefined {
    if (this.isBinding && status !== undefined) return this.answerStarted(status)
    // A Fastify hook that has read the result, and answered with success, has stood in for the handler.
    const isAnsweredByHook = this.wasRead && !this.wasPassedOn && status !== undefined && status < 400
    if (this.isPassedOn || isAnsweredByHook) this.handOver()
    return this.isWaiting ? this.cancel(new Error('The request ended before a handler had its upload.')) : undefined
  }

  /** The code that handles the request gets the result. From now on its files are the app's own. */
  handOver(): void {
    for (const file of this.files) file.handOver()
  }

  /** No handler is going to run. Gives a promise if there is a `discard` to wait for. */
  cancel(reason: unknown): Promise<void> | undefined {
    this.cancelled ??= { reason }
    this.isResultStale ||= this.isWaiting
    this.cancelListener?.(reason)
    return discardAll(this.files, reason)
  }
}

// Not a `WeakMap`: an entry that leads back to its key keeps the whole request until a full collection.
const FILES = Symbol('roamer.storedFiles')

type Holder = { [FILES]?: StoredFiles }

/** The stored files of a request. The first roamer that `stores` makes the record, and until then there is none. */
export function storedFilesOf(holder: object, stores = false): StoredFiles | undefined {
  if (stores) (holder as Holder)[FILES] ??= new StoredFiles()
  return (holder as Holder)[FILES]
}
