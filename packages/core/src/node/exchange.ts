/** One request and its response on `node:http`: what Express and Fastify both need around a plan. */
import type { IncomingMessage, ServerResponse } from 'node:http'
import { abandonBody } from '#abandon'
import { RoamerError } from '../errors/errors.ts'
import { bodyStateOf } from '../request/view.ts'
import { Failed, type Plan } from '../run/plan.ts'
import type { IncomingView } from './incoming.ts'
import { leaveBehind } from './leave-behind.ts'
import { releaseWhenDone } from './release.ts'

/** A request view that also knows how its framework goes on. What `bound` or `failed` throws is given to `failed`. */
export interface Exchange extends IncomingView<object> {
  readonly response: ServerResponse
  /** What the framework's `body` is to be, given what was decoded. It must not change its argument. */
  bodyFrom?(decoded: unknown): unknown
  bound(value: unknown): void
  /** Anything but a `RoamerError` goes to the framework's error handler. */
  failed(error: unknown): void
}

/** Runs a plan, and calls `bound` or `failed`: at once, unless there is something to wait for. */
export function bindIncoming(plan: Plan<unknown>, exchange: Exchange): void {
  const result = plan.run(exchange)
  if (result instanceof Failed) fail(plan, exchange, result.error)
  else if (result instanceof Promise) {
    result.then(
      (value) => succeed(plan, exchange, value),
      (error) => fail(plan, exchange, error),
    )
  } else succeed(plan, exchange, result)
}

function succeed(plan: Plan<unknown>, exchange: Exchange, value: unknown): void {
  try {
    finishReading(plan, exchange)
    exchange.bound(value)
  } catch (thrown) {
    crash(exchange, thrown)
  }
}

function fail(plan: Plan<unknown>, exchange: Exchange, error: unknown): void {
  try {
    finishReading(plan, exchange, error)
    // A falsy error would tell the framework to carry on.
    exchange.failed(error || new Error(`A step of the schema threw ${error}.`))
  } catch (thrown) {
    crash(exchange, thrown)
  }
}

/** Going on or answering has thrown. After a promise the framework's own `try` is gone, and the process would end. */
function crash(exchange: Exchange, thrown: unknown): void {
  const isForwarded = thrown && !(thrown instanceof RoamerError)
  try {
    exchange.failed(isForwarded ? thrown : new Error('The request could not be answered.', { cause: thrown }))
  } catch (error) {
    // Not even the error handler can answer, so the client must not be left waiting.
    process.emitWarning(error instanceof Error ? error : 'The error handler threw.')
    exchange.response.destroy?.()
  }
}

/** Leaves the request as a body parser would, for the handler or for `onError`. */
function finishReading(plan: Plan<unknown>, exchange: Exchange, error?: unknown): void {
  const { holder, response } = exchange
  const state = plan.readsBody ? bodyStateOf(holder) : undefined
  if (!state?.source) return
  if (state.needsRelease) releaseWhenDone(state, response)
  abandonBody(holder, response, error)
  leaveBehind(exchange, state, plan.preservesBody)
  // The flag by which body-parser knows to stand aside.
  ;(holder as IncomingMessage & { _body?: boolean })._body = true
}
