/** What a file field adds to the model: the steps that look at a file's content or take it away. */
import type { RoamerRequest } from '../request/request.ts'
import type { FieldDef } from './def.ts'
import type { Change, Check, Step } from './steps.ts'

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
  readonly save: (file: IncomingFile, fields: object | undefined, request: RoamerRequest) => unknown
  readonly discard: ((value: never) => unknown) | undefined
  /** For `S.store`: the fields that `save` is given, by key, as they were defined when it was written. */
  readonly needs?: Readonly<Record<string, FieldDef>> | undefined
}

export interface AcceptStep extends Check {
  readonly detect: Detect | undefined
}

export interface StoreStep extends Change {
  readonly destination: Destination
}

/** The step that turns a file into what `save` gives for it. */
export function storeStep(destination: Destination, apply: StoreStep['apply']): StoreStep {
  return { role: 'transform', size: 'any', isCustom: true, apply, destination }
}

export const detects = (step: Step): boolean => (step as AcceptStep).detect !== undefined
export const destinationOf = (step: Step | undefined): Destination | undefined => (step as StoreStep)?.destination

/** The position of the step of `S.store` among a field's steps, or -1. */
export const schemaStoreIndex = ({ steps }: FieldDef): number => steps.findIndex((step) => destinationOf(step)?.needs)

/** The keys of the fields that the field's `save` needs. */
export const neededKeys = (def: FieldDef): string[] =>
  Object.keys(destinationOf(def.steps[schemaStoreIndex(def)])?.needs ?? {})

/** The field without the step of `S.store` and those after it, so that its value is the file or the list of files. */
export function beforeSchemaStore<Def extends FieldDef>(def: Def): Def {
  const index = schemaStoreIndex(def)
  return index === -1 ? def : { ...def, steps: def.steps.slice(0, index) }
}

/** The fields in the order in which a client should send them: a file that needs other fields comes after those. */
export function inSendingOrder<T extends { readonly key: string; readonly def: FieldDef }>(fields: readonly T[]): T[] {
  const ordered = fields.filter(({ def }) => neededKeys(def).length === 0)
  const seen = new Set(ordered)
  const add = (field: T): void => {
    if (seen.has(field)) return
    seen.add(field)
    const needs = neededKeys(field.def)
    for (const other of fields) if (needs.includes(other.key)) add(other)
    ordered.push(field)
  }
  for (const field of fields) add(field)
  return ordered
}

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
  /** Set if one file field, or one list of files, reads it. The request is then refused if that field refuses it or gets too many. */
  readonly onlyField?: { readonly key: string; readonly maxFiles: number } | undefined
}
