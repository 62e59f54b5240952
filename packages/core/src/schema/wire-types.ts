/** What a client writes for a schema, by source and wire name. Hono's `hc` is typed from this. */
import type { Flat } from './infer.ts'
import type { From, Items, JsonStyle, Members, RequestPart, Values, Written } from './marks.ts'
import type { AnySchema, SourceOf } from './schema.ts'
import type { HasOwnNaming, WireName } from './wire-names.ts'
import type {
  AnyText,
  InputOf,
  IsOmissible,
  ItemOf,
  JsonObject,
  JsonOf,
  NoValueText,
  ShapePairs,
  Text,
} from './wire-values.ts'

/** The fields whose first source is one of `Sources`. */
type FieldsIn<S, Sources, Options> = { [K in keyof S as SourceOf<S[K], Options> extends Sources ? K : never]: S[K] }

/** One of `hc`'s arguments. It is left out if no field is there, and optional if all of them are. */
type Part<Name extends string, S, Value> = [keyof S] extends [never]
  ? unknown
  : false extends { [K in keyof S]: IsOmissible<S[K]> }[keyof S]
    ? Record<never, never> extends Value
      ? { [Key in Name]?: Value }
      : { [Key in Name]: Value }
    : { [Key in Name]?: Value }

type PairsPart<Name extends string, S, Source extends string, Options> = Part<
  Name,
  S,
  HasOwnNaming<Options> extends true
    ? { [name: string]: AnyText }
    : Flat<ShapePairs<'', S, false, { source: Source; options: Options; depth: [] }>>
>

/** `hc` joins a header's list with commas, and has one value for a cookie. */
type LineValue<I, Source> = I extends Items<unknown> | readonly unknown[]
  ? Source extends 'header'
    ? string | readonly Text<ItemOf<I>>[]
    : Text<ItemOf<I>>
  : Text<I>

/** `hc` neither adds a scheme, nor signs, nor writes JSON, so there the caller gives the finished text. */
type Line<F, Source, Options> =
  F extends From<'bearer', unknown>
    ? `Bearer ${string}`
    : F extends From<'basic', unknown>
      ? `Basic ${string}`
      : F extends JsonStyle | From<'signedCookie', unknown>
        ? string
        : LineValue<InputOf<F>, Source> | NoValueText<F, Options>

type LineName<Key, F, Source, Options> =
  F extends From<'bearer' | 'basic' | 'signedCookie', infer Name extends string>
    ? Name
    : WireName<Key, F, Source, Options>

type Lines<S, Source, Options> = Flat<
  {
    -readonly [K in keyof S as IsOmissible<S[K]> extends true ? never : LineName<K, S[K], Source, Options>]: Line<
      S[K],
      Source,
      Options
    >
  } & {
    -readonly [K in keyof S as IsOmissible<S[K]> extends true ? LineName<K, S[K], Source, Options> : never]?:
      | Line<S[K], Source, Options>
      | undefined
  }
>

/** The keys of a validator's object, each as one text. */
type KeyLines<I, Source> = unknown extends I
  ? { [name: string]: string | undefined }
  : I extends Values<infer F>
    ? { [name: string]: LineValue<InputOf<F>, Source> | undefined }
    : { -readonly [K in keyof I]: LineValue<I[K], Source> | Extract<I[K], undefined> }

/** The headers or cookies of single fields, and of the part of `r.request` if there is one. */
type AllLines<S, Source, Options> = [WholeOf<S>] extends [never]
  ? Lines<S, Source, Options>
  : Lines<Named<S>, Source, Options> & PartLines<InputOf<WholeOf<S>>, Source, Options>

type PartLines<I, Source, Options> = I extends Members<infer S> ? Lines<S, Source, Options> : KeyLines<I, Source>

type HeaderPart<S, Options> = Part<'header', S, AllLines<S, 'header', Options>>

type CookiePart<S, Options> = Part<
  'cookie',
  S,
  HasOwnNaming<Options> extends true ? { [name: string]: string | undefined } : AllLines<S, 'cookie', Options>
>

type WholeOf<S> = Extract<S[keyof S], From<unknown, null>>

/** The fields that read one name, and not a whole source. */
type Named<S> = { [K in keyof S as S[K] extends From<unknown, null> ? never : K]: S[K] }

/** The members that stand beside those of the `body` of `r.request`. */
type JsonBeside<S, Options> = [keyof Named<S>] extends [never]
  ? unknown
  : WholeOf<S> extends RequestPart
    ? JsonObject<Named<S>, Options>
    : unknown

/** A param is text in the end, so beside the value itself, any text will do for a type that is not a string. */
type ParamValue<I> = unknown extends I ? string | number : [I] extends [string | undefined] ? I : Text<I> | string

