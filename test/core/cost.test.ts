// What awkward bodies within the default limits do to a process with a small heap. Their time is the benchmark's business.
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { runCapped } from '../../bench/cost/capped.ts'

test.each([
  'record: keys like positions',
  'object: a member named like a position',
  'form: keys like positions, and req.body',
  'object: twenty missing, and an async check',
  'object: twenty missing, in nested lists',
  'check: async',
  'standard: items that come out undefined',
  'standard: one list of invalid items',
  'union: nested, with transforms',
])(
  'a capped process survives %s',
  async (name) => {
    await expect(runCapped(name, true)).resolves.toHaveProperty('first')
  },
  120_000,
)

const KEEPER = `
import { compile, r } from './dist/index.js'
const [type, template, kind] = process.argv.slice(1)
const ID = '123e4567-e89b-12d3-a456-426614174000'
const fields = {
  string: r.string(),
  enum: r.enum([ID]),
  custom: r.custom({ parse: (text) => text }),
  list: r.array(r.string()),
  unknown: r.unknown(),
  trimmed: r.string().body('pad').trim(),
}
const binder = compile(r.schema({ id: fields[kind] }, { accept: ['json', 'form', 'xml', 'multipart'] }))
const body = template.replace('ID', ID).replace('PAD', ID + ' '.repeat(1e6))
const parse = () => binder.parse(new Request('http://host/', { method: 'POST', headers: { 'content-type': type }, body }))
const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external)
await parse()
const before = used()
const kept = []
for (let count = 0; count < 40; count++) kept.push(await parse())
await new Promise((resolve) => setTimeout(resolve))
console.log(JSON.stringify({ megabytes: (used() - before) / 1e6, id: String(kept[39].id) }))`

const FORM = ['application/x-www-form-urlencoded', 'id=ID&pad=PAD']
const XML = ['application/xml', '<a><id>ID</id><pad>PAD</pad></a>']

test.each([
  ...['string', 'enum', 'custom', 'list', 'unknown'].map((kind) => [kind, ...FORM]),
  ['string', ...XML],
  ['string', 'application/xml', '<a id="ID"><pad>PAD</pad></a>'],
  ['trimmed', 'application/json', '{"pad":"PAD"}'],
])('forty values of the kind %s do not keep their bodies of %s alive', async (kind, type, template) => {
  const args = ['--expose-gc', '--input-type=module', '-e', KEEPER, type, template, kind]
  const { megabytes, id } = JSON.parse((await promisify(execFile)(process.execPath, args)).stdout)
  expect(id).toHaveLength(36)
  expect(megabytes).toBeLessThan(10)
})
