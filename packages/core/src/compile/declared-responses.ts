/**
 * From a route's `openapi.responses` to the types of its answers, for the `Handler` of each adapter.
 * Nothing here exists at run time.
 */
import type { Validator, ValidatorOutput } from '../model/validator.ts'
import type { ValueOf } from '../schema/infer.ts'
import type { AnyField } from '../schema/marks.ts'
import type { AnySchema } from '../schema/schema.ts'

/** Intersected with an adapter's options, it infers the type of their responses. */
export type WithResponses<Responses> = {
  readonly openapi?: { readonly responses?: (Responses & Unexpected<Responses>) | undefined } | undefined
}

/**
 * TypeBox's `Compile` takes its result type from what is expected of it, and so loses the schema's type if it is called
 * in place. While `Responses` is being inferred, this expects nothing of a response. Then it allows any.
 */
type Unexpected<Responses> = Readonly<Record<string | number, Responses extends unknown ? unknown : never>>

/**
 * Intersected with what `roamer` returns, it remembers the responses of `createRoamer` and of the route. No value has
 * this key. Any such type is assignable to any other, so declaring a response never changes where a roamer fits.
 */
export type Declaring<Defaults, Own> = [unknown, unknown] extends [Defaults, Own]
  ? unknown
  : { readonly '~responses'?: { readonly defaults: Defaults; readonly own: Own } | Record<never, never> }

type KindOf<Given> = Given extends AnySchema ? 'schema' : unknown extends Given ? 'schema' : 'route'

/**
 * `ForSchema` if a `Handler` was given a schema, and `ForRoute` if it was given what `roamer` returned. Both halves are
 * for functions that are generic in their schema. There TypeScript resolves the index by the schema's constraint, and
 * would leave a conditional type open. But it infers the schema of a `Handler` argument only through a conditional type.
 */
export type SchemaOrRoute<Given, ForSchema, ForRoute> = { schema: ForSchema; route: ForRoute }[KindOf<Given>] &
  (unknown extends Given ? ForSchema : unknown)

type None = Record<never, never>

/** A key as text, so that `201`, `'201'` and a member of an enum are the same. Fastify writes a range as `'4xx'`. */
type AsText<Key> = Key extends number
  ? `${number}` extends `${Key}`
    ? string
    : `${Key}`
  : Key extends `${infer Class}xx`
    ? `${Class}XX`
    : Key

type ByKey<Responses> = unknown extends Responses
  ? None
  : { [Key in keyof Responses as AsText<Key>]: NonNullable<Responses[Key]> }

/** Defaults whose statuses the compiler cannot see must not lift the check from every route. */
type Visible<Responses> = string extends keyof Responses ? None : Responses

/** As the responses merge at run time: where both have a status, the later one wins. */
export type MergedResponses<Earlier, Later> = Omit<Visible<ByKey<Earlier>>, keyof ByKey<Later>> & ByKey<Later>

type Remembered<Mark> = Mark extends { defaults: infer Defaults; own: infer Own }
  ? MergedResponses<Defaults, Own>
  : never

/** The responses that the result of `roamer` declares. Anything else declares none. */
export type ResponsesOf<Route> = [Route] extends [never]
  ? None
  : '~responses' extends keyof Route
    ? Remembered<Route['~responses']>
    : None

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9

type AsNumber<Key> = Key extends `${infer Status extends number}` ? Status : never

/** The statuses of a key such as `'4XX'`. */
type InRange<Key> = Key extends `${infer Class}XX` ? AsNumber<`${Class}${Digit}${Digit}`> : never

/** The statuses that one of `Keys` stands for. As in OpenAPI, a status wins over its range, and both over `default`. */
type StatusOf<Key, Keys> = Key extends 'default'
  ? Exclude<InRange<`${1 | 2 | 3 | 4 | 5}XX`>, AsNumber<Keys> | InRange<Keys>>
  : Key extends `${string}XX`
    ? Exclude<InRange<Key>, AsNumber<Keys>>
    : AsNumber<Key>

/** One way to answer. `'other'` is any media type but JSON and plain text, and `'undescribed'` a response with no content. */
interface Answer<Status, Format extends 'json' | 'text' | 'other' | 'undescribed', Value = unknown> {
  readonly status: Status
  readonly format: Format
  readonly value: Value
}

/** A JSON Schema that is written out by hand has no type. */
type Described<Schema> = Schema extends AnyField
  ? ValueOf<Schema>
  : Schema extends Validator
    ? ValidatorOutput<Schema>
    : unknown

