/**
 * Keeping Fastify's own body parsing away from one route. Its content-type parsers belong to a
 * scope, so instead the route's requests are made to look bodiless between `preParsing` and
 * `preValidation`. The stream stays unread until authentication has run.
 */
import type { Readable } from 'node:stream'
import { ignore } from '@roamer/core/internal'
import type { FastifyReply, FastifyRequest } from 'fastify'

/** Fastify lays what is assigned to `request.headers` over the real ones, and keeps it under this name. */
type Overlaid = FastifyRequest & { additionalHeaders?: FastifyRequest['headers'] | undefined; [HIDDEN]?: Hidden }

interface Hidden {
  readonly payload: Readable
  readonly method: string | undefined
  readonly overlay: Overlaid['additionalHeaders']
  lifted: boolean
}

const HIDDEN = Symbol('roamer.payload')

const NO_BODY = { 'content-type': undefined, 'content-length': undefined, 'transfer-encoding': undefined }

/** The last `preParsing` hook of a route. */
export function hideBody(request: Overlaid, _reply: FastifyReply, payload: Readable, done: () => void): void {
  const { raw } = request
  if (raw.method !== 'GET' && raw.method !== 'HEAD') {
    revealBody(request)
    request[HIDDEN] = { payload, method: raw.method, overlay: request.additionalHeaders, lifted: false }
    request.headers = NO_BODY
    // Fastify refuses a QUERY that has no type.
    if (raw.method === 'QUERY') raw.method = 'POST'
    // A hook's stream may fail while nobody is listening yet. It is then found destroyed.
    if (payload !== raw) payload.on('error', ignore)
  }
  done()
}

function revealBody(request: Overlaid): void {
  const hidden = request[HIDDEN]
  if (hidden === undefined || hidden.lifted) return
  hidden.lifted = true
  request.additionalHeaders = hidden.overlay
  request.raw.method = hidden.method
}

/** The first `preValidation` hook of a route. */
export function showBody(request: FastifyRequest, _reply: FastifyReply, done: () => void): void {
  revealBody(request)
  done()
}

/** The stream that the `preParsing` hooks left. */
export function payloadOf(request: Overlaid): Readable {
  return request[HIDDEN]?.payload ?? request.raw
}
