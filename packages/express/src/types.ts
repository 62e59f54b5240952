import type { IncomingMessage, ServerResponse } from 'node:http'
import type { AnySchema, Infer } from '@roamer/core'
import type { LaidOver, ResultOf } from '@roamer/core/internal'
import type { NextFunction, Query, Request, RequestHandler } from 'express-serve-static-core'

/**
 * Types `req.parsed` for `app.use(roamer(Schema))`, where no route can infer it. Augment it:
 * `declare module 'roamer/express' { interface Register { parsed: Infer<typeof Schema> } }`.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented
export interface Register {}

declare const parsed: unique symbol

/** The result's type rides from middleware to handler in the one generic of a request that nobody else infers: its query. */
export interface Carry<T> {
  readonly [parsed]?: { value: T; bound: true }
}

/** Express infers the narrowest query of a route. This one is narrower than any roamer's before it. */
export interface CarryMerged<T> {
  readonly [parsed]?: { value: never; bound: true; merged: T }
}

/** What a handler asks for. Without `bound` it is never the narrowest, and so is held to what the route gives. */
export interface Needs<T> {
  readonly [parsed]?: { value: T }
}

type Registered = Register extends { parsed: infer T } ? T : unknown

type ValueOf<Carried> = Carried extends { merged: infer T } ? T : Carried extends { value: infer T } ? T : Registered

/** `any` takes both branches, and so gives itself. Such a request stays assignable to every other. */
type IfAny<Q> = Q extends never ? Q : never

// Each test has `Q` on its left alone. That keeps a request covariant in it: one that carries more will do.
type ParsedOf<Q> = IfAny<Q> | (Q extends { readonly [parsed]?: infer Carried } ? ValueOf<Carried> : Registered)

/** What a roamer with `merge: true` gives, after middleware whose query is `Before`. */
export type Merged<Before, T> = LaidOver<ParsedOf<Before>, T>

/** Express middleware. It is no `RequestHandler`, as that would erase the types of the route's params. */
export type Middleware<T> = (
  req: IncomingMessage & { query: Query & Carry<T> },
  res: ServerResponse,
  next: NextFunction,
) => void

/** As `Middleware`, with `merge: true`. `Before` is inferred from the route, for which it has to stand in `query`. */
export type MergingMiddleware<T, Before> = (
  req: IncomingMessage & { query: Query & CarryMerged<Merged<Before, T>> & ([T] extends [never] ? Before : unknown) },
  res: ServerResponse,
  next: NextFunction,
) => void

/**
 * A handler that is declared apart from its route: `const create: Handler<typeof Schema> = (req, res) => ...`.
 * Behind `merge: true`, `Earlier` is the schema that came before, or the type of what has been bound so far.
 */
export type Handler<S extends AnySchema, Earlier = unknown> =
  // Express's own interface. For any other type, TypeScript explains a mismatch by `ErrorRequestHandler`.
  RequestHandler<
    Request['params'],
    Request['body'],
    Request['body'],
    Query & Needs<LaidOver<ResultOf<Earlier>, Infer<S>>>
  >

declare module 'express-serve-static-core' {
  interface Request<P, ResBody, ReqBody, ReqQuery, LocalsObj> {
    /** What `roamer` bound. */
    parsed: ParsedOf<ReqQuery>
    /** The body's bytes after decompression, with `preserveBody: true`. */
    rawBody?: Buffer
  }
}
