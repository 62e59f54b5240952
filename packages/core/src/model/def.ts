/** A schema as plain data. The builders write it; the plan, OpenAPI and the client read it. */

import type { RoamerRequest } from '../request/request.ts'
import type { StandardSchema } from './standard-schema.ts'
import type { Apply, Step } from './steps.ts'

export type IntSize = 'int8' | 'int16' | 'int32' | 'uint8' | 'uint16' | 'uint32'
export type BigIntSize = 'int64' | 'uint64'
export type Choice = string | number | boolean

/** How `r.date()` reads its text. */
export interface DateOptions {
  /** The one layout to take, such as `'dd/MM/yyyy'`. Default: ISO 8601, HTTP and RFC 2822 dates. */
  readonly format?: string
  /** Take a timestamp in this unit, instead of a written date. */
  readonly unix?: 'seconds' | 'milliseconds'
}

export type ScalarType =
  | StringType
  | { readonly kind: 'number' }
  | { readonly kind: 'decimal'; readonly scale?: number | undefined }
  | { readonly kind: 'boolean' }
  | { readonly kind: 'null' }
  | { readonly kind: 'isoDate' }
  | { readonly kind: 'isoTime' }
  | { readonly kind: 'basic' }
  | { readonly kind: 'bytes' }
  | FileType
  | { readonly kind: 'int'; readonly size?: IntSize | undefined }
  | { readonly kind: 'bigint'; readonly size?: BigIntSize | undefined }
  | DateType
  | EnumType
  | CustomType

export interface StringType {
  readonly kind: 'string'
  /** What the text has to be, for `r.email()` and its kin. */
  readonly format?: 'email' | 'url' | 'uuid'
  /** The schemes that a URL may have, as they were given. */
  readonly protocols?: readonly string[] | undefined
}

export interface FileType {
  readonly kind: 'file'
}

export interface EnumType {
  readonly kind: 'enum'
  readonly choices: readonly Choice[]
  readonly ignoreCase?: boolean | undefined
}

export interface DateType extends DateOptions {
  readonly kind: 'date'
  readonly zone?: string
}

export interface CustomType {
  readonly kind: 'custom'
  parse(text: string): unknown
  readonly serialize?: ((value: never) => string) | undefined
}

export type ContainerType =
  | { readonly kind: 'array' | 'record'; readonly item: FieldDef }
  | ObjectType
  | { readonly kind: 'variant'; readonly key: string; readonly options: readonly FieldDef[] }
  | { readonly kind: 'union'; readonly options: readonly FieldDef[] }

/** What to do with a key that no field reads. */
export type UnknownKeys = 'ignore' | 'reject'

export interface ObjectType {
  readonly kind: 'object'
  readonly shape: Readonly<Record<string, FieldDef>>
  /** The builders that `shape` was made from, for deriving other objects. */
  readonly fields?: object
  /** Overrides the schema's choice for this object. */
  readonly unknownKeys?: UnknownKeys | undefined
}

/** Types whose shape Roamer does not declare. */
export type OpenType = { readonly kind: 'unknown' } | { readonly kind: 'standard'; readonly schema: StandardSchema }

export type TypeDef = ScalarType | ContainerType | OpenType | { readonly kind: 'lazy'; get(): FieldDef }

export type QueryStyle = 'form' | 'spaceDelimited' | 'pipeDelimited' | 'deepObject' | 'json'
export type PathStyle = 'simple' | 'label' | 'matrix'

/** How lists and objects are spelled in a source. */
export interface SourceOptions<Style = QueryStyle | PathStyle> {
  /** Split a list on this text, escaped or not; `false` never splits. Default: an unescaped comma. */
  readonly separator?: string | false
  /** An OpenAPI 3.1 parameter style, or `'json'` for a value that is JSON text. */
  readonly style?: Style
  /** OpenAPI's `explode`. Default: `true` for the `form` style, else `false`. */
  readonly explode?: boolean
}

export interface CookieOptions {
  /** `'json'` for a value that is JSON text. */
  readonly style?: 'json'
  /** Takes the cookie only with a valid signature. It needs `cookieParser({ secret })`. */
  readonly signed?: boolean
}

