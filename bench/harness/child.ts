import { fork } from 'node:child_process'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'

/** What servers/serve.js says of its process. Sizes are in bytes. */
export interface Status {
  readonly handled: number
  readonly last: unknown
  /** Milliseconds of CPU time, user and system, on all threads. */
  readonly cpu: number
  readonly heap: number
  readonly peak: number
  readonly node: string
}

export interface Server extends AsyncDisposable {
  readonly port: number
  /** With `'collect'`, it collects garbage first. */
  status(ask?: 'collect'): Promise<Status>
  /** Counts what stays in the server's own temporary folder, after a moment for removals under way. */
  leftovers(): Promise<number>
}

export const FRAMEWORKS = ['Express', 'Fastify', 'Hono'] as const

/** A temporary folder that goes when this process does. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'roamer-bench-'))
  process.setMaxListeners(process.getMaxListeners() + 1)
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Starts a file of servers/ in a process of its own. It inherits Node's flags, such as `--cpu-prof`. */
export async function startServer(file: string, args: string[], execPath = process.execPath): Promise<Server> {
  const folder = scratch()
  const child = fork(join(import.meta.dirname, '../servers', file), args, {
    execPath,
    env: { ...process.env, NODE_ENV: 'production', TMPDIR: folder },
  })
  const exited = new Promise<void>((resolve) => child.once('exit', () => resolve()))
  const died = async (): Promise<never> => {
    await exited
    throw new Error(`The server ${file} ${args.join(' ')} has ended.`)
  }
  const reply = <T>(): Promise<T> => Promise.race([new Promise<T>((resolve) => child.once('message', resolve)), died()])
  return {
    port: await reply<number>(),
    status(ask) {
      child.send(ask ?? 'status')
      return reply()
    },
    async leftovers() {
      for (let tries = 0; tries < 100 && readdirSync(folder).length > 0; tries++) await setTimeout(50)
      return readdirSync(folder).length
    },
    [Symbol.asyncDispose]() {
      if (child.connected) child.disconnect()
      return exited
    },
  }
}
