/** The types of a handler that is declared apart from its route, or inside a wrapper. */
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
import type * as express from 'express'
import type { NextFunction, Query, Request, RequestHandler, Response } from 'express-serve-static-core'
import type { Needs } from './types.ts'

/**
 * A handler that is declared apart from its route: `const create: Handler<typeof Schema> = (req, res) => ...`.
 * Given the type of what `roamer` returned, it may answer only with a response that is declared there. Behind
 * `merge: true`, `Earlier` is the schema or the roamer that came before, or the type of what has been bound so far.
 *
 * @example
 * const create = roamer(CreateTask, { openapi: { responses: { 201: Task } } })
 * const handler: Handler<typeof create> = (req, res) => res.status(201).json(insert(req.parsed))
 */
export type Handler<S extends AnySchema | AnyRoute, Earlier = unknown> = SchemaOrRoute<
  S,
  SchemaHandler<S, Earlier>,
  Checked<LaidOver<Bound<Earlier>, Bound<S>>, AnswersOf<MergedResponses<ResponsesOf<Earlier>, ResponsesOf<S>>>>
>

/**
 * The request of a `Handler`, with the same arguments. Write it in place of Express's `Request`, as for a handler
 * inside express-async-handler or a `catchAsync` of your own.
 *
 * @example
 * app.post('/users', roamer(Schema), catchAsync(async (req: ParsedRequest<typeof Schema>, res) => ...))
 */
export type ParsedRequest<S extends AnySchema | AnyRoute, Earlier = unknown> = RequestWith<
  LaidOver<Bound<Earlier>, SchemaOrRoute<S, (S & AnySchema)['~output'], Bound<S>>>
>

/** It has a name of its own, from whose arguments TypeScript infers the schema of a handler. */
type SchemaHandler<S, Earlier> = Unchecked<LaidOver<Bound<Earlier>, (S & AnySchema)['~output']>>

/** What `roamer` returns. */
type AnyRoute = (req: never, res: never, next: NextFunction) => void

/** What a schema or a roamer binds. Any other type stands for itself. */
type Bound<S> = S extends (req: infer Req extends { query: unknown }, res: never, next: NextFunction) => void
  ? Request<unknown, unknown, unknown, Req['query']>['parsed']
  : ResultOf<S>

/** Express's own type for a body that nobody has typed. */
type Untyped = Request['body']

/**
 * A wrapper declares its handler's request as one of Express's two `Request` interfaces. TypeScript lets that pass for
 * one with a known `parsed` only if it is the same interface, so this is either.
 */
type RequestWith<T> =
  | Request<Request['params'], Untyped, Untyped, Query & Needs<T>>
  | express.Request<Request['params'], Untyped, Untyped, Query & Needs<T>>

// Express's own interface. For any other type, TypeScript explains a mismatch by `ErrorRequestHandler`.
type Unchecked<T> = RequestHandler<Request['params'], Untyped, Untyped, Query & Needs<T>>

type Checked<T, Answers> = [Answers] extends [never]
  ? Unchecked<T>
  : (req: RequestWith<T>, res: CheckedResponse<Answers>, next: NextFunction) => unknown

/** What `res.send` sends without serialising it. */
type Raw = string | Uint8Array

/** A response that takes only the statuses of `Answers`, and their bodies. */
interface CheckedResponse<Answers> extends Omit<Response<AnyBody<Answers, Raw>>, 'status' | 'sendStatus'> {
  /** A status that is known only at run time may go with any of the bodies. */
  status<Status extends number>(code: number extends Status ? Status : never): Response<AnyBody<Answers, Raw>>
  status<Status extends StatusIn<Answers>>(code: Status): Response<BodyAt<Answers, Status, Raw>>
  sendStatus<Status extends number>(code: number extends Status ? Status : never): Response
  sendStatus(code: StatusIn<Answers>): Response
}
