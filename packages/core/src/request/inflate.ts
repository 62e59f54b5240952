import { type RoamerError, refusal } from '../errors/errors.ts'
import { ignore } from '../errors/pending.ts'
import { eventPump, type Pump, streamPump } from './pump.ts'
import { builtinModule } from './runtime.ts'

const ZLIB_FACTORIES = {
  gzip: 'createGunzip',
  deflate: 'createInflate',
  'deflate-raw': 'createInflateRaw',
  brotli: 'createBrotliDecompress',
} as const

type Algorithm = keyof typeof ZLIB_FACTORIES

const ALGORITHMS = new Map<string, Algorithm>([
  ['gzip', 'gzip'],
  ['x-gzip', 'gzip'],
  ['deflate', 'deflate'],
  ['br', 'brotli'],
])

/** Input is fed in pieces this small to a `DecompressionStream`, which may inflate all it is given at once. */
const PIECE = 1024

interface Inflater {
  readonly output: Pump
  write(chunk: Uint8Array): Promise<unknown>
  end(): void
  destroy(): void
}

function unsupported(): RoamerError {
  const codings = builtinModule('node:zlib') ? 'gzip, deflate or br' : 'gzip or deflate'
  return refusal('body', 'unsupported_media_type', `The Content-Encoding is not supported. Use ${codings}.`, 415)
}

function openInflater(algorithm: Algorithm): Inflater {
  const broken = (): Error =>
    refusal('body', 'malformed_body', 'The compressed body is cut off, or does not match its Content-Encoding.')
  const zlib = builtinModule('node:zlib')
  if (zlib) {
    const stream = zlib[ZLIB_FACTORIES[algorithm]]()
    return {
      output: eventPump(stream, broken),
      write: (chunk) => new Promise((resolve) => stream.write(chunk, resolve)),
      end: () => stream.end(),
      destroy: () => stream.destroy(),
    }
  }
  let stream: DecompressionStream
  try {
    stream = new DecompressionStream(algorithm as CompressionFormat)
  } catch {
    throw unsupported()
  }
  const writer = stream.writable.getWriter()
  let destroyed = false
  return {
    output: streamPump(stream.readable, broken),
    async write(chunk) {
      for (let at = 0; at < chunk.length && !destroyed; at += PIECE)
        await writer.write(chunk.slice(at, at + PIECE)).catch(ignore)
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
    return new Promise<void>((resolve, reject) => {
      const input = pump((chunk) => {
        if (stopped) throw new Error('The body is no longer read.')
        if (chunk.length === 0) return undefined
        if (!inflater) {
          inflater = openInflater(algorithmFor(coding, chunk[0] as number))
          output = inflater.output(sink)
          output.catch(reject)
        }
        return inflater.write(chunk)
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
