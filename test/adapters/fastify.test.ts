import { createGunzip, gzipSync } from 'node:zlib'
import formbody from '@fastify/formbody'
import multipart from '@fastify/multipart'
import Fastify from 'fastify'
import roamerPlugin, { createRoamer, RoamerError, r, roamer, SchemaError } from 'roamer/fastify'
import supertest from 'supertest'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { serveFastify } from '../support/frameworks.ts'
import { send } from '../support/http.ts'

const Page = r.schema({ page: r.int().query().default(1) })
const Name = r.schema({ name: r.string() }, { accept: ['json', 'form', 'multipart'] })
const ada = { name: 'Ada' }
const echo = async (request) => request.parsed ?? 'unbound'
const JSON_TYPE = { 'content-type': 'application/json' }

async function start(app) {
  const server = await serveFastify(app)
  onTestFinished(server.close)
  return Object.assign(supertest(server.url), { url: server.url })
}

describe('the plugin with a schema', () => {
  test('binds every route of its scope, and no other', async () => {
    const app = Fastify().post('/outside', echo)
    app.register(async (scope) => {
      await scope.register(roamerPlugin, { schema: Name })
      scope.post('/inside', echo)
      scope.register(async (inner) => inner.post('/nested', echo))
    })
    const client = await start(app)
    await client.post('/inside').send('name=Ada').expect(200, ada)
    await client.post('/nested').send({}).expect(400)
    await client.post('/outside').send({}).expect(200, 'unbound')
  })

  test('binds routes that were declared without waiting for it, but not a 404', async () => {
    const app = Fastify()
    app.register(roamerPlugin, { schema: Name })
    app.post('/', echo)
    const client = await start(app)
    await client.post('/').send('name=Ada').expect(200, ada)
    await client.post('/').send({}).expect(400)
    await client.get('/missing').expect(404)
  })

  test("runs once, before a route's own schema", async () => {
    const seen = vi.fn((value) => value)
    const app = Fastify()
    await app.register(roamerPlugin, { schema: Page.after(seen) })
    app.post('/', roamer(Name), echo).get('/', echo)
    const client = await start(app)
    await client.post('/?page=2').send(ada).expect(200, ada)
    expect(seen).toHaveBeenCalledExactlyOnceWith({ page: 2 }, expect.anything())
    await client.head('/?page=x').expect(400)
  })
})

describe("the plugin's options", () => {
  const parsers = [{ source: 'tenant', parse: (request) => request.raw.hostname }]
  const Tenant = r.schema({ tenant: r.string().from('tenant'), name: r.string() })

  test.each([true, false])('are defaults for the routes of its scope, awaited: %s', async (awaited) => {
    const app = Fastify()
    const registering = app.register(roamerPlugin, { parsers, limits: { body: 20 } })
    if (awaited) await registering
    app.post('/', roamer(Tenant), echo)
    app.register(async (scope) => {
      await scope.register(roamerPlugin, { limits: { body: 5 } })
      scope.post('/tight', roamer(Tenant), echo)
    })
    const client = await start(app)
    await client.post('/').send(ada).expect(200, { tenant: '127.0.0.1', name: 'Ada' })
    await client
      .post('/')
      .send({ name: 'x'.repeat(20) })
      .expect(413)
    await client.post('/tight').send(ada).expect(413)
  })

  test('that lack a parser fail at start-up', async () => {
    const app = Fastify()
    await app.register(roamerPlugin)
    expect(() => app.post('/', roamer(Tenant), echo)).toThrow(/nothing reads the source "tenant"/)
  })
})

test('a mistake is thrown where the route options are made', () => {
  expect(() => roamer(r.schema({ a: r.int('int7') }))).toThrow(SchemaError)
  expect(() => roamer(Name, { route: { schema: { body: { type: 'object' } } } })).toThrow(/schema\.body/)
})

test.each(['onRequest', 'preValidation', 'preHandler'])(
  'authentication in %s runs before the body is read',
  async (hook) => {
    const seen = []
    const auth = async (request, reply) => {
      seen.push([request.raw.readableDidRead, request.headers['content-type']])
      if (!request.headers.authorization) return reply.code(401).send()
      request.user = 'ada'
    }
    const app = Fastify().decorateRequest('user', null)
    app.post('/route', roamer(Name.extend({ user: r.string().context() }), { route: { [hook]: auth } }), echo)
    app.register(async (scope) => {
      await scope.register(roamerPlugin, { schema: Name.extend({ user: r.string().context() }) })
      scope.addHook(hook, auth)
      scope.post('/scope', echo)
    })
    const client = await start(app)
    for (const path of ['/route', '/scope']) {
      await client.post(path).type('json').send('{broken').expect(401)
      await client.post(path).auth('a', 'b').send(ada).expect(200, { name: 'Ada', user: 'ada' })
    }
    expect(seen).toEqual(Array(4).fill([false, 'application/json']))
  },
)

test('a hook that is spread over ours does not unbind the route', async () => {
  const app = Fastify()
  await app.register(roamerPlugin)
  const preHandler = vi.fn(async () => {})
  app.post('/', { ...roamer(Name), preHandler }, echo)
  await (await start(app)).post('/').send(ada).expect(200, ada)
  expect(preHandler).toHaveBeenCalledOnce()
})

