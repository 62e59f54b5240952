import type { ServerResponse } from 'node:http'
import { type BodyState, ORPHAN_TIMEOUT } from '../request/view.ts'

/** Removes temporary files once the handler has answered. A client that leaves first does not take them from under it. */
export function releaseWhenDone(state: BodyState, response: ServerResponse): void {
  const onClose = (): void => {
    if (response.headersSent || response.writableEnded) return void state.release()
    const timer = setTimeout(() => state.release(), ORPHAN_TIMEOUT).unref()
    const { end } = response
    response.end = function (this: ServerResponse, ...args: Parameters<typeof end>) {
      clearTimeout(timer)
      void state.release()
      return end.apply(this, args)
    } as typeof end
  }
  // An HTTP/2 response leaves it to its stream to know.
  if (response.closed ?? (response as { stream?: { destroyed: boolean } }).stream?.destroyed) onClose()
  else response.once('close', onClose)
}
