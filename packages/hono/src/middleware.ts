import { type AnySchema, type Infer, RoamerError } from '@roamer/core'
import type { Declaring, WithResponses } from '@roamer/core/internal'
import {
  abandonBody,
  type BodyState,
  bodyStateOf,
  breakWithSocket,
  createPlan,
  describing,
  Failed,
  layOver,
  mergeRouteOptions,
  PROBLEM_TYPE,
  type RouteOptions,
  type WireInput,
} from '@roamer/core/internal'
import type { Context, MiddlewareHandler, Next } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { seedCache } from './body.ts'
import { nodeOf } from './internals.ts'
import { releaseAfterResponse } from './release.ts'
import { earlierInput, filesToLookAfter, runWithFiles } from './stored-files.ts'
import { HonoView } from './view.ts'

/** Options of `roamer` in Hono. */
export interface HonoOptions extends RouteOptions {
  /**
   * What to do with a refused request: answer with problem+json, throw an `HTTPException` whose
   * `cause` is the error, or call this. Default: `'respond'`.
   */
  readonly onError?:
    | 'respond'
    | 'forward'
    | ((error: RoamerError, c: Context, next: Next) => Response | void | Promise<Response | void>)
    | undefined
  /** Lays the result over what an earlier roamer bound on this request. Default: `false`, so the last one wins. */
  readonly merge?: boolean | undefined
}

/**
 * What `roamer` returns. Keep it under a name: TypeScript then compares two of them by their arguments. Comparing
 * their members, as for a function that wraps `roamer`, crashes TypeScript 7.1.
 */
type RouteMiddleware<S extends AnySchema, DefaultResponses, Responses> = MiddlewareHandler<
  { Variables: { input: Infer<S> } },
  string,
  { in: WireInput<S> & {} }
> &
  Declaring<DefaultResponses, Responses>

/** The type of `roamer`. `DefaultResponses` are the responses that `createRoamer` was given. */
export type Roamer<DefaultResponses = unknown> = <S extends AnySchema, Responses = unknown>(
  schema: S,
  options?: HonoOptions & WithResponses<Responses>,
) => RouteMiddleware<S, DefaultResponses, Responses>

/** Makes a `roamer` with these defaults. A route's parsers and decoders add to them. */
export function createRoamer<Responses = unknown>(defaults?: HonoOptions & WithResponses<Responses>): Roamer<Responses>
export function createRoamer(defaults: HonoOptions = {}): Roamer {
  return (schema, given = {}) => {
    const options = mergeRouteOptions(defaults, given)
    const plan = createPlan(schema, options)
    const { onError = 'respond', merge } = options

    const handOver = (c: Context, next: Next, value: unknown): Promise<void> => {
      c.set('input', merge ? layOver(earlierInput(c), value) : value)
      return next()
    }

    const handOverFiles = async (c: Context, next: Next, value: unknown, state: BodyState): Promise<void> => {
      try {
        await handOver(c, next, value)
      } finally {
        await releaseAfterResponse(c, state)
      }
    }

    const proceed = (c: Context, next: Next, value: unknown): Promise<void> => {
      const state = plan.readsBody ? bodyStateOf(c.req) : undefined
      if (state) seedCache(c.req, state)
      return state?.needsRelease ? handOverFiles(c, next, value, state) : handOver(c, next, value)
    }

    const refuse = async (c: Context, next: Next, error: unknown): Promise<Response | void> => {
      const node = nodeOf(c)
      const state = bodyStateOf(c.req)
      if (state) seedCache(c.req, state)
      if (node && state?.source) abandonBody(node.incoming, node.outgoing, error)
      // Hono gives its error handler nothing but an `Error`.
      if (!(error instanceof RoamerError)) throw error || new Error(`A step of the schema threw ${error}.`)
      if (typeof onError === 'function') return onError(error, c, next)
      const res = c.body(JSON.stringify(error.toProblem()), error.status, {
        ...error.headers,
        'content-type': `${PROBLEM_TYPE}; charset=utf-8`,
      })
      if (onError === 'forward') throw new HTTPException(error.status, { res, message: error.message, cause: error })
      return res
    }

    const conclude = (c: Context, next: Next, outcome: unknown): Promise<Response | void> =>
      outcome instanceof Failed ? refuse(c, next, outcome.error) : proceed(c, next, outcome)

    const middleware = (c: Context, next: Next): Promise<Response | void> => {
      const node = plan.takesUploads ? nodeOf(c) : undefined
      if (node) breakWithSocket(node.incoming, node.outgoing)
      const files = filesToLookAfter(plan, c)
      if (files) return runWithFiles(plan, c, next, files, conclude)
      return plan.run(new HonoView(c), (outcome) => conclude(c, next, outcome))
    }
    return describing(middleware, { schema, options })
  }
}

/** Binds a request into `c.get('input')`: `app.post('/users', roamer(Schema), handler)`. */
export const roamer: Roamer = createRoamer()
