import type { IncomingHttpHeaders, ServerResponse } from 'node:http'
import type { Readable } from 'node:stream'
import { RoamerError } from '@roamer/core'
import { PROBLEM_TYPE, readMember } from '@roamer/core/internal'
import { type Exchange, IncomingView } from '@roamer/core/internal-node'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { payloadOf } from './payload.ts'
import type { FastifyOptions } from './types.ts'

/** Members of Fastify's request that a client decides, and that so are no context. */
const FROM_CLIENT = new Set(
  'body rawBody parsed query params headers raw url originalUrl method mediaType protocol host hostname port ip ips'.split(
    ' ',
  ),
)

export class FastifyExchange extends IncomingView<FastifyRequest> implements Exchange {
  private readonly reply: FastifyReply
  private readonly done: (error?: Error) => void
  private readonly onError: FastifyOptions['onError']

  constructor(
    request: FastifyRequest,
    reply: FastifyReply,
    done: (error?: Error) => void,
    onError: FastifyOptions['onError'],
  ) {
    super(request, request.raw)
    this.reply = reply
    this.done = done
    this.onError = onError
  }

  get response(): ServerResponse {
    return this.reply.raw
  }

  /** Fastify does not enforce it on a stream that it does not read. */
  get bodyLimit(): number {
    return this.raw.routeOptions.bodyLimit
  }

  protected override get headers(): IncomingHttpHeaders {
    return this.raw.headers
  }

  protected override get stream(): Readable {
    return payloadOf(this.raw)
  }

  param(name: string): string | readonly string[] | undefined {
    const value = readMember(this.raw.params as object, name) as string | undefined
    return name === '*' ? value?.split('/') : value
  }

  context(name: string): unknown {
    return FROM_CLIENT.has(name) ? undefined : readMember(this.raw, name)
  }

  bound(value: unknown): void {
    const target: { parsed: unknown } = this.raw
    target.parsed = value
    this.done()
  }

  failed(error: unknown): void {
    const { raw, reply, done, onError = 'respond' } = this
    if (reply.sent) return
    if (!(error instanceof RoamerError) || onError === 'forward') done(error as Error)
    // As text, so that a response schema of the route's cannot strip it.
    else if (onError === 'respond') reply.code(error.status).type(PROBLEM_TYPE).send(JSON.stringify(error.toProblem()))
    else {
      const answer = async (): Promise<void> => {
        const payload = await onError(error, raw, reply.code(error.status))
        if (payload !== undefined && !reply.sent) reply.send(payload)
      }
      answer().catch(done)
    }
  }
}
