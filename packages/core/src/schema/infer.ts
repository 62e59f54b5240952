/** From fields to the types of their values. */
import type { AnyField, Defaulted, Items, Members, Nullable, Optional, Values, Written } from './marks.ts'

/** Merges an intersection, so that a hover shows one plain object. */
export type Flat<T> = { [K in keyof T]: T[K] } & {}

export type NullOf<F> = F extends Nullable ? null : never

export type ValueOf<F> = F extends AnyField ? F['~output'] | NullOf<F> : never

type Lacks<F> = F extends Optional ? (F extends Defaulted ? false : true) : false

/** Whether the result may lack the field. Of several fields that a condition chooses between, one is enough. */
type MayLack<F> = true extends Lacks<F> ? true : false

/** The value of a list's item or a record's entry. */
export type ItemOutput<F> = ValueOf<F> | (MayLack<F> extends true ? undefined : never)

/** The object that a shape binds to. */
export type ShapeOutput<S> = Flat<
  { -readonly [K in keyof S as MayLack<S[K]> extends true ? never : K]: ValueOf<S[K]> } & {
    -readonly [K in keyof S as MayLack<S[K]> extends true ? K : never]?: ValueOf<S[K]>
  }
>

/** The value behind a field's `~input`: converted, but before any formatter or transform. */
export type Given<I> =
  I extends Members<infer S>
    ? ShapeInput<S>
    : I extends Items<infer F>
      ? readonly FieldInput<F>[]
      : I extends Values<infer F>
        ? { [key: string]: FieldInput<F> }
        : I extends Written<infer T, unknown>
          ? T
          : I

export type FieldInput<F> = F extends AnyField ? Given<F['~input']> | NullOf<F> : never

/** Whether a client may leave the field out. */
export type MayOmit<F> = F extends Optional | Defaulted ? true : false

/** The object that a client gives for a shape. */
export type ShapeInput<S> = Flat<
  { -readonly [K in keyof S as MayOmit<S[K]> extends true ? never : K]: FieldInput<S[K]> } & {
    -readonly [K in keyof S as MayOmit<S[K]> extends true ? K : never]?: FieldInput<S[K]> | undefined
  }
>
