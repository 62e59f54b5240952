/** What a client writes for a schema, by source and wire name. Hono's `hc` is typed from this. */
import type { Flat, MayOmit, NullOf } from './infer.ts'
import type { AnyField, From, Items, Members, Sourced, Values, Written } from './marks.ts'
import type { AnySchema, SourceOf } from './schema.ts'

type Separator = '_' | '-' | ' ' | '.' | '$'
type IsUpper<Char extends string> = Char extends Lowercase<Char> ? false : true
type IsLower<Char extends string> = Char extends Uppercase<Char> ? false : true
type StartsLower<Text> = Text extends `${infer Char}${string}` ? IsLower<Char> : false

/** The type-level twin of the `snake` formatter. `Last` is the kind of character that came before. */
type Snake<Text, Done extends string = '', Last = 'start'> = Text extends `${infer Char}${infer Rest}`
  ? Char extends Separator
    ? Snake<Rest, Done, Last extends 'start' ? 'start' : 'gap'>
    : IsUpper<Char> extends true
      ? Snake<
          Rest,
          `${Done}${Last extends 'start' ? '' : Last extends 'upper' ? (StartsLower<Rest> extends true ? '_' : '') : '_'}${Lowercase<Char>}`,
          'upper'
        >
      : Snake<Rest, `${Done}${Last extends 'gap' ? '_' : ''}${Char}`, 'lower'>
  : Done

type Kebab<Snaked> = Snaked extends `${infer Word}_${infer Rest}` ? `${Word}-${Kebab<Rest>}` : Snaked
type Camel<Snaked extends string> = Snaked extends `${infer Word}_${infer Rest}`
  ? `${Word}${Capitalize<Camel<Rest>>}`
  : Snaked

/** A key under a schema's `naming`. What a naming function does cannot be known, so any name passes. */
type Named<Key, Options> = Options extends { naming: infer Naming }
  ? Naming extends 'snake'
    ? Snake<Key>
    : Naming extends 'kebab'
      ? Kebab<Snake<Key>>
      : Naming extends 'camel'
        ? Camel<Snake<Key>>
        : Naming extends 'pascal'
          ? Capitalize<Camel<Snake<Key>>>
          : string
  : Key

type WireName<Key, F, Source, Options> = (F extends From<Source, infer Name extends string>
  ? Name
  : Source extends 'header'
    ? Kebab<Snake<Key>>
    : Named<Key, Options>) &
  string

type JsonOf<F, Options> = F extends AnyField ? JsonValue<F['~input'], Options> | NullOf<F> : never

type JsonValue<I, Options> =
  I extends Members<infer S>
    ? JsonObject<S, Options>
    : I extends Items<infer F>
      ? readonly JsonOf<F, Options>[]
      : I extends Values<infer F>
        ? { [key: string]: JsonOf<F, Options> }
        : I extends Written<unknown, infer Wire>
          ? Wire
          : I

type JsonObject<S, Options> = Flat<
  {
    [K in keyof S as MayOmit<S[K]> extends true ? never : WireName<K, S[K], 'json' | 'body', Options>]: JsonOf<
      S[K],
      Options
    >
  } & {
    [K in keyof S as MayOmit<S[K]> extends true ? WireName<K, S[K], 'json' | 'body', Options> : never]?: JsonOf<
      S[K],
      Options
    >
  }
>

/** `hc` turns numbers and booleans into text itself. */
type TextValue<I> =
  I extends Items<infer F>
    ? F extends AnyField
      ? TextValue<F['~input']> | TextValue<F['~input']>[]
      : never
    : I extends readonly (infer Item)[]
      ? TextValue<Item> | TextValue<Item>[]
      : I extends File
        ? File
        : I extends string
          ? I
          : I extends Written<unknown, infer Wire>
            ? Wire | `${Wire & (string | number)}`
            : I extends number | boolean
              ? I | `${I}`
              : string

