import { PerRequest } from '../errors/current.ts'
import { type Failure, NOT_A_LIST, NOT_AN_OBJECT, NOT_SINGLE } from '../errors/failure.ts'
import type { SourceOptions } from '../model/def.ts'
import type { Limits } from '../request/limits.ts'
import { isBlank } from '../scalars/kind.ts'
import { isPlainObject } from '../support/own.ts'
import type { Names } from './names.ts'

/** The value of a key with no `=`, as in `?verbose`. */
export const BARE: unique symbol = Symbol('bare')

/** What a field wants of a list. */
export interface WantedList {
  readonly options: SourceOptions
  /** The items are single values. */
  readonly scalar: boolean
  /** A comma cannot be part of an item. */
  readonly commaFree: boolean
  /** The items are strings, so that text which looks like JSON may well be one. */
  readonly textual: boolean
  /** The items can only be lists. */
  readonly holdsLists?: boolean
  /** The wire names of an item's members. */
  readonly members: readonly string[]
}

/** What other fields have taken of a query or a body. */
export interface Taken {
  /** The wire names of members. */
  readonly names: readonly string[]
  /** Every upload, whatever its name. */
  readonly files: boolean
}

/** Whether something is one value, a list or an object. */
export type Structure = 'scalar' | 'list' | 'object'

/** `undefined` means that the value is blank, and so absent. */
export type Read<T> = T | Failure | undefined

/** Text that may be a JSON document, and what it takes to parse it. */
export interface JsonText {
  readonly text: string
  /** The sender has said that it is JSON. Otherwise it only starts like it. */
  readonly isDeclared: boolean
  /** It is a part of a multipart body, and so a document of its own. */
  readonly isPart: boolean
  readonly limits: Limits
  readonly source: string
}

/** Whether the text starts as a JSON list or object does. */
export const startsLikeJson = (text: string): boolean => /^\s*[[{]/.test(text)

/**
 * A value in a format that cannot tell a list of one from a single value: a query, a form, XML, a
 * header. It keeps what was sent, and the field asks for it in the shape that the schema declares.
 * What comes back holds strings, files, failures and further nodes.
 */
export abstract class SentNode {
  /** As a single value. An array means that it was sent more than once. */
  value(): unknown {
    return NOT_SINGLE
  }

  items(_hint: WantedList): Read<readonly unknown[]> {
    return NOT_A_LIST
  }

  /** The members in the slots that `names` gives them. */
  abstract members(names: Names, options: SourceOptions): Read<readonly unknown[]>

  /** As a record. With `scalar` values, nothing below a key is nesting. Nor is anything within a `declared` key. */
  entries(
    _scalar: boolean,
    _options: SourceOptions,
    _declared?: readonly string[],
  ): Read<Iterable<readonly [string, unknown]>> {
    return NOT_AN_OBJECT
  }

  /** The same object without the members that other fields have taken. */
  without(_taken: Taken): SentNode {
    return this
  }

  /** The structure that it seems to have, for fields that declare none. */
  structure(): Structure {
    return 'object'
  }

  /** It came from an HTML form, where a checkbox often has a hidden twin. */
  get isFormInput(): boolean {
    return false
  }

  /** Its one value, if that may be the JSON of an object or a list. */
  jsonText(): JsonText | undefined {
    return undefined
  }

  /** Whether all that was sent in it is blank. */
  abstract isEmpty(): boolean

  /** What is the same for every node that stands for this part of the request: an object, and a position in it. */
  identity(): readonly [key: object, position?: string] {
    return [this]
  }

  /** The texts of a form or a query, each with its whole key. */
  texts(): Iterable<readonly [key: string, text: string]> {
    return []
  }

  /** Readies it for a later roamer, which has no use for a file whose bytes are gone. */
  forgetStreamedFiles(): void {}

  /** Every upload below it. */
  uploads(): unknown[] {
    return []
  }
}

/** Counts the inputs that `isEmpty` has had before it. */
let looked = 0
const WORTH_REMEMBERING = 100
/** The large lists and objects that have been found to hold something. */
const NOT_BLANK = new PerRequest<WeakSet<object>>()

/** Whether a raw value is blank text or `null`, or has inputs and only such. */
export function isEmpty(raw: unknown): boolean {
  if (typeof raw === 'string') return isBlank(raw)
  if (raw instanceof SentNode) return raw.isEmpty()
  if (!Array.isArray(raw) && !isPlainObject(raw)) return raw === null
  if (NOT_BLANK.get()?.has(raw)) return false
  const inputs = Array.isArray(raw) ? raw : Object.values(raw)
  const before = looked
  looked += inputs.length
  if (inputs.length > 0 && inputs.every(isEmpty)) return true
  if (looked - before < WORTH_REMEMBERING) return false
  // Each level above it would otherwise look through it again.
  const notBlank = NOT_BLANK.get() ?? NOT_BLANK.set(new WeakSet())
  notBlank.add(raw)
  return false
}
