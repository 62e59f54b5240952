// Each runtime serves the default export of `app.js`, in a folder of its own, on a free loopback port.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { tool } from '../support/paths.ts'
import { serve } from '../support/programs.ts'

export interface Runtime {
  name: string
  program: string
  /** A file to write beside the app. Run with `args`, it has the server print `{ "port": 1234 }`. */
  launcher: [name: string, text: string]
  args: string[]
  /** The export conditions that a build for it has to set. */
  conditions?: string[]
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
  conditions: ['workerd', 'worker'],
})

/** With no flags, a worker's date decides whether it has Node's APIs. */
export const workerdWithoutNode = workerdOf('2025-01-01')
export const workerdLatest = workerdOf('2026-12-11')

/** Serves `code` from `folder`. */
export function start({ program, launcher, args }: Runtime, code: string, folder: string) {
  writeFileSync(join(folder, 'app.js'), code)
  writeFileSync(join(folder, launcher[0]), launcher[1])
  const env = { DENO_DIR: join(folder, 'cache') }
  return serve(tool(program), args, folder, env)
}
