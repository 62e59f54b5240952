/** Answering a request that was refused, by Fastify's conventions. */
import type { IssueDetail, RoamerError } from '@roamer/core'
import { isThenable, PROBLEM_TYPE } from '@roamer/core/internal'
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify'
import type { RefusalLog } from './internals.ts'
import type { FastifyOptions } from './types.ts'

/** The codes of Fastify's own refusals. */
const CODES: Readonly<Record<number, string>> = {
  413: 'FST_ERR_CTP_BODY_TOO_LARGE',
  415: 'FST_ERR_CTP_INVALID_MEDIA_TYPE',
}

/** Fastify's names for the parts of a request, where they are not Roamer's. */
const PARTS = new Map([
  ['query', 'querystring'],
  ['path', 'params'],
  ['header', 'headers'],
  ['cookie', 'headers'],
])

type Validation = NonNullable<FastifyError['validation']>[number]

function validationOf({ path, code, message, source, cause }: IssueDetail): Validation {
  // The errors of Ajv and typebox are in Fastify's shape already.
  if (cause && 'keyword' in cause && 'instancePath' in cause) return cause as Validation
  const instancePath = path.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')
  return { keyword: code, instancePath, schemaPath: '#', params: { source }, message }
}

/** Gives the error the members by which error handlers know Fastify's own. */
export function asFastifyError(error: RoamerError): RoamerError {
  const { status, issues } = error
  if (status !== 400) return status in CODES ? Object.assign(error, { code: CODES[status] }) : error
  return Object.assign(error, {
    code: 'FST_ERR_VALIDATION',
    validation: error.details().map(validationOf),
    validationContext: PARTS.get(issues[0]?.source ?? '') ?? 'body',
  })
}

export function sendProblem(error: RoamerError, request: FastifyRequest, reply: FastifyReply, log: RefusalLog): void {
  reply.code(error.status)
  log(error, request, reply)
  // As text, so that a response schema of the route's cannot strip it.
  reply.type(PROBLEM_TYPE).send(JSON.stringify(error.toProblem()))
}

type OnError = Exclude<FastifyOptions['onError'], string | undefined>

/** Runs the user's `onError` as Fastify runs a handler. What it throws is for the error handler. */
export async function answerWith(
  onError: OnError,
  error: RoamerError,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<void> {
  // `reply.sent` stays false while an `onSend` hook is at work.
  let isAnswered = false
  const { send } = reply
  reply.send = (...payload) => {
    isAnswered = true
    return send.apply(reply, payload)
  }
  try {
    const result = onError(error, request, reply.code(error.status))
    // A function that is not async may answer later, from a callback.
    if (result === undefined) return
    const payload = isThenable(result) ? await result : result
    if (!isAnswered && !reply.sent && !reply.raw.headersSent) reply.send(payload)
  } catch (thrown) {
    // A falsy error would tell Fastify to carry on.
    const failure = thrown || new Error(`onError threw ${thrown}.`)
    // The status of the refusal is not that of a bug in answering it.
    if (!isAnswered) reply.code(statusOf(failure))
    throw failure
  }
}

function statusOf({ statusCode, status = statusCode }: { statusCode?: unknown; status?: unknown }): number {
  return typeof status === 'number' && status >= 400 && status <= 599 ? status : 500
}
