import assert from 'node:assert/strict'
import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { FRAMEWORKS, startServer } from '../harness/child.ts'
import { named } from '../harness/rounds.ts'
import type { Options, Report } from '../harness/types.ts'
import { mebibytes } from '../report/table.ts'
import { CLOSING, MULTIPART, opening } from '../work/upload.ts'

const MIB = 1024 * 1024
/** Resident memory above that of a server which discards the same bodies. */
const MAX_ABOVE = 32 * MIB

const WAYS = [
  { title: 'to a `File`', path: '/file', clients: 1, mayWrite: true },
  { title: 'through `store`', path: '/store', clients: 1, mayWrite: false },
  { title: 'through `S.store`', path: '/by-fields', clients: 1, mayWrite: false },
  { title: '8 at once to a slow `store`', path: '/slow', clients: 8, mayWrite: false },
]

/** Streams a file of so many MiB, and tells whether the answer is its hash. */
async function sendFile(port: number, path: string, size: number): Promise<boolean> {
  const hash = createHash('sha256')
  const head = opening({ folder: 'photos' }, 'large.jpg')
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
  const sending = request({ host: '127.0.0.1', port, method: 'POST', path, headers, agent: false })
  const [[response]] = await Promise.all([once(sending, 'response'), pipeline(body, sending)])
  const answer = await text(response)
  if (response.statusCode !== 200) throw new Error(`The upload was answered with ${response.statusCode}.`)
  return answer === hash.digest('hex')
}

interface Measured {
  readonly isRight: boolean
  /** Temporary files that were made, and that stayed. */
  readonly made: number
  readonly left: number
  readonly peak: number
  readonly node: string
}

/** Sends so many MiB in all to a new server. */
async function measure(name: string, program: string, path: string, clients: number, size: number): Promise<Measured> {
  await using server = await startServer('upload.js', [name], program)
  const answers = await Promise.all(Array.from({ length: clients }, () => sendFile(server.port, path, size / clients)))
  const left = await server.leftovers()
  const { last, peak, node } = await server.status()
  return { isRight: answers.every(Boolean), made: Number(last), left, peak, node }
}

export default async function upload({ quick, work, node }: Options): Promise<Report> {
  const size = quick ? 256 : 1024
  const rows: string[][] = []
  let broken = false
  const runs = [...new Set([node, process.execPath])].flatMap((program) =>
    FRAMEWORKS.map((name) => ({ name, program })),
  )
  for (const { name, program } of named(runs, work)) {
    const floors = new Map<number, number>()
    const cells: string[] = []
    let version = ''
    for (const { title, path, clients, mayWrite } of WAYS) {
      const floor = floors.get(clients) ?? (await measure(name, program, '/discard', clients, size)).peak
      floors.set(clients, floor)
      const { isRight, made, left, peak, node } = await measure(name, program, path, clients, size)
      const which = `${name} on Node ${node}, ${title}`
      assert.ok(isRight, `${which}: the hash is wrong.`)
      assert.ok(left === 0 && (mayWrite || made === 0), `${which}: ${made} files were made, and ${left} left.`)
      broken ||= peak - floor > MAX_ABOVE
      cells.push(`${mebibytes(peak)} (${mebibytes(floor)})`)
      version = node
    }
    rows.push([name, version, ...cells])
  }
  const columns = ['Framework', 'Node', ...WAYS.map(({ title }) => `${size} MiB ${title}`)]
  const note = `${broken ? 'A peak is more than' : 'Every peak is at most'} ${MAX_ABOVE / MIB} MiB above the figure in brackets.`
  return { columns, rows, note, broken }
}
