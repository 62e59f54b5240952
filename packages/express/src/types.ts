import type { IncomingMessage, ServerResponse } from 'node:http'
import type { LaidOver } from '@roamer/core/internal'
import type { NextFunction, Query } from 'express-serve-static-core'

/**
 * Types `req.parsed` for `app.use(roamer(Schema))`, where no route can infer it. Augment it:
 * `declare module 'roamer/express' { interface Register { parsed: Infer<typeof Schema> } }`.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented
export interface Register {}

declare const parsed: unique symbol

/** Holds a type without being compared by it: any box fits any other. */
type Box<T> = { 0: T } | Record<never, never>

/** Any such demand fits any other too, but a box, which has no `none`, only if it holds a `T`. */
type Demand<T> = Record<number, T> | { none?: never }

type Unboxed<B> = B extends { 0: infer T } ? T : never

type Demanded<D> = D extends Record<number, infer T> ? (number extends keyof D ? T : never) : never

/**
 * The result's type rides from middleware to handler in the one generic of a request that nobody else infers: its query.
 * A route has one query for all its functions, and TypeScript infers the narrowest, or the last of equals. So each
 * roamer's `rank` is at least as narrow as those before it. `Seen` is all that the route has bound, for its `Handler`s.
 */
export interface Carry<T, Seen = T, Rank = Seen> {
  readonly [parsed]?: { last: Box<T>; seen: Box<Seen>; rank: Rank }
}

/** What a handler asks for. Without `rank` it is never the narrowest, and so is held to what the route gives. */
export interface Needs<T> {
  readonly [parsed]?: { seen: Demand<T> }
}

type CarriedBy<Q> = Q extends { readonly [parsed]?: infer Carried } ? Carried : unknown

/** What a roamer carries after others. A `Handler` that is not yet served hides them, so then it outranks any. */
type CarryAfter<Earlier, T> = [Earlier] extends [{ seen: infer Seen; rank: infer Rank }]
  ? Carry<T, Unboxed<Seen> & T, Rank & T>
  : [Earlier] extends [{ seen: unknown }]
    ? Carry<T, T, never>
    : Carry<T>

type Registered = Register extends { parsed: infer T } ? T : unknown

type ValueOf<Carried> = Carried extends { last: infer Last }
  ? Unboxed<Last>
  : Carried extends { seen: infer Seen }
    ? Demanded<Seen>
    : Registered

/** `any` takes both branches, and so gives itself. Such a request stays assignable to every other. */
type IfAny<Q> = Q extends never ? Q : never

// Each test has `Q` on its left alone. That keeps a request covariant in it: one that carries more will do.
type ParsedOf<Q> = IfAny<Q> | (Q extends { readonly [parsed]?: infer Carried } ? ValueOf<Carried> : Registered)

/** What a roamer with `merge: true` gives, after middleware whose query is `Before`. */
export type Merged<Before, T> = LaidOver<ParsedOf<Before>, T>

/**
 * Express middleware. It is no `RequestHandler`, as that would erase the types of the route's params.
 * `Before` is the query of what comes before it on the route.
 */
export type Middleware<T, Before = unknown> = (
  req: IncomingMessage & { query: Query & CarryAfter<CarriedBy<Before>, T> & Inferring<Before, T> },
  res: ServerResponse,
  next: NextFunction,
) => void

/** As `Middleware`, with `merge: true`. It may follow a roamer that the route does not show, so any `Handler` fits. */
export type MergingMiddleware<T, Before> = (
  req: IncomingMessage & { query: Query & Carry<Merged<Before, T>, never, Narrowest<T>> & Inferring<Before, T> },
  res: ServerResponse,
  next: NextFunction,
) => void

/** `never`, once `T` is known. Were it so sooner, TypeScript would match two carries off and infer no `Before`. */
type Narrowest<T> = [T] extends [never] ? T : never

/** Adds nothing. To be inferred from the route, `Before` has to stand in `query`. */
type Inferring<Before, T> = [T] extends [never] ? Before : unknown

declare module 'express-serve-static-core' {
  // Type parameters merge by name, and a name that Express does not have breaks `Request` for the whole app. The fifth is
  // left out because it is `Locals` up to 4.17.32 of these types and `LocalsObj` after that.
  interface Request<P, ResBody, ReqBody, ReqQuery> {
    /** What `roamer` bound. */
    parsed: ParsedOf<ReqQuery>
    /** The body's bytes after decompression, with `preserveBody: true`. */
    rawBody?: Buffer
  }
}
