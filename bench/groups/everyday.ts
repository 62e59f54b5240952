import { Compile } from 'typebox/compile'
import { z } from 'zod'
import { race, type Work } from '../harness/race.ts'
import { contender, type Middleware, type StandIn } from '../harness/stand-in.ts'
import type { Options, Report } from '../harness/types.ts'
import { r } from '../library.js'
import { BODY_ROUTES, byId, listing, type Route, user } from '../work/everyday.ts'
import { roamerOf, zodOf } from '../work/fields.ts'
import * as use from '../work/middleware.ts'
import type { Sent } from '../work/sent.ts'
import { type Stack, warmOthers, warmTogether } from '../work/warm.ts'

const afterParsing = (check: use.Check): Middleware => use.fromBody('json', JSON.parse, check)

/** Zod as it runs where no code may be generated, such as on a worker. */
function byPlainZod(make: () => z.ZodType): use.Check {
  z.config({ jitless: true })
  const schema = make()
  z.config({ jitless: false })
  return (input) => schema.safeParse(input).data
}

const WITHOUT_CODE: Stack[] = [
  { name: 'Roamer', source: 'json', make: (fields) => use.roamed(roamerOf(fields), { jit: false }) },
  { name: 'Zod', source: 'json', make: (fields) => afterParsing(byPlainZod(() => zodOf(fields, 'json'))) },
]

const withBody = (route: Route): Work<Sent> => ({
  ...route,
  contenders: [
    contender('Roamer', 'roamer', use.roamed(route.roamer)),
    contender('JSON.parse + Zod', 'peer', afterParsing(use.byZod(route.zod()))),
    contender('JSON.parse + Ajv', 'peer', afterParsing(use.byAjv(use.ajvForJson, route.jsonSchema))),
  ],
})

const withoutBody = (route: Route, reader: string, read: (req: StandIn) => unknown): Work<Sent> => ({
  ...route,
  contenders: [
    contender('Roamer', 'roamer', use.roamed(route.roamer)),
    contender(`${reader}Zod`, 'peer', use.fromRequest(read, use.byZod(route.zod()))),
    contender(`${reader}Ajv`, 'peer', use.fromRequest(read, use.byAjv(use.ajvForText, route.jsonSchema))),
  ],
})

const withoutCode = (route: Route): Work<Sent> => ({
  ...route,
  name: `${route.name}, no generated code`,
  contenders: [
    contender('Roamer', 'roamer', use.roamed(route.roamer, { jit: false })),
    contender('JSON.parse + jitless Zod', 'peer', afterParsing(byPlainZod(route.zod))),
  ],
})

/** The same validator behind `r.request`, and called directly. TypeBox drops no keys, so there are no probes. */
function aroundValidator(name: string, body: z.ZodType | ReturnType<typeof Compile>, check: use.Check): Work<Sent> {
  const roamer = contender('Roamer', 'roamer', use.roamed(r.request({ body })))
  const inspect = async (sent: Sent): Promise<unknown> => ((await roamer.run(sent)) as { body: unknown }).body
  return {
    name: `The user, r.request with ${name}`,
    cases: user.cases,
    bad: user.bad,
    contenders: [{ ...roamer, inspect }, contender(`JSON.parse + ${name}`, 'peer', afterParsing(check))],
  }
}

export default async function everyday(options: Options): Promise<Report> {
  await warmOthers(options, WITHOUT_CODE)
  const zod = use.compiled(user.zod())
  const typebox = Compile(user.jsonSchema)
  const eight = [
    ...BODY_ROUTES.map(withBody),
    // Ajv converts in place, and every request of a server has params of its own. So both peers get a new object.
    withoutBody(byId, '', ({ params }) => ({ id: params.id })),
    withoutBody(listing, 'fast-querystring + ', use.queryOf),
  ]
  const works = [
    ...eight,
    ...BODY_ROUTES.map(withoutCode),
    aroundValidator('Zod', zod, (input) => zod.safeParse(input).data),
    aroundValidator('TypeBox', typebox, (input) => (typebox.Check(input) ? input : undefined)),
  ]
  await warmTogether(works)
  const report = await race(works, options)
  const ratios = eight.flatMap(({ name }) => report.verdicts?.find(({ work }) => work === name)?.ratio.median ?? [])
  if (ratios.length < eight.length) return report
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length)
  return { ...report, note: `Beside the faster peer, the first eight have a geometric mean of ${mean.toFixed(2)}×.` }
}
