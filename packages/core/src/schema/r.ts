import type {
  BigIntSize,
  Choice,
  DateOptions,
  FieldDef,
  IntSize,
  SchemaOptions,
  StringType,
  TypeDef,
  UnknownKeys,
} from '../model/def.ts'
import type { StandardInput, StandardOutput, StandardSchema } from '../model/standard-schema.ts'
import type { CompileFirst, Validator, ValidatorInput, ValidatorOutput } from '../model/validator.ts'
import { BIGINT_RANGES } from '../scalars/bigint.ts'
import { formatMistake } from '../scalars/date/syntax.ts'
import { enumMistake } from '../scalars/enum.ts'
import { INT_RANGES } from '../scalars/int.ts'
import { stringMistake } from '../scalars/string.ts'
import { BytesField } from './fields/bounded.ts'
import { DateField } from './fields/date.ts'
import { ExactField } from './fields/exact.ts'
import { Field } from './fields/field.ts'
import { FileField } from './fields/file.ts'
import { ArrayField, RecordField } from './fields/list.ts'
import { BigIntField, NumberField } from './fields/numeric.ts'
import { ObjectField } from './fields/object.ts'
import { StringField } from './fields/string.ts'
import type { Flat, ItemOutput, NullOf, ValueOf } from './infer.ts'
import type { AnyField, From, InBody, Items, MarksOf, Shape, Values, Written } from './marks.ts'
import { type Part, type PartFix, type RequestParts, type RequestShape, requestShape } from './request.ts'
import { Schema } from './schema.ts'
import { definitionOf, definitionsOf, standardDefinition } from './shape.ts'

function define(type: TypeDef, mistake?: string | false): FieldDef {
  return mistake ? { type, sources: [], steps: [], mistake } : { type, sources: [], steps: [] }
}

function sizeMistake(size: string | undefined, ranges: object): string | false {
  const sizes = Object.keys(ranges).filter((name) => name.includes('int'))
  return size !== undefined && !sizes.includes(size) && `the size is one of ${sizes.join(', ')}.`
}

function dateMistake({ format, unix }: DateOptions): string | false | undefined {
  if (unix === undefined) return format !== undefined && formatMistake(format)
  const valid = format === undefined && (unix === 'seconds' || unix === 'milliseconds')
  return !valid && "r.date() takes either a format, or unix: 'seconds' or 'milliseconds'."
}

const text = (type: StringType): StringField => new StringField(define(type, stringMistake(type)))

type Credentials = { username: string; password: string }
type BasicField = Field<Credentials, Written<Credentials, string>> & From<'basic', 'authorization'>

/** Options of `r.standard`. */
type StandardOptions = {
  /** The JSON Schema of what the validator takes, for a library that offers none. It drives conversion and OpenAPI. */
  readonly jsonSchema?: object | undefined
}

/** The output of a Zod, Valibot, ArkType or Joi schema. Its JSON Schema, if it offers one, drives text conversion. */
function standard<S extends StandardSchema>(
  schema: S,
  options?: StandardOptions,
): Field<StandardOutput<S>, StandardInput<S>>
/** What a validator that TypeBox or Ajv has compiled lets through. Its JSON Schema drives text conversion. */
function standard<V extends Validator<CompileFirst>>(
  validator: V,
  options?: StandardOptions,
): Field<ValidatorOutput<V>, ValidatorInput<V>>
function standard(validator: unknown, options?: StandardOptions): Field<unknown> {
  return new Field(standardDefinition(validator, options?.jsonSchema))
}

