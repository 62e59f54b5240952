/** What a file field adds to the model: the steps that look at a file's content or take it away. */
import type { RoamerRequest } from '../request/request.ts'
import type { Change, Check, Step } from './steps.ts'

export interface FileType {
  readonly kind: 'file'
}

/** Tells a file's media type from its content, as file-type's `fileTypeFromBlob` does. */
export type Detect = (blob: Blob) => Detected | PromiseLike<Detected>

type Detected = { readonly mime: string } | undefined

/** An upload on its way to `save`. */
export interface IncomingFile {
  /** The client's name for it, without directories. */
  readonly name: string
  /** What `detect` has found, or else what the client has declared. */
  readonly type: string
  /** The bytes as they arrive. It errors if the file is refused or cut off, and when `save` has returned. */
  readonly stream: ReadableStream<Uint8Array<ArrayBuffer>>
}

/** The user's place for uploads. */
export interface Destination {
  readonly save: (file: IncomingFile, request: RoamerRequest) => unknown
  readonly discard: ((value: never) => unknown) | undefined
}

export interface AcceptStep extends Check {
  readonly detect: Detect | undefined
}

export interface StoreStep extends Change {
  readonly destination: Destination
}

export const detects = (step: Step): boolean => (step as AcceptStep).detect !== undefined
export const destinationOf = (step: Step | undefined): Destination | undefined => (step as StoreStep)?.destination

/** A field that a file may be bound to, and what it does before any of the user's code has the file. */
export interface FileReader {
  /** The sizes outside which it refuses the file. */
  readonly min: number
  readonly max: number
  /** Whether a file that declares this type gets as far. */
  takes(type: string): boolean
  /** If it has a `detect`: given a file's start, the type that it is accepted as. */
  readonly detect: ((file: File) => Promise<string | undefined>) | undefined
  /** Where the file goes next, so that it can be streamed there. */
  readonly destination: Destination | undefined
  /** The user's code is handed the file even if the request is refused. */
  readonly isInspected: boolean
}

/** Every field that a file may be bound to. */
export interface FileRoute {
  readonly readers: readonly FileReader[]
  /** The part's name leads to an `r.file()`. */
  readonly isNamed?: boolean
  /** The one field that reads it, if the request is sure to be refused once that refuses a file or gets too many. */
  readonly sole?: { readonly key: string; readonly capacity: number } | undefined
}
