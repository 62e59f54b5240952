import { gzipSync } from 'node:zlib'
import { bodyLimit } from 'hono/body-limit'
import { HTTPException } from 'hono/http-exception'
import { createRoamer, RoamerError, r, roamer } from 'roamer/hono'
import supertest from 'supertest'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { honoVersions, serveHono } from '../support/frameworks.ts'
import { send } from '../support/http.ts'

const Page = r.schema({ page: r.int().query().default(1) })
const Name = r.schema({ name: r.string() }, { accept: ['json', 'form', 'multipart'] })
const ada = { name: 'Ada' }
const echo = (c) => c.json(c.get('input'))
const JSON_TYPE = { 'content-type': 'application/json' }

async function start(app) {
  const server = await serveHono(app)
  onTestFinished(server.close)
  return Object.assign(supertest(server.url), { url: server.url })
}

describe.each(honoVersions)('%s', (_version, Hono) => {
  test('app.use binds every route, and a bad request stops there', async () => {
    const handler = vi.fn(echo)
    const client = await start(new Hono().use(roamer(Page)).get('/a', handler))
    await client.get('/a?page=2').expect(200, { page: 2 })
    await client.get('/a?page=x').expect(400)
    expect(handler).toHaveBeenCalledOnce()
  })

  test('with no body and no async step, the handler is reached synchronously', async () => {
    const handler = vi.fn(echo)
    const responding = new Hono().get('/', roamer(Page), handler).request('/')
    expect(handler).toHaveBeenCalledOnce()
    expect((await responding).status).toBe(200)
  })

  test('headers that earlier middleware set are on the problem too', async () => {
    const cors = (c, next) => {
      c.header('access-control-allow-origin', '*')
      return next()
    }
    await (await start(new Hono().get('/', cors, roamer(Page), echo)))
      .get('/?page=x')
      .expect(400)
      .expect('access-control-allow-origin', '*')
  })

  test('a wildcard is read by its name, under a base path too', async () => {
    const files = (name) => roamer(r.schema({ text: r.string().path(name), list: r.array(r.string()).path(name) }))
    const client = await start(
      new Hono().route(
        '/api/:v',
        new Hono().get('/named/:rest{.+}', files('rest'), echo).get('/bare/*', files('*'), echo),
      ),
    )
    for (const route of ['named', 'bare']) {
      await client.get(`/api/1/${route}/a/b%2Fc`).expect(200, { text: 'a/b/c', list: ['a', 'b/c'] })
      await client.get(`/api/1/${route}/a,b`).expect(200, { text: 'a,b', list: ['a,b'] })
    }
  })

  test('onError forwards an HTTPException, or calls a function', async () => {
    const custom = createRoamer({ onError: (error, c) => c.json([error.issues.length, c.req.path], 422) })
    const app = new Hono()
      .get('/forward', custom(Page, { onError: 'forward' }), echo)
      .get('/custom', custom(Page), echo)
    const client = await start(app)
    await client.get('/custom?page=x').expect(422, [1, '/custom'])
    await client
      .get('/forward?page=x')
      .expect(400)
      .expect('content-type', /problem\+json/)
    app.onError((error, c) =>
      c.json([error instanceof HTTPException, error.cause instanceof RoamerError], error.status),
    )
    await client.get('/forward?page=x').expect(400, [true, true])
  })

  test('c.req still reads the body afterwards, however it came', async () => {
    const { url } = await start(
      new Hono().post('/', roamer(Name), async (c) => c.json([await c.req.json(), await c.req.text()])),
    )
    const text = '{"name":"Ada"}'
    for (const request of [
      { body: text },
      { body: [Buffer.from(text)] },
      { body: gzipSync(text), headers: { 'content-encoding': 'gzip' } },
    ]) {
      expect((await send(url, '/', { ...request, headers: { ...JSON_TYPE, ...request.headers } })).body).toEqual([
        ada,
        text,
      ])
    }
  })

  test('preserveBody keeps a large multipart body for c.req', async () => {
    const client = await start(
      new Hono().post('/', roamer(Name, { preserveBody: true }), async (c) =>
        c.json((await c.req.parseBody()).doc.size),
      ),
    )
    await client.post('/').field('name', 'Ada').attach('doc', Buffer.alloc(1_000_000), 'a').expect(200, '1000000')
  })

  test.each(['json', 'text', 'arrayBuffer', 'blob'])('it binds after c.req.%s()', async (reader) => {
    const client = await start(new Hono().post('/', (c, next) => c.req[reader]().then(next), roamer(Name), echo))
    await client.post('/').send(ada).expect(200, ada)
  })

  test.each(['formData', 'parseBody'])('it binds after c.req.%s()', async (reader) => {
    const Upload = Name.extend({ doc: r.file().optional() }).after(({ name, doc }) => [name, doc?.size])
    const client = await start(new Hono().post('/', (c, next) => c.req[reader]().then(next), roamer(Upload), echo))
    await client.post('/').field('name', 'Ada').attach('doc', Buffer.from('hi'), 'a').expect(200, ['Ada', 2])
    await client.post('/').send('name=Ada').expect(200, ['Ada', null])
  })

  test("it binds after Hono's bodyLimit", async () => {
    const { url } = await start(new Hono().post('/', bodyLimit({ maxSize: 100 }), roamer(Name), echo))
    expect((await send(url, '/', { headers: JSON_TYPE, body: [Buffer.from('{"name":"Ada"}')] })).body).toEqual(ada)
  })

  test('a body that was taken from c.req.raw is a 500 that names the fix', async () => {
    const app = new Hono()
      .post('/', (c, next) => c.req.raw.text().then(next), roamer(Name), echo)
      .onError((error, c) => c.text(error.message, 500))
    await (await start(app))
      .post('/')
      .send(ada)
      .expect(500, /Put roamer before/)
  })
})
