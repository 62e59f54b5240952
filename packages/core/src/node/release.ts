/** Waiting for the end of a request on `node:http`, to clean up after its uploads. */
import type { ServerResponse } from 'node:http'
import { ORPHAN_TIMEOUT } from '../request/view.ts'

/** The status of the answer, once it has begun. */
export function statusOf(response: ServerResponse): number | undefined {
  return response.headersSent || response.writableEnded ? response.statusCode : undefined
}

/** Calls `listener` once the answer is complete or the client has left. A mock, which has no events, never gets there. */
function whenClosed(response: ServerResponse, listener: () => void): void {
  // An HTTP/2 response leaves it to its stream to know.
  if (response.closed ?? (response as { stream?: { destroyed: boolean } }).stream?.destroyed) listener()
  else {
    let isCalled = false
    const callOnce = (): void => {
      if (isCalled) return
      isCalled = true
      listener()
    }
    response.once?.('close', callOnce)
    // A response that no real server has made, as under serverless-http, finishes and never closes.
    response.once?.('finish', callOnce)
  }
}

/**
 * Calls `listener` once the app has answered. A client that leaves first does not end the app's work, so
 * the wait goes on until the app ends the response all the same, or for a minute.
 */
export function whenAnswered(response: ServerResponse, listener: (status: number | undefined) => void): void {
  whenClosed(response, () => {
    const status = statusOf(response)
    if (status !== undefined) return listener(status)
    const timer = setTimeout(() => listener(undefined), ORPHAN_TIMEOUT).unref()
    const { end } = response
    response.end = function (this: ServerResponse, ...args: Parameters<typeof end>) {
      clearTimeout(timer)
      listener(this.statusCode)
      return end.apply(this, args)
    } as typeof end
  })
}
