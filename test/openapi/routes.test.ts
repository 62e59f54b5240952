// Which routes `toOpenAPIDocument` finds, and where. Each is then requested at the path that the document gives.
import { r } from 'roamer'
import * as onExpress from 'roamer/express'
import * as onHono from 'roamer/hono'
import request from 'supertest'
import { describe, expect, test } from 'vitest'
import { expressVersions, honoVersions } from '../support/frameworks.ts'
import { expectValid } from './support.ts'

const base = { info: { title: 'Test', version: '1' } }
const query = (name) => r.schema({ [name]: r.string().query().optional() })
const path = (name, field = r.string()) => r.schema({ value: field.path(name).optional() })
const hidden = { openapi: { hide: true } }

/** Each operation as a line with its parameters, once the app has answered it. */
async function linesOf(document, statusOf) {
  await expectValid(document)
  const lines = []
  for (const [template, item] of Object.entries(document.paths)) {
    for (const [method, { parameters }] of Object.entries(item)) {
      expect(await statusOf(method, template.replace(/\{.*?\}/g, '7')), `${method} ${template}`).toBe(200)
      lines.push([method, template, ...parameters.map(({ name }) => name)].join(' '))
    }
  }
  return lines
}

describe.each(expressVersions)('%s', (name, express) => {
  const { roamer, toOpenAPIDocument } = onExpress
  const is4 = name === 'Express 4'
  const ok = (_req, res) => res.json({})
  const binds = (name) => roamer(query(name))
  const found = (app, options) =>
    linesOf(toOpenAPIDocument(app, base, options), async (method, url) => (await request(app)[method](url)).status)

  test('lists the routes that use roamer, through routers', async () => {
    const posts = express
      .Router({ mergeParams: true })
      .get('/', binds('a'), ok)
      .put('/:id', roamer(path('user'), ok))
    const users = express.Router().use('/:user/posts', posts)
    const app = express()
      .get('/plain', ok)
      .get('/secret', roamer(query('a'), hidden), ok)
      .use(['/v1.0/users', '/people'], users)
    expect(await found(app)).toEqual([
      'get /v1.0/users/{user}/posts a user',
      'put /v1.0/users/{user}/posts/{id} user id',
      'get /people/{user}/posts a user',
      'put /people/{user}/posts/{id} user id',
    ])
  })

  test('looks into sub-apps, and runs none of their middleware', async () => {
    let calls = 0
    const counting = (_req, _res, next) => {
      calls++
      next()
    }
    const inner = express().use(counting).get('/x', binds('a'), ok)
    const admin = express().use(counting).use('/inner', inner).use('/empty', express())
    const app = express().use('/admin', admin).use(express.Router().use('/other', inner))
    toOpenAPIDocument(app, base)
    expect(calls).toBe(0)
    expect(await found(app)).toEqual(['get /admin/inner/x a', 'get /other/x a'])
  })

  test('adds a roamer to the routes that come through it', async () => {
    const app = express()
      .get('/early', ok)
      .use(binds('all'))
      .use('/orgs/:org', roamer(path('org', r.int())))
      .use('/api', express.Router().use(binds('api')))
      .post(is4 ? '/api/*' : '/api/*rest', binds('write'))
      .get('/orgs/:id/members', binds('own'), ok)
      .get('/api/x', (_req, res, _next) => res.json({}))
      .post('/api/x', ok)
      .get('/apis', ok)
      .all(is4 ? '*' : '/*rest', ok)
      .use(ok)
    expect(await found(app)).toEqual([
      'get /orgs/{id}/members all id own',
      'get /api/x all api',
      'post /api/x all api write',
      'get /apis all',
    ])
    expect(toOpenAPIDocument(app, base).paths['/orgs/{id}/members'].get.parameters[1].schema.type).toBe('integer')
  })

  const pass = (_req, _res, next) => next()
  const okWithNext = (_req, res, _next) => res.json({})
  const rest = is4 ? '*' : '*rest'

  describe.each([
    ['around middleware', (name, options = {}) => roamer(query(name), options, pass)],
    ['around a wrapper', (name, options = {}) => roamer(query(name), options, (...args) => pass(...args))],
    ['before middleware', (name, options = {}) => [roamer(query(name), options), pass]],
  ])('a roamer %s', (_how, guard) => {
    test('is added to the routes behind it, and is no route itself', async () => {
      const app = express()
        .use(guard('all'))
        .post('/posts', guard('own'), binds('a'), ok)
        .use('/api', express.Router().use(guard('api')).post('/posts', ok))
        .put(`/w/${rest}`, guard('write'))
        .put('/w/x', ok)
        .all('/x', guard('any'))
        .get('/x', roamer(query('b'), okWithNext))
        .get(`/files/${rest}`, guard('file'), roamer(query('c'), okWithNext))
      expect(await found(app)).toEqual([
        'post /posts all own a',
        'post /api/posts all api',
        'put /w/x all write',
        'get /x all any b',
        is4 ? 'get /files/{*} all file c *' : 'get /files/{rest} all file c rest',
      ])
    })

    test('is added to a handler that is mounted with use', async () => {
      const app = express().use('/in', guard('a')).use('/in/hook', guard('b'), binds('c'), ok)
      const lines = await found(app)
      expect(lines).toHaveLength(5)
      expect(lines).toContain('post /in/hook a b c')
    })

    test('is asked about if it leads to no route', () => {
      expect(() => toOpenAPIDocument(express().use('/files', guard('a')), base)).toThrow('/files leads to no route')
      expect(toOpenAPIDocument(express().use(guard('a')).use('/files', guard('b', hidden)), base).paths).toEqual({})
    })
  })

  test('gives the routes behind a token its security', () => {
    const app = express()
      .use(roamer(r.schema({ token: r.bearer() }), pass))
      .post('/posts', binds('a'), ok)
    const { paths } = toOpenAPIDocument(app, base)
    expect(Object.keys(paths)).toEqual(['/posts'])
    expect(paths['/posts'].post.security).toEqual([{ bearerAuth: [] }])
  })

  test('gives each method of a route its own roamers', async () => {
    const app = express().all('/any', binds('a'), ok).use('/hook', binds('b'), ok)
    app.route('/x').all(binds('both')).get(binds('read'), ok).delete(ok)
    const each = (rest) => ['get', 'post', 'put', 'patch', 'delete'].map((method) => `${method} ${rest}`)
    expect(await found(app)).toEqual([...each('/any a'), 'get /x both read', 'delete /x both', ...each('/hook b')])
  })

  test('spells out optional params, and names wildcards', async () => {
    const app = express()
      .get(is4 ? '/posts/:page?' : '/posts{/:page}', roamer(path('page'), { openapi: { operationId: 'list' } }), ok)
      .get(is4 ? '/files/:name.:type?' : '/files/:name{.:type}', binds('a'), ok)
      .get(is4 ? '/tree/*' : '/tree/*rest', roamer(path('*')), ok)
      .get('/range/:from-:to', binds('a'), ok)
    expect(await found(app)).toEqual([
      'get /posts/{page} page',
      'get /posts',
      'get /files/{name}.{type} a name type',
      'get /files/{name} a name',
      is4 ? 'get /tree/{*} *' : 'get /tree/{rest} rest',
      'get /range/{from}-{to} a from to',
    ])
    const { paths } = toOpenAPIDocument(app, base)
    expect([paths['/posts/{page}'].get.operationId, paths['/posts'].get.operationId]).toEqual(['list', 'list2'])
  })

  test.runIf(is4)("keeps a param's pattern, in a route and in a mount path", async () => {
    const app = express().use('/:org(\\d+)', express.Router().get('/:id([0-9]{1,3})', roamer(path('id')), ok))
    expect(await found(app)).toEqual(['get /{org}/{id} id org'])
    const { parameters } = toOpenAPIDocument(app, base).paths['/{org}/{id}'].get
    expect(parameters.map(({ schema }) => schema.pattern)).toEqual(['^[0-9]{1,3}$', '^\\d+$'])
  })

  test('asks for the path of a regular expression, unless nothing there is described', async () => {
    const [router, own] = [express.Router().get('/x', binds('a'), ok), binds('b')]
    const app = express()
      .use(/^\/static\d/, express.Router().get('/x', ok))
      .use(
        /^\/private\d/,
        express
          .Router()
          .use(roamer(query('a'), hidden))
          .get('/x', ok),
      )
      .use(/^\/v\d/, router)
      .get(/^\/n(\d+)$/, own, ok)
    expect(() => toOpenAPIDocument(app, base)).toThrow(/no words for the path \/\^\\\/v\\d\/.*mounts/)
    expect(() => toOpenAPIDocument(app, base, { mounts: { '/v1': router } })).toThrow(/of a route .*itsRoamer/)
    expect(() => toOpenAPIDocument(app, base, { mounts: { '/w1': router, '/n:id': own } })).toThrow('mounts')
    expect(await found(app, { mounts: { '/v1': router, '/n:id': own } })).toEqual(['get /v1/x a', 'get /n{id} b id'])
  })

  test.skipIf(is4)('asks for a mount path that Express has forgotten', async () => {
    const [router, scope] = [express.Router().get('/x', binds('a'), ok), binds('b')]
    const app = express().use('/orgs/:org', scope, router).use('/old', router)
    // As in the first versions of Express 5.
    for (const layer of app.router.stack) layer.rawPath = undefined
    expect(() => toOpenAPIDocument(app, base)).toThrow('Express has forgotten the path')
    expect(() => toOpenAPIDocument(app, base, { mounts: { '/orgs/:org': router, '/old': router } })).toThrow(
      'forgotten',
    )
    const mounts = { '/old': router, '/orgs/:org': [scope, router] }
    expect(await found(app, { mounts })).toEqual(['get /orgs/{org}/x b a org', 'get /old/x a'])
  })

  test('refuses what has no place in OpenAPI', () => {
    const twice = express().get('/x', binds('a'), ok).get('/x', binds('b'), ok)
    expect(() => toOpenAPIDocument(twice, base)).toThrow('Two routes are both GET /x')
    expect(() => toOpenAPIDocument(express().purge('/x', binds('a'), ok), base)).toThrow('no place for PURGE /x')
    expect(() => toOpenAPIDocument({}, base)).toThrow('takes an app or a router')
    expect(toOpenAPIDocument(express(), base).paths).toEqual({})
  })
})

