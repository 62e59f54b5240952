import type { AnySchema, RoamerOptions } from '@roamer/core'
import { createPlan, mergeOptions } from '@roamer/core/internal'
import { bindIncoming } from '@roamer/core/internal-node'
import type { NextFunction, Request, Response } from 'express'
import type { ParamsDictionary, Query } from 'express-serve-static-core'
import { ExpressExchange, type OnError, type Route } from './exchange.ts'
import type { Carry, Middleware } from './types.ts'

/** Options of `roamer` in Express. */
export interface ExpressOptions extends RoamerOptions {
  /** What to do with a refused request: answer with problem+json, call `next(error)`, or call this. Default: `'respond'`. */
  readonly onError?: OnError | undefined
  /** Lays the result over what an earlier roamer bound on this request. Default: `false`, so the last one wins. */
  readonly merge?: boolean | undefined
}

type Handler<T> = (
  req: Request<ParamsDictionary, unknown, unknown, Query & Carry<T>>,
  res: Response,
  next: NextFunction,
) => unknown

/** The type of `roamer`. */
export interface Roamer {
  /** Binds, then calls `handler`. `req.parsed` keeps its type here whatever middleware comes before. */
  <T>(schema: AnySchema<T>, handler: Handler<T>): Middleware<T>
  <T>(schema: AnySchema<T>, options: ExpressOptions, handler: Handler<T>): Middleware<T>
  /** Middleware that binds the request into `req.parsed`. Throws `SchemaError` if the schema has a mistake. */
  <T>(schema: AnySchema<T>, options?: ExpressOptions): Middleware<T>
}

/** Makes a `roamer` with these defaults. A route's parsers and decoders add to them. */
export function createRoamer(defaults: ExpressOptions = {}): Roamer {
  const roamer = (schema: AnySchema, second?: ExpressOptions | Route['handler'], third?: Route['handler']): unknown => {
    const options = mergeOptions(defaults, typeof second === 'object' ? second : {})
    const plan = createPlan(schema, options)
    const route: Route = {
      onError: options.onError ?? 'respond',
      merge: options.merge === true,
      handler: typeof second === 'function' ? second : third,
    }
    return (req: Request, res: Response, next: NextFunction): void =>
      bindIncoming(plan, new ExpressExchange(req, res, next, route))
  }
  return roamer as Roamer
}

/** Binds a request into `req.parsed`: `app.post('/users', roamer(Schema), handler)`. */
export const roamer: Roamer = createRoamer()
