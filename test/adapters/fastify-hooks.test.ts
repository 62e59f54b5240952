import { Transform } from 'node:stream'
import Fastify from 'fastify'
import roamerPlugin, { createRoamer, r, roamer, SchemaError } from 'roamer/fastify'
import { describe, expect, test, vi } from 'vitest'

const Name = r.schema({ name: r.string() }, { accept: ['json', 'form'] })
const Page = r.schema({ page: r.int().query().default(1) })
const ada = { name: 'Ada' }
const echo = async (request) => request.parsed ?? 'unbound'
const tick = () => new Promise((resolve) => setImmediate(resolve))
const FORM = { 'content-type': 'application/x-www-form-urlencoded' }

const post = (app, url, payload: object | string = ada, headers = {}) =>
  app.inject({ method: 'POST', url, payload, headers })
const outcome = async (answer) => {
  const { statusCode, body } = await answer
  return [statusCode, body]
}

async function guard(request, reply) {
  await tick()
  if (request.headers.authorization !== 'yes') return reply.code(401).send('no')
}

const setUps = {
  'no plugin': async () => {},
  'the plugin': async (app) => void (await app.register(roamerPlugin)),
  'a plugin that is not awaited': async (app) => void app.register(roamerPlugin),
}

describe.each(Object.entries(setUps))('with %s', (_name, setUp) => {
  const placed = {
    before: (options) => ({ ...options, ...roamer(Name) }),
    after: (options) => ({ ...roamer(Name), ...options }),
    'inside `route` of': (route) => roamer(Name, { route }),
  }
  const cases = ['onRequest', 'preParsing', 'preValidation', 'preHandler']
    .flatMap((hook) => Object.keys(placed).map((place) => [hook, place]))
    // This one does not compile.
    .filter(([hook, place]) => hook !== 'preParsing' || place !== 'before')

  test.each(cases)('a guard in %s %s the spread runs first, and the route is bound', async (hook, place) => {
    const app = Fastify()
    await setUp(app)
    app.post('/', placed[place]({ [hook]: guard }), echo)
    // Together, as a route's first requests are the ones that put the hooks in place.
    const answers = await Promise.all([
      post(app, '/', 'name=Ada', { ...FORM, authorization: 'yes' }),
      post(app, '/', 'name=Ada', { ...FORM, authorization: 'yes' }),
      post(app, '/', '{broken', { 'content-type': 'application/json' }),
      post(app, '/', 'x', { 'content-type': 'no type' }),
      post(app, '/', {}, { authorization: 'yes' }),
    ])
    expect(answers.map((answer) => answer.statusCode)).toEqual([200, 200, 401, 401, 400])
    expect(answers[1].json()).toEqual(ada)
    expect((await post(app, '/', ada, { authorization: 'yes' })).json()).toEqual(ada)
  })

  test.each(Object.keys(placed))('a config %s the spread is kept', async (place) => {
    const app = Fastify()
    await setUp(app)
    app.post('/', placed[place]({ config: { role: 'admin' } }), async (request) => [
      request.routeOptions.config.role,
      request.parsed,
    ])
    expect((await post(app, '/')).json()).toEqual(['admin', ada])
  })

  test('a schema after the spread does its work, and the route is bound', async () => {
    const app = Fastify()
    await setUp(app)
    app.post('/', { ...roamer(Name), schema: { headers: { type: 'object', required: ['x-a'] } } }, echo)
    expect((await post(app, '/')).json().code).toBe('FST_ERR_VALIDATION')
    expect((await post(app, '/', 'name=Ada', { ...FORM, 'x-a': '1' })).json()).toEqual(ada)
  })

  test('a schema.body after the spread is refused at start-up', async () => {
    const start = async () => {
      const app = Fastify()
      await setUp(app)
      await app.post('/', { ...roamer(Name), schema: { body: { type: 'object' } } }, echo).ready()
    }
    await expect(start()).rejects.toThrow(/schema\.body/)
  })

  test("a scope's hook sees and edits the headers as on a plain route", async () => {
    const app = Fastify().addHook('preValidation', async (request) => {
      request.headers['x-user'] =
        `${request.method} ${request.headers['content-type']} ${request.headers['content-length']}`
      delete request.headers['x-admin']
    })
    await setUp(app)
    const Who = Name.extend({ user: r.string().header('x-user'), admin: r.string().header('x-admin').optional() })
    app.post('/plain', async ({ body, headers }) => ({ ...body, user: headers['x-user'], admin: headers['x-admin'] }))
    app.post('/ours', roamer(Who), echo)
    for (const url of ['/plain', '/ours']) {
      const answer = await post(app, url, ada, { 'x-user': 'root', 'x-admin': '1' })
      expect(answer.json()).toEqual({ name: 'Ada', user: 'POST application/json 14' })
    }
  })
})

