import { decodeDocument, encodeUtf8 } from '../encoding/charset.ts'
import type { HeaderValue } from '../encoding/media-type.ts'
import { SchemaError } from '../errors/errors.ts'
import { Failure } from '../errors/failure.ts'
import { refusalFor } from '../errors/refusal.ts'
import { inThisContext } from '../support/async-context.ts'
import { Chunks, concat } from '../support/chunks.ts'
import { ignore } from '../support/promises.ts'
import { contentEncoding } from './content-encoding.ts'
import { contentLength } from './content-length.ts'
import { unlessIdle } from './idle.ts'
import { inflated } from './inflate.ts'
import { type Limits, overLimit } from './limits.ts'
import { type Pump, peek, type Sink, toStream } from './pump.ts'
import { type BodyHeaders, type BodyState, type FoundBody, SPENT } from './view.ts'

/** A request's body, as a decoder sees it: decompressed, and within the limits however it is read. */
export interface RoamerBody {
  /** In lower case, without parameters. */
  readonly mediaType: string
  /** The parameters of `Content-Type`, by name in lower case. */
  readonly parameters: ReadonlyMap<string, string>
  readonly limits: Limits
  /** A copy of the whole body. */
  bytes(): Promise<Uint8Array>
  /** Decoded by its BOM, else the `charset` parameter, else its XML declaration, else as UTF-8. */
  text(): Promise<string>
  /** The bytes as they arrive. Nothing is kept, so the body can be read only once this way. */
  stream(): ReadableStream<Uint8Array>
  /** As `stream()`, but cheaper: calls `take` with each chunk, and waits if it returns a promise. */
  each(take: (chunk: Uint8Array) => Promise<unknown> | undefined): Promise<void>
  /** Runs `cleanup` when the response is done or the parse fails. */
  onRelease(cleanup: () => Promise<unknown>): void
}

/** The error for a body that earlier code has used up. */
export function alreadyRead(): SchemaError {
  return new SchemaError(
    'The body was already read, and what was left is not enough for this schema. ' +
      'Put roamer before the other body parser, or give an earlier roamer preserveBody: true. ' +
      "Give compileNode the framework's request, such as Koa's ctx, if a parser has left the body there.",
  )
}

/** A sink that stops the reading once it has been given more than `max` bytes. */
function bounded(sink: Sink, max: number, limits: Limits, limit: ByteLimit): Sink {
  let room = max
  return (chunk) => {
    room -= chunk.length
    if (room >= 0) return sink(chunk)
    // What came before the limit has arrived, wherever the chunk happens to end.
    if (room + chunk.length > 0) sink(chunk.subarray(0, room + chunk.length))?.catch(ignore)
    throw overLimit(limits, limit)
  }
}

/** The charset of a text that is not ASCII and has no `charset` parameter, if its bytes or its decoder's options give one. */
export type CharsetOf = (bytes: Uint8Array) => string | undefined

export type ByteLimit = 'body' | 'upload'

export class Body implements RoamerBody {
  readonly mediaType: string
  readonly parameters: ReadonlyMap<string, string>
  readonly limits: Limits
  /** Which of them bounds its bytes. */
  readonly limit: ByteLimit
  private readonly state: BodyState
  /** The `Content-Encoding`, if there is one. */
  private readonly coding: string | undefined
  /** The `Content-Length`, or NaN. */
  private readonly length: number
  private source: FoundBody
  private chunks: Chunks | undefined = undefined
  private loading: Promise<void> | undefined = undefined
  /** The milliseconds that the client may pause for, until something watches for that. */
  private idle: number | undefined

  constructor(
    headers: BodyHeaders,
    state: BodyState,
    source: FoundBody,
    type: HeaderValue,
    limits: Limits,
    limit: ByteLimit,
  ) {
    const { coding, charset } = contentEncoding(headers.encoding)
    this.mediaType = type.value
    this.parameters = charset ? new Map([['charset', charset], ...type.parameters]) : type.parameters
    this.limits = limits
    this.limit = limit
    this.state = state
    this.coding = coding
    state.isCompressed = coding !== undefined
    this.length = contentLength(headers.length)
    this.source = source
    this.idle = limits.idle
  }

  private get max(): number {
    return this.limit === 'body' ? this.limits.body : this.limits.upload
  }

  /** Compressed bytes get a little room, as what does not compress comes out slightly larger. */
  private get maxSent(): number {
    return this.coding ? this.max * 1.05 + 1024 : this.max
  }

  /** Whether the body is known to pass its limit, before any of it is read. */
  get isTooLong(): boolean {
    const { source } = this
    const held = (source.kind === 'bytes' && source.bytes.length) || (source.kind === 'text' && source.text.length) || 0
    return this.length > this.maxSent || held > this.max
  }

