// A route as a list of steps, on each framework: roamers, the app's own middleware or hooks, a timeout and a handler.
import Fastify from 'fastify'
import { timeout } from 'hono/timeout'
import { timeout as timeout4 } from 'hono4/timeout'
import type { AnySchema } from 'roamer'
import * as forExpress from 'roamer/express'
import * as forFastify from 'roamer/fastify'
import * as forHono from 'roamer/hono'
import { expressVersions, honoVersions, serveExpress, serveFastify, serveHono } from './frameworks.ts'
import type { Running } from './http.ts'

/** Code of the app's. It answers with the status that it returns, or else lets the request go on. */
export type Code = (read: () => Record<string, unknown>) => unknown

export type Step =
  | {
      schema: AnySchema
      options?: object
      /** An `onError` function. Where the framework allows it, one that returns nothing goes on with `next()`. */
      onError?: Code
    }
  | { code: Code; goesOn?: boolean }

export interface Chain {
  /** The request is answered with a 503 after so many milliseconds, or once this promise resolves. */
  timeout?: number | Promise<unknown>
  steps: Step[]
  handler: Code
}

type Serve = (chains: Record<string, Chain>) => Promise<Running>

const onceExpired = (timeout: Chain['timeout'], answer: () => unknown) =>
  typeof timeout === 'number' ? setTimeout(answer, timeout) : timeout?.then(answer)

const onExpress =
  (express): Serve =>
  (chains) => {
    const app = express()
    const run = (code: Code, goesOn?: boolean) => async (req, res, next) => {
      try {
        const status = await code(() => req.parsed)
        if (status && !res.headersSent) res.status(status).json({})
        if (!status || goesOn) next()
      } catch (error) {
        next(error)
      }
    }
    const middlewareOf = (step: Step) => {
      if ('code' in step) return run(step.code, step.goesOn)
      const onError = step.onError && { onError: (_error, ...args) => run(step.onError)(...args) }
      return forExpress.roamer(step.schema, { ...step.options, ...onError })
    }
    const timer = (timeout: Chain['timeout']) => (_req, res, next) => {
      onceExpired(timeout, () => res.headersSent || res.status(503).json({}))
      next()
    }
    for (const [path, chain] of Object.entries(chains))
      app.post(path, timer(chain.timeout), ...chain.steps.map(middlewareOf), run(chain.handler))
    app.use((error, _req, res, _next) => res.headersSent || res.status(error.status ?? 500).json({}))
    return serveExpress(app)
  }

/** Each roamer has a scope of its own. Those before the last hook bind at `preValidation`, so they run ahead of every hook. */
const onFastify: Serve = (chains) => {
  const app = Fastify()
  const run = (code: Code) => async (request, reply) => {
    const status = await code(() => request.parsed)
    if (status && !reply.sent) return reply.code(status).send({})
  }
  // Fastify's own `handlerTimeout` is called off once the body has been read.
  const timer = (timeout: Chain['timeout']) => async (_request, reply) => {
    onceExpired(timeout, () => reply.sent || void reply.code(503).send({}))
  }
  for (const [path, { timeout, steps, handler }] of Object.entries(chains)) {
    const lastHook = steps.findLastIndex((step) => 'code' in step)
    const mount = (index: number) => async (scope) => {
      const step = steps[index]
      if (!step) return void scope.post(path, { onRequest: timer(timeout) }, run(handler))
      if ('code' in step) scope.addHook('preHandler', run(step.code))
      else {
        const onError = step.onError && { onError: (_error, ...args) => run(step.onError)(...args) }
        const hook = index < lastHook ? 'preValidation' : 'preHandler'
        const defaults = { merge: false, onError: 'respond' }
        await scope.register(forFastify.roamerPlugin, {
          ...defaults,
          ...step.options,
          ...onError,
          hook,
          schema: step.schema,
        })
      }
      scope.register(mount(index + 1))
    }
    app.register(mount(0))
  }
  return serveFastify(app)
}

const onHono =
  (Hono, timeoutOf): Serve =>
  (chains) => {
    const app = new Hono().onError((error, c) => c.json({}, error.status === 504 ? 503 : (error.status ?? 500)))
    const run = (code: Code, goesOn?: boolean) => async (c, next) => {
      const status = await code(() => c.get('input'))
      if (status && !c.finalized) c.res = c.json({}, status)
      if (!status || goesOn) await next()
    }
    const middlewareOf = (step: Step) => {
      if ('code' in step) return run(step.code, step.goesOn)
      const onError = step.onError && { onError: (_error, ...args) => run(step.onError)(...args) }
      return forHono.roamer(step.schema, { ...step.options, ...onError })
    }
    const expire = () => Promise.reject(Object.assign(new Error('Too late.'), { status: 503 }))
    const timerOf = (timeout: number | Promise<unknown>) =>
      typeof timeout === 'number' ? timeoutOf(timeout) : (_c, next) => Promise.race([next(), timeout.then(expire)])
    for (const [path, chain] of Object.entries(chains)) {
      const timers = chain.timeout ? [timerOf(chain.timeout)] : []
      app.post(path, ...timers, ...chain.steps.map(middlewareOf), run(chain.handler))
    }
    return serveHono(app)
  }

export const chainHosts: [name: string, serve: Serve][] = [
  ...expressVersions.map(([name, express]) => [name, onExpress(express)]),
  ['Fastify 5', onFastify],
  ...honoVersions.map(([name, Hono]) => [name, onHono(Hono, name === 'Hono 4' ? timeout4 : timeout)]),
]
