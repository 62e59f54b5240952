/** The uploads of one run. `UploadPlan` and `RunUploads` are all that the engine knows of files. */
import { isUnsafe } from '../bind/safe-text.ts'
import { type Budget, SKIPPED } from '../errors/budget.ts'
import { PerRequest, within } from '../errors/current.ts'
import { FieldError } from '../errors/errors.ts'
import { Failure, mistake } from '../errors/failure.ts'
import { attempt, awaitable } from '../errors/pending.ts'
import { includeInResult, trackResultParts } from '../errors/result-parts.ts'
import type { Destination, FileRoute, IncomingFile } from '../model/file.ts'
import type { PairNode } from '../nodes/pairs/pair-node.ts'
import type { Body } from '../request/body.ts'
import type { RoamerRequest } from '../request/request.ts'
import { identityOf, isPlaceholder } from '../scalars/placeholder-file.ts'
import type { Feed } from './feed.ts'
import { FieldValues, type FieldValuesPlan } from './field-values.ts'
import type { StorageOptions } from './kept-files.ts'
import { attachRun } from './receiver.ts'
import type { EarlierParts, ReceivingRun } from './receiving-run.ts'
import { discardAll, StoredFile, type StoredFiles } from './stored-files.ts'
import { fileInMemory, receiveFile } from './whole-file.ts'

export type { StoredFiles }

/** What a run hands to its uploads. */
export interface RunContext {
  readonly request: RoamerRequest
  readonly budget: Budget
  readonly slots: unknown[]
  /** Takes the stored files of a valid request. Without one, they are the caller's as soon as the run succeeds. */
  readonly owner: StoredFiles | undefined
}

/** A plan has one only if a request may bring files. */
export interface UploadPlan {
  /** Some field hands its file to a `save`. */
  readonly stores: boolean
  start(run: RunContext): RunUploads
}

/** What a run calls, in this order. A method gives a promise only if there is something to wait for. */
export interface RunUploads {
  /** Binds what does not depend on the body, so that no file is kept for a request that is going to be refused. */
  beforeBody(hasFailed: boolean): unknown
  /** Lets the decoder of this format, which is given only the body, find the uploads. */
  attach(body: Body, format: string | undefined): void
  /** Reads the body as one file. An empty body gives none. */
  readWholeFile(body: Body): Promise<File | undefined>
  /** The same, for a body that is in memory. */
  loadedWholeFile(body: Body): File
  /** The request is valid. Discards the files that are no part of the result, such as those of a union's losing option. */
  succeed(): Promise<void> | undefined
  /** The run has failed. Errors the streams that are open, and discards its files. */
  fail(error: unknown): Promise<void> | undefined
}

/** What is known at start-up. */
export interface UploadSettings {
  readonly stores: boolean
  readonly storage: StorageOptions
  readonly safeText: boolean
  /** The fields that take the body as one file. */
  readonly wholeFile: FileRoute
  /** There is none if every field waits for the end of the body. */
  readonly fields: FieldValuesPlan | undefined
}

const STORING = new PerRequest<Uploads>()

const NOT_IN_BODY = mistake('store() goes on a file that is read from the body.')

/** The value of a stored field, for its step. `fields` are those that the destination needs. */
export function storedValue(file: File, destination: Destination, fields?: object): unknown {
  const uploads = STORING.get()
  return uploads ? uploads.storedValue(file, destination, fields) : NOT_IN_BODY
}

export class Uploads implements RunUploads, ReceivingRun {
  private readonly settings: UploadSettings
  private readonly run: RunContext
  private readonly fields: FieldValues | undefined
  private format: string | undefined = undefined
  private isRefused = false
  /** Why the reading has to stop, and who is told so. */
  private stopped: { readonly reason: unknown } | undefined = undefined
  private stopListener: ((reason: unknown) => void) | undefined = undefined
  /** How many files have come for each field. */
  private counts: Map<string, number> | undefined = undefined
  /** The calls of `save`, by the identity of their file. */
  private saved: Map<object, Map<Destination, StoredFile>> | undefined = undefined
  private readonly resultParts: (() => ReadonlySet<object>) | undefined = undefined

  constructor(settings: UploadSettings, run: RunContext) {
    this.settings = settings
    this.run = run
    this.fields = settings.fields && new FieldValues(settings.fields, run.slots)
    if (!settings.stores) return
    STORING.set(this, run.budget)
    this.resultParts = trackResultParts(run.budget)
    run.owner?.onCancel((reason) => this.stop(reason))
  }

