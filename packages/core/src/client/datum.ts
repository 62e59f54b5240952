/** A value that has been checked against its field and given its wire names. Every writer starts from this. */

import type { SourceOptions, TypeDef } from '../model/def.ts'
import { isPlainObject } from '../support/own.ts'

interface Located {
  /** The field's path in the value, for errors: `rows[1].qty`. */
  readonly field: string
}

/** Nothing is written. The server then takes the field's default, which is `fallback` if it is a constant. */
export interface Absent extends Located {
  readonly kind: 'absent'
  readonly fallback?: unknown
}

export interface Null extends Located {
  readonly kind: 'null'
  /** It stands for a single value of a declared type, where `null` as text would be taken for one. */
  readonly single?: boolean
  /** What stands for it in a text format, if anything does. */
  readonly text?: string | undefined
}

export interface Scalar extends Located {
  readonly kind: 'scalar'
  /** What a reader should make of the text. For a custom type, a {@link CustomText}. */
  readonly value: unknown
  readonly text: string
  /** JSON has it in quotes. */
  readonly quoted: boolean
  /** Its field declares no type. */
  readonly open: boolean
  /** Set if the text is JSON: the value that it spells. */
  readonly embedded?: Datum
}

/** Stands for the value of a custom type, which only the user's code could make of the text. */
export class CustomText {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

export interface Upload extends Located {
  readonly kind: 'file'
  readonly value: File
}

interface Container extends Located {
  /** It is one option of a union, so a reader has to tell its shape from how it is written. */
  readonly isOption?: boolean
}

export interface List extends Container {
  readonly kind: 'list'
  readonly items: readonly Datum[]
  /** The declared type of its items, if there is one. */
  readonly item: TypeDef | undefined
  /** Its items can only be single values, so that a reader may cut one text into them. */
  readonly scalar: boolean
  /** Its items may be any text, even one that looks like JSON. */
  readonly textual: boolean
  /** A blank would be read as no list, and not as an empty one. */
  readonly unset: boolean
}

export interface Members extends Container {
  readonly kind: 'object' | 'record'
  readonly entries: readonly Entry[]
  /** Its field declares no type. */
  readonly open: boolean
  /** The paths of the value's keys that its field lacks. They are not sent. */
  readonly strays?: readonly string[]
}

export type Datum = Absent | Null | Scalar | Upload | List | Members

/** A member of an object, or a field of the request. */
export interface Entry {
  readonly key: string
  readonly name: string
  readonly options: SourceOptions
  readonly datum: Datum
}

/** The error for a value that cannot be written. The reason never quotes the value, which may be a secret. */
export class Unwritable extends TypeError {
  readonly field: string

  constructor(field: string, reason: string, options?: ErrorOptions) {
    super(`Field "${field}": ${reason}`, options)
    this.field = field
  }
}

export function unwritable({ field }: Located, reason: string, options?: ErrorOptions): Unwritable {
  return new Unwritable(field, reason, options)
}

/** Refuses text that has no UTF-8 form, which encoders would turn into U+FFFD. */
export function wellFormed(text: string, at: Located): string {
  if (/\p{Surrogate}/u.test(text)) throw unwritable(at, 'only JSON can carry a lone surrogate.')
  return text
}

/** Percent-encodes all that could have a meaning in a URL, a form or a cookie. */
export function percentEncode(text: string, at: Located): string {
  return encodeURIComponent(wellFormed(text, at))
}

export const isPresent = ({ datum }: { readonly datum: Datum }): boolean => datum.kind !== 'absent'

/** Whether it is one text. */
export const isSingle = (datum: Datum): boolean =>
  datum.kind === 'scalar' || datum.kind === 'absent' || (datum.kind === 'null' && datum.text !== undefined)

/** The text of a single value in `medium`. An absent item of a list is blank. */
export function textOf(datum: Datum, medium: string): string {
  if (datum.kind === 'scalar') return wellFormed(datum.text, datum)
  if (datum.kind === 'absent') return ''
  if (datum.kind === 'null' && datum.text !== undefined) return datum.text
  const what = datum.kind === 'null' ? 'null' : datum.kind === 'file' ? 'a file' : 'a list or an object here'
  throw unwritable(datum, `${medium} cannot carry ${what}.`)
}

/** The first of each name. Fields that share a name share its value, as reading back will confirm. */
export function distinct<T extends Entry>(entries: readonly T[]): T[] {
  const names = new Set<string>()
  return entries.filter((entry) => isPresent(entry) && !names.has(entry.name) && names.add(entry.name))
}

/** The values directly inside it. */
export function childrenOf(datum: Datum): readonly Datum[] {
  if (datum.kind === 'list') return datum.items
  if (datum.kind === 'scalar') return datum.embedded ? [datum.embedded] : []
  return 'entries' in datum ? datum.entries.map((entry) => entry.datum) : []
}

/** The files anywhere in it. */
export function uploadsIn(datum: Datum): Upload[] {
  return datum.kind === 'file' ? [datum] : childrenOf(datum).flatMap(uploadsIn)
}

/** Whether two converted values are the same. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime()
  if (a instanceof CustomText && b instanceof CustomText) return a.text === b.text
  if ((Array.isArray(a) && Array.isArray(b)) || (a instanceof Uint8Array && b instanceof Uint8Array))
    return a.length === b.length && a.every((item: unknown, index: number) => isSame(item, b[index]))
  if (isPlainObject(a) && isPlainObject(b)) return Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key]))
  return Object.is(a, b)
}
