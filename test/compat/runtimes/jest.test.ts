// In Jest's sandbox, what Node's own modules make is no instance of the `Object`, `Promise` or `Error` that Roamer sees.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { serialize } from 'node:v8'
import { build } from 'rolldown'
import { afterAll, beforeAll, describe, test } from 'vitest'
import { testEveryCase } from '../../behaviour/run.ts'
import { targets } from '../../behaviour/targets.ts'
import { type Running, send } from '../../support/http.ts'
import { serveInJest } from '../support/jest.ts'
import { ROOT, scratchFolder, tool } from '../support/paths.ts'
import { run } from '../support/programs.ts'

/** Validators of the behaviour cases that Jest cannot load, and which are therefore bundled. */
const ES_MODULES_ONLY = /^(arktype|arkregex|@ark|typebox)($|\/)/

const folder = scratchFolder()
const project = join(folder, 'project')

beforeAll(async () => {
  const installed = (...path: string[]) => join(project, 'node_modules', ...path)
  mkdirSync(installed(), { recursive: true })
  for (const file of ['package.json', 'dist']) cpSync(join(ROOT, file), installed('roamer', file), { recursive: true })
  // Jest cannot load Hono 5, which has no CommonJS build. All else is the checkout's.
  symlinkSync(join(ROOT, 'node_modules', 'hono4'), installed('hono'))
  cpSync(join(ROOT, 'node_modules', '@hono'), installed('@hono'), { recursive: true })
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'))
  await build({
    input: join(import.meta.dirname, 'apps', 'relay.ts'),
    platform: 'node',
    tsconfig: false,
    external: (name) => /^[^./]/.test(name) && !ES_MODULES_ONLY.test(name),
    output: { format: 'cjs', strict: true, file: installed('relay', 'index.js') },
  })
  writeFileSync(join(project, 'package.json'), '{}')
  const serving = "test('serves', () => require('relay').startRelay().then(() => new Promise(() => {})), 600_000)"
  writeFileSync(join(project, 'relay.test.js'), serving)
})

test.for(['realms', 'jsdom'])("passes a user's tests: %s", async (name) => {
  cpSync(join(import.meta.dirname, 'sandbox', `${name}.cjs`), join(project, `${name}.test.js`))
  await run(process.execPath, [tool('jest'), '--no-cache', `${name}.test.js`], project)
})

describe.each(targets.map(([name]) => name).filter((name) => !name.includes('Hono 5')))('%s in Jest', (name) => {
  let relay: Running
  beforeAll(async () => {
    relay = await serveInJest(process.execPath, project, 'relay.test.js', { TARGET: name })
  })
  afterAll(() => relay?.close())
  testEveryCase(async (...exchange) => JSON.parse((await send(relay.url, '/', { body: serialize(exchange) })).text))
})
