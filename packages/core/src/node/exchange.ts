/** One request and its response on `node:http`: what Express and Fastify both need around a plan. */
import type { IncomingMessage, ServerResponse } from 'node:http'
import { asSent } from '../bind/as-sent.ts'
import { abandonBody } from '../request/abandon.ts'
import { type BodyState, bodyStateOf, ORPHAN_TIMEOUT } from '../request/view.ts'
import type { Plan } from '../run/plan.ts'
import type { IncomingView, Leftovers } from './incoming.ts'

/** A request view that also knows how its framework goes on. */
export interface Exchange extends IncomingView<object> {
  readonly response: ServerResponse
  bound(value: unknown): void
  failed(error: unknown): void
}

/** Runs a plan, and calls `bound` or `failed`: at once, unless there is something to wait for. */
export function bindIncoming(plan: Plan<unknown>, exchange: Exchange): void {
  let result: unknown
  try {
    result = plan.run(exchange)
  } catch (error) {
    fail(plan, exchange, error)
    return
  }
  if (result instanceof Promise) {
    result.then(
      (value) => succeed(plan, exchange, value),
      (error) => fail(plan, exchange, error),
    )
  } else succeed(plan, exchange, result)
}

/** Leaves the request as a body parser would, for the handler or for `onError`. */
function finishReading(plan: Plan<unknown>, { raw, holder, response }: Exchange): void {
  const state = plan.readsBody ? bodyStateOf(holder) : undefined
  if (!state?.source) return
  leaveBehind(raw, state, plan.preservesBody)
  // The flag by which body-parser knows to stand aside.
  ;(holder as IncomingMessage & { _body?: boolean })._body = true
  abandonBody(holder, response)
  if (state.needsRelease) releaseWhenDone(state, response)
}

function succeed(plan: Plan<unknown>, exchange: Exchange, value: unknown): void {
  finishReading(plan, exchange)
  exchange.bound(value)
}

function fail(plan: Plan<unknown>, exchange: Exchange, error: unknown): void {
  finishReading(plan, exchange)
  // A falsy error would tell the framework to carry on.
  exchange.failed(error || new Error(`A step of the schema threw ${error}.`))
}

/** Fills `body`, and `rawBody` if asked to, as a body parser would. */
function leaveBehind(request: Leftovers, state: BodyState, preserve: boolean): void {
  const { decoded, isPlain } = state
  const bytes = preserve && state.bytes
  if (bytes) request.rawBody = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  // What an earlier parser left stays. Express 4's parsers leave `{}` when they stand aside.
  if (
    decoded === undefined ||
    typeof request.body === 'string' ||
    request.body instanceof Uint8Array ||
    state.published
  )
    return
  state.published = true
  if (isPlain) request.body = decoded
  else Object.defineProperty(Object.assign(request, { [DECODED]: decoded }), 'body', LAZY_BODY)
}

const DECODED = Symbol('roamer.decoded')

/** Makes plain data of a form only if somebody asks. It is one descriptor for all requests: accessors of their own would each leave garbage in the old heap. */
const LAZY_BODY: PropertyDescriptor & ThisType<Leftovers & { [DECODED]: unknown }> = {
  configurable: true,
  enumerable: true,
  get() {
    this.body = asSent(this[DECODED], true)
    return this.body
  },
  set(value: unknown) {
    Object.defineProperty(this, 'body', { value, writable: true })
  },
}

/** Removes temporary files once the handler has answered. A client that leaves first does not take them from under it. */
function releaseWhenDone(state: BodyState, response: ServerResponse): void {
  const onClose = (): void => {
    if (response.headersSent || response.writableEnded) return void state.release()
    const timer = setTimeout(() => state.release(), ORPHAN_TIMEOUT).unref()
    const { end } = response
    response.end = function (this: ServerResponse, ...args: Parameters<typeof end>) {
      clearTimeout(timer)
      void state.release()
      return end.apply(this, args)
    } as typeof end
  }
  if (response.closed) onClose()
  else response.once('close', onClose)
}
