// Fastify's route options beside Roamer's, as a JavaScript app gives them.
import Fastify from 'fastify'
import roamerPlugin, { createRoamer, r, roamer, SchemaError } from 'roamer/fastify'
import { describe, expect, test, vi } from 'vitest'

const Name = r.schema({ name: r.string() })
const ada = { name: 'Ada' }
const echo = async (request) => request.parsed
const guard = async (_request, reply) => reply.code(401).send('Who are you?')
const post = (app, payload = ada, url = '/') => app.inject({ method: 'POST', url, payload })

describe('flat route options', () => {
  test.each(['onRequest', 'preParsing', 'preValidation', 'preHandler'])(
    'a guard in %s runs before the body is bound',
    async (hook) => {
      const app = Fastify().post('/', roamer(Name, { [hook]: guard }), echo)
      expect((await post(app)).statusCode).toBe(401)
      expect((await post(app, { name: 1 })).statusCode).toBe(401)
    },
  )

  test("schema, config and bodyLimit reach the route, and Roamer's options do not", async () => {
    const onRoute = vi.fn()
    const response = { 200: { type: 'object', properties: { name: { type: 'string' }, role: { type: 'string' } } } }
    const options = { schema: { response }, config: { role: 'admin' }, bodyLimit: 20, ofAPlugin: true, jit: false }
    const app = Fastify().addHook('onRoute', onRoute)
    app.post('/', roamer(Name, options), async ({ parsed, routeOptions }) => ({ ...parsed, ...routeOptions.config }))
    expect((await post(app)).json()).toEqual({ name: 'Ada', role: 'admin' })
    expect((await post(app, { name: 'a'.repeat(20) })).statusCode).toBe(413)
    expect(onRoute.mock.calls[0][0]).toHaveProperty('ofAPlugin', true)
    expect(onRoute.mock.calls[0][0]).not.toHaveProperty('jit')
  })

  test("onError is Roamer's, and Fastify's hook of that name goes in route", async () => {
    const hook = vi.fn(async () => {})
    const app = Fastify().post('/', roamer(Name, { onError: 'forward', route: { onError: hook } }), echo)
    expect((await post(app, {})).json().code).toBe('FST_ERR_VALIDATION')
    expect(hook).toHaveBeenCalledOnce()
    expect(() => roamer(Name, { onError: [hook] })).toThrow(/route: \{ onError \}/)
  })

  test('they add to those in route, and a key in both places is a SchemaError', async () => {
    const ran = []
    const note = (name) => async () => void ran.push(name)
    const route = { onRequest: note('in route'), preHandler: undefined }
    await post(Fastify().post('/', roamer(Name, { onRequest: undefined, preHandler: note('flat'), route }), echo))
    expect(ran).toEqual(['in route', 'flat'])
    const twice = () => roamer(Name, { preHandler: guard, route: { preHandler: guard } })
    expect(twice).toThrow(SchemaError)
    expect(twice).toThrow(/preHandler is given both in route and beside it/)
    expect(() => roamer(Name, { schema: {}, route: roamer(Name) })).toThrow(/give it to that one/)
  })

  test('they may come from another roamer', async () => {
    const Page = r.schema({ page: r.int().query() })
    const app = Fastify().post('/', roamer(Name, { ...roamer(Page), merge: true }), echo)
    expect((await post(app, ada, '/?page=2')).json()).toEqual({ page: 2, name: 'Ada' })
  })

  test('a flat schema.body is refused as one in route is', () => {
    expect(() => roamer(Name, { schema: { body: { type: 'object' } } })).toThrow(/schema\.body/)
  })
})

describe('route options among the defaults', () => {
  const hooks = [{ preHandler: guard }, { onRequest: [guard] }, { route: { preHandler: guard } }]

  test.each([...hooks, { config: { rateLimit: {} } }, { bodyLimit: 1 }])('createRoamer refuses %o', (defaults) => {
    expect(() => createRoamer(defaults)).toThrow(SchemaError)
    expect(() => createRoamer(defaults)).toThrow(`roamer(Schema, { ${Object.keys(defaults)[0]} })`)
  })

  test.each(hooks)('the plugin refuses %o', async (options) => {
    await expect(Fastify().register(roamerPlugin, options).ready()).rejects.toThrow(/use addHook/)
  })

  test("the plugin warns of another route option, and takes the rest of an app's options", async () => {
    const lines = []
    const app = Fastify({ logger: { level: 'warn', stream: { write: (line) => lines.push(JSON.parse(line).msg) } } })
    await app.register(roamerPlugin, { database: 'test', logLevel: 'warn', schema: Name })
    expect(lines).toEqual([])
    await app.register(roamerPlugin, { config: { rateLimit: {} } })
    expect(lines).toEqual([expect.stringMatching(/does not take Fastify's route options, such as config/)])
  })
})
