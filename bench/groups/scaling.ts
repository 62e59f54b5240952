import { type Contender, measure, sampler, verify, type Work } from '../harness/race.ts'
import { named, ratioOf, spreadOf } from '../harness/rounds.ts'
import { contender } from '../harness/stand-in.ts'
import type { Options, Report } from '../harness/types.ts'
import { duration, times } from '../report/table.ts'
import { fromBody, roamed } from '../work/middleware.ts'
import { Order, orders } from '../work/order.ts'
import { badSearches, Search, searches } from '../work/search.ts'
import type { Sent } from '../work/sent.ts'
import { uploads } from '../work/upload.ts'
import { onExpress } from '../work/uploaders.ts'
import { warmOthers } from '../work/warm.ts'

const roamer = (schema: Parameters<typeof roamed>[0]): Contender<Sent> => contender('Roamer', 'roamer', roamed(schema))

const SOURCES = [
  {
    name: 'Query, 9 and 90 pairs',
    by: roamer(Search),
    inputs: (n: number) => ({ cases: searches(32, 9 * n - 6), bad: badSearches }),
  },
  { name: 'JSON, 10 and 100 items', by: roamer(Order.json), inputs: (n: number) => orders('json', 10 * n, 32) },
  { name: 'JSON, 1,000 and 10,000 items', by: roamer(Order.json), inputs: (n: number) => orders('json', 1000 * n, 4) },
  {
    name: 'Bare JSON.parse, 1,000 and 10,000 items',
    by: contender(
      'Bare JSON.parse',
      'bare',
      fromBody('json', JSON.parse, (value) => value),
    ),
    inputs: (n: number) => orders('json', 1000 * n, 4),
  },
  {
    name: 'Form, 50 and 502 fields',
    by: roamer(Order.form),
    inputs: (n: number) => orders('form', n > 1 ? 124 : 11, 32),
  },
  { name: 'XML, 50 and 500 items', by: roamer(Order.xml), inputs: (n: number) => orders('xml', 50 * n, 16) },
  {
    name: 'Multipart, 2 and 20 MiB',
    by: onExpress()[0] as Contender<Sent>,
    inputs: (n: number) => ({ ...uploads(n * 2 * 1024 * 1024, n > 1 ? 2 : 20), heavy: true }),
  },
]

export default async function scaling(options: Options): Promise<Report> {
  await warmOthers({ ...options, only: 'Roamer' })
  const rows: string[][] = []
  for (const { name, by, inputs } of named(SOURCES, options.work)) {
    const works = [1, 10].map((n): Work<Sent> => ({ name, contenders: [by], ...inputs(n) }))
    for (const work of works) await verify(work)
    const samplers = works.map((work) => sampler(by, work))
    const [usual = [], tenfold = []] = await measure(samplers, options.quick)
    rows.push([name, duration(spreadOf(usual)), duration(spreadOf(tenfold)), times(ratioOf(tenfold, usual))])
  }
  return { columns: ['Work', 'Usual size', 'Ten times the size', 'Time ratio'], rows }
}
