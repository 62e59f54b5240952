/** A schema as plain data. The builders write it; the plan, OpenAPI and the client read it. */
import type { RoamerRequest } from '../request/request.ts'
import type { StandardSchema } from './standard-schema.ts'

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
  | { readonly kind: 'string' }
  | { readonly kind: 'number' }
  | { readonly kind: 'boolean' }
  | { readonly kind: 'bytes' }
  | { readonly kind: 'file' }
  | { readonly kind: 'int'; readonly size?: IntSize | undefined }
  | { readonly kind: 'bigint'; readonly size?: BigIntSize | undefined }
  | DateType
  | { readonly kind: 'enum'; readonly choices: readonly Choice[] }
  | CustomType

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
  | { readonly kind: 'object'; readonly shape: Readonly<Record<string, FieldDef>> }
  | { readonly kind: 'variant'; readonly key: string; readonly options: readonly FieldDef[] }

/** Types whose shape Roamer does not declare. */
export type OpenType = { readonly kind: 'unknown' } | { readonly kind: 'standard'; readonly schema: StandardSchema }

export type TypeDef = ScalarType | ContainerType | OpenType | { readonly kind: 'lazy'; get(): FieldDef }

export type QueryStyle = 'form' | 'spaceDelimited' | 'pipeDelimited' | 'deepObject'
export type PathStyle = 'simple' | 'label' | 'matrix'

/** How lists and objects are spelled in a source. */
export interface SourceOptions<Style = QueryStyle | PathStyle> {
  /** Split a list on this text, escaped or not; `false` never splits. Default: an unescaped comma. */
  readonly separator?: string | false
  /** An OpenAPI 3.1 parameter style. */
  readonly style?: Style
  /** OpenAPI's `explode`. Default: `true` for the `form` style, else `false`. */
  readonly explode?: boolean
}

export interface SourceDef {
  /** A parser's source, a decoder's format, or `'body'` for any accepted format. */
  readonly source: string
  readonly name?: string | undefined
  readonly options?: SourceOptions | undefined
  /** The field takes more than one name's value: all of the source, every upload, or the body's bytes. */
  readonly takes?: 'whole' | 'files' | 'raw' | undefined
  /** The wildcard param that holds the path pairs. */
  readonly pairsIn?: string | undefined
}

/** An IANA zone name, or a fixed offset from UTC in milliseconds. */
export type Zone = string | number

/** Returns the next value, a `Failure` or a `Pending`. Only a date's steps use the zone. */
export type Apply<T> = (value: T, zone: Zone) => unknown

/** What a formatter can do to the count of characters or items. */
export type SizeEffect = 'keeps' | 'shrinks' | 'grows' | 'any'

/** The methods that add a check. OpenAPI has a table of them, which does not compile if one is left out. */
export type CheckName = 'min' | 'max' | 'pattern' | 'accept' | 'check' | 'validate'

interface AnyStep {
  readonly apply: Apply<never>
  /** It runs the user's code, and so must run exactly once for each value. */
  readonly isCustom?: boolean
}

/** Refuses a value, or leaves it as it is. */
export interface Check extends AnyStep {
  readonly role: 'check'
  readonly name: CheckName
  /** What it compares with: a bound, a pattern, media types, a Standard Schema. */
  readonly argument?: unknown
}

/** Changes a value. A transform may change its type too. */
export interface Change extends AnyStep {
  readonly role: 'format' | 'transform'
  readonly size: SizeEffect
}

export type Step = Check | Change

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
  /** What to do with a body or query key that no field reads. Default: `'ignore'`. */
  readonly unknownKeys?: 'ignore' | 'reject'
  /** Also apply the text rules to JSON strings, so that `"33"` is 33. Default: `false`. */
  readonly coerce?: boolean
}

export interface SchemaDef {
  readonly fields: Readonly<Record<string, FieldDef>>
  readonly options: SchemaOptions
  readonly after: readonly ((value: never, request: RoamerRequest) => unknown)[]
}
