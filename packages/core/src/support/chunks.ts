/** A client can send a byte at a time, and every chunk costs an object. Runs of small ones are merged. */
const RUN = 256

/** Joins chunks. A lone chunk is returned as it is. */
export function concat(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0] as Uint8Array
  if (typeof Buffer === 'function') return Buffer.concat(chunks)
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0))
  let at = 0
  for (const chunk of chunks) {
    bytes.set(chunk, at)
    at += chunk.length
  }
  return bytes
}

/** Bytes held in memory, at a cost that follows their size and not how they were cut. */
export class Chunks {
  list: Uint8Array[] = []
  size = 0
  private runLength = 0
  private runStart = 0

  add(chunk: Uint8Array): void {
    // Most bodies are one chunk, and the first `push` would make room for seventeen.
    if (this.list.length === 0) this.list = [chunk]
    else this.list.push(chunk)
    this.size += chunk.length
    if (++this.runLength < RUN) return
    if (this.size - this.runStart < RUN * 1024) this.list.push(concat(this.list.splice(-RUN)))
    this.runLength = 0
    this.runStart = this.size
  }
}
