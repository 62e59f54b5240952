/** Load over loopback. */
import { execFile, spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { Agent, request } from 'node:http'
import { join } from 'node:path'
import { promisify } from 'node:util'
import type { Sent } from '../work/sent.ts'
import { scratch } from './child.ts'

export const CONNECTIONS = 32
export const GENERATOR: string = spawnSync('wrk', ['--version']).error ? 'autocannon' : 'wrk'

const agent = new Agent({ keepAlive: true })

/** Sends one request, and gives the status of its answer. */
export function send(port: number, { method, url, headers, chunks }: Sent): Promise<number> {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, method, path: url, headers, agent }, (response) =>
      response.resume().on('end', () => resolve(response.statusCode ?? 0)),
    )
      .on('error', reject)
      .end(Buffer.concat(chunks))
  })
}

type Load = (port: number) => Promise<{ requests: number; seconds: number; errors: number }>

/** Makes a function that sends these requests in rotation for a second. */
export function loadOf(inputs: readonly Sent[]): Load {
  return GENERATOR === 'wrk' ? wrk(inputs) : autocannon(inputs)
}

function wrk(inputs: readonly Sent[]): Load {
  const literal = ({ method, url, headers, chunks }: Sent): string => {
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`)
    const bytes = Buffer.concat([Buffer.from(`${method} ${url} HTTP/1.1\r\n${lines.join('')}\r\n`), ...chunks])
    return `"\\${bytes.join('\\')}"`
  }
  const script = join(scratch(), 'load.lua')
  writeFileSync(
    script,
    `local all, at = { ${inputs.map(literal).join(',\n')} }, 0
    function request() at = at % #all + 1; return all[at] end
    function done(summary)
      local e = summary.errors
      print("result", summary.requests, summary.duration, e.connect + e.read + e.write + e.status + e.timeout)
    end`,
  )
  return async (port) => {
    const args = ['-t1', `-c${CONNECTIONS}`, '-d1s', '-s', script, `http://127.0.0.1:${port}`]
    const { stdout } = await promisify(execFile)('wrk', args)
    const [, requests, microseconds, errors] = /^result\t(\d+)\t(\d+)\t(\d+)/m.exec(stdout) ?? []
    return { requests: Number(requests), seconds: Number(microseconds) / 1e6, errors: Number(errors) }
  }
}

function autocannon(inputs: readonly Sent[]): Load {
  return async (port) => {
    const { default: cannon } = await import('autocannon')
    // It writes these two headers itself.
    const requests = inputs.map(({ method, url, headers: { host, 'content-length': _, ...headers }, chunks }) => ({
      method,
      path: url,
      headers,
      ...(chunks.length > 0 && { body: Buffer.concat(chunks) }),
    }))
    const result = await cannon({ url: `http://127.0.0.1:${port}`, connections: CONNECTIONS, duration: 1, requests })
    return { requests: result['2xx'], seconds: result.duration, errors: result.errors + result.non2xx }
  }
}