describe.each(['before', 'after'])('hooks that onRoute appends %s the plugin loads', (order) => {
  async function appAppending(name, hook, options = {}) {
    const app = Fastify()
    const append = () =>
      app.addHook('onRoute', (route) => Object.assign(route, { [name]: [route[name] ?? [], hook].flat() }))
    if (order === 'before') append()
    await app.register(roamerPlugin, options)
    if (order === 'after') append()
    return app
  }

  test.each([{}, { schema: Name }])('guard before Roamer refuses', async (options) => {
    const app = (await appAppending('preHandler', guard, options)).post('/', roamer(Name), echo)
    expect(await outcome(post(app, '/', {}))).toEqual([401, 'no'])
    expect((await post(app, '/', {}, { authorization: 'yes' })).statusCode).toBe(400)
  })

  test('transform the body as on a plain route', async () => {
    const shout = async (_request, _reply, payload) =>
      payload.pipe(
        new Transform({ transform: (chunk, _encoding, done) => done(null, `${chunk}`.replace('Ada', 'ADA')) }),
      )
    const app = await appAppending('preParsing', shout)
    app.post('/plain', async (request) => request.body).post('/ours', roamer(Name), echo)
    for (const url of ['/plain', '/ours', '/ours']) expect((await post(app, url)).json()).toEqual({ name: 'ADA' })
  })
})

test('a plugin that wraps every hook, as tracers do, leaves the route bound once', async () => {
  const seen = vi.fn((value) => value)
  const wrap =
    (hook) =>
    (...args) =>
      hook(...args)
  const app = Fastify().addHook('onRoute', (route) => {
    route.preParsing = [route.preParsing].flat().map(wrap)
  })
  await app.register(roamerPlugin)
  app.post('/', roamer(Name.after(seen)), echo)
  for (const _ of [1, 2]) expect((await post(app, '/', 'name=Ada', FORM)).json()).toEqual(ada)
  expect(seen).toHaveBeenCalledTimes(2)
})

test('options that are shared bind each route once, by the defaults of its scope', async () => {
  const seen = vi.fn((value) => value)
  const shared = Object.freeze(roamer(Name.after(seen)))
  for (const app of [Fastify(), Fastify()]) {
    app.post('/open', shared, echo).post('/guarded', { ...shared, preHandler: guard }, echo)
    app.register(async (scope) => {
      await scope.register(roamerPlugin, { limits: { body: 5 } })
      scope.post('/tight', shared, echo)
    })
    const statuses = []
    for (const url of ['/guarded', '/tight', '/open', '/open']) statuses.push((await post(app, url)).statusCode)
    expect(statuses).toEqual([401, 413, 200, 200])
  }
  expect(seen).toHaveBeenCalledTimes(4)
})

test('the HEAD route and both spellings of a prefix are guarded and bound', async () => {
  const app = Fastify()
  app.register(async (scope) => scope.get('/', { preHandler: guard, ...roamer(Page) }, echo), { prefix: '/a' })
  for (const method of ['HEAD', 'GET']) {
    for (const path of ['/a', '/a/']) {
      const status = async (query, headers) => (await app.inject({ method, url: path + query, headers })).statusCode
      expect(await status('?page=x', {})).toBe(401)
      expect(await status('?page=x', { authorization: 'yes' })).toBe(400)
      expect(await status('?page=2', { authorization: 'yes' })).toBe(200)
    }
  }
})

