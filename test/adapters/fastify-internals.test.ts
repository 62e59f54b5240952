import { channel } from 'node:diagnostics_channel'
import swagger from '@fastify/swagger'
import Fastify from 'fastify'
import roamerPlugin, { r, roamer } from 'roamer/fastify'
import { describe, expect, test, vi } from 'vitest'

const Name = r.schema({ name: r.string() })
const ada = { name: 'Ada' }
const echo = async (request) => request.parsed ?? 'unbound'
const post = (app) => app.inject({ method: 'POST', url: '/', payload: ada })
const symbolOf = (owner, name) => Object.getOwnPropertySymbols(owner).find(({ description }) => description === name)
const contextOf = (request) => request[symbolOf(request, 'fastify.context')]

describe('a Fastify that has changed', () => {
  const changes = {
    'keeps its hooks in a Set': (context) => Object.assign(context, { preHandler: new Set() }),
    'keeps records of its hooks': (context) => Object.assign(context, { preHandler: [{ run() {} }] }),
    'has renamed a list': (context) => delete context.preValidation,
    'freezes a list': (context) => Object.freeze(context.preParsing),
    'computes a list': (context) => Object.defineProperty(context, 'preHandler', { get: () => null }),
  }

  test.each(Object.entries(changes))('and %s gives a clear error at every request', async (_name, change) => {
    const handler = vi.fn(echo)
    const app = Fastify().addHook('onRequest', async (request) => void change(contextOf(request)))
    app.post('/', roamer(Name), handler)
    for (const answer of [await post(app), await post(app)]) {
      expect(answer.statusCode).toBe(500)
      expect(answer.json().message).toMatch(/^Roamer cannot bind requests on Fastify 5\.\d+\.\d+: .* Update Roamer/)
    }
    expect(handler).not.toHaveBeenCalled()
  })

  test('and keeps the context elsewhere gives a clear error', () => {
    const done = vi.fn()
    const request = { server: Fastify(), [Symbol('fastify.route')]: {} }
    expect(() => roamer(Name).preParsing(request, {}, {}, done)).toThrow(/Update Roamer/)
    expect(done).not.toHaveBeenCalled()
  })

  test('and waits between preParsing and preValidation says so, and hooks still see the method', async () => {
    const lines = []
    const app = Fastify({ logger: { level: 'error', stream: { write: (line) => lines.push(JSON.parse(line).msg) } } })
    const contexts = []
    app.post('/', roamer(Name), async (request) => {
      contexts.push(contextOf(request))
      return [request.method, request.parsed]
    })
    await post(app)
    contexts[0].preParsing.push(async () => {})
    expect((await post(app)).json()).toEqual(['POST', ada])
    expect(lines).toEqual([expect.stringMatching(/does not follow preParsing at once/)])
  })

  test('and a @fastify/swagger whose hook is not found gives a warning', async () => {
    const lines = []
    const app = Fastify({ logger: { level: 'warn', stream: { write: (line) => lines.push(JSON.parse(line).msg) } } })
    await app.register(swagger, { openapi: {} })
    const hooks = app[symbolOf(app, 'fastify.hooks')]
    hooks.onRoute = hooks.onRoute.map((hook) => hook.bind(app))
    await app.post('/', roamer(Name), echo).put('/', roamer(Name), echo).ready()
    expect(lines).toEqual([expect.stringMatching(/cannot describe its routes/)])
  })
})

test('after its first request, a route that reads no body has one hook', async () => {
  const app = Fastify().get('/', roamer(r.schema({ q: r.string().query().optional() })), async (request) => {
    const { preParsing, preValidation, preHandler } = contextOf(request)
    return [preParsing, preValidation, preHandler.length]
  })
  await app.inject('/')
  expect((await app.inject('/')).json()).toEqual([null, null, 1])
})

describe('in an app that was made before Roamer was imported', () => {
  function earlierApp() {
    const publish = vi.spyOn(channel('fastify.initialization'), 'publish').mockImplementation(() => {})
    const app = Fastify()
    expect(publish).toHaveBeenCalledOnce()
    publish.mockRestore()
    return app
  }

  test.each(['onRequest', 'preValidation', 'preHandler'])('%s runs on either side of the spread', async (name) => {
    const hook = vi.fn(async () => {})
    for (const options of [
      { [name]: hook, ...roamer(Name) },
      { ...roamer(Name), [name]: hook },
    ])
      expect((await post(earlierApp().post('/', options, echo))).json()).toEqual(ada)
    expect(hook).toHaveBeenCalledTimes(2)
  })

  test('a preParsing after the spread stops the start, and each fix that the error names works', async () => {
    const preParsing = vi.fn(async () => {})
    const broken = earlierApp().post('/', { ...roamer(Name), preParsing }, echo)
    await expect(broken.ready()).rejects.toThrow(/route: \{ preParsing \}.*plugin/)

    expect((await post(earlierApp().post('/', roamer(Name, { route: { preParsing } }), echo))).json()).toEqual(ada)
    const app = earlierApp()
    await app.register(roamerPlugin)
    expect((await post(app.post('/', { ...roamer(Name), preParsing }, echo))).json()).toEqual(ada)
    expect(preParsing).toHaveBeenCalledTimes(2)
  })

  test("routes are described, and @fastify/swagger's transform applies", async () => {
    const app = earlierApp()
    const transform = ({ schema, url }) => ({ schema: { ...schema, hide: url === '/hidden' }, url })
    await app.register(swagger, { openapi: {}, transform })
    await app.post('/', roamer(Name), echo).post('/hidden', roamer(Name), echo).ready()
    const { paths } = app.swagger()
    expect(Object.keys(paths)).toEqual(['/'])
    expect(paths['/'].post.requestBody.content['application/json'].schema.required).toEqual(['name'])
  })
})
