import { refusal, SchemaError } from '../errors/errors.ts'
import { Failure } from '../errors/failure.ts'
import { decodeDocument, encodeUtf8 } from './charset.ts'
import { Chunks, concat } from './chunks.ts'
import { inflated } from './inflate.ts'
import { type Limits, overLimit } from './limits.ts'
import type { HeaderValue } from './media-type.ts'
import { type Pump, peek, type Sink, toStream } from './pump.ts'
import { type BodySource, type BodyState, type RequestView, SPENT } from './view.ts'

/** A request's body, as a decoder sees it: decompressed, and within the limits however it is read. */
export interface RoamerBody {
  /** In lower case, without parameters. */
  readonly mediaType: string
  /** The parameters of `Content-Type`, by name in lower case. */
  readonly parameters: ReadonlyMap<string, string>
  readonly limits: Limits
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
      'Put roamer before the other body parser, or give an earlier roamer preserveBody: true.',
  )
}

/** Fails the pump once it has given more than `max` bytes. */
function bounded(pump: Pump, max: number, tooLarge: () => Error): Pump {
  return (sink) => {
    let size = 0
    return pump((chunk) => {
      size += chunk.length
      if (size > max) throw tooLarge()
      return sink(chunk)
    })
  }
}

export class Body implements RoamerBody {
  readonly mediaType: string
  readonly parameters: ReadonlyMap<string, string>
  readonly limits: Limits
  /** Its `Content-Length` says so, which saves waiting for the first byte. */
  readonly isKnownToHaveBytes: boolean
  private readonly state: BodyState
  private source: BodySource
  private reading: Promise<Uint8Array> | undefined = undefined

  /** Throws at once if the body is known to pass `limit`. */
  constructor(
    request: RequestView,
    state: BodyState,
    source: BodySource,
    type: HeaderValue,
    limits: Limits,
    limit: 'body' | 'upload',
  ) {
    this.mediaType = type.value
    this.parameters = type.parameters
    this.limits = limits
    this.state = state
    this.source = source

    const max = limits[limit]
    const tooLarge = (): Error => overLimit(limits, limit)
    const coding = request.header('content-encoding')?.trim().toLowerCase() || 'identity'
    // Compressed bytes get a little room, as what does not compress comes out slightly larger.
    const maxSent = coding === 'identity' ? max : max * 1.05 + 1024
    const length = Number(request.header('content-length'))
    this.isKnownToHaveBytes = length > 0 && coding === 'identity'
    if (length > maxSent) throw tooLarge()
    if (source.kind === 'bytes' && source.bytes.length > max) throw tooLarge()
    if (source.kind !== 'stream') return
    const plain =
      coding === 'identity' || source.inflated ? source.pump : inflated(bounded(source.pump, maxSent, tooLarge), coding)
    this.source = { kind: 'stream', pump: bounded(plain, max, tooLarge) }
  }

  /** Waits until it is known whether the body has any bytes. */
  async isEmpty(): Promise<boolean> {
    const { source } = this
    if (source.kind !== 'stream')
      return source.kind === 'bytes' ? source.bytes.length === 0 : source.kind === 'text' && source.text === ''
    this.state.source = SPENT
    const pump = await peek(source.pump)
    this.keep(pump ? { kind: 'stream', pump, inflated: true } : { kind: 'bytes', bytes: new Uint8Array(0) })
    return !pump
  }

  /** Records what a later read, or a later roamer, can have of the body. */
  keep(source: BodySource): void {
    this.source = source
    this.state.source = source
  }

  each(take: Sink): Promise<void> {
    const { source } = this
    if (source.kind === 'stream') {
      this.keep(SPENT)
      return source.pump(take)
    }
    return this.bytes().then(async (bytes) => void (await take(bytes)))
  }

  /** As `bytes().then(next)`, with fewer promises. */
  withBytes<T>(next: (bytes: Uint8Array) => T): Promise<T> | T {
    const { source } = this
    if (source.kind === 'bytes') return next(source.bytes)
    if (source.kind !== 'stream') throw alreadyRead()
    const chunks = new Chunks()
    return this.each((chunk) => void chunks.add(chunk)).then(() => {
      const bytes = concat(chunks.list)
      this.keep({ kind: 'bytes', bytes })
      return next(bytes)
    })
  }

  /** As `text().then(next)`, with fewer promises. */
  withText<T>(next: (text: string) => T): Promise<T> | T {
    if (this.source.kind === 'text') return next(this.source.text)
    return this.withBytes((bytes) => {
      const text = decodeDocument(bytes, this.parameters.get('charset'))
      if (text instanceof Failure) throw refusal('body', text.code, text.message)
      return next(text)
    })
  }

  bytes(): Promise<Uint8Array> {
    const { source } = this
    this.reading ??= (async () =>
      source.kind === 'text' ? encodeUtf8(source.text) : this.withBytes((bytes) => bytes))()
    return this.reading
  }

  async text(): Promise<string> {
    await this.bytes()
    return this.withText((text) => text)
  }

  stream(): ReadableStream<Uint8Array> {
    return toStream((sink) => this.each(sink))
  }

  onRelease(cleanup: () => Promise<unknown>): void {
    this.state.onRelease(cleanup)
  }
}
