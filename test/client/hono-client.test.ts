import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { hc as hc5 } from 'hono/client'
import { generateSignedCookie } from 'hono/cookie'
import { hc as hc4 } from 'hono4/client'
import { cookieParser, r } from 'roamer'
import { roamer } from 'roamer/hono'
import { describe, expect, onTestFinished, test } from 'vitest'
import { honoVersions, serveHono } from '../support/frameworks.ts'

const Update = r.schema(
  {
    id: r.int().path(),
    dryRun: r.boolean().query().default(false),
    tags: r.array(r.string()).query('tag'),
    price: r.object({ minValue: r.int() }).query(),
    requestId: r.string().header(),
    versions: r.array(r.int()).header('X-Versions'),
    sessionId: r.string().cookie(),
    fullName: r.string(),
    rows: r.array(r.object({ unitPrice: r.number() })),
  },
  { naming: 'snake' },
)

const Upload = r.schema({ title: r.string(), sizes: r.array(r.int()), photos: r.array(r.file()) })

const Stored = r.schema({ note: r.file().store(({ stream }) => new Response(stream).text()) })

const Search = r.schema(
  {
    token: r.bearer(),
    session: r.int().cookie({ signed: true }),
    prefs: r.record(r.int()).cookie({ style: 'json' }),
    arg: r.array(r.string()).header({ style: 'json' }),
    filter: r.object({ min: r.int() }).query({ style: 'json' }),
    owner: r.union([r.int(), r.object({ email: r.email() })]).query(),
    parent: r.int().nullable().query(),
    size: r.int().query().default(10),
    note: r.string().optional(),
    zip: r.string(),
    ids: r.array(r.int()),
  },
  { empty: 'unset', coerce: 'all' },
)

describe.each(honoVersions)('hc of %s', (name, Hono) => {
  async function connect() {
    const app = new Hono()
      .put('/users/:id', roamer(Update), (c) => c.json(c.get('input')))
      .post('/search', roamer(Search, { parsers: [cookieParser({ secret: 's' })] }), (c) => c.json(c.get('input')))
      .post('/notes', roamer(Stored), (c) => c.json(c.get('input')))
      .post('/photos', roamer(Upload), (c) =>
        c.json({ ...c.get('input'), photos: c.get('input').photos.map((photo) => photo.name) }),
      )
    const server = await serveHono(app)
    onTestFinished(server.close)
    return (name === 'Hono 4' ? hc4 : hc5)(server.url)
  }

  test('sends params, query, headers, cookies and JSON', async () => {
    const response = await (await connect()).users[':id'].$put({
      param: { id: '7' },
      query: { dry_run: undefined, tag: ['a,b', 'é'], 'price[min_value]': 3 },
      header: { 'request-id': 'r1', 'X-Versions': [1, 2] },
      cookie: { session_id: 'a b' },
      json: { full_name: 'Ann', rows: [{ unit_price: 1.5 }] },
    })
    expect(await response.json()).toEqual({
      id: 7,
      dryRun: false,
      tags: ['a,b', 'é'],
      price: { minValue: 3 },
      requestId: 'r1',
      versions: [1, 2],
      sessionId: 'a b',
      fullName: 'Ann',
      rows: [{ unitPrice: 1.5 }],
    })
  })

  test('sends credentials, JSON text, a union and what means no value', async () => {
    const session = decodeURIComponent(/=([^;]+)/.exec(await generateSignedCookie('session', '7', 's'))[1])
    const response = await (await connect()).search.$post({
      header: { authorization: 'Bearer abc', arg: '["a,b"]' },
      cookie: { session, prefs: '{"a":1}' },
      query: { filter: '{"min":2}', 'owner[email]': 'a+b@example.com', parent: 'null', size: '' },
      json: { note: null, zip: 12345, ids: '7' },
    })
    expect(await response.json()).toEqual({
      token: 'abc',
      session: 7,
      prefs: { a: 1 },
      arg: ['a,b'],
      filter: { min: 2 },
      owner: { email: 'a+b@example.com' },
      parent: null,
      size: 10,
      zip: '12345',
      ids: [7],
    })
  })

  test('sends a file that the server stores', async () => {
    const response = await (await connect()).notes.$post({ form: { note: new File(['hi'], 'a.txt') } })
    expect(await response.json()).toEqual({ note: 'hi' })
  })

  test('sends a form with files', async () => {
    const photos = [new File(['a'], 'a.png'), new File(['b'], 'b.png')]
    const response = await (await connect()).photos.$post({ form: { title: 'Trip', sizes: [1, '2'], photos } })
    expect(await response.json()).toEqual({ title: 'Trip', sizes: [1, 2], photos: ['a.png', 'b.png'] })
  })
})

/** Runs tsc on one source text, with more `paths`, and gives what it prints. */
function typeCheck(source: string, paths = {}, ...flags: string[]) {
  const folder = `node_modules/.cache/roamer-hc-${process.pid}`
  mkdirSync(folder, { recursive: true })
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const all = Object.entries({ ...JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions.paths, ...paths })
  const compilerOptions = { paths: Object.fromEntries(all.map(([name, [path]]) => [name, [resolve(path)]])) }
  const config = { extends: '../../../tsconfig.json', compilerOptions, include: [], files: ['check.mts'] }
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(config))
  writeFileSync(`${folder}/check.mts`, source)
  return spawnSync('node_modules/.bin/tsc', ['-p', folder, '--singleThreaded', ...flags], { encoding: 'utf8' }).stdout
}

test('the type tests of hc also hold with the types of Hono 4', () => {
  const types = 'node_modules/hono4/dist/types'
  const paths = {
    hono: [`${types}/index.d.ts`],
    'hono/client': [`${types}/client/index.d.ts`],
    'hono/route': [`${types}/helper/route/index.d.ts`],
    'hono/http-exception': [`${types}/http-exception.d.ts`],
    'hono/utils/*': [`${types}/utils/*.d.ts`],
  }
  const output = typeCheck(readFileSync('test/types/hono-client.ts', 'utf8'), paths, '--listFiles')
  expect(output).toContain('hono4/dist/types/client/types.d.ts')
  expect(output.split('\n').filter((line) => /error TS|node_modules\/hono\//.test(line))).toEqual([])
}, 120_000)

// An error message prints a type just as a hover does.
test('the arguments of hc print as plain objects', () => {
  const output = typeCheck(`import { Hono } from 'hono'
    import { hc } from 'hono/client'
    import { r, roamer } from 'roamer/hono'
    const S = r.schema({ sortBy: r.string().query(), rows: r.array(r.object({ dueAt: r.date() })) }, { naming: 'snake' })
    const app = new Hono().post('/x', roamer(S), (c) => c.text(''))
    const { $post } = hc<typeof app>('').x
    declare const args: Parameters<typeof $post>[0]
    export const shown: number = args`)
  expect(output).toContain("Type '{ json: { rows: readonly { due_at: string; }[]; }; query: { sort_by: string; }; }'")
}, 120_000)