/** The pairs of one field. An object spreads into keys such as `price[min]`. */
type Pairs<Name extends string, I, Optional, Options> = [I] extends [Members<infer S>]
  ? Intersect<{ [K in keyof S]: [MemberPairs<Name, K, S[K], Optional, Options>] }[keyof S]>
  : [I] extends [Values<unknown> | Items<{ readonly '~input': Members<unknown> }>]
    ? { [Key in Name extends '' ? string : `${Name}[${string}`]?: string }
    : Name extends ''
      ? { [K in keyof I]: TextValue<I[K] & {}> }
      : Optional extends true
        ? { [Key in Name]?: TextValue<I> | undefined }
        : { [Key in Name]: TextValue<I> }

type MemberPairs<Name extends string, Key, F, Optional, Options> = F extends AnyField
  ? Pairs<
      Name extends ''
        ? WireName<Key, F, string, Options>
        : `${Name}[${WireName<Key, F, F extends Sourced ? F['~source'] : 'query', Options>}]`,
      F['~input'],
      Optional extends true ? true : MayOmit<F>,
      Options
    >
  : never

/** From a union of one-item tuples to the intersection of their items. */
type Intersect<Boxes> = (Boxes extends [infer T] ? (value: T) => void : never) extends (value: infer All) => void
  ? All
  : never

type FieldsIn<S, Sources, Options> = { [K in keyof S as SourceOf<S[K], Options> extends Sources ? K : never]: S[K] }

type IsWhole<F> = F extends From<unknown, null> ? true : false

type TextObject<S, Source, Options> = Flat<
  Intersect<
    {
      [K in keyof S]: S[K] extends AnyField
        ? S[K] extends From<unknown, 'files'>
          ? [{ [name: string]: string | File | File[] }]
          : [
              Pairs<
                IsWhole<S[K]> extends true ? '' : WireName<K, S[K], Source, Options>,
                S[K]['~input'],
                MayOmit<S[K]>,
                Options
              >,
            ]
        : never
    }[keyof S]
  >
>

type WholeKeys<S> = { [K in keyof S]: IsWhole<S[K]> extends true ? K : never }[keyof S]

type JsonBody<S, Options> = [WholeKeys<S>] extends [never] ? JsonObject<S, Options> : JsonOf<S[WholeKeys<S>], Options>

/** One of `hc`'s arguments. It is left out if no field is there, and optional if all of them are. */
type Part<Name extends string, S, Value> = [keyof S] extends [never]
  ? unknown
  : Record<never, never> extends Value
    ? { [Key in Name]?: Value }
    : { [Key in Name]: Value }

type TextPart<Name extends string, S, Sources, Options> = Part<
  Name,
  FieldsIn<S, Sources, Options>,
  TextObject<FieldsIn<S, Sources, Options>, Sources, Options>
>

type HasFile<S> = Extract<S[keyof S], { readonly '~output': File | File[] }> extends never ? false : true

type Accepts<Options, Format, Otherwise> = Options extends { accept: readonly (infer Accepted)[] }
  ? [Accepted & Format] extends [never]
    ? false
    : true
  : Otherwise

type FormPart<S, Options> = TextPart<'form', S, 'form' | 'multipart' | 'body', Options>
type JsonPart<S, Options> = Part<
  'json',
  FieldsIn<S, 'json' | 'body', Options>,
  JsonBody<FieldsIn<S, 'json' | 'body', Options>, Options>
>

/** `hc` sends `form` as multipart, so that is the format a schema has to accept for it. */
type BodyPart<S, Options> =
  HasFile<S> extends true
    ? FormPart<S, Options>
    : [keyof FieldsIn<S, 'form' | 'multipart', Options>] extends [never]
      ?
          | (Accepts<Options, 'json', true> extends true ? JsonPart<S, Options> : never)
          | (Accepts<Options, 'form' | 'multipart', false> extends true ? FormPart<S, Options> : never)
      : FormPart<S, Options> | ([keyof FieldsIn<S, 'json', Options>] extends [never] ? never : JsonPart<S, Options>)

type OrAnything<T> = [T] extends [never] ? unknown : T

/** The `query`, `header`, `cookie`, `json` and `form` that a client gives for a schema. */
export type WireInput<S extends AnySchema> = TextPart<'query', S['shape'], 'query', S['~options']> &
  TextPart<'header', S['shape'], 'header', S['~options']> &
  TextPart<'cookie', S['shape'], 'cookie', S['~options']> &
  OrAnything<BodyPart<S['shape'], S['~options']>>
