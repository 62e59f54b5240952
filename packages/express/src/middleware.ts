import type { AnySchema } from '@roamer/core'
import {
  createPlan,
  type Declaring,
  type Described,
  describing,
  mergeRouteOptions,
  type RouteOptions,
  type WithResponses,
} from '@roamer/core/internal'
import { bindIncoming } from '@roamer/core/internal-node'
import type { NextFunction, Request, Response } from 'express'
import type { ParamsDictionary, Query } from 'express-serve-static-core'
import { ExpressExchange, type OnError, type Route } from './exchange.ts'
import type { Carry, Merged, MergingMiddleware, Middleware } from './types.ts'

/** Options of `roamer` in Express. */
export interface ExpressOptions extends RouteOptions {
  /** What to do with a refused request: answer with problem+json, call `next(error)`, or call this. Default: `'respond'`. */
  readonly onError?: OnError | undefined
  /** Lays the result over what an earlier roamer bound on this request. Default: `false`, so the last one wins. */
  readonly merge?: boolean | undefined
}

/** What `toOpenAPIDocument` finds on the middleware. */
export interface DescribedRoamer extends Described {
  /** It was given to `roamer`, and so is not on the route. */
  readonly handler?: Route['handler']
}

type Wrapped<T> = (
  req: Request<ParamsDictionary, unknown, unknown, Query & Carry<T>>,
  res: Response,
  next: NextFunction,
) => unknown

type Merge = ExpressOptions & { readonly merge: true }

/** The type of `roamer`. `DefaultResponses` are the responses that `createRoamer` was given. */
export interface Roamer<DefaultResponses = unknown> {
  /** Lays the result over an earlier roamer's: one on the route, or the one that `Register` names. */
  <T, Before = unknown, Responses = unknown>(
    schema: AnySchema<T>,
    options: Merge & WithResponses<Responses>,
  ): MergingMiddleware<T, Before> & Declaring<DefaultResponses, Responses>
  <T, Before = unknown>(
    schema: AnySchema<T>,
    options: Merge,
    handler: Wrapped<Merged<NoInfer<Before>, T>>,
  ): MergingMiddleware<T, Before>
  /** Binds, then calls `handler`. `req.parsed` keeps its type here whatever middleware comes before. */
  <T, Before = unknown>(schema: AnySchema<T>, handler: Wrapped<T>): Middleware<T, Before>
  <T, Before = unknown>(schema: AnySchema<T>, options: ExpressOptions, handler: Wrapped<T>): Middleware<T, Before>
  /** Middleware that binds the request into `req.parsed`. Throws `SchemaError` if the schema has a mistake. */
  <T, Before = unknown, Responses = unknown>(
    schema: AnySchema<T>,
    options?: ExpressOptions & WithResponses<Responses>,
  ): Middleware<T, Before> & Declaring<DefaultResponses, Responses>
}

/** A `roamer` that merges unless a route says otherwise. */
export interface MergingRoamer<DefaultResponses = unknown> {
  <T, Before = unknown, Responses = unknown>(
    schema: AnySchema<T>,
    options: ExpressOptions & WithResponses<Responses> & { readonly merge: false },
    handler?: Wrapped<T>,
  ): Middleware<T, Before> & Declaring<DefaultResponses, Responses>
  <T, Before = unknown>(
    schema: AnySchema<T>,
    handler: Wrapped<Merged<NoInfer<Before>, T>>,
  ): MergingMiddleware<T, Before>
  <T, Before = unknown, Responses = unknown>(
    schema: AnySchema<T>,
    options?: ExpressOptions & WithResponses<Responses>,
    handler?: Wrapped<Merged<NoInfer<Before>, T>>,
  ): MergingMiddleware<T, Before> & Declaring<DefaultResponses, Responses>
}

/** Makes a `roamer` with these defaults. A route's parsers and decoders add to them. */
export function createRoamer<Responses = unknown>(defaults: Merge & WithResponses<Responses>): MergingRoamer<Responses>
export function createRoamer<Responses = unknown>(
  defaults?: ExpressOptions & WithResponses<Responses>,
): Roamer<Responses>
export function createRoamer(defaults: ExpressOptions = {}): Roamer | MergingRoamer {
  const roamer = (schema: AnySchema, second?: ExpressOptions | Route['handler'], third?: Route['handler']): unknown => {
    const options = mergeRouteOptions(defaults, typeof second === 'object' ? second : {})
    const plan = createPlan(schema, options)
    const route: Route = {
      onError: options.onError ?? 'respond',
      merge: options.merge === true,
      handler: typeof second === 'function' ? second : third,
    }
    const middleware = (req: Request, res: Response, next: NextFunction): void =>
      bindIncoming(plan, new ExpressExchange(req, res, next, route))
    const described: DescribedRoamer = { schema, options, handler: route.handler }
    return describing(middleware, described)
  }
  return roamer as Roamer
}

/** Binds a request into `req.parsed`: `app.post('/users', roamer(Schema), handler)`. */
export const roamer: Roamer = createRoamer()
