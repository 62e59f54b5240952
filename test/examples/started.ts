// Runs examples/start.ts as `npm start` does: in a process of its own, on the built package.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'

export interface Started {
  url: string
  output: string
  stop(): Promise<unknown>
}

const START = join(import.meta.dirname, '../../examples/start.ts')

/** Resolves once the example has printed everything. Rejects with its error output if it ends first. */
export function start(args: string[] = [], env: NodeJS.ProcessEnv = {}): Promise<Started> {
  const child = spawn(process.execPath, [START, ...args], { env: { ...process.env, PORT: '0', ...env } })
  const closed = once(child, 'close')
  function stop() {
    child.kill('SIGINT')
    return closed
  }
  let output = ''
  let errors = ''
  child.stderr.on('data', (chunk) => {
    errors += chunk
  })
  return new Promise((resolve, reject) => {
    closed.then(([code]) => reject(new Error(`Exit code ${code}: ${errors}`)), reject)
    child.stdout.on('data', (chunk) => {
      output += chunk
      if (output.includes('to stop.')) resolve({ url: output.match(/http:\S+/)[0], output, stop })
    })
  })
}
