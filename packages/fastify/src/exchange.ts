import type { IncomingHttpHeaders, ServerResponse } from 'node:http'
import type { Readable } from 'node:stream'
import { RoamerError } from '@roamer/core'
import { paramOf, readMember } from '@roamer/core/internal'
import { type Exchange, IncomingView, type Leftovers } from '@roamer/core/internal-node'
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Done } from './internals.ts'
import { payloadOf } from './payload.ts'
import { answerWith, asFastifyError, sendProblem } from './refusal.ts'
import { safeBody } from './safe-body.ts'
import type { Settings } from './settings.ts'
import type { FastifyOptions } from './types.ts'

/** Members of Fastify's request that a client decides, and that so are no context. */
const FROM_CLIENT = new Set(
  'body rawBody parsed query params headers raw url originalUrl method mediaType protocol host hostname port ip ips'.split(
    ' ',
  ),
)

/** One schema on one route: all that is the same for its requests. */
export interface Step {
  readonly settings: Settings
  readonly onError: FastifyOptions['onError']
  /** What `request.parsed` is to be, given this schema's result. */
  readonly parsedFrom: (request: FastifyRequest, value: unknown) => unknown
}

/** The target with its query behind a `?`, where the router lets a `;` begin one too. */
function withQuestionMark(url: string | undefined): string | undefined {
  return url?.replace(/^([^?#;]*);/, '$1?')
}

export class FastifyExchange extends IncomingView<FastifyRequest> implements Exchange {
  private readonly reply: FastifyReply
  private readonly done: Done
  private readonly step: Step
  private knownHeaders: IncomingHttpHeaders | undefined = undefined

  constructor(request: FastifyRequest, reply: FastifyReply, done: Done, step: Step) {
    const { raw } = request
    super(request, raw, step.settings.semicolonStartsQuery ? withQuestionMark(raw.url) : raw.url)
    this.reply = reply
    this.done = done
    this.step = step
  }

  get response(): ServerResponse {
    return this.reply.raw
  }

  /** Fastify does not enforce it on a stream that it does not read. */
  get bodyLimit(): number {
    return this.step.settings.bodyLimit
  }

  /** Once a hook has assigned to `request.headers`, each reading of it makes a copy. */
  protected override get headers(): IncomingHttpHeaders {
    this.knownHeaders ??= this.raw.headers
    return this.knownHeaders
  }

  protected override get stream(): Readable {
    return payloadOf(this.raw)
  }

  /** A host such as Google's functions-framework, or Express middleware, leaves what it has read on Node's request. */
  protected override get leftovers(): Leftovers {
    const { raw } = this
    const message = this.holder as Leftovers
    const isReadByHost = message.body !== undefined || message.rawBody !== undefined
    return isReadByHost && raw.body === undefined ? message : raw
  }

  param(name: string): string | readonly string[] | undefined {
    const value = paramOf(this.raw.params as object, name)
    return name === '*' && typeof value === 'string' ? value.split('/') : value
  }

  paramNames(): readonly string[] {
    return Object.keys(this.raw.params as object)
  }

  context(name: string): unknown {
    return FROM_CLIENT.has(name) ? undefined : readMember(this.raw, name)
  }

  bodyFrom(decoded: unknown): unknown {
    return safeBody(decoded, this.step.settings.poisons)
  }

  get answersRefusals(): boolean {
    return (this.step.onError ?? 'respond') === 'respond'
  }

  assign(value: unknown): void {
    const target: { parsed: unknown } = this.raw
    target.parsed = this.step.parsedFrom(this.raw, value)
  }

  /** Stored files go on waiting, until the route's last hook hands them over. */
  proceed(): void {
    this.done()
  }

  failed(error: unknown): void {
    const { raw, reply, done } = this
    const { onError = 'respond', settings } = this.step
    if (reply.sent) return
    if (!(error instanceof RoamerError)) {
      done(error as Error)
      return
    }
    // Whoever answers, as an error handler of the app's would not know to.
    reply.headers(error.headers)
    if (onError === 'respond') sendProblem(error, raw, reply, settings.logRefusal)
    else if (onError === 'forward') done(asFastifyError(error))
    else answerWith(onError, asFastifyError(error), raw, reply).catch((thrown) => this.forward(thrown))
  }

  /** Outside Fastify's own `try`, where a throw would end the process. */
  private forward(error: Error): void {
    try {
      if (this.reply.sent) this.reply.log.error({ err: error }, 'onError failed after it had answered')
      else this.done(error)
    } catch (thrown) {
      this.reply.log.error({ err: thrown }, 'The error of onError could not be answered')
      this.response.destroy()
    }
  }
}