  /** Whether the body has no bytes. If its length does not say, this waits for the first one. */
  isEmpty(): boolean | Promise<boolean> {
    if (this.chunks) return this.loadedBytes().length === 0
    const { source } = this
    if (source.kind !== 'stream')
      return source.kind === 'bytes' ? source.bytes.length === 0 : source.kind === 'text' && source.text === ''
    if (this.length > 0 && !this.coding) return false
    return peek((sink) => this.eachUpTo(this.max, sink)).then((pump) => {
      this.keep(pump ? { kind: 'stream', pump, inflated: true } : { kind: 'bytes', bytes: new Uint8Array(0) })
      return !pump
    })
  }

  /** Records what a later read, or a later roamer, can have of the body. */
  keep(source: FoundBody): void {
    this.source = source
    this.state.source = source
  }

  /** Records what a decoder gave. The flags are those of `BodyState`. */
  keepDecoded(value: unknown, isPlain: boolean, isNamed = false): void {
    const { state } = this
    if (state.bytes === undefined) this.keep({ kind: 'value', value })
    state.decoded = value
    state.isPlain = isPlain
    state.isNamed = isNamed
  }

  /** Records what a decoder had made of the body when the reading failed, for `error.sent`. */
  keepPartial(value: unknown): void {
    this.state.partial = value
  }

  /** `take` may be the user's, or call `save` and `detect`, so it has to run in the request's async context. */
  each(take: Sink): Promise<void> {
    return this.eachUpTo(this.max, inThisContext(take))
  }

  /** Gives at most `max` bytes from the start of a body that is too long: those that `load` has got, or else those that arrive. */
  async start(max: number, take: (chunk: Uint8Array) => undefined): Promise<void> {
    const { chunks, limits, limit } = this
    if (!chunks && this.source.kind === 'stream') return this.eachUpTo(max, take)
    const held = chunks?.list ?? [await this.whenLoaded()]
    held.forEach(bounded(take, max, limits, limit))
  }

  private eachUpTo(max: number, take: Sink): Promise<void> {
    const { source, coding, limits, limit, idle } = this
    if (source.kind !== 'stream') return this.whenLoaded().then((bytes) => take(bytes) as undefined)
    this.keep(SPENT)
    // A later read goes on from this one.
    this.idle = undefined
    const sink = bounded(take, max, limits, limit)
    return idle || coding ? this.layered(source, idle)(sink) : source.pump(sink)
  }

  /** The pump of a body that is compressed, or whose pauses are watched. */
  private layered(source: FoundBody & { kind: 'stream' }, idle: number | undefined): Pump {
    const { coding, limits, limit } = this
    const raw: Pump = (sink) => source.pump(sink)
    const sent = idle ? unlessIdle(raw, idle) : raw
    if (!coding || source.inflated) return sent
    return inflated((sink) => sent(bounded(sink, this.maxSent, limits, limit)), coding)
  }

  /** Reads the body into memory. There is no promise if it is there already. */
  load(): Promise<void> | undefined {
    if (this.source.kind === 'stream') {
      const chunks = new Chunks()
      this.chunks = chunks
      this.loading = this.eachUpTo(this.max, (chunk) => void chunks.add(chunk))
    }
    return this.loading
  }

  /** The exact bytes, once `load` is done. */
  loadedBytes(): Uint8Array {
    if (this.chunks) this.keep({ kind: 'bytes', bytes: concat(this.chunks.list) })
    this.chunks = undefined
    if (this.source.kind !== 'bytes') throw alreadyRead()
    return this.source.bytes
  }

  /** The text, once `load` is done. */
  loadedText(charsetOf?: CharsetOf): string {
    const content = this.content()
    if (typeof content === 'string') return content
    const label = this.charset
    let text = decodeDocument(content, label)
    const isAscii = typeof text === 'string' && text.length === content.length
    const declared = label || isAscii ? undefined : charsetOf?.(content)
    if (declared) text = decodeDocument(content, declared)
    if (text instanceof Failure) throw refusalFor('body', text)
    return text
  }

  /** The bytes, once `load` is done, if they are what there is to decode and no other charset than UTF-8 is declared. */
  loadedUtf8(): Uint8Array | undefined {
    const content = this.content()
    const label = this.charset
    const isUtf8 = !label || label === 'utf-8' || label === 'UTF-8'
    return isUtf8 && content === this.state.bytes ? content : undefined
  }

  private get charset(): string | undefined {
    return this.parameters.size === 0 ? undefined : this.parameters.get('charset')
  }

  /** What there is to decode, once `load` is done. */
  private content(): string | Uint8Array {
    const { source } = this
    if (source.kind === 'text') return source.text
    return (source.kind === 'bytes' ? source.edited : undefined) ?? this.loadedBytes()
  }

  private async whenLoaded(): Promise<Uint8Array> {
    await this.load()
    const content = this.content()
    return typeof content === 'string' ? encodeUtf8(content) : content
  }

  async bytes(): Promise<Uint8Array> {
    return new Uint8Array(await this.whenLoaded())
  }

  async text(charsetOf?: CharsetOf): Promise<string> {
    await this.load()
    return this.loadedText(charsetOf)
  }

  stream(): ReadableStream<Uint8Array> {
    return toStream((sink) => this.each(sink))
  }

  onRelease(cleanup: () => Promise<unknown>): void {
    this.state.onRelease(inThisContext(cleanup))
  }
}
