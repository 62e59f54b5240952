import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2'
import { abandonBody } from '#abandon'
import type { RoamerOptions } from '../compile/options.ts'
import { createPlan } from '../compile/plan.ts'
import type { RoamerError } from '../errors/errors.ts'
import { PROBLEM_TYPE } from '../errors/issue.ts'
import { bodyStateOf } from '../request/view.ts'
import { type Binder, binderOf } from '../run/binder.ts'
import type { AnySchema } from '../schema/schema.ts'
import { routedView } from './routed.ts'

type Message = IncomingMessage | Http2ServerRequest

/**
 * As `compile`, for the requests of `node:http` and `node:http2`. Where a framework wraps them, give
 * it Koa's `ctx` or Fastify's `request`, so that it finds what their body parsers have read.
 */
export function compileNode<T>(
  schema: AnySchema<T>,
  options?: Omit<RoamerOptions, 'preserveBody'>,
): Binder<T, Message | { readonly req: Message } | { readonly raw: Message }> {
  return binderOf(createPlan(schema, options), routedView)
}

/** Answers with the error as `application/problem+json`. A client that is still sending gets it too. */
export function sendProblem(response: ServerResponse | Http2ServerResponse, error: RoamerError): void {
  const answer = response as ServerResponse
  if (answer.req && bodyStateOf(answer.req)?.source) abandonBody(answer.req, answer, error)
  // Something else, such as a timeout, has answered already.
  if (answer.headersSent) return
  const body = JSON.stringify(error.toProblem())
  answer.writeHead(error.status, {
    ...error.headers,
    'content-type': `${PROBLEM_TYPE}; charset=utf-8`,
    'content-length': Buffer.byteLength(body),
  })
  answer.end(body)
}
