/** What a client writes for some fields: as a JSON value, or as the pairs of a query or form. */
import type { Flat, MayOmit, NullOf } from './infer.ts'
import type { AnyField, From, Items, JsonStyle, Members, Nullable, Values, Written } from './marks.ts'
import type { WireName } from './wire-names.ts'

export type InputOf<F> = F extends AnyField ? F['~input'] : never

/** Whether a client may leave the field out. A Standard Schema says so by taking `undefined`. */
export type IsOmissible<F> =
  MayOmit<F> extends true ? true : unknown extends InputOf<F> ? false : undefined extends InputOf<F> ? true : false

/** With `empty: 'unset'`, what says "no value" to a field that can do without one. */
type Blank<F, Options, Value> = Options extends { empty: 'unset' }
  ? F extends Nullable
    ? Value
    : IsOmissible<F> extends true
      ? Value
      : never
  : never

/** What a field takes as one text beside the values of its type: the word for `null`, or a blank. */
export type NoValueText<F, Options> = (F extends Nullable ? 'null' : never) | Blank<F, Options, ''>

export type JsonOf<F, Options> =
  | JsonValue<InputOf<F>, Options>
  | NullOf<F>
  | Blank<F, Options, '' | null>
  | (Options extends { coerce: 'all' } ? Coerced<InputOf<F>, Options> : never)

/** What `coerce: 'all'` also takes: a single value of another type, and one item for a list. */
type Coerced<I, Options> = unknown extends I
  ? never
  : I extends Items<infer F>
    ? JsonValue<InputOf<F>, Options> | Coerced<InputOf<F>, Options>
    : I extends number
      ? `${I}`
      : I extends boolean
        ? `${I}` | (I extends true ? 1 : 0)
        : string extends I
          ? number | boolean
          : never

type JsonValue<I, Options> =
  I extends Members<infer S>
    ? JsonObject<S, Options>
    : I extends Items<infer F>
      ? readonly JsonOf<F, Options>[]
      : I extends Values<infer F>
        ? { [key: string]: JsonOf<F, Options> }
        : I extends Written<unknown, infer Wire>
          ? Wire
          : PlainJson<I>

/** A value that no field of Roamer's describes, such as a Zod schema's input. */
type PlainJson<I> = I extends bigint
  ? string | number
  : I extends Date
    ? Date | string
    : I extends Blob | Uint8Array
      ? I
      : I extends readonly unknown[]
        ? I[number][] extends I
          ? readonly PlainJson<I[number]>[]
          : { [K in keyof I]: PlainJson<I[K]> }
        : I extends object
          ? { [K in keyof I]: PlainJson<I[K]> }
          : I

type JsonName<S, K extends keyof S, Options> = WireName<K, S[K], 'json' | 'body', Options>

export type JsonObject<S, Options> = Flat<
  {
    -readonly [K in keyof S as IsOmissible<S[K]> extends true ? never : JsonName<S, K, Options>]: JsonOf<S[K], Options>
  } & {
    -readonly [K in keyof S as IsOmissible<S[K]> extends true ? JsonName<S, K, Options> : never]?:
      | JsonOf<S[K], Options>
      | undefined
  }
>

/** Any value of a pair. `hc` turns numbers and booleans into text itself. */
export type AnyText = string | number | boolean | File | readonly (string | number | boolean | File)[] | undefined

/** One value as text. */
export type Text<I> = I extends string | File
  ? I
  : I extends number | boolean
    ? I | `${I}`
    : I extends Written<unknown, infer Wire>
      ? Wire | `${Wire & (string | number)}`
      : I extends null | undefined
        ? never
        : string

/** The input of a list's items, or `never` if it is no list. */
export type ItemOf<I> = I extends Items<infer F> ? InputOf<F> : I extends readonly (infer Item)[] ? Item : never

type Single = string | number | bigint | boolean | Date | File | Written<unknown, unknown> | null | undefined

type OnePair<Name extends string, Value, Optional> = Optional extends true
  ? { [Key in Name]?: Value | undefined }
  : { [Key in Name]: Value }

type Below<Name extends string, Key> = Name extends '' ? Key & string : `${Name}[${Key & string}]`

/** Where a value stands: its source, its schema's options, and one item for each level above it. */
interface At {
  readonly source: string
  readonly options: unknown
  readonly depth: readonly unknown[]
}

type Deeper<A extends At> = { source: A['source']; options: A['options']; depth: [...A['depth'], 0] }

/** Keys are spelled out this deep. A recursive type has no end of them, so below that any key passes. */
type MaxDepth = 4

type AnyPairs<Name extends string> = { [Key in Name extends '' ? string : Name | `${Name}[${string}`]?: AnyText }

/** The pairs of one value, such as `price[min]` and `price[max]`. With no `Name`, its members stand at the top. */
export type Pairs<Name extends string, I, Optional, A extends At> = unknown extends I
  ? AnyPairs<Name>
  : [I] extends [Single]
    ? OnePair<Name, Text<I>, Optional>
    : A['depth']['length'] extends MaxDepth
      ? AnyPairs<Name>
      : NestedPairs<Name, Exclude<I, null | undefined>, Optional, Deeper<A>>

type NestedPairs<Name extends string, I, Optional, A extends At> = I extends Single
  ? OnePair<Name, Text<I>, Optional>
  : I extends Members<infer S>
    ? ShapePairs<Name, S, Optional, A>
    : I extends Values<infer F>
      ? Pairs<Below<Name, string>, InputOf<F>, true, A>
      : I extends Items<unknown> | readonly unknown[]
        ? [ItemOf<I>] extends [Single]
          ? OnePair<Name, Text<ItemOf<I>> | readonly Text<ItemOf<I>>[], Optional>
          : Pairs<Below<Name, `${number}`>, ItemOf<I>, true, A>
        : Intersect<{ [K in keyof I]-?: [Pairs<Below<Name, K>, I[K], Either<Optional, Lacks<I, K>>, A>] }[keyof I]>

type Either<A, B> = A extends true ? true : B
type Lacks<I, K extends keyof I> = Record<never, never> extends Pick<I, K> ? true : false

/** The pairs of an object's members, or of a schema's fields. */
export type ShapePairs<Name extends string, S, Optional, A extends At> = Intersect<
  { [K in keyof S]: [FieldPairs<Name, K, S[K], Either<Optional, IsOmissible<S[K]>>, A>] }[keyof S]
>

type FieldPairs<Name extends string, Key, F, Optional, A extends At> = F extends { readonly '~name': null }
  ? Pairs<Name, InputOf<F>, Optional, A>
  : F extends { readonly '~source': 'multipart'; readonly '~name': 'files'; readonly '~input': Items<unknown> }
    ? AnyPairs<Name>
    : NamedPairs<Below<Name, WireName<Key, F, A['source'], A['options']>>, F, Optional, A>

type NamedPairs<Name extends string, F, Optional, A extends At> = F extends JsonStyle & From<A['source'], unknown>
  ? OnePair<Name, string, Optional>
  : [InputOf<F>] extends [Single]
    ? OnePair<Name, Text<InputOf<F>> | NoValueText<F, A['options']>, Optional>
    : Pairs<Name, InputOf<F>, Optional, A>

/** From a union of one-item tuples to the intersection of their items. */
type Intersect<Boxes> = (Boxes extends [infer T] ? (value: T) => void : never) extends (value: infer All) => void
  ? All
  : never
