import { type AnySchema, type Infer, RoamerError, type RoamerOptions } from '@roamer/core'
import {
  abandonBody,
  bodyStateOf,
  createPlan,
  mergeOptions,
  type PendingResponse,
  PROBLEM_TYPE,
  type UnreadRequest,
  type WireInput,
} from '@roamer/core/internal'
import type { Context, MiddlewareHandler, Next } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { seedCache } from './body.ts'
import { releaseAfterResponse } from './release.ts'
import { HonoView } from './view.ts'

/** Options of `roamer` in Hono. */
export interface HonoOptions extends RoamerOptions {
  /**
   * What to do with a refused request: answer with problem+json, throw an `HTTPException` whose
   * `cause` is the error, or call this. Default: `'respond'`.
   */
  readonly onError?:
    | 'respond'
    | 'forward'
    | ((error: RoamerError, c: Context, next: Next) => Response | void | Promise<Response | void>)
    | undefined
}

/** The type of `roamer`. */
export type Roamer = <S extends AnySchema>(
  schema: S,
  options?: HonoOptions,
) => MiddlewareHandler<{ Variables: { input: Infer<S> } }, string, { in: WireInput<S> & {} }>

/** Makes a `roamer` with these defaults. A route's parsers and decoders add to them. */
export function createRoamer(defaults: HonoOptions = {}): Roamer {
  return (schema, given = {}) => {
    const options = mergeOptions(defaults, given)
    const plan = createPlan(schema, options)
    const { onError = 'respond' } = options

    const proceed = (c: Context, next: Next, value: unknown): Promise<void> => {
      c.set('input', value)
      const state = plan.readsBody ? bodyStateOf(c.req) : undefined
      if (!state) return next()
      seedCache(c.req, state)
      return state.needsRelease ? next().finally(() => releaseAfterResponse(c, state)) : next()
    }

    const refuse = async (c: Context, next: Next, error: unknown): Promise<Response | void> => {
      const { incoming, outgoing }: { incoming?: UnreadRequest; outgoing?: PendingResponse } = c.env ?? {}
      const state = bodyStateOf(c.req)
      if (state) seedCache(c.req, state)
      if (outgoing?.setHeader && incoming?.unpipe && state?.source) abandonBody(incoming, outgoing)
      if (!(error instanceof RoamerError)) throw error
      if (typeof onError === 'function') return onError(error, c, next)
      const res = c.body(JSON.stringify(error.toProblem()), error.status, {
        'content-type': `${PROBLEM_TYPE}; charset=utf-8`,
      })
      if (onError === 'forward') throw new HTTPException(error.status, { res, message: error.message, cause: error })
      return res
    }

    return (c, next) => {
      let result: unknown
      try {
        result = plan.run(new HonoView(c))
      } catch (error) {
        return refuse(c, next, error)
      }
      if (!(result instanceof Promise)) return proceed(c, next, result)
      return result.then(
        (value) => proceed(c, next, value),
        (error) => refuse(c, next, error),
      )
    }
  }
}

/** Binds a request into `c.get('input')`: `app.post('/users', roamer(Schema), handler)`. */
export const roamer: Roamer = createRoamer()
