/** A field's wire name, worked out in types as `layout.ts` does at run time. */
import type { From } from './marks.ts'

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

type Named<Key, Options> = Options extends { naming: infer Naming }
  ? Naming extends 'snake'
    ? Snake<Key>
    : Naming extends 'kebab'
      ? Kebab<Snake<Key>>
      : Naming extends 'camel'
        ? Camel<Snake<Key>>
        : Capitalize<Camel<Snake<Key>>>
  : Key

/** Whether the schema's `naming` is a function, whose results types cannot know. */
export type HasOwnNaming<Options> = Options extends { naming: (key: string) => string } ? true : false

/** The name of the field `F` at `Key`, in one of `Source`. */
export type WireName<Key, F, Source, Options> =
  F extends From<Source, infer Name extends string>
    ? Name
    : Source extends 'header'
      ? Kebab<Snake<`${Key & (string | number)}`>>
      : Named<`${Key & (string | number)}`, Options> & string