test('every hook sees the method of a QUERY, which needs no type', async () => {
  const app = Fastify()
  if (!app.supportedMethods.includes('QUERY')) app.addHttpMethod('QUERY', { hasBody: true })
  const methods = []
  for (const hook of ['preParsing', 'preValidation', 'preHandler', 'onSend'])
    app.addHook(hook, async (request) => void methods.push(request.method))
  app.route({ ...roamer(r.schema({ name: r.string().optional() })), method: 'QUERY', url: '/', handler: echo })
  expect((await app.inject({ method: 'QUERY', url: '/' })).json()).toEqual({})
  expect(methods).toEqual(Array(4).fill('QUERY'))
})

test("a scope's schema waits for the hooks of a route that was declared before the plugin", async () => {
  const app = Fastify().post('/', { preHandler: guard }, echo)
  app.register(roamerPlugin, { schema: Name })
  expect(await outcome(post(app, '/', {}))).toEqual([401, 'no'])
  expect((await post(app, '/', 'name=Ada', { ...FORM, authorization: 'yes' })).json()).toEqual(ada)
})

test("a route's first requests are all bound when its scope's schema reads no body", async () => {
  const app = Fastify()
  await app.register(roamerPlugin, { schema: Page })
  app.post('/', roamer(Name, { route: { preParsing: async () => void (await tick()) } }), echo)
  const answers = await Promise.all([1, 2, 3].map(() => post(app, '/', 'name=Ada', FORM)))
  expect(answers.map((answer) => answer.json())).toEqual([ada, ada, ada])
})

describe('a not-found handler', () => {
  test('is bound, after its guard', async () => {
    const app = Fastify().setNotFoundHandler({ preHandler: guard, ...roamer(Name) }, echo)
    expect(await outcome(post(app, '/missing', {}))).toEqual([401, 'no'])
    expect((await post(app, '/missing', 'name=Ada', { ...FORM, authorization: 'yes' })).json()).toEqual(ada)
  })

  test('is bound when a handler calls it', async () => {
    const app = Fastify().setNotFoundHandler(roamer(Page), echo)
    app.register(async (scope) => scope.get('/', (_request, reply) => reply.callNotFound()))
    expect((await app.inject('/?page=2')).json()).toEqual({ page: 2 })
  })

  test('is not reached if its schema lacks a parser', async () => {
    const app = Fastify().setNotFoundHandler(roamer(r.schema({ a: r.string().from('tenant') })), echo)
    app.register(async (scope) => scope.get('/', (_request, reply) => reply.callNotFound()))
    for (const url of ['/', '/missing']) expect((await app.inject(url)).json().message).toMatch(/"tenant"/)
  })
})

test('numbers that a schema or a hook leaves in the headers and params are bound', async () => {
  const number = { type: 'object', properties: { n: { type: 'integer' } } }
  const Numbers = r.schema({
    header: r.int().header('n'),
    param: r.string().path('n'),
    user: r.int().header('x-user-id'),
  })
  const preHandler = async (request) => {
    request.headers['x-user-id'] = 42
  }
  const app = Fastify().get(
    '/:n',
    roamer(Numbers, { route: { schema: { headers: number, params: number }, preHandler } }),
    echo,
  )
  expect((await app.inject({ url: '/2', headers: { n: '1' } })).json()).toEqual({ header: 1, param: '2', user: 42 })
})

test.each([true, false])('a semicolon begins the query where the router says so: %s', async (useSemicolonDelimiter) => {
  const hasRouterOptions = Number(Fastify().version.split('.')[1]) >= 5
  const app = Fastify(hasRouterOptions ? { routerOptions: { useSemicolonDelimiter } } : { useSemicolonDelimiter })
  const Query = r.schema({ id: r.string().path(), n: r.string().query().optional() })
  app.get('/:id', roamer(Query), async ({ parsed, params, query }) => [parsed, { ...params, ...query }])
  for (const url of ['/a;n=2', '/a?n=2;3', '/a;n=2?x']) {
    const [ours, theirs] = (await app.inject(url)).json()
    expect(ours).toEqual({ id: theirs.id, n: theirs.n })
  }
  expect((await app.inject('/a;n=2')).json()[0].n).toBe(useSemicolonDelimiter ? '2' : undefined)
})

