/** Checks and times servers over loopback. */
import assert from 'node:assert/strict'
import { duration, whole } from '../report/table.ts'
import { user } from '../work/everyday.ts'
import { OTHERS, sampleOf } from '../work/fields.ts'
import { orders } from '../work/order.ts'
import { badSearches, searches, searchProbes } from '../work/search.ts'
import { formOf, get, postAs } from '../work/sent.ts'
import type { Status } from './child.ts'
import { compare, joined } from './compare.ts'
import { CONNECTIONS, GENERATOR, loadOf, send } from './load.ts'
import { interleave, named, spreadOf } from './rounds.ts'
import type { Options, Report, Role } from './types.ts'

const ROUTES = [
  { route: 'params', cases: searches(64), probes: searchProbes, bad: badSearches },
  { route: 'six fields', cases: user.cases.slice(0, 64), probes: user.probes, bad: user.bad },
  { route: 'JSON', ...orders('json', 10, 64) },
]

const otherRequests = OTHERS.flatMap((fields, at) => [
  get(`/other/${at}?${formOf(sampleOf(fields))}`),
  postAs('json', `/other/${at}`, sampleOf(fields)),
])

export interface Server extends AsyncDisposable {
  readonly port: number
  status(): Promise<Pick<Status, 'handled' | 'last' | 'cpu'>>
}

/** A framework on a runtime. */
export interface Host {
  readonly name: string
  readonly contenders: readonly Omit<Entrant, 'server'>[]
  start(role: Role): Promise<Server>
}

interface Entrant {
  readonly name: string
  readonly role: Role
  readonly server: Server
}

async function verify({ name, role, server }: Entrant, { cases, probes, bad }: (typeof ROUTES)[number]): Promise<void> {
  for (const { input, expected } of [...cases, ...probes]) {
    assert.equal(await send(server.port, input), 200, `${name} refuses a good request.`)
    if (role !== 'bare') assert.deepEqual((await server.status()).last, expected, `${name} gives another value.`)
  }
  for (const [at, input] of role === 'bare' ? [] : bad.entries())
    assert.equal(await send(server.port, input), 400, `${name} takes bad input ${at}.`)
}

/** Milliseconds for one request: by the clock, and of the server's CPU. */
async function sample(
  { name, server }: Entrant,
  load: ReturnType<typeof loadOf>,
): Promise<{ wall: number; cpu: number }> {
  const before = await server.status()
  const { requests, seconds, errors } = await load(server.port)
  const after = await server.status()
  const handled = after.handled - before.handled
  // wrk counts no 3xx as an error, but the handler answers only 200.
  assert.ok(errors === 0 && requests > 0 && handled >= requests, `${name} did not answer every request with a 200.`)
  return { wall: (seconds * 1000) / requests, cpu: (after.cpu - before.cpu) / handled }
}

export async function overHttp(hosts: readonly Host[], { quick, only, work }: Options): Promise<Report> {
  const reports: Report[] = []
  const loadOthers = loadOf(otherRequests)
  for (const host of hosts) {
    const routes = named(
      ROUTES.map((route) => ({ ...route, name: `HTTP, ${route.route}, ${host.name}` })),
      work,
    )
    if (routes.length === 0) continue
    await using stack = new AsyncDisposableStack()
    const entrants: Entrant[] = []
    for (const contender of named(host.contenders, only))
      entrants.push({ ...contender, server: stack.use(await host.start(contender.role)) })
    await interleave(entrants, quick ? 1 : 2, (entrant) => sample(entrant, loadOthers))

    for (const route of routes) {
      for (const entrant of entrants) await verify(entrant, route)
      const load = loadOf(route.cases.map(({ input }) => input))
      await interleave(entrants, quick ? 0 : 1, (entrant) => sample(entrant, load))
      const runs = await interleave(entrants, quick ? 1 : 9, (entrant) => sample(entrant, load))
      const timed = entrants.map(({ name, role }, at) => ({
        name,
        role,
        samples: runs[at]?.map(({ wall }) => wall) ?? [],
      }))
      const report = compare(route.name, timed)
      const rates = runs.map((run) => whole(spreadOf(run.map(({ wall }) => 1000 / wall))))
      const cpu = runs.map((run) => duration(spreadOf(run.map(({ cpu }) => cpu))))
      reports.push({
        ...report,
        columns: report.columns.toSpliced(2, 1, 'Requests a second', 'Server CPU a request'),
        rows: report.rows.map((row, at) => row.toSpliced(2, 1, rates[at] ?? '', cpu[at] ?? '')),
      })
    }
  }
  return { ...joined(reports), note: `Load from ${GENERATOR}, on ${CONNECTIONS} connections.` }
}
