import type { IncomingMessage, ServerResponse } from 'node:http'
import type { NextFunction, Query } from 'express-serve-static-core'

/**
 * Types `req.parsed` for `app.use(roamer(Schema))`, where no route can infer it. Augment it:
 * `declare module 'roamer/express' { interface Register { parsed: Infer<typeof Schema> } }`.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented
export interface Register {}

declare const parsed: unique symbol

/** The result's type rides from middleware to handler in the one generic of a request that nobody else infers: its query. */
export interface Carry<T> {
  readonly [parsed]?: { value: T }
}

type Registered = Register extends { parsed: infer T } ? T : unknown

// A query of type `any` gives itself, so that such a request stays assignable to every other.
type ParsedOf<Q> = 0 extends 1 & Q
  ? Q
  : typeof parsed extends keyof Q
    ? Q extends Carry<infer T>
      ? T
      : Registered
    : Registered

/** Express middleware. It is no `RequestHandler`, as that would erase the types of the route's params. */
export type Middleware<T> = (
  req: IncomingMessage & { query: Query & Carry<T> },
  res: ServerResponse,
  next: NextFunction,
) => void

declare module 'express-serve-static-core' {
  interface Request<P, ResBody, ReqBody, ReqQuery, LocalsObj> {
    /** What `roamer` bound. */
    parsed: ParsedOf<ReqQuery>
    /** The body's bytes after decompression, with `preserveBody: true`. */
    rawBody?: Buffer
  }
}