test('other routes keep their own parsers, and their 415', async () => {
  const app = Fastify()
  await app.register(formbody).register(multipart, { attachFieldsToBody: 'keyValues' }).register(roamerPlugin)
  app.post('/ours', roamer(Name), echo)
  app.post('/theirs', async (request) => request.body)
  app.post('/params', roamer(Page), async (request) => request.body)
  const client = await start(app)
  for (const path of ['/ours', '/theirs', '/params']) {
    await client.post(path).send(ada).expect(200, ada)
    await client.post(path).send('name=Ada').expect(200, ada)
    await client.post(path).field('name', 'Ada').expect(200, ada)
  }
  expect((await client.post('/theirs').type('xml').send('<a/>').expect(415)).body.code).toBe(
    'FST_ERR_CTP_INVALID_MEDIA_TYPE',
  )
})

test('the handler sees the real headers, request.body and rawBody', async () => {
  const overlay = async (request) => {
    request.headers = { 'x-added': 'yes' }
  }
  const schema = Name.extend({ added: r.string().header('x-added') })
  const app = Fastify().post(
    '/',
    roamer(schema, { preserveBody: true, route: { onRequest: overlay } }),
    async (request) => [
      request.parsed.added,
      request.headers['content-length'],
      'mediaType' in request ? request.mediaType : request.headers['content-type'],
      request.body,
      `${request.rawBody}`,
    ],
  )
  await (await start(app)).post('/').send(ada).expect(200, ['yes', '14', 'application/json', ada, '{"name":"Ada"}'])
})

test("bodyLimit is the body limit, unless Roamer's is given", async () => {
  const app = Fastify({ bodyLimit: 10 })
    .post('/server', roamer(Name), echo)
    .post('/route', roamer(Name, { route: { bodyLimit: 2_000_000 } }), async () => 'ok')
    .post('/own', roamer(Name, { limits: { body: 100 } }), echo)
  const client = await start(app)
  expect((await client.post('/server').send(ada).expect(413)).body.detail).toMatch(/limit of 10 bytes/)
  await client
    .post('/route')
    .send({ name: 'x'.repeat(1_500_000) })
    .expect(200)
  await client.post('/own').send(ada).expect(200)
})

test('a QUERY body is read', async () => {
  const app = Fastify()
  if (!app.supportedMethods.includes('QUERY')) app.addHttpMethod('QUERY', { hasBody: true })
  app.route({
    ...roamer(Name),
    method: 'QUERY',
    url: '/',
    handler: async (request) => [request.method, request.parsed],
  })
  expect(
    (await send((await start(app)).url, '/', { method: 'QUERY', headers: JSON_TYPE, body: '{"name":"Ada"}' })).body,
  ).toEqual(['QUERY', ada])
})

test('a stream from a preParsing hook is read, and not inflated twice', async () => {
  const preParsing = async (_request, _reply, payload) =>
    Object.assign(payload.pipe(createGunzip()), { receivedEncodedLength: 0 })
  const { url } = await start(Fastify().post('/', roamer(Name, { route: { preParsing } }), echo))
  const headers = { ...JSON_TYPE, 'content-encoding': 'gzip' }
  expect((await send(url, '/', { headers, body: gzipSync('{"name":"Ada"}') })).body).toEqual(ada)
  expect((await send(url, '/', { headers, body: 'not gzip' })).body.errors).toMatchObject([{ code: 'malformed_body' }])
})

test('inject works', async () => {
  const app = Fastify().post('/', roamer(Name), echo)
  expect((await app.inject({ method: 'POST', url: '/', payload: ada })).json()).toEqual(ada)
  expect((await app.inject({ method: 'POST', url: '/' })).json().errors).toMatchObject([{ code: 'required' }])
  expect((await app.inject({ method: 'POST', url: '/', payload: { name: 'x'.repeat(2_000_000) } })).statusCode).toBe(
    413,
  )
})

test("a response schema does not strip the problem, and Fastify's own validation still runs", async () => {
  const schema = {
    response: { 400: { type: 'object', properties: { code: { type: 'string' } } } },
    headers: { type: 'object', required: ['x-a'] },
  }
  const client = await start(Fastify().post('/', roamer(Name, { route: { schema } }), echo))
  expect((await client.post('/').set('x-a', '1').send({}).expect(400)).body.errors).toHaveLength(1)
  await client.post('/').send(ada).expect(400, { code: 'FST_ERR_VALIDATION' })
})

test('onError forwards or calls a function', async () => {
  const custom = createRoamer({
    onError: (error, request, reply) => reply.code(422).send([error instanceof RoamerError, request.url]),
  })
  const handler = vi.fn(echo)
  const app = Fastify()
    .get('/forward', custom(Page, { onError: 'forward' }), handler)
    .get('/sends', custom(Page), handler)
    .get('/returns', custom(Page, { onError: async (error) => ({ count: error.issues.length }) }), handler)
    .get(
      '/throws',
      custom(Page, { onError: () => Promise.reject(Object.assign(new Error('mine'), { statusCode: 418 })) }),
      handler,
    )
  const client = await start(app)
  await client
    .get('/forward?page=x')
    .expect(400, { statusCode: 400, code: 'FST_ERR_VALIDATION', error: 'Bad Request', message: '1 field is invalid.' })
  await client.get('/sends?page=x').expect(422, [true, '/sends?page=x'])
  await client.get('/returns?page=x').expect(400, { count: 1 })
  await client.get('/throws?page=x').expect(418)
  expect(handler).not.toHaveBeenCalled()
})