  get willBeRefused(): boolean {
    return this.isRefused || this.stopped !== undefined || this.fields?.hasFailed === true
  }

  refusesName(name: string): boolean {
    return this.settings.safeText && isUnsafe(name)
  }

  beforeBody(hasFailed: boolean): unknown {
    const { fields } = this
    this.isRefused = hasFailed
    return fields && awaitable(within(this.run.budget, () => fields.bindBeforeBody(), undefined))
  }

  attach(body: Body, format: string | undefined): void {
    this.format = format
    if (body.limit === 'upload' || this.settings.stores) attachRun(body, this)
  }

  readWholeFile(body: Body): Promise<File | undefined> {
    return receiveFile(this.run.request, body, this.settings.wholeFile, this.settings.storage)
  }

  loadedWholeFile(body: Body): File {
    return fileInMemory(this.run.request, body)
  }

  succeed(): Promise<void> | undefined {
    const used = this.saved && this.resultParts?.()
    if (!used) return undefined
    const files = this.files()
    for (const file of files) if (used.has(file)) file.confirm()
    const unused = files.filter((file) => !used.has(file))
    return unused.length === 0 ? undefined : discardAll(unused, new Error('No field has taken the upload.'))
  }

  fail(error: unknown): Promise<void> | undefined {
    this.stop(error)
    return discardAll(this.files(), error)
  }

  onStop(listener: (reason: unknown) => void): void {
    this.stopListener = listener
    if (this.stopped) listener(this.stopped.reason)
  }

  stop(reason: unknown): void {
    this.stopped ??= { reason }
    this.stopListener?.(reason)
  }

  fileStarted({ onlyField }: FileRoute): void {
    if (!onlyField) return
    this.counts ??= new Map()
    const count = (this.counts.get(onlyField.key) ?? 0) + 1
    this.counts.set(onlyField.key, count)
    this.isRefused ||= count > onlyField.maxFiles
  }

  fileRefused({ onlyField }: FileRoute): void {
    this.isRefused ||= onlyField !== undefined
  }

  neededFields(
    destination: Destination,
    earlierParts: EarlierParts | undefined,
    earlierFiles: Promise<unknown> | undefined,
  ): Promise<object | undefined> | undefined {
    const bind = this.fields?.binderOfNeeds(destination, this.format, earlierParts)
    if (!bind) return undefined
    return Promise.resolve(earlierFiles)
      .then(() => (this.willBeRefused ? SKIPPED : awaitable(within(this.run.budget, bind, undefined))))
      .then(
        (fields) => (fields instanceof Failure ? undefined : (fields as object)),
        (error: unknown) => void this.stop(error),
      )
  }

  partsEnded(parts: PairNode): void {
    this.fields?.refuseLateParts(parts)
  }

  save(identity: object, destination: Destination, file: IncomingFile, fields?: object, feed?: Feed): StoredFile {
    const { request, owner } = this.run
    const stored = new StoredFile(() => destination.save(file, fields, request), destination.discard, feed)
    this.saved ??= new Map()
    this.saved.set(identity, (this.saved.get(identity) ?? new Map()).set(destination, stored))
    owner?.add(stored)
    stored.value.catch((error: unknown) => {
      // A `FieldError` becomes the field's issue, and a `save` whose stream Roamer has errored is expected to throw.
      if (!stored.isDiscarded && !(error instanceof FieldError)) this.stop(error)
    })
    return stored
  }

  /** What `save` gives for the file. One that could not be streamed as it arrived is saved now. */
  storedValue(file: File, destination: Destination, fields: object | undefined): unknown {
    const identity = identityOf(file)
    return attempt(() => {
      if (this.stopped) throw this.stopped.reason
      let stored = this.saved?.get(identity)?.get(destination)
      if (!stored && !this.willBeRefused && !isPlaceholder(file)) {
        // Bun adds a charset to the type of a text file.
        const [type = ''] = file.type.split(';')
        stored = this.save(identity, destination, { name: file.name, type, stream: file.stream() }, fields)
      }
      if (!stored) return SKIPPED
      includeInResult(stored)
      return stored.value
    }, undefined)
  }

  private files(): StoredFile[] {
    return [...(this.saved?.values() ?? [])].flatMap((byDestination) => [...byDestination.values()])
  }
}
