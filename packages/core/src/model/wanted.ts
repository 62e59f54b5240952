import { DEFAULT_LIMITS, type Limits } from '../request/limits.ts'
import type { SourceDef, SourceOptions, TypeDef } from './def.ts'
import type { FileRoute } from './file.ts'

/** A value that a schema reads from one parser or decoder. */
export interface WantedField {
  /** The wire name. Empty when the field `takes` more than one name. */
  readonly name: string
  /** Where a prepared parser puts the value. */
  readonly slot: number
  /** `'any'` is `r.unknown()` or `r.standard()`. */
  readonly shape: 'scalar' | 'list' | 'object' | 'record' | 'any'
  /** The field's type or, for a list, that of its items. */
  readonly type: TypeDef['kind']
  /** The wire names of an object's members. */
  readonly members: readonly string[]
  /** The members of an object, or of a list's objects, with slots of their own from 0. */
  readonly inner?: (() => readonly WantedField[]) | undefined
  /** The members that a variant's objects have between them, where a name may repeat, or those that a validator declares. */
  readonly mayHold?: (() => readonly WantedField[]) | undefined
  /** The values of an enum, or of a list's enum. */
  readonly choices?: readonly unknown[] | undefined
  /** The field has no default and no other source to turn to. */
  readonly required: boolean
  /** The field admits `null`. */
  readonly nullable: boolean
  /** There may be a file somewhere in the field. */
  readonly holdsFile: boolean
  /** The separator and style that the field gave with this source. */
  readonly options: SourceOptions
  /** What the field takes instead of one name, such as the `'whole'` source. */
  readonly takes?: SourceDef['takes']
  /** The wildcard param whose path pairs hold the value. */
  readonly pairsIn?: SourceDef['pairsIn']
  /** It is a cookie that must have a valid signature. */
  readonly signed?: SourceDef['signed']
}

/** All that a schema wants from one parser or decoder. It is known at start-up. */
export interface Wanted {
  readonly fields: readonly WantedField[]
  readonly limits: Limits
  /** The schema has `unknownKeys: 'reject'`. */
  readonly strict: boolean
  /** The schema has `empty: 'unset'`. */
  readonly unset?: boolean | undefined
  /** A field holds a bigint, so long integers must not be rounded. */
  readonly exactIntegers: boolean
  /** A field holds a decimal, so every number has to keep its digits. */
  readonly exactDecimals?: boolean | undefined
  /** The `jit` option. With `false`, no code may be generated. */
  readonly jit?: boolean | undefined
  /** For the built-in multipart decoder: what becomes of a file with this name. */
  readonly routeOf?: ((name: string) => FileRoute) | undefined
}

/** What a parser or decoder is asked for when it is used on its own: one value of any shape. */
export function wantedAsSent(name: string, takes?: 'whole'): Wanted {
  const open = { shape: 'any', type: 'unknown', required: false, nullable: true, holdsFile: true } as const
  const field = { ...open, name, takes, slot: 0, members: [], options: {} }
  return { fields: [field], limits: DEFAULT_LIMITS, strict: false, exactIntegers: false }
}