/** The builders of schemas and fields. */
export const r = {
  /** Describes a request. A field with no source is read from the body. */
  schema<S extends Shape, const Options extends SchemaOptions = SchemaOptions>(
    shape: S,
    options?: Options,
  ): Schema<S, Options> {
    return new Schema(shape, options ?? {})
  },

  /**
   * Describes a request by its parts: `params`, `query`, `headers`, `cookies` and `body`. Each is a validator that
   * `r.standard` takes, or a field. The result has a key for each part that is given.
   *
   * @example
   * const UpdateTask = r.request({ params: z.object({ id: z.int() }), body: z.object({ title: z.string() }) })
   */
  request<
    Parts extends RequestParts<Parts, Each>,
    const Options extends SchemaOptions = SchemaOptions,
    Each = Part<PartFix> | undefined,
  >(parts: Parts, options?: Options): Schema<Flat<RequestShape<Parts>>, Options> {
    return new Schema(requestShape(parts) as Flat<RequestShape<Parts>>, options ?? {})
  },

  /** Text, as it was sent. `''` is a value. */
  string(): StringField {
    return text({ kind: 'string' })
  },

  /** An email address, without the white space around it. Blank text is absent. */
  email(): StringField {
    return text({ kind: 'string', format: 'email' })
  },

  /** An absolute URL, as it was sent but for the white space around it. Blank text is absent. */
  url(options?: {
    /** The schemes to take, such as `['https']`. Default: http and https. */
    readonly protocols?: readonly string[]
  }): StringField {
    return text({ kind: 'string', format: 'url', protocols: options?.protocols })
  },

  /** A UUID in its usual form of 36 characters, without the white space around it. Blank text is absent. */
  uuid(): StringField {
    return text({ kind: 'string', format: 'uuid' })
  },

  /** A finite decimal number. */
  number(): NumberField {
    return new NumberField(define({ kind: 'number' }))
  },

  /** A whole number that fits `size`. Default: within ±(2^53 − 1). */
  int(size?: IntSize): NumberField {
    return new NumberField(define({ kind: 'int', size }, sizeMistake(size, INT_RANGES)))
  },

  /** An exact integer that fits `size`, from a JSON string or number. Default: up to 1,000 digits. */
  bigint(size?: BigIntSize): BigIntField {
    return new BigIntField(define({ kind: 'bigint', size }, sizeMistake(size, BIGINT_RANGES)))
  },

  /**
   * An exact number, as text in plain notation with its trailing zeros: `'19.90'`. It is read from text, a JSON string
   * or a JSON number's own digits, of which it may have 1,000.
   *
   * @example
   * const price = r.decimal({ scale: 2 }).gt(0).max('9999.99')
   */
  decimal(options?: {
    /** Refuses more decimals than this, unless they are zeros. Default: any number. */
    readonly scale?: number
  }): ExactField<Written<string, string | number>, string | number | bigint> {
    const scale = options?.scale
    const isValid = scale === undefined || (Number.isInteger(scale) && scale >= 0)
    return new ExactField(define({ kind: 'decimal', scale }, !isValid && 'scale is a whole number from 0 up.'))
  },

  /** Only `null`, for unions and responses. As text it is that word. */
  null(): Field<null, null> {
    return new Field(define({ kind: 'null' }))
  },

  /** As text: `true/false`, `1/0`, `yes/no`, `on/off`, `t/f` or `y/n`. A bare `?flag` is true. */
  boolean(): Field<boolean, boolean> {
    return new Field(define({ kind: 'boolean' }))
  },

  /** A date. Text with no offset is read in the field's `timezone`, else in UTC. */
  date<Options extends DateOptions = DateOptions>(
    options?: Options,
  ): DateField<Options extends { unix: string } ? number : string> {
    return new DateField(define({ ...options, kind: 'date' }, dateMistake(options ?? {})))
  },

  /** A day of the calendar, such as `'2024-03-10'`. It has no time and no zone, so it never shifts. */
  isoDate(): ExactField {
    return new ExactField(define({ kind: 'isoDate' }))
  },

  /** A time of day with no zone, from `HH:mm` with optional seconds and fraction. The result has seconds: `'09:30:00'`. */
  isoTime(): ExactField {
    return new ExactField(define({ kind: 'isoTime' }))
  },

  /** One of a list of strings or numbers, or of a TypeScript enum's values. */
  enum<const T extends string | number>(
    values: readonly T[] | Readonly<Record<string, T>>,
    options?: {
      /** Takes any letter case, and gives the declared spelling. Default: `false`. */
      readonly ignoreCase?: boolean
    },
  ): Field<T, T> {
    // A numeric enum also maps each number back to its name, which is not a choice.
    const byName = values as Readonly<Record<string, T>>
    const choices = Object.entries(byName)
      .filter(
        ([key, value]) => Array.isArray(values) || typeof value === 'number' || byName[value as string] !== Number(key),
      )
      .map(([, value]) => value)
    const type = { kind: 'enum', choices, ignoreCase: options?.ignoreCase } as const
    return new Field(define(type, enumMistake(type)))
  },

  /** Exactly this value. */
  literal<const T extends Choice>(value: T): Field<T, T> {
    return new Field(define({ kind: 'enum', choices: [value] }))
  },

  /** Bytes, from base64 or base64url, padded or not. */
  bytes(): BytesField<Written<Uint8Array, string>> {
    return new BytesField(define({ kind: 'bytes' }))
  },

  /** An upload, as a web `File`: a multipart part or, with `.wholeBody()`, the body. */
  file(): FileField {
    return new FileField(define({ kind: 'file' }))
  },

  /** A list. One value on the wire is a list of one. */
  array<F extends AnyField>(item: F): ArrayField<ItemOutput<F>, Items<F>> {
    return new ArrayField(define({ kind: 'array', item: definitionOf(item) }))
  },

  /** An object with these members. A source on a member only gives its name there. */
  object<S extends Shape>(
    shape: S,
    options?: {
      /** Overrides the schema's choice for this object, but not for the objects inside it. */
      readonly unknownKeys?: UnknownKeys
    },
  ): ObjectField<S> {
    const { unknownKeys } = options ?? {}
    const mistake = ![undefined, 'ignore', 'reject'].includes(unknownKeys) && "unknownKeys is 'ignore' or 'reject'."
    return new ObjectField(
      define(
        { kind: 'object', shape: definitionsOf(shape), fields: Object.freeze({ ...shape }), unknownKeys },
        mistake,
      ),
    )
  },

  /** An object with any keys, and values of one type. */
  record<F extends AnyField>(value: F): RecordField<ItemOutput<F>, Values<F>> {
    return new RecordField(define({ kind: 'record', item: definitionOf(value) }))
  },

  /** One of several objects, told apart by the literal or enum that each has at `key`. */
  variant<Key extends string, F extends AnyField & { readonly '~output': Record<Key, Choice> }>(
    key: Key,
    objects: readonly F[],
  ): Field<F['~output'], F['~input']> {
    return new Field(define({ kind: 'variant', key, options: objects.map(definitionOf) }))
  },

  /** One of several types. The kind of value that was sent picks the options to try, and the first that fits wins. */
  union<const Options extends readonly AnyField[]>(
    options: Options,
  ): Field<ValueOf<Options[number]>, Options[number]['~input'] | NullOf<Options[number]>> {
    const isList = Array.isArray(options) && options.length > 0
    const type = { kind: 'union', options: isList ? options.map(definitionOf) : [] } as const
    return new Field(define(type, !isList && 'r.union() takes a list of fields.'))
  },

  /** A field that is declared later, for recursion. Annotate the recursive field as `Field<YourType>`. */
  lazy<F extends AnyField>(get: () => F): Field<F['~output'], F['~input']> & MarksOf<F> {
    let def: FieldDef | undefined
    const field = new Field(define({ kind: 'lazy', get: () => (def ??= definitionOf(get())) }))
    return field as Field<F['~output'], F['~input']> & MarksOf<F>
  },

  /** Anything, as it was sent. */
  unknown(): Field<unknown> {
    return new Field(define({ kind: 'unknown' }))
  },

  /** A type of your own, read from text. Any throw in `parse` is an `invalid_value` issue. */
  custom<T>(type: {
    parse(text: string): T
    /** Writes the value for `toRequest` and OpenAPI. Default: `String`. */
    serialize?(value: Awaited<T>): string
  }): Field<Awaited<T>, Written<Awaited<T>, string>> {
    const mistake = typeof type.parse !== 'function' && 'r.custom() takes { parse(text) }.'
    const serialize = type.serialize?.bind(type)
    return new Field(define({ kind: 'custom', parse: (text) => type.parse(text), serialize }, mistake))
  },

  standard,

  /** What earlier middleware left, as it is and with the type that you state. A client cannot supply it. */
  context<T = unknown>(name?: string): Field<T> & From<'context', undefined> {
    return new Field<T>({ type: { kind: 'unknown' }, sources: [{ source: 'context', name }], steps: [] }) as Field<T> &
      From<'context', undefined>
  },

  /** The token of `Authorization: Bearer`. A request that lacks it is answered with a 401, and its body is not read. */
  bearer(): StringField & From<'bearer', 'authorization'> {
    const sources = [{ source: 'header', name: 'authorization', scheme: 'Bearer' }] as const
    return new StringField({ type: { kind: 'string' }, sources, steps: [] }) as StringField &
      From<'bearer', 'authorization'>
  },

  /** The user name and password of `Authorization: Basic`. As with `r.bearer()`, a request without them gets a 401. */
  basic(options?: {
    /** What the challenge calls the protected area, in printable ASCII. Default: `'api'`. */
    readonly realm?: string
  }): BasicField {
    const realm = options?.realm ?? 'api'
    const isValid = typeof realm === 'string' && /^[ -~]*$/.test(realm)
    const def = define({ kind: 'basic' }, !isValid && 'a realm is text in printable ASCII.')
    return new Field({
      ...def,
      sources: [{ source: 'header', name: 'authorization', scheme: 'Basic', realm }],
    }) as BasicField
  },

  /** The body's exact bytes after decompression, beside the decoded fields. */
  rawBody(): BytesField & From<'rawBody', null> & InBody {
    const field = new BytesField({ type: { kind: 'bytes' }, sources: [{ source: 'body', takes: 'raw' }], steps: [] })
    return field as BytesField & From<'rawBody', null> & InBody
  },
}
