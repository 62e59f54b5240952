/** Runs one worst case in a process with a small heap. */
import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'

export const HEAP_MEBIBYTES = 256

/** In milliseconds of CPU time, on all threads. */
export interface Cost {
  /** The process's first request, with none of Roamer warmed up. */
  readonly first: number
  /** The best of three later ones at the full size, and at a tenth of it. */
  readonly full?: number
  readonly tenth?: number
}

/** Rejects if the process dies, or if the request is not answered as its case says. With `once`, it binds only the first. */
export async function runCapped(name: string, once = false): Promise<Cost> {
  const args = [`--max-old-space-size=${HEAP_MEBIBYTES}`, '--expose-gc', join(import.meta.dirname, 'child.ts'), name]
  const { stdout } = await promisify(execFile)(process.execPath, once ? [...args, 'once'] : args, { timeout: 120_000 })
  return JSON.parse(stdout)
}
