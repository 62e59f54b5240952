import assert from 'node:assert/strict'
import { FRAMEWORKS, startServer } from '../harness/child.ts'
import { send } from '../harness/load.ts'
import { named, spreadOf } from '../harness/rounds.ts'
import type { Options, Report } from '../harness/types.ts'
import { mebibytes } from '../report/table.ts'
import { orders } from '../work/order.ts'
import { many, pick } from '../work/random.ts'
import { badSearches, searches } from '../work/search.ts'
import { post, postAs, type Sent, TYPES } from '../work/sent.ts'
import { uploads } from '../work/upload.ts'

const SAMPLES = 12
/** The samples taken while the engine is still compiling. */
const SETTLING = 4
/** Over the 28,000 requests between the two medians, a leak of 19 bytes a request passes this. */
const MAX_GROWTH = 512 * 1024

const FORMATS = ['json', 'form', 'xml'] as const
const bodies = [...FORMATS.map((format) => orders(format, 5, 16)), uploads(1024, 12), uploads(8192, 4)]
const cutShort = ({ url, headers, chunks }: Sent): Sent =>
  post(url, headers['content-type'] as string, Buffer.concat(chunks).subarray(0, -60))

const good = [...searches(16), ...bodies.flatMap(({ cases }) => cases)].map(({ input }) => input)
const invalid = [...badSearches, ...bodies.flatMap(({ bad }) => bad)]
const malformed = bodies.flatMap(({ cases }) => cases.slice(0, 2).map(({ input }) => cutShort(input)))
const MIX = [
  ...good.map((sent) => ({ sent, status: 200 })),
  ...[...invalid, ...malformed].map((sent) => ({ sent, status: 400 })),
  ...FORMATS.map((format) => ({ sent: postAs(format, `/orders/${format}`, { id: 'x'.repeat(20_000) }), status: 413 })),
  { sent: post('/orders/json', TYPES.xml, '<order/>'), status: 415 },
]

let serial = 0

/** Each request has a name and a type parameter never seen before, so that a cache without a bound shows. */
function unique(sent: Sent): Sent {
  const type = sent.headers['content-type']
  const headers = type ? { ...sent.headers, 'content-type': `${type}; n=${serial}` } : sent.headers
  return { ...sent, headers, url: `${sent.url}${type ? '?' : '&'}n${serial++}=1` }
}

export default async function soak({ quick, work }: Options): Promise<Report> {
  const step = Math.ceil((quick ? 20_000 : 200_000) / FRAMEWORKS.length / SAMPLES)
  // In a quick run the engine never settles, so only a gross leak can be told.
  const maxGrowth = quick ? 4 * MAX_GROWTH : MAX_GROWTH
  const rows: string[][] = []
  let broken = false
  for (const { name } of named(
    FRAMEWORKS.map((name) => ({ name })),
    work,
  )) {
    await using server = await startServer('soak.ts', [name])
    const heaps: number[] = []
    let refused = 0
    while (heaps.length < SAMPLES) {
      let left = step
      const client = async (): Promise<void> => {
        while (left-- > 0) {
          const { sent, status } = pick(MIX)
          assert.equal(
            await send(server.port, unique(sent)),
            status,
            `${name} should answer ${sent.url} with ${status}.`,
          )
          if (status !== 200) refused++
        }
      }
      await Promise.all(many(16, client))
      heaps.push((await server.status('collect')).heap)
    }
    const growth = spreadOf(heaps.slice(-3)).median - spreadOf(heaps.slice(SETTLING, SETTLING + 3)).median
    const files = await server.leftovers()
    const flat = growth <= maxGrowth && files === 0
    broken ||= !flat
    const counts = [step * SAMPLES, refused].map((count) => count.toLocaleString('en'))
    const heap = [heaps[0], heaps.at(-1)].map((bytes) => mebibytes(bytes as number)).join(' and ')
    rows.push([name, ...counts, heap, `${Math.round(growth / 1024)} KiB`, String(files)])
  }
  return {
    columns: ['Framework', 'Requests', 'Refused', 'First and last heap, MiB', 'Growth', 'Files left'],
    rows,
    broken,
  }
}