export type AuthScheme = 'Bearer' | 'Basic'

export interface SourceDef {
  /** A parser's source, a decoder's format, or `'body'` for any accepted format. */
  readonly source: string
  readonly name?: string | undefined
  readonly options?: SourceOptions | undefined
  /** The field takes more than one name's value: all of the source, every upload, or the body's bytes. */
  readonly takes?: 'whole' | 'files' | 'raw' | undefined
  /** The field is a part of `r.request`. It takes the whole source, but for the names that other fields read. */
  readonly isPart?: boolean | undefined
  /** The wildcard param that holds the path pairs. */
  readonly pairsIn?: string | undefined
  /** The cookie's value is followed by its signature. */
  readonly signed?: boolean | undefined
  /** The header holds credentials of this scheme, and the field takes their token. */
  readonly scheme?: AuthScheme | undefined
  /** What the challenge of the scheme Basic calls the protected area. */
  readonly realm?: string | undefined
}

export interface FieldDef {
  readonly type: TypeDef
  readonly sources: readonly SourceDef[]
  readonly steps: readonly Step[]
  readonly optional?: boolean | undefined
  readonly nullable?: boolean | undefined
  /** `value` is the default itself, or a function that makes it. */
  readonly default?: { readonly value: unknown } | undefined
  readonly description?: string | undefined
  readonly examples?: readonly unknown[] | undefined
  readonly deprecated?: boolean | undefined
  readonly groups?: readonly string[] | undefined
  /** Its name in OpenAPI, and the field as it was when it got that name. */
  readonly named?: { readonly name: string; readonly def: FieldDef } | undefined
  /** What `.message()` gave: texts by issue code, and under `''` one for any other. */
  readonly messages?: Readonly<Record<string, string | undefined>> | undefined
  /** A bad argument to a builder. It is thrown at compile time, when the field has a name. */
  readonly mistake?: string | undefined
}

export type Naming = 'snake' | 'kebab' | 'camel' | 'pascal' | ((key: string) => string)

/** Options of `r.schema`. */
export interface SchemaOptions {
  /** The source of the fields that name none. Default: `'body'`. */
  readonly from?: 'body' | 'query' | 'header' | 'cookie' | 'path' | 'context' | (string & {})
  /** Turns a key into its wire name, at every depth. Not for path params, headers, context or explicit names. */
  readonly naming?: Naming
  /** The body formats taken. Default: those that the fields name or need, and JSON. */
  readonly accept?: readonly ('json' | 'xml' | 'form' | 'multipart' | (string & {}))[]
  /** What to do with a body or query key that no field reads: one choice, or one for each. Default: `'ignore'`. */
  readonly unknownKeys?: UnknownKeys | { readonly body?: UnknownKeys; readonly query?: UnknownKeys }
  /**
   * `true` also applies the text rules to JSON strings, so that `"33"` is 33. `'all'` applies them to
   * every JSON scalar, takes a lone value as a list of one, and `[]` as an empty object. Default: `false`.
   */
  readonly coerce?: boolean | 'all'
  /** With `'unset'`, blank text and `null` mean "no value", for strings too. Default: `'keep'`. */
  readonly empty?: 'keep' | 'unset'
  /** Refuses a request with no body, even if every body field is optional. Default: `false`. */
  readonly requireBody?: boolean
  /** Refuses U+0000 and lone surrogates in every string and key that is bound. PostgreSQL stores neither. Default: `false`. */
  readonly safeText?: boolean
}

/** A check over several fields. It blames the first of them. */
export interface CrossCheck {
  readonly keys: readonly string[]
  /** Those of them that a later `S.store` stores. The check was written for their files, and still gets those. */
  readonly unstored?: readonly string[] | undefined
  /** Takes an object of those fields. */
  readonly apply: Apply<never>
}

export interface SchemaDef {
  readonly fields: Readonly<Record<string, FieldDef>>
  readonly options: SchemaOptions
  readonly checks: readonly CrossCheck[]
  readonly after: readonly ((value: never, request: RoamerRequest) => unknown)[]
}