describe("hook: 'preValidation'", () => {
  test('binds ahead of those hooks, which see the body as on a plain route', async () => {
    const seen = []
    const look = async (request) => void seen.push([request.body, request.parsed])
    const app = Fastify().addHook('preValidation', look)
    app.post('/', { preHandler: look, ...roamer(Name, { hook: 'preValidation' }) }, echo)
    await post(app, '/', { name: 'Ada', extra: 1 })
    expect(seen).toEqual(Array(2).fill([{ name: 'Ada', extra: 1 }, ada]))
  })

  test('comes after onRequest, and may be a default of the plugin', async () => {
    const app = Fastify()
    await app.register(roamerPlugin, { hook: 'preValidation' })
    app.post('/early', { ...roamer(Name), preValidation: guard }, echo)
    app.post('/first', { ...roamer(Name), onRequest: guard }, echo)
    app.post('/late', { ...roamer(Name, { hook: 'preHandler' }), preValidation: guard }, echo)
    const statuses = []
    for (const url of ['/early', '/first', '/late']) statuses.push((await post(app, url, {})).statusCode)
    expect(statuses).toEqual([400, 401, 401])
  })

  test('lets a schema.body check the body too', async () => {
    const route = { schema: { body: { type: 'object', required: ['other'] } } }
    const app = Fastify().post('/', roamer(Name, { hook: 'preValidation', route }), echo)
    expect((await post(app, '/')).json().message).toMatch(/'other'/)
    expect((await post(app, '/', { ...ada, other: 1 })).json()).toEqual(ada)
  })

  test('is the only other choice', () => {
    expect(() => roamer(Name, { hook: 'onRequest' })).toThrow(SchemaError)
  })
})

describe('merge', () => {
  const Common = r.schema({ page: r.int().query().default(1), name: r.string().context('user') })

  test.each(['preHandler', 'preValidation'])("lays a route's result over its scope's, with hook %s", async (hook) => {
    const app = Fastify().decorateRequest('user', '')
    app.addHook('preHandler', async (request) => {
      request.user = 'from the scope'
    })
    await app.register(roamerPlugin, { schema: Common })
    app.post('/merged', roamer(Name, { merge: true, hook }), echo)
    app.post('/default', createRoamer({ merge: true })(Name, { hook }), echo)
    app.post('/last', roamer(Name, { hook }), echo)
    expect((await post(app, '/merged?page=2')).json()).toEqual({ page: 2, name: 'Ada' })
    expect((await post(app, '/default?page=2')).json()).toEqual({ page: 2, name: 'Ada' })
    expect((await post(app, '/last?page=2')).json()).toEqual(ada)
    expect((await post(app, '/last?page=x')).statusCode).toBe(400)
  })

  test("joins two of a route's own, spread or nested", async () => {
    const app = Fastify()
      .post('/spread', { ...roamer(Page), ...roamer(Name, { merge: true }) }, echo)
      .post('/nested', roamer(Name, { merge: true, route: roamer(Page) }), echo)
      .post('/replaced', { ...roamer(Page), ...roamer(Name) }, echo)
    for (const path of ['/spread', '/nested']) {
      expect((await post(app, `${path}?page=2`)).json()).toEqual({ page: 2, name: 'Ada' })
      expect((await post(app, `${path}?page=x`)).statusCode).toBe(400)
    }
    expect((await post(app, '/replaced?page=x')).json()).toEqual(ada)
  })

  test('joins nested scopes', async () => {
    const app = Fastify()
    await app.register(roamerPlugin, { schema: Page })
    app.register(async (scope) => {
      await scope.register(roamerPlugin, { schema: Name, merge: true })
      scope.post('/', echo)
    })
    expect((await post(app, '/?page=2')).json()).toEqual({ page: 2, name: 'Ada' })
  })

  test('with nothing earlier gives the result', async () => {
    expect((await post(Fastify().post('/', roamer(Name, { merge: true }), echo), '/')).json()).toEqual(ada)
  })
})