describe.each(honoVersions)('%s', (_name, Hono) => {
  const { roamer, toOpenAPIDocument } = onHono
  const ok = (c) => c.json({})
  const binds = (name) => roamer(query(name))
  const found = (app) =>
    linesOf(
      toOpenAPIDocument(app, base),
      async (method, url) => (await app.request(url, { method: method.toUpperCase() })).status,
    )

  test('lists the routes that use roamer, through sub-apps and base paths', async () => {
    const posts = new Hono().get('/', binds('a'), ok).put('/:id', roamer(path('user')), ok)
    const users = new Hono().basePath('/users').route(
      '/:user/posts',
      posts.onError((_error, c) => c.text('', 500)),
    )
    const app = new Hono()
      .basePath('/v1')
      .get('/plain', ok)
      .get('/secret', roamer(query('a'), hidden), ok)
      .route('/', users)
    expect(await found(app)).toEqual(['get /v1/users/{user}/posts a user', 'put /v1/users/{user}/posts/{id} user id'])
  })

  test('adds a roamer to the routes that come through it', async () => {
    const app = new Hono()
      .get('/early', ok)
      .use(binds('all'))
      .use('/orgs/:org/*', roamer(path('org', r.int())))
      .route('/api', new Hono().use(binds('api')))
      .post('/api/*', binds('write'))
      .get('/api/*', (_c, next) => next())
      .get('/orgs/:id/members', binds('own'), ok)
      .get('/api', (c, _next) => c.json({}))
      .post('/api/x', ok)
      .get('/apis', ok)
      .all('*', ok)
    expect(await found(app)).toEqual([
      'get /orgs/{id}/members all id own',
      'get /api all api',
      'post /api/x all api write',
      'get /apis all',
    ])
  })

  test('adds a roamer before middleware to the routes behind it, and asks about one that leads to none', async () => {
    const pass = (_c, next) => next()
    const app = new Hono()
      .use(binds('all'), pass)
      .post('/posts', binds('own'), pass, binds('a'), ok)
      .use('/api/*', binds('api'), pass)
      .put('/api/*', binds('write'), pass)
      .put('/api/x', ok)
      .get('/files/*', binds('b'), (c, _next) => c.json({}))
    expect(await found(app)).toEqual(['post /posts all own a', 'put /api/x all api write', 'get /files/{*} all b *'])
    const alone = new Hono().use('/other/*', binds('c'), pass)
    expect(() => toOpenAPIDocument(alone, base)).toThrow('leads to no route')
  })

  test('describes a route for several methods or paths under each', async () => {
    const app = new Hono().all('/any/*', binds('a'), ok).on(['PUT', 'POST'], ['/x', '/y'], binds('b'), ok)
    const any = ['get', 'post', 'put', 'patch', 'delete'].map((method) => `${method} /any/{*} a *`)
    expect(await found(app)).toEqual([...any, 'put /x b', 'post /x b', 'put /y b', 'post /y b'])
  })

  test('spells out optional params, keeps patterns, and names wildcards', async () => {
    const app = new Hono()
      .get('/posts/:year{[0-9]{1,4}}?/:page?', roamer(path('page')), ok)
      .get('/tree/*', roamer(path('*')), ok)
      .get('/files/:rest{.+}', roamer(path('*')), ok)
      .get('/a/*/b', binds('a'), ok)
    expect(await found(app)).toEqual([
      'get /posts/{year}/{page} page year',
      'get /posts/{year} year',
      'get /posts',
      'get /tree/{*} *',
      'get /files/{rest} rest',
      'get /a/{*2}/b a *2',
    ])
    expect(toOpenAPIDocument(app, base).paths['/posts/{year}'].get.parameters[0].schema.pattern).toBe('^[0-9]{1,4}$')
  })

  test('refuses two routes that differ only by a pattern', () => {
    const app = new Hono().get('/:id{[0-9]+}', binds('a'), ok).get('/:id', binds('b'), ok)
    expect(() => toOpenAPIDocument(app, base)).toThrow('Two routes are both GET /{id}')
  })
})