type ParamValues<I> = unknown extends I
  ? unknown
  : I extends Members<infer S>
    ? Flat<
        { [K in keyof S as IsOmissible<S[K]> extends true ? never : ParamName<K, S[K]>]: ParamValue<InputOf<S[K]>> } & {
          [K in keyof S as IsOmissible<S[K]> extends true ? ParamName<K, S[K]> : never]?: ParamValue<InputOf<S[K]>>
        }
      >
    : I extends Values<unknown>
      ? unknown
      : { -readonly [K in keyof I]: ParamValue<I[K]> }

type ParamName<Key, F> = WireName<Key, F, 'path', unknown>

/**
 * Hono takes `param` from the route's path, as strings, unless the `params` of `r.request` has known keys.
 * The path may have more params than those.
 */
type ParamPart<F> = [F] extends [never]
  ? unknown
  : unknown extends ParamValues<InputOf<F>>
    ? unknown
    : { param: ParamValues<InputOf<F>> & { [name: string]: unknown } }

/** As `Part`, but a body that has to be sent is required even if it has no required key. */
type BodyArgument<Name extends string, S, Options, Value> = [keyof S] extends [never]
  ? unknown
  : true extends (Options extends { requireBody: true } ? true : IsRequiredPart<WholeOf<S>>)
    ? { [Key in Name]: Value }
    : Part<Name, S, Value>

type IsRequiredPart<F> = F extends RequestPart ? (IsOmissible<F> extends true ? false : true) : never

type JsonPart<S, Options> = BodyArgument<
  'json',
  S,
  Options,
  HasOwnNaming<Options> extends true
    ? unknown
    : [WholeOf<S>] extends [never]
      ? JsonObject<S, Options>
      : JsonOf<WholeOf<S>, Options> & JsonBeside<S, Options>
>

/** Whether there is a file in the input, down to three levels. */
type HasFile<I, Depth extends unknown[] = []> = I extends File
  ? true
  : Depth['length'] extends 3
    ? never
    : I extends Members<infer S>
      ? HasFile<InputOf<S[keyof S]>, [...Depth, 0]>
      : I extends Items<infer F> | Values<infer F>
        ? HasFile<InputOf<F>, [...Depth, 0]>
        : I extends Written<unknown, unknown>
          ? never
          : I extends readonly (infer Item)[]
            ? HasFile<Item, [...Depth, 0]>
            : I extends Record<string, unknown>
              ? HasFile<I[keyof I], [...Depth, 0]>
              : never

/** The formats that a schema takes, as far as its fields' first sources show. */
type Formats<S, Options> = Options extends { accept: readonly (infer Accepted)[] }
  ? Accepted
  : SourceOf<S[keyof S], Options> extends infer Source
    ? Source extends 'body'
      ? 'json'
      : Source
    : never

/**
 * `hc` sends `form` as multipart, so where JSON will do, a URL-encoded form is not on offer. If both
 * arguments are, both are optional: `hc` would take a union of them to mean both at once.
 */
type BodyPart<S, Options, Json, Form> =
  true extends IsUndecoded<InputOf<WholeOf<FieldsIn<S, 'body', Options>>>>
    ? unknown
    : true extends HasFile<InputOf<S[keyof S]>>
      ? Form
      : 'json' extends Formats<S, Options>
        ? [keyof FieldsIn<S, 'form', Options> | (Formats<S, Options> & 'multipart')] extends [never]
          ? Json
          : Partial<Json & Form>
        : [Formats<S, Options> & ('form' | 'multipart')] extends [never]
          ? unknown
          : Form

/** `hc` has no argument for a body of text, bytes or a file. A union with another kind in it is JSON. */
type IsUndecoded<I> = [I] extends [never]
  ? false
  : [I] extends [string | File | Written<Uint8Array, string>]
    ? true
    : false

type Parts<S, Options> = PairsPart<'query', FieldsIn<S, 'query', Options>, 'query', Options> &
  ParamPart<Extract<S[keyof S], From<'path', null>>> &
  HeaderPart<FieldsIn<S, 'header' | 'bearer' | 'basic', Options>, Options> &
  CookiePart<FieldsIn<S, 'cookie' | 'signedCookie', Options>, Options> &
  BodyPart<
    S,
    Options,
    JsonPart<FieldsIn<S, 'json' | 'body', Options>, Options>,
    PairsPart<'form', FieldsIn<S, FormSource, Options>, FormSource, Options>
  >

type FormSource = 'form' | 'multipart' | 'body'

/** The `param`, `query`, `header`, `cookie`, `json` and `form` that a client gives for a schema. */
export type WireInput<S extends AnySchema> = Flat<Parts<S['shape'], S['~options']>>
