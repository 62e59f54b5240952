// What needs a program of its own: an augmented `Register`, and the text of an error.
import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'

const PROGRAM = `
import Fastify from 'fastify'
import { createRoamer, type Handler, type Infer, r, roamer } from 'roamer/fastify'
import { expectTypeOf } from 'vitest'

const Paging = r.schema({ page: r.int().query(), name: r.int().query() })
const User = r.schema({ name: r.string() })
const Other = r.schema({ title: r.string() })
type Merged = { page: number; name: string }

declare module 'roamer/fastify' {
  interface Register {
    parsed: Infer<typeof Paging>
  }
}

const own: Handler<typeof User> = (request) => request.parsed.name
const merged: Handler<typeof User, typeof Paging> = (request) => request.parsed.page
const scoped: Handler<typeof Paging> = (request) => request.parsed.page
const merging = createRoamer({ merge: true })

Fastify()
  .get('/', roamer(User, { merge: true }), (request) => expectTypeOf(request.parsed).toEqualTypeOf<Merged>())
  .get('/', merging(User), (request) => expectTypeOf(request.parsed).toEqualTypeOf<Merged>())
  .get('/', merging(User, { merge: false }), (request) => expectTypeOf(request.parsed).toEqualTypeOf<{ name: string }>())
  .get('/', roamer(User), (request) => expectTypeOf(request.parsed).toEqualTypeOf<{ name: string }>())
  .get('/', roamer(User, { merge: true }), own)
  .get('/', { preHandler: async () => {}, ...roamer(User, { merge: true }) }, merged)
  .get('/', scoped)
  .get('/', roamer(Other), own)
  .get('/', roamer(User), merged)
`

test("merge is typed by the registered schema, and a handler's mismatch names the field", async () => {
  const folder = mkdtempSync(join(import.meta.dirname, '.program-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, 'app.ts'), PROGRAM)
  const config = { extends: '../../../tsconfig.json', include: [], files: ['app.ts'] }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
  const { stdout } = await promisify(execFile)('node_modules/.bin/tsc', ['-p', folder, '--singleThreaded']).catch(
    (failure) => failure,
  )
  const errors = stdout.trim().split(/\n(?=\S)/)
  expect(errors.map((error) => error.split('\n').at(-1).trim())).toEqual([
    "Property 'name' is missing in type '{ title: string; }' but required in type '{ name: string; }'.",
    "Property 'page' is missing in type '{ name: string; }' but required in type '{ page: number; name: string; }'.",
  ])
}, 60_000)
