/** The type of a handler that is declared apart from its route. */
import type { AnySchema } from '@roamer/core'
import type {
  AnswersOf,
  AnyBody,
  BodyAt,
  LaidOver,
  MergedResponses,
  ResponsesOf,
  ResultOf,
  SchemaOrRoute,
  StatusIn,
} from '@roamer/core/internal'
import type {
  ContextConfigDefault,
  FastifyReply,
  FastifyRequest,
  FastifySchema,
  FastifyTypeProvider,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
  RouteGenericInterface,
  RouteHandlerMethod,
} from 'fastify'

/**
 * A handler that is declared apart from its route: `const create: Handler<typeof Schema> = async (request) => ...`.
 * Given the type of what `roamer` returned, it may answer only with a response that is declared there. With
 * `merge: true`, `Earlier` is the scope's schema, the type of its result, or the roamer that came before.
 * `Provider` is the app's type provider, which then checks the answers against the route's `schema.response`.
 *
 * @example
 * const create = roamer(CreateTask, { openapi: { responses: { 201: Task } } })
 * const handler: Handler<typeof create> = async (request, reply) => reply.code(201).send(insert(request.parsed))
 */
export type Handler<
  S extends AnySchema | AnyRoute,
  Earlier = unknown,
  Provider extends FastifyTypeProvider = never,
> = SchemaOrRoute<S, SchemaHandler<S, Earlier>, RouteHandler<LaidOver<Bound<Earlier>, Bound<S>>, S, Earlier, Provider>>

/** It has a name of its own, from whose arguments TypeScript infers the schema of a handler. */
type SchemaHandler<S, Earlier> = Unchecked<LaidOver<Bound<Earlier>, (S & AnySchema)['~output']>>

/** What `roamer` returns. */
interface AnyRoute<T = unknown> {
  readonly schema: { readonly roamer: AnySchema<T> }
}

/** What a schema or a roamer binds. Any other type stands for itself. */
type Bound<S> = S extends AnyRoute<infer T> ? T : ResultOf<S>

/** A request whose `parsed` is a `T`. */
interface ParsedRequest<T> extends Omit<FastifyRequest, 'parsed'> {
  parsed: T
}

type Unchecked<T> = (request: ParsedRequest<T>, reply: FastifyReply) => unknown

/** As in the document, a route's own `schema.response` wins over `openapi.responses`. */
type RouteHandler<T, Route, Earlier, Provider extends FastifyTypeProvider> = Route extends {
  schema: infer Schema extends FastifySchema & { response: object }
}
  ? [Provider] extends [never]
    ? Checked<T, AnswersOf<MergedResponses<Documented<Route, Earlier>, Schema['response']>>>
    : Provided<T, Schema, Provider>
  : Checked<T, AnswersOf<Documented<Route, Earlier>>>

type Documented<Route, Earlier> = MergedResponses<ResponsesOf<Earlier>, ResponsesOf<Route>>

/** The handler that Fastify would type inline, with its own `parsed`. */
type Provided<T, Schema extends FastifySchema, Provider extends FastifyTypeProvider> =
  RouteHandlerMethod<
    RawServerDefault,
    RawRequestDefaultExpression,
    RawReplyDefaultExpression,
    RouteGenericInterface,
    ContextConfigDefault,
    Schema,
    Provider
  > extends (request: infer Request, reply: infer Reply) => infer Result
    ? (request: Omit<Request, 'parsed'> & { parsed: T }, reply: Reply) => Result
    : never

/** What Fastify sends without serialising it. */
type Raw = string | Uint8Array | NodeJS.ReadableStream | ReadableStream | Response

/** A handler returns a body, or the reply once it has sent one. */
type Checked<T, Answers> = [Answers] extends [never]
  ? Unchecked<T>
  : (
      request: ParsedRequest<T>,
      reply: CheckedReply<Answers, AnyBody<Answers, Raw>>,
    ) => Returned<AnyBody<Answers, Raw>> | Promise<Returned<AnyBody<Answers, Raw>>>

type Returned<Body> = Body | Error | Pick<FastifyReply, 'raw' | 'sent'> | void

/** The methods that return the reply, and so have to pass on which body goes with its status. */
type Chained = 'header' | 'headers' | 'removeHeader' | 'type' | 'serializer'

interface SetStatus<Answers> {
  /** A status that is known only at run time may go with any of the bodies. */
  <Status extends number>(
    statusCode: number extends Status ? Status : never,
  ): CheckedReply<Answers, AnyBody<Answers, Raw>>
  <Status extends StatusIn<Answers>>(statusCode: Status): CheckedReply<Answers, BodyAt<Answers, Status, Raw>>
}

/** A reply that takes only the statuses of `Answers`, and sends only a `Body`. */
interface CheckedReply<Answers, Body> extends Omit<FastifyReply, 'code' | 'status' | 'send' | Chained> {
  code: SetStatus<Answers>
  status: SetStatus<Answers>
  /** An error goes to the error handler, as if it were thrown. */
  send(...payload: undefined extends Body ? [payload?: Body | Error | null] : [payload: Body | Error]): FastifyReply
  header(...header: Parameters<FastifyReply['header']>): this
  headers(...headers: Parameters<FastifyReply['headers']>): this
  removeHeader(...name: Parameters<FastifyReply['removeHeader']>): this
  type(contentType: string): this
  serializer(...serializer: Parameters<FastifyReply['serializer']>): this
}
