import { Unbound } from '../errors/failure.ts'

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
  /** `bind` gives `undefined` for a value that was not sent, so it need not be asked. */
  readonly staysAbsent?: boolean
}

/** Binds a raw value, by the field's shortcut if that gives a value. `compile/generate.ts` writes the same out. */
export function bindField({ bind, shortcut, staysAbsent }: CompiledField, raw: unknown): unknown {
  if (raw === undefined) return staysAbsent ? undefined : bind(raw)
  if (!shortcut || (shortcut.fromText && typeof raw !== 'string')) return bind(raw)
  const { calls } = shortcut
  let value: unknown = raw
  for (let index = 0; index < calls.length; index++) {
    value = (calls[index] as Bind)(value)
    if (value === undefined || (typeof value === 'object' && value instanceof Unbound)) return bind(raw)
  }
  return value
}
