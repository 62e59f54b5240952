import type { AnySchema } from '@roamer/core'
import type {
  AnswersOf,
  AsJson,
  BodilessStatus,
  LaidOver,
  MergedResponses,
  ResponsesOf,
  ResultOf,
  SchemaOrRoute,
  WireInput,
} from '@roamer/core/internal'
import type { Context, Env, Next, TypedResponse } from 'hono'
import type { ContentfulStatusCode, StatusCode } from 'hono/utils/http-status'
import type { JSONValue } from 'hono/utils/types'

/**
 * A handler that is declared apart from its route: `const create: Handler<typeof Schema> = (c) => ...`.
 * Given the type of what `roamer` returned, it may answer only with a response that is declared there, and `hc` knows
 * them all. Behind `merge: true`, `Earlier` is the schema or the roamer that came before, or the type of what has been
 * bound so far. With nothing merged, it is `unknown` or `never`. `E` has the app's bindings and other variables.
 *
 * @example
 * const create = roamer(CreateTask, { openapi: { responses: { 201: Task } } })
 * const handler: Handler<typeof create> = (c) => c.json(insert(c.get('input')), 201)
 */
export type Handler<
  S extends AnySchema | AnyRoute,
  Earlier = unknown,
  E extends Env = Record<never, never>,
> = SchemaOrRoute<
  S,
  SchemaHandler<S, Earlier, E>,
  Checked<
    ContextOf<Bound<S>, Sent<S>, OrUnknown<Earlier>, E>,
    AnswersOf<MergedResponses<ResponsesOf<Earlier>, ResponsesOf<S>>>
  >
>

/** It has a name of its own, from whose arguments TypeScript infers the schema of a handler. */
type SchemaHandler<S, Earlier, E extends Env> = Unchecked<
  ContextOf<(S & AnySchema)['~output'], Sent<S>, OrUnknown<Earlier>, E>
>

/** What `roamer` returns. */
type AnyRoute = (c: never, next: Next) => Promise<unknown>

type OrUnknown<T> = [T] extends [never] ? unknown : T

/** What a schema or a roamer binds. Any other type stands for itself. */
type Bound<S> = S extends (c: Context<infer E, string, infer _Wire>, next: Next) => unknown
  ? (E['Variables'] & { input: unknown })['input']
  : ResultOf<S>

/** What `hc` sends for a schema or a roamer. */
type Sent<S> = S extends AnySchema
  ? WireInput<S>
  : S extends (c: Context<infer _Env, string, infer Wire>, next: Next) => unknown
    ? Wire['in']
    : unknown

// Hono takes what `hc` sends from the last handler, if that has a type of its own.
type ContextOf<T, Wire, Earlier, E extends Env> = Context<
  E & { Variables: { input: LaidOver<Bound<Earlier>, T> } },
  string,
  { in: Sent<Earlier> & Wire & {} }
>

type Unchecked<C> = (c: C, next: Next) => Response | Promise<Response>

type Checked<C, Answers> = [Answers] extends [never]
  ? Unchecked<C>
  : (c: Responders & C, next: Next) => ResponseOf<Answers> | Promise<ResponseOf<Answers>>

type Typed<Body, Status, Format extends string> = Response & TypedResponse<Body, Extract<StatusCode, Status>, Format>

/** What `c.html()`, `stream()` and `new Response()` give. Their types have no status or body to check. */
type Untyped = Response & { readonly _status?: undefined }

type ResponseOf<Answers> = Answers extends { status: infer Status; format: infer Format; value: infer Value }
  ? Format extends 'json'
    ? Typed<AsJson<Value>, Status, 'json'>
    : Format extends 'text'
      ? Typed<Value, Status, 'text'>
      : Format extends 'other'
        ? Typed<unknown, Status, 'body' | 'text'> | Untyped
        : [Status] extends [BodilessStatus]
          ? Typed<null, Status, 'body'>
          : Typed<unknown, Status, string>
  : never

type Init<Status> = Omit<ResponseInit, 'status'> & { status?: Status }

/**
 * These signatures are tried before Hono's own, which infer a missing status from the type that the handler has to
 * return. `c.json(row)` would then pass for a declared 201, although it sends a 200.
 */
interface Responders {
  json<T extends JSONValue | object, Status extends ContentfulStatusCode = 200>(
    object: T,
    status?: Status | Init<Status>,
    headers?: Record<string, string | string[]>,
  ): Typed<AsJson<T, bigint | Uint8Array>, NoInfer<Status>, 'json'>
  text<T extends string>(text: T, init?: Init<200>): Typed<T, 200, 'text'>
  body(data: string | ArrayBuffer | ReadableStream | Uint8Array, init?: Init<200>): Typed<unknown, 200, 'body'>
  // TypeScript tries the signatures with a literal type first, and Hono 4.8 has one for `null`.
  body(data: null, init?: Init<200>): Typed<null, 200, 'body'>
}
