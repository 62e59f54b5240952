/** Keeping a route's body from Fastify's content-type parsers, so that it stays unread until Roamer binds. */
import { PassThrough, type Readable } from 'node:stream'
import { ignore } from '@roamer/core/internal'
import { inThisContext } from '@roamer/core/internal-node'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { type Done, unsupported } from './internals.ts'

const PAYLOAD = Symbol('roamer.payload')
const METHOD = Symbol('roamer.method')

/** No HTTP method will do: `addHttpMethod` can give any of them a body, even GET. It refuses this name. */
const UNKNOWN_METHOD = 'ROAMER'

type Held = FastifyRequest & { [PAYLOAD]?: Readable; [METHOD]?: string | undefined }

/** A stream from a hook, which counts the bytes that it was made from if it undoes an encoding. */
type Payload = Readable & { receivedEncodedLength?: number | undefined }

/** The last `preParsing` hook of a route. */
export function holdBody(request: Held, reply: FastifyReply, payload: Readable, done: Done): void {
  const { raw } = request
  if (raw.method === 'GET' || raw.method === 'HEAD') {
    // Roamer reads no body of these. Fastify would, in an app that has given them one with `addHttpMethod`.
    skipParsers(request, reply, done)
    return
  }
  if (payload !== raw) {
    request[PAYLOAD] = payload
    // A hook's stream may fail while nobody is listening yet. It is then found destroyed.
    payload.on('error', ignore)
  }
  if (isBeingRead(payload)) {
    request[PAYLOAD] = readAlong(
      request,
      payload,
      inThisContext(() => skipParsers(request, reply, done)),
    )
  } else skipParsers(request, reply, done)
}

/**
 * Fastify runs no parser for a method that it does not know. It goes from `done` straight to `restoreMethod`,
 * so no hook and no other request can run while the method is wrong.
 */
function skipParsers(request: Held, reply: FastifyReply, done: Done): void {
  if (reply.sent) return
  request[METHOD] = request.raw.method
  request.raw.method = UNKNOWN_METHOD
  done()
  if (request[METHOD] === undefined) return
  restoreMethod(request, reply, ignore)
  request.log.error(unsupported(request.server, 'preValidation does not follow preParsing at once'))
}

/** The first `preValidation` hook of a route. */
export function restoreMethod(request: Held, _reply: FastifyReply, done: Done): void {
  const method = request[METHOD]
  if (method !== undefined) {
    request.raw.method = method
    request[METHOD] = undefined
  }
  done()
}

/** The stream that the `preParsing` hooks left. */
export function payloadOf(request: Held): Readable {
  return request[PAYLOAD] ?? request.raw
}

function isBeingRead(payload: Readable): boolean {
  return payload.listenerCount('data') > 0 && !payload.readableEnded && !payload.destroyed
}

/**
 * A hook that listens to the stream, as fastify-raw-body does, sets it flowing, and expects to have
 * heard all of it by `preValidation`. So this copies it, and calls `ready` at its end. Past `bodyLimit`
 * bytes the copy fills only as it is read.
 */
function readAlong(request: FastifyRequest, payload: Payload, ready: () => void): Readable {
  const { bodyLimit } = request.routeOptions
  const promised = payload === request.raw ? Number(request.raw.headers['content-length'] ?? 0) : 0
  const copy = new PassThrough().on('error', ignore)
  Object.defineProperty(copy, 'receivedEncodedLength', { get: () => payload.receivedEncodedLength })
  const chunks: Uint8Array[] = []
  let size = 0
  const onData = (chunk: Uint8Array | string): void => {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk, payload.readableEncoding ?? 'utf8') : chunk
    chunks.push(bytes)
    size += bytes.length
    if (size > bodyLimit) stop()
  }
  const stop = (): void => {
    payload.off('data', onData).off('end', stop).off('close', stop)
    copy.write(Buffer.concat(chunks))
    if (payload.readableEnded && size < promised) copy.destroy()
    else if (payload.readableEnded) copy.end()
    else if (!payload.destroyed) payload.pipe(copy)
    ready()
  }
  payload.once('close', () => payload.readableEnded || copy.destroy(payload.errored ?? undefined))
  payload.on('data', onData).on('end', stop).on('close', stop).resume()
  return copy
}
