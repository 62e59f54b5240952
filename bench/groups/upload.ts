import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { request } from 'node:http'
import { pipeline } from 'node:stream/promises'
import { FRAMEWORKS, startServer } from '../harness/child.ts'
import { named } from '../harness/rounds.ts'
import type { Options, Report } from '../harness/types.ts'
import { mebibytes } from '../report/table.ts'
import { CLOSING, MULTIPART, opening } from '../work/upload.ts'

const MIB = 1024 * 1024
const MAX_RESIDENT = 150 * MIB

/** Streams a file of so many MiB, and gives its hash. */
async function sendFile(port: number, size: number): Promise<string> {
  const hash = createHash('sha256')
  const head = opening({}, 'large.jpg')
  function* body(): Generator<string | Buffer> {
    yield head
    for (let left = size; left > 0; left--) {
      const block = randomBytes(MIB)
      hash.update(block)
      yield block
    }
    yield CLOSING
  }
  const headers = { 'content-type': MULTIPART, 'content-length': head.length + size * MIB + CLOSING.length }
  const sending = request({ host: '127.0.0.1', port, method: 'POST', path: '/upload', headers, agent: false })
  const [[response]] = await Promise.all([once(sending, 'response'), pipeline(body, sending)])
  await once(response.resume(), 'end')
  if (response.statusCode !== 200) throw new Error(`The upload was answered with ${response.statusCode}.`)
  return hash.digest('hex')
}

export default async function upload({ quick, work, node }: Options): Promise<Report> {
  const size = quick ? 256 : 1024
  const rows: string[][] = []
  let broken = false
  const runs = [...new Set([node, process.execPath])].flatMap((program) =>
    FRAMEWORKS.map((name) => ({ name, program })),
  )
  for (const { name, program } of named(runs, work)) {
    await using server = await startServer('upload.js', [name], program)
    const idle = await server.status()
    const hash = await sendFile(server.port, size)
    const files = await server.leftovers()
    const { last, peak } = await server.status()
    const seen = last as { hash: string; stored: number }
    broken ||= seen.hash !== hash || files > 0 || peak >= MAX_RESIDENT
    const verdict = `under ${MAX_RESIDENT / MIB} MiB ${peak < MAX_RESIDENT ? 'met' : 'missed'}`
    const memory = [idle.peak, seen.stored, peak].map((bytes) => `${mebibytes(bytes)} MiB`)
    rows.push([
      name,
      idle.node,
      `${size} MiB`,
      seen.hash === hash ? 'right' : 'wrong',
      String(files),
      ...memory,
      verdict,
    ])
  }
  return {
    columns: [
      'Framework',
      'Node',
      'File',
      'Hash',
      'Files left',
      'Peak at start',
      'Once stored',
      'Once hashed',
      'Target',
    ],
    rows,
    broken,
  }
}
