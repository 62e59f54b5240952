import assert from 'node:assert/strict'
import qs from 'qs'
import secureJson from 'secure-json-parse'
import type { Work } from '../harness/race.ts'
import { named } from '../harness/rounds.ts'
import { type Middleware, through } from '../harness/stand-in.ts'
import type { Options } from '../harness/types.ts'
import { type Fields, jsonSchemaOf, OTHERS, roamerOf, sampleOf, valibotOf, zodOf } from './fields.ts'
import * as use from './middleware.ts'
import { type Format, formOf, get, postAs } from './sent.ts'

export interface Stack {
  readonly name: string
  readonly source: Format | 'query'
  readonly make: (fields: Fields) => Middleware
}

const STACKS: Stack[] = [
  { name: 'Roamer', source: 'query', make: (f) => use.roamed(roamerOf(f, { from: 'query' })) },
  { name: 'Roamer', source: 'json', make: (f) => use.roamed(roamerOf(f)) },
  { name: 'Roamer', source: 'form', make: (f) => use.roamed(roamerOf(f, { accept: ['form'] })) },
  { name: 'Roamer', source: 'xml', make: (f) => use.roamed(roamerOf(f, { accept: ['xml'] })) },
  {
    name: 'Ajv',
    source: 'query',
    make: (f) => use.fromRequest(use.queryOf, use.byAjv(use.ajvForText, jsonSchemaOf(f))),
  },
  {
    name: 'Ajv',
    source: 'json',
    make: (f) => use.fromBody('json', secureJson.parse, use.byAjv(use.ajvForJson, jsonSchemaOf(f))),
  },
  { name: 'Zod', source: 'query', make: (f) => use.fromRequest(use.queryOf, use.byZod(zodOf(f, 'text'))) },
  { name: 'Zod', source: 'json', make: (f) => use.fromBody('json', JSON.parse, use.byZod(zodOf(f, 'json'))) },
  { name: 'Zod', source: 'form', make: (f) => use.fromBody('form', qs.parse, use.byZod(zodOf(f, 'text'))) },
  { name: 'Zod', source: 'xml', make: (f) => use.fromBody('xml', use.parseXml, use.byZod(zodOf(f, 'text'))) },
  { name: 'Valibot', source: 'query', make: (f) => use.fromRequest(use.queryOf, use.byValibot(valibotOf(f))) },
]

/** Kept alive, as the engine forgets the shapes of objects that are gone. */
const routes: { middleware: Middleware; sent: ReturnType<typeof get>; value: object }[] = []

/** Runs 20 other schemas through every library, so that no shared call site has seen only the schema that is timed. */
export async function warmOthers({ only, quick }: Options, more: readonly Stack[] = []): Promise<void> {
  const all = [...STACKS, ...more]
  const chosen = named(all, only)
  for (const fields of OTHERS) {
    const value = sampleOf(fields)
    for (const { source, make } of chosen.length > 0 ? chosen : all) {
      const sent = source === 'query' ? get(`/other?${formOf(value)}`) : postAs(source, '/other', value)
      routes.push({ middleware: make(fields), sent, value })
    }
  }
  for (const { middleware, sent, value } of routes)
    assert.deepEqual({ ...((await through(middleware, sent)) as object) }, value)
  for (let left = quick ? 100 : 500; left > 0; left--)
    for (const { middleware, sent } of routes) await through(middleware, sent)
}

/** Runs all the routes in turn, as a server does, so that none is timed while it has the shared code to itself. */
export async function warmTogether<Input>(works: readonly Work<Input>[]): Promise<void> {
  for (let turn = 0; turn < 2000; turn++)
    for (const { contenders, cases } of works)
      for (const { run } of contenders) await run(cases[turn % cases.length]?.input as Input)
}
