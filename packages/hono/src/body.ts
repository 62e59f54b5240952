/** Reading a body through Hono's cache, so that middleware before and after can read it too. */
import { type BodyState, brokenBy, cutOff, type FoundBody, fetchBody, SPENT, wasReset } from '@roamer/core/internal'
import type { Context, HonoRequest } from 'hono'
import { type BodyCache, cacheOf, firstReader, nodeOf } from './internals.ts'

/** Up to this many bytes, one `arrayBuffer()` is much cheaper than a stream. */
const SMALL_BODY = 256 * 1024

export function openBody(c: Context): FoundBody | undefined | Promise<FoundBody> {
  const request = c.req
  const cache = cacheOf(request)
  const reader = firstReader(cache)
  const length = Number(request.header('content-length'))
  if (reader === undefined) {
    const small = length <= SMALL_BODY && request.header('transfer-encoding') === undefined && !request.raw.bodyUsed
    if (!small || 'parsedBody' in cache) return fetchBody(request.raw, false, (size) => isShort(c, size, length))
  }
  if (length === 0) return undefined
  if (reader === 'text' || reader === 'json' || reader === 'formData') return decodedBody(c, cache, reader, length)
  return {
    kind: 'stream',
    pump: (sink) =>
      request.arrayBuffer().then((buffer) => {
        if (isShort(c, buffer.byteLength, length)) throw cutOff()
        return sink(bytesOf(buffer)) as undefined
      }, rethrow),
  }
}

/** Whether the body was cut off, now that it has ended after `size` bytes. */
function isShort(c: Context, size: number, length: number): boolean {
  const incoming = nodeOf(c)?.incoming
  if (incoming && wasReset(incoming)) return true
  // If Node saw all of it arrive, middleware has put a shorter body in its place and kept the headers.
  return size < length && !(incoming?.complete && incoming.readableEnded)
}

/** A `Buffer` is quicker to decode. */
const bytesOf = (buffer: ArrayBuffer): Uint8Array =>
  typeof Buffer === 'function' ? Buffer.from(buffer) : new Uint8Array(buffer)

function rethrow(cause: unknown): never {
  throw brokenBy(cause)
}

/** Middleware has decoded the body, and Hono has not kept its bytes. It would make up others, so it is not asked. */
async function decodedBody(c: Context, cache: BodyCache, reader: keyof BodyCache, length: number): Promise<FoundBody> {
  const decoded = await Promise.resolve(cache[reader]).catch(rethrow)
  if (typeof decoded === 'string' && reader === 'text') return textBody(c, decoded, length)
  if (isShort(c, length, length)) throw cutOff()
  if (reader === 'json') return { kind: 'value', value: decoded }
  return { kind: 'value', value: undefined, entries: [...(decoded as FormData)] }
}

const BOM = '\uFEFF'
const BOM_LENGTH = 3

/** Decoding as UTF-8 drops a BOM, and puts U+FFFD for what is invalid. Any other text gives its bytes back. */
function textBody(c: Context, text: string, length: number): FoundBody {
  const encoder = new TextEncoder()
  let bytes = encoder.encode(text)
  if (bytes.length + BOM_LENGTH === length) bytes = encoder.encode(BOM + text)
  if (isShort(c, bytes.length, length)) throw cutOff()
  if (!text.includes('\uFFFD')) return { kind: 'stream', pump: async (sink) => void (await sink(bytes)) }
  const isUtf8 = !/^multipart|charset="?(?!"|utf-?8)/i.test(c.req.header('content-type') ?? '')
  return isUtf8 && c.req.header('content-encoding') === undefined ? { kind: 'text', text } : SPENT
}

/** Lets `c.req.json()` and its kin work after the stream was read, or on the bytes once they are inflated. */
export function seedCache(request: HonoRequest, { bytes }: BodyState): void {
  if (!bytes) return
  const cache = cacheOf(request)
  if (cache.arrayBuffer && request.header('content-encoding') === undefined) return
  cache.arrayBuffer = Promise.resolve(new Uint8Array(bytes).buffer)
}
