import { request } from 'node:http'
import { connect } from 'node:http2'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import auth from '@fastify/auth'
import compress from '@fastify/compress'
import cookie from '@fastify/cookie'
import csrf from '@fastify/csrf-protection'
import formbody from '@fastify/formbody'
import rateLimit from '@fastify/rate-limit'
import swagger from '@fastify/swagger'
import Fastify from 'fastify'
import rawBody from 'fastify-raw-body'
import { jsonSchemaTransform, serializerCompiler, validatorCompiler } from 'fastify-type-provider-zod'
import roamerPlugin, { r, roamer } from 'roamer/fastify'
import { describe, expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'

const Name = r.schema({ name: r.string() }, { accept: ['json', 'form', 'multipart'] })
const NAME = { body: { type: 'object', required: ['name'] } }
const ada = { name: 'Ada' }
const JSON_TYPE = { 'content-type': 'application/json' }
const echo = async (request) => request.parsed ?? 'unbound'
const plain = async (request) => ({ name: request.body.name })

const post = (app, url, payload, headers = {}) => app.inject({ method: 'POST', url, payload, headers })

async function listen(app) {
  onTestFinished(() => app.close())
  return app.listen({ port: 0, host: '127.0.0.1' })
}

/** Registers a plugin before or after Roamer's, or without it. */
const orders = {
  'before the plugin': async (app, ...theirs) => void (await app.register(...theirs).register(roamerPlugin)),
  'after the plugin': async (app, ...theirs) => void (await app.register(roamerPlugin).register(...theirs)),
  'without the plugin': async (app, ...theirs) => void (await app.register(...theirs)),
}

describe.each(Object.entries(orders))('registered %s', (_name, register) => {
  test.each(['onRequest', 'preParsing', 'preValidation', 'preHandler'])(
    '@fastify/rate-limit in %s counts the requests that Roamer refuses',
    async (hook) => {
      const app = Fastify()
      await register(app, rateLimit, { hook, max: 100 })
      const config = { rateLimit: { max: 2 } }
      const shared = roamer(Name)
      app.post('/a', { config, ...shared }, echo).post('/b', { ...shared, config }, echo)
      for (const url of ['/a', '/b']) {
        const statuses = []
        for (const payload of [{}, ada, ada]) statuses.push((await post(app, url, payload)).statusCode)
        expect(statuses).toEqual([400, 200, 429])
      }
    },
  )

  test('@fastify/compress inflates a body once, and its refusals stand', async () => {
    const app = Fastify({ bodyLimit: 1000 })
    await register(app, compress, { requestEncodings: ['gzip'] })
    const shared = roamer(Name, { route: { preParsing: async () => {}, preHandler: () => sleep(5) } })
    app.post('/plain', { schema: NAME }, plain).post('/a', shared, echo).post('/b', shared, echo)
    for (const url of ['/plain', '/a', '/b']) {
      const send = (payload, coding = 'gzip') => post(app, url, payload, { ...JSON_TYPE, 'content-encoding': coding })
      expect((await send(gzipSync('{"name":"Ada"}'))).json()).toEqual(ada)
      expect((await send('not gzip')).statusCode).toBe(400)
      expect((await send('{}', 'br')).statusCode).toBe(415)
      expect((await send(gzipSync(JSON.stringify({ name: 'x'.repeat(5000) })))).statusCode).toBe(413)
    }
  })

  test.each([{}, { encoding: false, runFirst: true }])(
    'fastify-raw-body with %o fills rawBody for an async preHandler, and the route is bound',
    async (options) => {
      const app = Fastify({ bodyLimit: 200_000 })
      await register(app, rawBody, options)
      const preHandler = async (request, reply) => {
        reply.header('x-raw', request.rawBody?.length ?? 'none')
        await sleep(5)
      }
      app.post('/plain', { preHandler }, plain).post('/ours', { preHandler, ...roamer(Name) }, echo)
      const origin = await listen(app)
      for (const url of ['/plain', '/ours']) {
        const send = (name) =>
          fetch(origin + url, { method: 'POST', headers: JSON_TYPE, body: JSON.stringify({ name }) })
        for (const name of ['Ada', 'x'.repeat(150_000)]) {
          const answer = await send(name)
          expect([answer.headers.get('x-raw'), await answer.json()]).toEqual([`${name.length + 11}`, { name }])
        }
        expect((await send('x'.repeat(200_000))).status).toBe(413)
      }
    },
  )
})

test('an upload that is too large for fastify-raw-body is still bound', async () => {
  const app = Fastify({ bodyLimit: 1000 })
  await app.register(rawBody)
  const Upload = r.schema({ file: r.file() })
  app.post('/', { preHandler: () => sleep(5), ...roamer(Upload) }, async ({ parsed }) => parsed.file.text())
  const content = Array.from({ length: 60_000 }, (_, at) => at).join()
  const body = new FormData()
  body.set('file', new File([content], 'a.txt'))
  expect(await (await fetch(await listen(app), { method: 'POST', body })).text()).toBe(content)
})

describe('behind fastify-raw-body', () => {
  const FORM = { 'content-type': 'application/x-www-form-urlencoded' }

  async function appWith(options) {
    const app = Fastify(options)
    await app.register(rawBody)
    const { promise: outcome, resolve } = Promise.withResolvers()
    const { promise: arrived, resolve: arrive } = Promise.withResolvers()
    const onError = async (error) => resolve(error.issues[0].code)
    const preParsing = async ({ raw }) => void raw.once('data', arrive)
    app.post('/', roamer(Name, { onError, route: { preParsing } }), async ({ parsed }) => {
      resolve(parsed)
      return parsed
    })
    return { app, outcome, arrived }
  }

  test('a compressed body is inflated', async () => {
    const { app, outcome } = await appWith({})
    await post(app, '/', gzipSync('name=Ada'), { ...FORM, 'content-encoding': 'gzip' })
    expect(await outcome).toEqual(ada)
  })

  test('a body that is shorter than its Content-Length is not bound', async () => {
    const { app, outcome } = await appWith({})
    await post(app, '/', 'name=A', { ...FORM, 'content-length': '8' })
    expect(await outcome).toBe('malformed_body')
  })

  test('nor is one whose client leaves', async () => {
    const { app, outcome, arrived } = await appWith({})
    const sending = request(await listen(app), { method: 'POST', headers: FORM }).on('error', () => {})
    sending.write('name=A')
    await arrived
    sending.destroy()
    expect(await outcome).toBe('malformed_body')
  })

  test('nor one whose HTTP/2 stream is reset', async () => {
    const { app, arrived } = await appWith({ http2: true })
    const handled = []
    const closed = new Promise((resolve) =>
      app.addHook('onRequest', async (request, reply) => {
        handled.push(request)
        reply.raw.once('close', resolve)
      }),
    )
    const session = connect(await listen(app))
    onTestFinished(() => session.destroy())
    const stream = session.request({ ':method': 'POST', ':path': '/', ...FORM }).on('error', () => {})
    stream.write('name=A')
    await arrived
    stream.destroy(new Error('reset'))
    await closed
    await sleep(20)
    expect(handled.map(({ parsed }) => parsed)).toEqual([undefined])
  })
})

test('@fastify/auth guards a route from either side of the spread, before the body is read', async () => {
  const app = Fastify()
  await app.register(auth)
  const preHandler = app.auth([
    async (request) => {
      if (request.headers.authorization !== 'yes') throw new Error('Who are you?')
    },
  ])
  app.post('/plain', { preHandler }, plain)
  app.post('/before', { preHandler, ...roamer(Name) }, echo).post('/after', { ...roamer(Name), preHandler }, echo)
  for (const url of ['/plain', '/before', '/after']) {
    expect((await post(app, url, {})).json()).toMatchObject({ statusCode: 401, message: 'Who are you?' })
    expect((await post(app, url, ada, { authorization: 'yes' })).json()).toEqual(ada)
  }
})

test.each(['preValidation', 'preHandler'])(
  "@fastify/csrf-protection in %s reads a form's _csrf with hook: 'preValidation'",
  async (hook) => {
    const app = Fastify()
    await app.register(cookie).register(csrf).register(formbody)
    app.get('/token', async (_request, reply) => reply.generateCsrf())
    app.post('/plain', { [hook]: app.csrfProtection }, plain)
    app.post('/ours', { [hook]: app.csrfProtection, ...roamer(Name, { hook: 'preValidation' }) }, echo)
    const { body: token, cookies } = await app.inject('/token')
    const headers = { 'content-type': 'application/x-www-form-urlencoded', cookie: `_csrf=${cookies[0].value}` }
    for (const url of ['/plain', '/ours']) {
      expect((await post(app, url, `name=Ada&_csrf=${token}`, headers)).json()).toEqual(ada)
      expect((await post(app, url, 'name=Ada&_csrf=wrong', headers)).statusCode).toBe(403)
      expect((await post(app, url, 'name=Ada', headers)).statusCode).toBe(403)
    }
  },
)

test("fastify-type-provider-zod describes and serializes a route's response", async () => {
  const app = Fastify().setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler)
  await app.register(swagger, { openapi: { openapi: '3.1.0' }, transform: jsonSchemaTransform })
  const schema = { response: { 200: z.object({ name: z.string() }) } }
  const withSecret = async (request) => ({ ...request.body, secret: 1 })
  app.post('/plain', { schema }, withSecret).post('/ours', roamer(Name, { route: { schema } }), withSecret)
  app.post('/hidden', roamer(Name, { route: { schema: { hide: true } } }), echo)
  expect((await post(app, '/ours', ada)).json()).toEqual(ada)
  const { paths } = app.swagger()
  expect(Object.keys(paths)).toEqual(['/plain', '/ours'])
  expect(paths['/ours'].post.responses[200]).toEqual(paths['/plain'].post.responses[200])
  expect(paths['/ours'].post.requestBody.content['application/json'].schema.required).toEqual(['name'])
})

test('over HTTP/2, hooks see and edit the request as on a plain route', async () => {
  const app = Fastify({ http2: true })
  await app.register(rawBody)
  app.addHook('preValidation', async ({ headers, method, rawBody }) => {
    headers['x-seen'] = `${method} ${headers[':method']} ${headers['content-type']} ${rawBody}`
  })
  app.post('/plain', async ({ body, headers }) => ({ ...body, seen: headers['x-seen'] }))
  app.post('/ours', roamer(Name.extend({ seen: r.string().header('x-seen') })), echo)
  const session = connect(await listen(app))
  onTestFinished(() => session.destroy())
  for (const path of ['/plain', '/ours']) {
    const stream = session.request({ ':method': 'POST', ':path': path, ...JSON_TYPE }).end('{"name":"Ada"}')
    expect(JSON.parse(await text(stream))).toEqual({ name: 'Ada', seen: 'POST POST application/json {"name":"Ada"}' })
  }
})
