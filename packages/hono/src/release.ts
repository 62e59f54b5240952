import { type BodyState, ORPHAN_TIMEOUT } from '@roamer/core/internal'
import type { Context } from 'hono'

/** Bytes of a response that are read ahead, so that a small one is done without waiting for the client. */
const READ_AHEAD = 64 * 1024

/** Removes temporary files once the response has been produced: it may well be streaming one of them. */
export async function releaseAfterResponse(c: Context, state: BodyState): Promise<void> {
  const body = c.finalized ? c.res.body : null
  const reader = body?.locked ? undefined : body?.getReader()
  if (!reader) return state.release()
  // A server whose client has left may drop the stream without cancelling it.
  const timer = setTimeout(() => state.release(), ORPHAN_TIMEOUT) as unknown as { unref?(): void; refresh?(): void }
  timer.unref?.()
  const release = (): Promise<void> => {
    clearTimeout(timer as never)
    return state.release()
  }
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    timer.refresh?.()
    const { done, value } = await reader.read().catch(async (error: unknown) => {
      await release()
      throw error
    })
    if (!done) return controller.enqueue(value)
    await release()
    controller.close()
  }
  const cancel = (reason: unknown): Promise<void> => reader.cancel(reason).finally(release)
  c.res = new Response(
    new ReadableStream({ pull, cancel }, { highWaterMark: READ_AHEAD, size: (chunk) => chunk.length }),
    c.res,
  )
}
