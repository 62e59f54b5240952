import { frameByFrame } from '#zstd'
import type { RoamerError } from '../errors/errors.ts'
import { refusal } from '../errors/refusal.ts'
import { ignore } from '../support/promises.ts'
import { builtinModule, isDeno } from '../support/runtime.ts'
import { eventPump, type Pump, type Sink, streamPump } from './pump.ts'

const ZLIB_FACTORIES = {
  gzip: 'createGunzip',
  deflate: 'createInflate',
  'deflate-raw': 'createInflateRaw',
  brotli: 'createBrotliDecompress',
  zstd: 'createZstdDecompress',
} as const

type Algorithm = keyof typeof ZLIB_FACTORIES

const ALGORITHMS = new Map<string, Algorithm>([
  ['gzip', 'gzip'],
  ['x-gzip', 'gzip'],
  ['deflate', 'deflate'],
  ['br', 'brotli'],
  ['zstd', 'zstd'],
])

/** Input is fed in pieces this small to a `DecompressionStream`, which may inflate all it is given at once. */
const PIECE = 1024
/** Bytes that it gets before its output has to be read. Deflate makes at most about 1,000 of each. */
const MAX_AHEAD = 16 * 1024

/** Input is counted in pieces of this size, however it has arrived, and output is made in such. */
const STEP = 64 * 1024
/** Input that may go by with next to no output. Empty blocks and members cost far more to read than content does. */
const MAX_PADDING = 1024 * 1024
/** Input that one byte of output makes up for. A sender that flushes after every byte stays below it. */
const MAX_OVERHEAD = 8

export interface Inflater {
  readonly output: Pump
  write(chunk: Uint8Array): Promise<unknown>
  end(): void
  destroy(): void
}

function unsupported(): RoamerError {
  return refusal('body', 'body.coding', { accepted: acceptedCodings() })
}

function acceptedCodings(): string[] {
  const zlib = builtinModule('node:zlib')
  if (zlib) return ['gzip', 'deflate', 'br', ...(frameByFrame && hasZstd(zlib) ? ['zstd'] : [])]
  return decompressionStream('gzip') ? ['gzip', 'deflate'] : ['identity']
}

/** Node has it from 22.15 on. */
const hasZstd = (zlib: object): boolean => ZLIB_FACTORIES.zstd in zlib

/** `undefined` where the runtime has none, or one that only throws. */
function decompressionStream(algorithm: 'gzip' | 'deflate' | 'deflate-raw'): DecompressionStream | undefined {
  try {
    return new DecompressionStream(algorithm)
  } catch {
    return undefined
  }
}

const broken = (): Error => refusal('body', 'body.compression')

function openInflater(algorithm: Algorithm): Inflater {
  const zlib = builtinModule('node:zlib')
  if (algorithm === 'zstd') {
    if (!frameByFrame || !zlib || !hasZstd(zlib)) throw unsupported()
    return frameByFrame(() => zlibInflater(zlib, algorithm))
  }
  if (zlib) return zlibInflater(zlib, algorithm)
  // A few bytes of brotli can stand for megabytes, so no piece is small enough to keep within the limits.
  const stream = algorithm === 'brotli' ? undefined : decompressionStream(algorithm)
  if (!stream) throw unsupported()
  return webInflater(stream)
}

function zlibInflater(zlib: typeof import('node:zlib'), algorithm: Algorithm): Inflater {
  const stream = zlib[ZLIB_FACTORIES[algorithm]]({ chunkSize: STEP })
  const pump = eventPump(stream, broken)
  // Deno ends a cut-off brotli stream with no error. One more byte tells: a whole stream leaves it unread.
  const probe = isDeno && algorithm === 'brotli' ? new Uint8Array(1) : undefined
  let written = 0
  return {
    async output(sink) {
      await pump((chunk) => {
        try {
          return sink(chunk)
        } catch (error) {
          // workerd inflates in one go, before any promise gets its turn.
          stream.destroy()
          throw error
        }
      })
      if (probe && stream.bytesWritten > written) throw broken()
    },
    write(chunk) {
      written += chunk.length
      return new Promise((resolve) => stream.write(chunk, resolve))
    },
    end: () => stream.end(probe),
    destroy: () => stream.destroy(),
  }
}

function webInflater(stream: DecompressionStream): Inflater {
  const writer = stream.writable.getWriter()
  const pump = streamPump(stream.readable, broken)
  let destroyed = false
  let flowing = false
  let ahead = 0
  // workerd takes more input while output is still unread, so a write's promise holds nothing back.
  const letOutputCatchUp = async (): Promise<void> => {
    do {
      flowing = false
      await new Promise((resolve) => setTimeout(resolve))
    } while (flowing)
    ahead = 0
  }
  return {
    output: (sink) =>
      pump((chunk) => {
        flowing = true
        return sink(chunk)
      }),
    async write(chunk) {
      for (let at = 0; at < chunk.length && !destroyed; at += PIECE) {
        const piece = chunk.slice(at, at + PIECE)
        await writer.write(piece).catch(ignore)
        ahead += piece.length
        if (ahead >= MAX_AHEAD) await letOutputCatchUp()
      }
    },
    end: () => writer.close().catch(ignore),
    destroy() {
      destroyed = true
      writer.abort().catch(ignore)
    },
  }
}

/** Undoes a `Content-Encoding`. An empty body stays empty, whatever the coding. */
export function inflated(pump: Pump, coding: string): Pump {
  return (sink) => {
    let inflater: Inflater | undefined
    let output: Promise<void> | undefined
    let stopped = false
    let padding = 0
    const take: Sink = (chunk) => {
      padding = Math.max(0, padding - chunk.length * MAX_OVERHEAD)
      return sink(chunk)
    }
    const feed = async (target: Inflater, chunk: Uint8Array): Promise<void> => {
      for (let at = 0; at < chunk.length && !stopped; at += STEP) {
        if (padding > MAX_PADDING) throw refusal('body', 'body.padding')
        const piece = chunk.subarray(at, at + STEP)
        padding += piece.length
        await target.write(piece)
      }
    }
    return new Promise<void>((resolve, reject) => {
      const input = pump((chunk) => {
        if (stopped) throw new Error('The body is no longer read.')
        if (chunk.length === 0) return undefined
        if (!inflater) {
          inflater = openInflater(algorithmFor(coding, chunk[0] as number))
          output = inflater.output(take)
          output.catch(reject)
        }
        return feed(inflater, chunk)
      })
      input
        .then(() => {
          inflater?.end()
          return output
        })
        .then(resolve, reject)
    }).finally(() => {
      stopped = true
      inflater?.destroy()
    })
  }
}

function algorithmFor(coding: string, firstByte: number): Algorithm {
  const algorithm = ALGORITHMS.get(coding)
  if (!algorithm) throw unsupported()
  // Some clients leave out the zlib wrapper, whose first byte always ends in 8.
  return algorithm === 'deflate' && firstByte % 16 !== 8 ? 'deflate-raw' : algorithm
}
