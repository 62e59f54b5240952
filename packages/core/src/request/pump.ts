/**
 * A body as a function that pushes chunks. Web streams would do the same job, but making one costs
 * more than binding a small body does.
 */
import type { RoamerError } from '../errors/errors.ts'
import { refusal } from '../errors/refusal.ts'
import { ignore } from '../support/promises.ts'

/** Takes a chunk. A returned promise holds back the next one; a throw stops the reading. */
export type Sink = (chunk: Uint8Array) => Promise<unknown> | undefined

/** Feeds a whole body to a sink, once. When it stops early it leaves the connection open for the answer. */
export type Pump = (sink: Sink) => Promise<void>

/** The error for a body whose stream broke. */
export function cutOff(): RoamerError {
  return refusal('body', 'body.cutOff')
}

/** The error for a stream that failed with `cause`. Middleware that refuses a body through its stream keeps its own. */
export function brokenBy(cause?: unknown): Error {
  // Hono 4.8's bodyLimit waits for its error to come back, and gives it no status.
  const { status, statusCode = status, name } = Object(cause)
  return cause instanceof Error && (statusCode >= 400 || name === 'BodyLimitError') ? cause : cutOff()
}

/** The part of a Node readable stream that is used here. */
export interface EventStream {
  readonly destroyed: boolean
  readonly errored?: unknown
  readonly readableEncoding?: string | null
  on(event: 'data', listener: (chunk: Uint8Array | string) => void): unknown
  on(event: 'end' | 'error' | 'close', listener: (cause?: unknown) => void): unknown
  off(event: 'data', listener: (chunk: Uint8Array | string) => void): unknown
  pause(): unknown
  resume(): unknown
}

/** Pumps a Node stream. At its end, `isShort` is asked whether this many bytes are less than the whole. */
export function eventPump(stream: EventStream, broken = brokenBy, isShort?: (size: number) => boolean): Pump {
  return (sink) =>
    new Promise((resolve, reject) => {
      let held: Promise<unknown> | undefined
      let ended = false
      let size = 0
      const fail = (error: unknown): void => {
        stream.off('data', onData)
        reject(error)
      }
      const onData = (chunk: Uint8Array | string): void => {
        try {
          const bytes =
            typeof chunk === 'string' ? Buffer.from(chunk, (stream.readableEncoding ?? 'utf8') as 'utf8') : chunk
          size += bytes.length
          const wait = sink(bytes)
          if (wait === undefined) return
          stream.pause()
          held = wait.then(() => stream.resume(), fail)
        } catch (error) {
          fail(error)
        }
      }
      const onEnd = (): void => {
        ended = true
        if (isShort?.(size)) Promise.resolve(held).then(() => fail(cutOff()))
        else if (held) held.then(() => resolve())
        else resolve()
      }
      const onClose = (cause?: unknown): void => {
        if (!ended) fail(broken(cause ?? stream.errored))
      }
      if (stream.destroyed) return onClose()
      stream.on('data', onData)
      stream.on('end', onEnd)
      stream.on('error', onClose)
      stream.on('close', onClose)
      stream.resume()
    })
}

/** As `eventPump`, for a web stream. It is never cancelled: some servers would drop the connection before the answer. */
export function streamPump(
  stream: ReadableStream<Uint8Array>,
  broken = brokenBy,
  isShort?: (size: number) => boolean,
): Pump {
  const rethrow = (cause: unknown): never => {
    throw broken(cause)
  }
  return async (sink) => {
    const reader = stream.getReader()
    let size = 0
    // A client may leave while the sink holds the reading back.
    let interrupt: (cause: unknown) => void = ignore
    let isWatched = false
    const unlessBroken = (wait: Promise<unknown>): Promise<unknown> =>
      new Promise((resolve, reject) => {
        interrupt = (cause) => reject(broken(cause))
        if (!isWatched) reader.closed.catch((cause: unknown) => interrupt(cause))
        isWatched = true
        wait.then(resolve, reject)
      })
    try {
      for (;;) {
        const { done, value } = await reader.read().catch(rethrow)
        if (done && isShort?.(size)) throw cutOff()
        if (done) return
        size += value.length
        const wait = sink(value)
        if (wait) await unlessBroken(wait)
      }
    } finally {
      interrupt = ignore
      reader.releaseLock()
    }
  }
}

/** Waits for the first byte. Gives a pump of the whole body, or `undefined` if there is none. */
export function peek(pump: Pump): Promise<Pump | undefined> {
  return new Promise((resolve, reject) => {
    let target: Sink | undefined
    const done = pump((chunk) => {
      if (target) return target(chunk)
      if (chunk.length === 0) return undefined
      return new Promise((carryOn) => {
        resolve((sink) => {
          target = sink
          carryOn((async () => sink(chunk))())
          return done
        })
      })
    })
    done.then(() => resolve(undefined), reject)
  })
}

/** A pump as a web stream. Nothing is read until the stream is. */
export function toStream(pump: Pump): ReadableStream<Uint8Array> {
  let carryOn: (() => void) | undefined
  return new ReadableStream(
    {
      pull(controller) {
        if (carryOn) return carryOn()
        carryOn = ignore
        const sink: Sink = (chunk) =>
          new Promise<void>((resolve) => {
            carryOn = resolve
            controller.enqueue(chunk)
          })
        pump(sink)
          .then(() => controller.close())
          .catch((error: unknown) => controller.error(error))
      },
    },
    { highWaterMark: 0 },
  )
}
