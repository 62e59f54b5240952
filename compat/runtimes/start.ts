// Each runtime serves the default export of `app.js`, in a folder of its own, on a free loopback port.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Running } from '../../test/support/http.ts'
import { tool } from '../support/paths.ts'

export interface Runtime {
  name: string
  program: string
  /** A file to write beside the app. Run with `args`, it has the server print `{ "port": 1234 }`. */
  launcher: [name: string, text: string]
  args: string[]
}

export const bun: Runtime = {
  name: 'Bun',
  program: 'bun',
  launcher: [
    'main.js',
    `import app from './app.js'
    const { port } = Bun.serve({ hostname: '127.0.0.1', port: 0, fetch: app.fetch })
    console.log(JSON.stringify({ port }))`,
  ],
  args: ['--no-install', 'main.js'],
}

export const denoWith = (name: string, ...permissions: string[]): Runtime => ({
  name,
  program: 'deno',
  launcher: [
    'main.js',
    `import app from './app.js'
    const onListen = ({ port }) => console.log(JSON.stringify({ port }))
    Deno.serve({ hostname: '127.0.0.1', port: 0, onListen }, app.fetch)`,
  ],
  args: ['run', '--no-prompt', '--no-remote', '--allow-net=127.0.0.1', ...permissions, 'main.js'],
})

export const deno = denoWith('Deno', '--allow-read', '--allow-write', '--allow-env')

const workerdOf = (date: string): Runtime => ({
  name: `workerd as of ${date}`,
  program: 'workerd',
  launcher: [
    'config.capnp',
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "app", worker = (
        modules = [(name = "app.js", esModule = embed "app.js")],
        compatibilityDate = "${date}",
      ))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "app")],
    );`,
  ],
  args: ['serve', 'config.capnp', '--control-fd=1'],
})

/** With no flags, a worker's date decides whether it has Node's APIs. */
export const workerdWithoutNode = workerdOf('2025-01-01')
export const workerdLatest = workerdOf('2026-12-11')

/** Serves `code` from `folder`. */
export async function start(
  { name, program, launcher, args }: Runtime,
  code: string,
  folder: string,
): Promise<Running & { pid: number }> {
  writeFileSync(join(folder, 'app.js'), code)
  writeFileSync(join(folder, launcher[0]), launcher[1])
  const child = spawn(tool(program), args, {
    cwd: folder,
    env: {
      ...process.env,
      TMPDIR: folder,
      DENO_DIR: join(folder, 'cache'),
      DENO_NO_UPDATE_CHECK: '1',
      DO_NOT_TRACK: '1',
    },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(child, 'exit')
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exited.then(() => [])])
  if (line === undefined) throw new Error(`${name} ended before it listened.`)
  return {
    url: `http://127.0.0.1:${JSON.parse(line).port}`,
    pid: child.pid,
    close() {
      child.kill()
      return exited
    },
  }
}
