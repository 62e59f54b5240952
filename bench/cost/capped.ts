/** Runs one worst case in a process with a small heap. */
import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'

export const HEAP_MEBIBYTES = 256

/** How many times the default limit a body is, where the growth is measured beyond that limit. */
export const LARGER = 4

/** In milliseconds of CPU time, on all threads. */
export interface Cost {
  /** The process's first request, with none of Roamer warmed up. */
  readonly first: number
  /** The best of three later ones at the large size, and at the small one. */
  readonly large?: number
  readonly small?: number
}

/** Compares the case's size with a tenth of it. With `once`, it binds only the first request. */
export const runCapped = (name: string, once = false): Promise<Cost> =>
  run(name, once ? 'first' : 'tenth', HEAP_MEBIBYTES)

/** Compares the case's size with `LARGER` times as much, with the limits and the heap raised to match. */
export const runLarger = (name: string): Promise<Cost> => run(name, 'larger', HEAP_MEBIBYTES * LARGER)

/** Rejects if the process dies, or if the request is not answered as its case says. */
async function run(name: string, mode: 'first' | 'tenth' | 'larger', heap: number): Promise<Cost> {
  const args = [`--max-old-space-size=${heap}`, '--expose-gc', join(import.meta.dirname, 'child.ts'), name, mode]
  const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 120_000 })
  return JSON.parse(stdout)
}
