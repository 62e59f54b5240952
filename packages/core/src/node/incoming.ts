import type { IncomingMessage } from 'node:http'
import type { Readable } from 'node:stream'
import { wasReset } from '#abandon'
import { contentLength } from '../request/content-length.ts'
import { brokenBy, cutOff, eventPump } from '../request/pump.ts'
import type { BodyHeaders, BodyState, FoundBody, RequestView } from '../request/view.ts'
import { headerOf } from './headers.ts'
import { hasParsedBody, isEmptyObject, type Leftovers, leftoverOf, republished } from './leftovers.ts'
import { isMock, urlOfMock } from './mock.ts'

const CUT_OFF: FoundBody = { kind: 'stream', pump: () => Promise.reject(cutOff()) }

/** The part of a request view that is the same for every framework on `node:http`. */
export abstract class IncomingView<Raw extends object> implements RequestView {
  readonly raw: Raw
  readonly holder: IncomingMessage
  readonly method: string
  readonly url: string

  constructor(raw: Raw, message: IncomingMessage, url = message.url ?? '/') {
    this.raw = raw
    this.holder = message
    this.method = message.method ?? 'GET'
    this.url = isMock(message) ? urlOfMock(message) : url
  }

  abstract param(name: string): string | readonly string[] | undefined
  abstract paramNames(): readonly string[]
  abstract context(name: string): unknown

  header(name: string): string | undefined {
    return headerOf(this.headers, this.holder.rawHeaders, name)
  }

  bodyHeaders(): BodyHeaders {
    const { headers } = this
    const { 'content-length': length, 'content-encoding': encoding } = headers
    return {
      type: this.header('content-type'),
      length: typeof length === 'string' ? length : this.header('content-length'),
      encoding: encoding === undefined ? undefined : this.header('content-encoding'),
    }
  }

  headerNames(): readonly string[] {
    // HTTP/2 has the method and the path among them, as `:method` and `:path`.
    return Object.keys(this.headers).filter((name) => !name.startsWith(':'))
  }

  protected get headers(): IncomingMessage['headers'] {
    return this.holder.headers
  }

  /** The stream that carries the body. A hook may have put another in the request's place. */
  protected get stream(): Readable & { readonly receivedEncodedLength?: number } {
    return this.holder
  }

  /** The object on which body parsers leave what they have read. */
  protected get leftovers(): Leftovers {
    return this.raw
  }

  openBody(): FoundBody | undefined | Promise<FoundBody> {
    const { stream, holder } = this
    if (isMock(holder)) return this.mockBody()
    const length = contentLength(holder.headers['content-length'])
    if (length === 0) return undefined
    if (wasReset(holder)) return CUT_OFF
    // `body` is no signal: Express 4 and serverless-http set it without reading.
    if (stream.readableDidRead) return this.leftover()
    if (stream.readableEnded) return length > 0 && stream === holder ? CUT_OFF : undefined
    const isShort = (size: number): boolean => wasReset(holder) || size < length
    if (stream === holder) return { kind: 'stream', pump: eventPump(stream, brokenBy, isShort) }
    // A stream that is piped into is not told when the client leaves.
    holder.once('close', () => holder.complete === false && stream.destroy())
    return {
      kind: 'stream',
      // A hook's stream may rightly give fewer bytes than were sent. Only its own count tells.
      pump: eventPump(stream, brokenBy, () => isShort(stream.receivedEncodedLength || length)),
      inflated: stream.receivedEncodedLength !== undefined,
    }
  }

  reopenBody(state: BodyState): BodyState['source'] {
    const { leftovers } = this
    if (hasParsedBody(leftovers)) return this.leftover()
    return state.published ? republished(state, leftovers, this.header('content-type') ?? '') : state.source
  }

  private leftover(): FoundBody | Promise<FoundBody> {
    return leftoverOf(this.leftovers, this.header('content-type') ?? '')
  }

  private mockBody(): FoundBody | undefined | Promise<FoundBody> {
    const { body, rawBody } = this.leftovers
    // A mock that was given no body has `{}`.
    const hasNone = rawBody === undefined && isEmptyObject(body) && this.header('content-type') === undefined
    return hasNone || (body ?? rawBody) === undefined ? undefined : this.leftover()
  }
}
