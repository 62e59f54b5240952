/** Reading a body through Hono's cache, so that middleware before and after can read it too. */
import { type BodyState, cutOff, type FoundBody, fetchBody } from '@roamer/core/internal'
import type { Context, HonoRequest } from 'hono'
import { decodedBody, editedForm, rethrow } from './decoded.ts'
import { type BodyCache, cacheOf, firstReader, isHono4, isShort } from './internals.ts'

/** Up to this many bytes, one `arrayBuffer()` is much cheaper than a stream. */
const SMALL_BODY = 256 * 1024

/** `length` is the `Content-Length`, or NaN. With `asItArrives`, a small body is streamed too. */
export function openBody(c: Context, length: number, asItArrives = false): FoundBody | undefined | Promise<FoundBody> {
  const request = c.req
  const cache = cacheOf(request)
  const reader = firstReader(cache)
  if (reader === undefined) {
    const small = length <= SMALL_BODY && request.header('transfer-encoding') === undefined && !request.raw.bodyUsed
    if (!small || asItArrives || 'parsedBody' in cache)
      return fetchBody(request.raw, false, (size) => isShort(c, size, length))
  }
  if (length === 0) return undefined
  if (reader === 'json' || reader === 'formData') return decodedBody(c, cache, reader, length)
  const asSent = (): FoundBody | Promise<FoundBody> =>
    reader === 'text' ? decodedBody(c, cache, reader, length) : bufferedBody(c, length)
  return cache.formData ? editedForm(c, cache).then((edited) => edited ?? asSent()) : asSent()
}

function bufferedBody(c: Context, length: number): FoundBody {
  return {
    kind: 'stream',
    pump: (sink) =>
      c.req.arrayBuffer().then((buffer) => {
        if (isShort(c, buffer.byteLength, length)) throw cutOff()
        return sink(bytesOf(buffer)) as undefined
      }, rethrow),
  }
}

/** A `Buffer` is quicker to decode. */
const bytesOf = (buffer: ArrayBuffer): Uint8Array =>
  typeof Buffer === 'function' ? Buffer.from(buffer) : new Uint8Array(buffer)

/** Lets `c.req.json()` and its kin work after the stream was read, or on the bytes once they are inflated. */
export function seedCache(request: HonoRequest, { bytes, isCompressed }: BodyState): void {
  const cache = cacheOf(request)
  if (bytes && (!cache.arrayBuffer || isCompressed)) cache.arrayBuffer = Promise.resolve(new Uint8Array(bytes).buffer)
  const type = isHono4(request) ? request.header('content-type') : undefined
  if (cache.arrayBuffer && type?.includes('form') && !('formData' in cache))
    Object.defineProperty(Object.assign(cache, { [TYPE]: type }), 'formData', LAZY_FORM)
}

const TYPE = Symbol('roamer.type')

/** Hono 4.8 makes a form from cached bytes without their `Content-Type`, which fails. This one is made if it is asked for. */
const LAZY_FORM: PropertyDescriptor & ThisType<Required<BodyCache> & { [TYPE]: string }> = {
  configurable: true,
  get() {
    const headers = { 'content-type': this[TYPE] }
    this.formData = this.arrayBuffer.then((buffer) => new Response(buffer, { headers }).formData())
    return this.formData
  },
  set(value: unknown) {
    Object.defineProperty(this, 'formData', { value, writable: true, enumerable: true })
  },
}
