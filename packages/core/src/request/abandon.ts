import { RoamerError } from '../errors/errors.ts'

/** The part of Node's `IncomingMessage` that is used here. Hono on Node has one too. */
export interface UnreadRequest {
  readonly complete?: boolean
  readonly aborted?: boolean
  readonly readableEnded: boolean
  readonly httpVersionMajor?: number
  readonly headers: Readonly<Record<string, unknown>>
  readonly socket?: {
    end(): unknown
    destroy(): unknown
    destroySoon?: () => void
    once(event: 'close', listener: () => void): unknown
    off(event: 'close', listener: () => void): unknown
  }
  /** In HTTP/2. */
  readonly stream?: { close(): unknown; once(event: 'finish' | 'close', listener: () => void): unknown }
  removeAllListeners(event: string): unknown
  unpipe(): unknown
  resume(): unknown
  destroy(): unknown
  once(event: 'end', listener: () => void): unknown
}

export interface PendingResponse {
  readonly headersSent: boolean
  setHeader(name: string, value: string): unknown
  /** A mock may have no events. */
  once?(event: 'finish', listener: () => void): unknown
}

/** Whether the client has reset an HTTP/2 request. Its body then ends as if it were whole. */
export function wasReset(request: UnreadRequest): boolean {
  return request.httpVersionMajor === 2 && request.aborted === true
}

/**
 * Once a request has been answered, as by a timeout, Node no longer tells it that its client has left. An upload
 * would then wait for ever, and keep its files. This breaks its stream when the connection closes.
 */
export function breakWithSocket(request: UnreadRequest, response: PendingResponse): void {
  const watch = (): void => {
    const { socket, complete, httpVersionMajor } = request
    if (complete !== false || httpVersionMajor !== 1 || !socket) return
    const destroy = (): unknown => request.complete || request.destroy()
    socket.once('close', destroy)
    request.once('end', () => socket.off('close', destroy))
  }
  if (response.headersSent) watch()
  else if (request.complete === false) response.once?.('finish', watch)
}

/** A body this small is cheaper to skip than a connection is to replace. */
const WORTH_DRAINING = 64 * 1024
/** How long a client that is still sending has to notice the answer, in milliseconds. */
const LINGER = 2000

/**
 * Gives up on the rest of a body, in such a way that the answer still arrives. Closing a socket with
 * unread input resets it, and the client loses the response. So the input is discarded for a moment
 * after our side has closed (RFC 9112, section 9.6).
 */
export function abandonBody(request: UnreadRequest, response: PendingResponse, error?: unknown): void {
  // A mock has no stream, and so says neither.
  if (request.readableEnded !== false) return
  request.unpipe()
  request.removeAllListeners('data')
  request.resume()
  const { socket, stream, complete, headers, httpVersionMajor } = request
  if (httpVersionMajor === 2 && stream) stopAfterAnswer(stream)
  if (complete || httpVersionMajor !== 1 || !socket?.destroySoon || response.headersSent) return
  const hasStalled = error instanceof RoamerError && error.status === 408
  if (Number(headers['content-length']) <= WORTH_DRAINING && !hasStalled) return
  response.setHeader('connection', 'close')
  // Node calls this once a response that closes the connection has been written.
  socket.destroySoon = () => {
    socket.end()
    const timer = setTimeout(() => socket.destroy(), LINGER)
    socket.once('close', () => clearTimeout(timer))
  }
}

/** HTTP/2 can ask a client to stop sending, with no error and without closing the connection (RFC 9113, section 8.1). */
function stopAfterAnswer(stream: NonNullable<UnreadRequest['stream']>): void {
  stream.once('finish', () => {
    const timer = setTimeout(() => stream.close(), LINGER)
    stream.once('close', () => clearTimeout(timer))
  })
}
