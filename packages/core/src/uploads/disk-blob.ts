import { isDeno } from '../support/runtime.ts'

type FileSystem = typeof import('node:fs')

/** A blob that reads a file when it is read itself, and holds none of it in memory. */
export async function diskBlob(fs: FileSystem, path: string): Promise<Blob> {
  if (isDeno) return new RangeBlob(fs, path, 0, (await fs.promises.stat(path)).size)
  const blob = await fs.openAsBlob(path)
  // Until its size has been asked for, Bun misplaces a slice that counts from the end.
  return blob.slice(0, blob.size)
}

/** Deno's `openAsBlob` reads the whole file. But a `File` there asks its parts for only these three things. */
class RangeBlob extends Blob {
  readonly #fs: FileSystem
  readonly #path: string
  readonly #start: number
  readonly #end: number

  constructor(fs: FileSystem, path: string, start: number, end: number) {
    super()
    this.#fs = fs
    this.#path = path
    this.#start = start
    this.#end = end
    // `structuredClone` goes behind those three and would give zeros. Refuse it, as Node does.
    for (const key of Object.getOwnPropertySymbols(this)) {
      if (Array.isArray(Reflect.get(this, key))) Object.defineProperty(this, key, { get: refuseClone })
    }
  }

  override get size(): number {
    return this.#end - this.#start
  }

  override slice(from = 0, to: number = this.size): Blob {
    return new RangeBlob(this.#fs, this.#path, this.#start + from, this.#start + to)
  }

  override stream(): ReturnType<Blob['stream']> {
    if (this.size === 0) return new Blob().stream()
    const chunks = this.#fs.createReadStream(this.#path, { start: this.#start, end: this.#end - 1 })
    return (ReadableStream as unknown as { from(chunks: unknown): ReturnType<Blob['stream']> }).from(chunks)
  }
}

function refuseClone(): never {
  throw new Error('An upload that is on disk cannot be cloned. Read its bytes first.')
}
