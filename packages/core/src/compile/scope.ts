import type { TypeDef } from '../model/def.ts'
import type { Setting } from '../model/layout.ts'

/**
 * Takes what a parser or decoder found, and gives a value, a `Failure` or a `Pending`. A converter,
 * which has yet to apply the field's presence rules, gives `undefined` for a value that is absent.
 */
export type Bind = (raw: unknown) => unknown

/**
 * What a field's binder comes to for a valid scalar: its conversion and its steps, one after the
 * other. They have no side effects, so if one halts, the binder can be asked from the start.
 */
export interface Shortcut {
  /** The first call takes a string. Otherwise it takes any value that is present. */
  readonly fromText: boolean
  readonly calls: readonly Bind[]
}

/** Conversion, presence and steps in one. */
export interface Binder {
  readonly bind: Bind
  readonly shortcut?: Shortcut | undefined
}

/**
 * How values are read: as JSON, as text, or as a default, which has the field's type already and is
 * keyed as the result is.
 */
export type Rules = 'json' | 'text' | 'default'

/** What holds for everything below one source of a field. */
export interface Scope extends Setting {
  readonly rules: Rules
  /** JSON strings also follow the text rules. */
  readonly coerce: boolean
  /** Unknown keys are refused. */
  readonly strict: boolean
  /** JSON may hold `LongInteger`s. */
  readonly exact: boolean
  readonly jit: boolean
  /** If given, it counts the JSON objects that had a key which nobody read. */
  readonly skipped: { count: number } | undefined
  /** The containers compiled so far, which lets a recursive type refer to itself. */
  readonly compiled: Map<TypeDef, Map<string, Bind>>
}
