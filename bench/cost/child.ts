/** The capped process: binds the case that its argument names, and prints the cost. */
import assert from 'node:assert/strict'
import { Readable } from 'node:stream'
import { compile, release } from '../../dist/index.js'
import { expressRoamer } from '../library.js'
import { type Cost, LARGER } from './capped.ts'
import type { WorstCase } from './case.ts'
import { families } from './index.ts'

const [name = '', mode] = process.argv.slice(2)
const worst = Object.assign({}, ...Object.values(families))[name] as WorstCase
const { schema, body, headers, status, size, readsBody } = worst
const raised = { body: 2 ** 20 * LARGER, upload: 100 * 2 ** 20 * LARGER }
const options =
  mode === 'larger' ? { ...worst.options, limits: { ...worst.options?.limits, ...raised } } : worst.options

type Send = (chunks: readonly Uint8Array[]) => Promise<{ status: number; value?: unknown }>

function throughCompile(jit: boolean): Send {
  const binder = compile(schema, { ...options, jit })
  return async (chunks) => {
    const init = { method: 'POST', headers, body: Readable.toWeb(Readable.from(chunks)), duplex: 'half' }
    const result = await binder.safeParse(new Request('http://host/', init as RequestInit))
    if (!result.ok) return { status: result.error.status, value: JSON.stringify(result.error.toProblem()) }
    await release(result.value)
    return { status: 200, value: result.value }
  }
}

function throughExpress(jit: boolean): Send {
  const middleware = expressRoamer(schema, { ...options, jit, onError: 'forward' })
  return (chunks) =>
    new Promise((resolve) => {
      const req = Object.assign(Readable.from(chunks), { method: 'POST', url: '/', headers, body: undefined })
      middleware(req as never, {} as never, (error?: { status: number } | string) =>
        resolve({ status: typeof error === 'object' ? error.status : 200, value: req.body }),
      )
    })
}

function chunksOf(bytes: number): readonly Uint8Array[] {
  const made = body(bytes)
  if (Array.isArray(made)) return made
  const whole = typeof made === 'string' ? Buffer.from(made) : (made as Uint8Array)
  return Array.from({ length: Math.ceil(whole.length / 65_536) }, (_, at) =>
    whole.subarray(at * 65_536, (at + 1) * 65_536),
  )
}

/** The CPU time of one request. Results stay alive until the last is in, so that the collector has as much to carry at either size. */
async function time(send: Send, chunks: readonly Uint8Array[], requests: number, expected?: number): Promise<number> {
  gc?.()
  const start = process.cpuUsage()
  const answers = []
  for (let sent = 0; sent < requests; sent++) answers.push(await send(chunks))
  const { user, system } = process.cpuUsage(start)
  if (expected) assert.equal(answers[0]?.status, expected, `${name}: ${String(answers[0]?.value).slice(0, 300)}`)
  return (user + system) / 1000 / requests
}

// Node loads its Fetch classes and web streams at their first use, which is no cost of a request.
await new Request('http://host/', { method: 'POST', body: '1' }).text()
await new Response(Readable.toWeb(Readable.from([Buffer.of(1)])) as ReadableStream).text()

const through = readsBody ? throughExpress : throughCompile
const full = chunksOf(size)
let cost: Cost = { first: await time(through(false), full, 1, status) }
if (mode !== 'first') {
  const send = through(true)
  const [large, small, ratio] =
    mode === 'larger' ? [chunksOf(size * LARGER), full, LARGER] : [full, chunksOf(size / 10), 10]
  const rounds: [number, number][] = []
  for (let round = 0; round < 3; round++)
    rounds.push([await time(send, large, 1, status), await time(send, small, ratio)])
  cost = {
    ...cost,
    large: Math.min(...rounds.map(([each]) => each)),
    small: Math.min(...rounds.map(([, each]) => each)),
  }
}
process.stdout.write(JSON.stringify(cost))