/** A media type is a schema itself, or holds one. */
type SchemaIn<Media> = Media extends AnyField | Validator
  ? Media
  : Media extends { schema: infer Schema }
    ? Schema
    : unknown

type AnswerAs<Status, MediaType, Value> = MediaType extends `${string}${'/' | '+'}json${'' | `;${string}`}`
  ? Answer<Status, 'json', Value>
  : MediaType extends `text/plain${string}`
    ? Answer<Status, 'text', [Value] extends [string] ? Value : string>
    : Answer<Status, 'other'>

/** A file is sent as it is, and anything else as JSON. */
type AnswerWith<Status, Schema> = Schema extends AnyField & { readonly '~output': Blob }
  ? Answer<Status, 'other'>
  : Answer<Status, 'json', Described<Schema>>

type AnswerOf<Status, Response> = Response extends AnyField | Validator
  ? AnswerWith<Status, Response>
  : Response extends { content: infer Content }
    ? { [Type in keyof Content]-?: AnswerAs<Status, Type, Described<SchemaIn<Content[Type]>>> }[keyof Content]
    : Response extends { schema: infer Schema }
      ? AnswerWith<Status, Schema>
      : Answer<Status, 'undescribed'>

/**
 * The union of the answers that responses allow. It is `never` if there are none, or if their statuses are not known
 * to the compiler, as under the annotation `RouteOpenAPI`.
 */
export type AnswersOf<Responses> = string extends keyof Responses
  ? never
  : { [Key in keyof Responses]-?: AnswerOf<StatusOf<Key, keyof Responses>, Responses[Key]> }[keyof Responses]

/** The statuses that cannot have a body. */
export type BodilessStatus = 204 | 205 | 304

/**
 * A value as JSON holds it. A declared bigint or bytes have a form there, but `JSON.stringify` does not write it. So the
 * type of a value that a handler gives names them as `Unconverted`.
 */
export type AsJson<T, Unconverted = never> = unknown extends T
  ? T
  : T extends string | number | boolean | null | undefined | Unconverted
    ? T
    : T extends bigint
      ? string | number
      : T extends Uint8Array
        ? string
        : T extends { toJSON(): infer Json }
          ? Json extends { toJSON(): unknown }
            ? Json
            : AsJson<Json, Unconverted>
          : T extends readonly unknown[]
            ? number extends T['length']
              ? AsJson<T[number], Unconverted>[]
              : { -readonly [Key in keyof T]: AsJson<T[Key], Unconverted> }
            : { [Key in keyof T]: AsJson<T[Key], Unconverted> | Extract<undefined, T[Key]> }

/** What `JSON.stringify` turns into this JSON. So a `Date` will do for a string. */
type Stringified<Json> = unknown extends Json
  ? Json
  : Json extends string
    ? Json | { toJSON(): Json }
    : Json extends readonly unknown[]
      ? number extends Json['length']
        ? readonly Stringified<Json[number]>[]
        : { readonly [Key in keyof Json]: Stringified<Json[Key]> }
      : Json extends object
        ? { [Key in keyof Json]: Stringified<Json[Key]> }
        : Json

/** What a handler on Node gives to send one of these answers. `Other` is what its framework sends as it is. */
type BodyOf<Answers, Other> =
  Answers extends Answer<infer Status, infer Format, infer Value>
    ? {
        json: Stringified<AsJson<Value>>
        text: Value
        other: Other
        undescribed: [Status] extends [BodilessStatus] ? undefined : unknown
      }[Format]
    : never

/** The statuses of these answers. */
export type StatusIn<Answers> = Answers extends { readonly status: infer Status extends number } ? Status : never

type Having<Answers, Status> = Answers extends { readonly status: infer Statuses }
  ? Status extends Statuses
    ? Answers
    : never
  : never

/** The body that goes with a status. */
export type BodyAt<Answers, Status, Other> = BodyOf<Having<Answers, Status>, Other>

/** An error that is only described allows any body. That must not lift the check from every other answer. */
type Checkable<Answers> =
  Answers extends Answer<infer Status, 'undescribed'>
    ? [Extract<Status, 200 | 201 | 202 | BodilessStatus>] extends [never]
      ? never
      : Answers
    : Answers

/** The body where the compiler cannot tell the status, as that may have been set in an earlier statement. */
export type AnyBody<Answers, Other> = BodyOf<Checkable<Answers>, Other>
