/** What a scalar kind says about itself. Each has a file here, and a line in `kinds.ts`. */
import type { ScalarType, Zone } from '../model/def.ts'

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
  /** The zone that a value's formatters work in. Only dates have one. */
  readonly zoneOf?: (value: never) => Zone
  /** The user's own code reads it. So it is read once, and what the program itself gives may be any value. */
  readonly isCustom?: boolean
}

export interface ScalarKind<Type extends ScalarType> {
  /** `sent` says that values which are not text come from the client. */
  converter(type: Type, sent: boolean): Converter
  /** Whether a comma can only be a separator next to such values. */
  isCommaFree(type: Type): boolean
  /** Whether `, ` in a header can only be where repeated lines were joined. */
  readonly neverJoined: boolean
}

export const isBlank = (text: string): boolean => text.trim() === ''
