/**
 * Takes what a parser or decoder found, and gives a value, a `Failure` or a `Pending`. A converter,
 * which has yet to apply the field's presence rules, gives `undefined` for a value that is absent.
 */
export type Bind = (raw: unknown) => unknown

/** Binds each of some items. Gives their values, a `Failure` or a `Pending`. */
export type BindItems = (items: readonly unknown[]) => unknown

/**
 * What binding comes to for a valid scalar: its conversion and its steps, one after the other. They
 * have no side effects, so if one gives no value, the full `bind` can be asked from the start.
 */
export interface Shortcut {
  /** The first call takes a string. Otherwise it takes any value that is present. */
  readonly fromText: boolean
  readonly calls: readonly Bind[]
}

/** Conversion, presence and steps in one. */
export interface CompiledField {
  readonly bind: Bind
  readonly shortcut?: Shortcut | undefined
}
