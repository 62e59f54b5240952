import { refusal } from '../errors/refusal.ts'
import type { Pump } from './pump.ts'

/** A timer that is set for longer fires at once. */
const MAX_DELAY = 2 ** 31 - 1

/** Fails the pump if it gives nothing for `max` milliseconds. The clock stands still while the sink holds it back. */
export function unlessIdle(pump: Pump, max: number): Pump {
  return (sink) => {
    let timer: ReturnType<typeof setTimeout> | undefined
    let isOver = false
    return new Promise<void>((resolve, reject) => {
      const expire = (): void => {
        isOver = true
        reject(refusal('body', 'body.idle', { max }))
      }
      // If it was the process that stood still, bytes are waiting, and get their turn first.
      const lastCall = (): void => {
        timer = setTimeout(expire, 1)
      }
      const wait = (): undefined => {
        if (!isOver) timer = setTimeout(lastCall, Math.min(max, MAX_DELAY))
      }
      wait()
      pump((chunk) => {
        if (isOver) throw new Error('The body is no longer read.')
        clearTimeout(timer)
        return sink(chunk)?.then(wait) ?? wait()
      }).then(resolve, reject)
    }).finally(() => {
      isOver = true
      clearTimeout(timer)
    })
  }
}
