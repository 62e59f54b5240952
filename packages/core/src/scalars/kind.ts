/** What a scalar kind says about itself. Each has a file here, and a line in `kinds.ts`. */
import type { SentKind } from '../errors/catalogue/fields.ts'
import type { ScalarType } from '../model/def.ts'
import type { Zone } from '../model/steps.ts'

/** The scalar type of one kind. */
export type TypeOf<Kind extends ScalarType['kind']> = ScalarType & { readonly kind: Kind }

/** The readers of one type. Each returns the converted value or a `Failure`. */
export interface Converter {
  /** Applies the text rules. Gives `undefined` for blank text that counts as absent. */
  readonly fromText: (text: string) => unknown
  /** Takes a value that has the type already. */
  readonly fromValue: (value: unknown) => unknown
  /** Reads a JSON string, for a type that JSON lacks. Gives `undefined` for blank text. */
  readonly fromJsonString?: (text: string) => unknown
  /** A key with no `=` means true, and in a form a ticked checkbox wins over its hidden twin. */
  readonly isFlag?: boolean
  /** A value may be, or hold, the very text that it was read from. */
  readonly keepsText?: boolean
  /** It reads a JSON number's own digits, so the text of a double cannot stand in for them. */
  readonly isExact?: boolean
  /** The zone that a value's formatters work in. Only dates have one. */
  readonly zoneOf?: (value: never) => Zone
  /** The user's own code reads it. So it is read once, and what the program itself gives may be any value. */
  readonly isCustom?: boolean
}

/** How a value has travelled. */
export interface Medium {
  /** Values which are not text come from the client, and not from the program itself. */
  readonly isSent: boolean
  /** It is a query or a form, where a `+` that the client did not escape has become a space. */
  readonly plusIsSpace: boolean
}

export const FROM_PROGRAM: Medium = { isSent: false, plusIsSpace: false }
export const FROM_CLIENT: Medium = { isSent: true, plusIsSpace: false }

export interface ScalarKind<Type extends ScalarType> {
  converter(type: Type, medium: Medium): Converter
  /** The kinds of JSON value that it takes, by which a union picks it. */
  sentAs(type: Type): readonly SentKind[]
  /** Whether a comma can only be a separator next to such values. */
  isCommaFree(type: Type): boolean
  /** Whether `, ` in a header can only be where repeated lines were joined. */
  readonly neverJoined: boolean
}

export const isBlank = (text: string): boolean => text.trim() === ''
