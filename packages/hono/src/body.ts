/** Reading a body through Hono's cache, so that middleware before and after can read it too. */
import { type BodyState, cutOff, type FoundBody, fetchBody } from '@roamer/core/internal'
import type { HonoRequest } from 'hono'

/** Hono's types have the cache hold values, but it holds promises of them. */
type Cache = { arrayBuffer?: Promise<ArrayBuffer>; formData?: Promise<FormData>; text?: Promise<string> }

const cacheOf = (request: HonoRequest): Cache => request.bodyCache as unknown as Cache

/** Up to this many bytes, one `arrayBuffer()` is much cheaper than a stream. */
const SMALL_BODY = 256 * 1024

export function openBody(request: HonoRequest): FoundBody | undefined | Promise<FoundBody> {
  const cache = cacheOf(request)
  // Hono 4 keeps only what was asked for, and would encode a form anew, with another boundary.
  if (!cache.arrayBuffer && cache.formData) return Promise.resolve(cache.formData).then(formSource)
  const length = request.header('content-length')
  const small =
    Number(length) <= SMALL_BODY && request.header('transfer-encoding') === undefined && !request.raw.bodyUsed
  if (!small && Object.keys(cache).length === 0) return fetchBody(request.raw, false)
  if (length === '0') return undefined
  return {
    kind: 'stream',
    pump: (sink) => request.arrayBuffer().then((buffer) => sink(bytesOf(buffer)) as undefined, rethrowCutOff),
  }
}

/** A `Buffer` is quicker to decode. */
const bytesOf = (buffer: ArrayBuffer): Uint8Array =>
  typeof Buffer === 'function' ? Buffer.from(buffer) : new Uint8Array(buffer)

function rethrowCutOff(): never {
  throw cutOff()
}

function formSource(form: FormData): FoundBody {
  return { kind: 'value', value: undefined, entries: [...form] }
}

/** Lets `c.req.json()` and its kin work after the stream was read, or on the bytes once they are inflated. */
export function seedCache(request: HonoRequest, { bytes }: BodyState): void {
  const cache = cacheOf(request)
  if (!bytes || (cache.arrayBuffer && request.header('content-encoding') === undefined)) return
  cache.arrayBuffer = Promise.resolve(new Uint8Array(bytes).buffer)
}
