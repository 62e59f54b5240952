/** One request and its response on `node:http`: what Express and Fastify both need around a plan. */
import type { IncomingMessage, ServerResponse } from 'node:http'
import { abandonBody, breakWithSocket } from '#abandon'
import { RoamerError } from '../errors/errors.ts'
import { bodyStateOf } from '../request/view.ts'
import { Failed, type Plan } from '../run/plan.ts'
import { type StoredFiles, storedFilesOf } from '../uploads/stored-files.ts'
import type { IncomingView } from './incoming.ts'
import { leaveBehind } from './leave-behind.ts'
import { assignWatched } from './parsed.ts'
import { statusOf, whenAnswered } from './release.ts'

/** A request view that also knows how its framework goes on. What one of its methods throws is given to `failed`. */
export interface Exchange extends IncomingView<object> {
  readonly response: ServerResponse
  /** Roamer answers a refusal itself, so none of the app's code can go on with the request. */
  readonly answersRefusals: boolean
  /** What the framework's `body` is to be, given what was decoded. It must not change its argument. */
  bodyFrom?(decoded: unknown): unknown
  /** Sets `parsed`. */
  assign(value: unknown): void
  /** Goes on to the handler or to whatever comes next, and tells the stored files, if there are any. */
  proceed(files?: StoredFiles): void
  /** Anything but a `RoamerError` goes to the framework's error handler. */
  failed(error: unknown, files?: StoredFiles): void
}

/** Runs a plan, and goes on or fails: at once, unless there is something to wait for. */
export function bindIncoming(plan: Plan<unknown>, exchange: Exchange): void {
  const files = filesToLookAfter(plan, exchange)
  const finish = (outcome: unknown): void =>
    outcome instanceof Failed ? fail(plan, exchange, files, outcome.error) : succeed(plan, exchange, files, outcome)
  const waiting = plan.run(exchange, finish, files)
  if (waiting && plan.takesUploads) breakWithSocket(exchange.holder, exchange.response)
}

/** There are none unless this roamer stores files, or an earlier one has. */
function filesToLookAfter({ storesFiles }: Plan<unknown>, exchange: Exchange): StoredFiles | undefined {
  const earlier = storedFilesOf(exchange.holder)
  const files = earlier ?? (storesFiles ? storedFilesOf(exchange.holder, true) : undefined)
  if (!files) return undefined
  // Something else, such as a timeout, may answer at any time from now on.
  if (!earlier) whenAnswered(exchange.response, (status) => files.requestEnded(status))
  return files.runStarted(storesFiles, statusOf(exchange.response)) ? files : undefined
}

function succeed(plan: Plan<unknown>, exchange: Exchange, files: StoredFiles | undefined, value: unknown): void {
  try {
    finishReading(plan, exchange, files)
    if (!files) {
      exchange.assign(value)
      exchange.proceed()
    } else if (files.cancelled) failUnlessAnswered(exchange, files.cancelled.reason)
    else {
      assignWatched(exchange.raw, exchange.response, files, () => exchange.assign(value))
      exchange.proceed(files)
      reportEnd(exchange, files)
    }
  } catch (thrown) {
    afterDiscarding(exchange, files?.cancel(thrown), () => crash(exchange, thrown))
  }
}

function fail(plan: Plan<unknown>, exchange: Exchange, files: StoredFiles | undefined, thrown: unknown): void {
  // A falsy error would tell the framework to carry on.
  const error = thrown || new Error(`A step of the schema threw ${thrown}.`)
  try {
    finishReading(plan, exchange, files, error)
    if (!files) exchange.failed(error)
    else if (files.cancelled) failUnlessAnswered(exchange, error)
    else {
      // The app's own error handling may yet go on to a handler, which must then find an earlier roamer's files.
      const isFinal = error instanceof RoamerError && exchange.answersRefusals
      afterDiscarding(exchange, isFinal ? files.cancel(error) : undefined, () => exchange.failed(error, files))
      reportEnd(exchange, files)
    }
  } catch (crashed) {
    crash(exchange, crashed)
  }
}

/** The answer may have been completed while the roamer was binding, and then no event is left to say so. */
function reportEnd({ response }: Exchange, files: StoredFiles): void {
  if (response.writableEnded) files.requestEnded(response.statusCode)
}

function failUnlessAnswered(exchange: Exchange, error: unknown): void {
  if (statusOf(exchange.response) === undefined) exchange.failed(error)
}

/** Holds back an answer until the files have been discarded. */
function afterDiscarding(exchange: Exchange, discarding: Promise<void> | undefined, answer: () => void): void {
  if (discarding) discarding.then(answer).catch((thrown: unknown) => crash(exchange, thrown))
  else answer()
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
function finishReading(plan: Plan<unknown>, exchange: Exchange, files: StoredFiles | undefined, error?: unknown): void {
  const state = plan.readsBody ? bodyStateOf(exchange.holder) : undefined
  files?.runEnded(statusOf(exchange.response))
  if (!state?.source) return
  const { holder, response } = exchange
  if (state.needsRelease) whenAnswered(response, () => state.release())
  abandonBody(holder, response, error)
  leaveBehind(exchange, state, plan.preservesBody)
  // The flag by which body-parser knows to stand aside.
  ;(holder as IncomingMessage & { _body?: boolean })._body = true
}
