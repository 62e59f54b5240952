import { execFile, type SpawnOptions, spawn } from 'node:child_process'
import { once } from 'node:events'
import { delimiter } from 'node:path'
import { createInterface } from 'node:readline'
import { promisify } from 'node:util'

/** The environment of a user's shell: `node` and `npm` are the machine's, and nothing of this checkout is on the path. */
const machineEnv = {
  ...process.env,
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  PATH: (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
}

/** Runs a program to its end and gives its output. If it fails, the error holds all that it printed. */
export async function run(program: string, args: string[], cwd: string): Promise<string> {
  const { stdout } = await promisify(execFile)(program, args, { cwd, env: machineEnv }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`)
  })
  return stdout
}

/** Starts a server that listens on loopback and then prints `{ "port": 1234 }`. Its temporary files go to `cwd`. */
export async function serve(
  program: string,
  args: string[],
  cwd: string,
  env: SpawnOptions['env'] = {},
): Promise<{ url: string; pid: number; close(): Promise<unknown> }> {
  const child = spawn(program, args, {
    cwd,
    env: { ...machineEnv, TMPDIR: cwd, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(child, 'exit')
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exited.then(() => [])])
  if (line === undefined) throw new Error(`${program} ended before it listened.`)
  return {
    url: `http://127.0.0.1:${JSON.parse(line).port}`,
    pid: child.pid as number,
    close() {
      child.kill()
      return exited
    },
  }
}
