import swagger from '@fastify/swagger'
import Fastify from 'fastify'
import roamerPlugin, { r, roamer } from 'roamer/fastify'
import { toOpenAPI } from 'roamer/openapi'
import { describe, expect, onTestFinished, test } from 'vitest'
import { expectValid, Tree } from './support.ts'

const echo = async (request) => request.parsed
const names = (operation) => operation.parameters.map((each) => `${each.in} ${each.name}`)
const Search = r.schema({ q: r.string().query() })

async function appWith(routes, options = {}) {
  const app = Fastify()
  onTestFinished(() => app.close())
  await app.register(swagger, { openapi: { openapi: '3.1.0' }, ...options })
  await routes(app)
  await app.ready()
  return app
}

async function documentWith(routes, options = {}) {
  const document = (await appWith(routes, options)).swagger()
  await expectValid(document)
  expect(JSON.stringify(document, (_key, value) => (typeof value === 'function' ? 'function' : value))).not.toContain(
    'x-roamer',
  )
  return document
}

const Everything = r.schema(
  {
    id: r.array(r.int()).path({ style: 'matrix', explode: true }),
    tags: r.array(r.string()).query({ separator: '|' }).optional().deprecated(),
    range: r.object({ min: r.int() }).query(),
    key: r.string().header('X-Key').example('k'),
    sid: r.string().cookie(),
    tree: Tree.nullable().optional(),
    avatar: r.file().accept('image/*').optional(),
    at: r.date().body().xml('@at').optional(),
  },
  { accept: ['json', 'xml', 'form', 'multipart'] },
)

describe.each([
  ['3.1.0', { openapi: '3.1.0' }],
  ['3.0.3', {}],
])('in OpenAPI %s', (version, openapi) => {
  test('a route has all that toOpenAPI gives, with recursion in components', async () => {
    const document = await documentWith(
      (app) => app.post('/a/:id', roamer(Everything), echo).put('/a/:id', roamer(Everything), echo),
      { openapi },
    )
    const components = {}
    const { responses, ...request } = toOpenAPI(Everything, { components, version })
    const operation = { ...request, responses: { 200: { description: 'Default Response' }, ...responses } }
    expect(document.paths['/a/{id}']).toEqual({ post: operation, put: operation })
    expect(document.components).toEqual(components)
    expect(Object.keys(document.components.schemas)).toContain('Tree')
  })
})

test("the route's own schema is kept, and still does its work", async () => {
  const schema = {
    summary: 'Search',
    tags: ['a'],
    querystring: { type: 'object', properties: { q: { type: 'string' }, debug: { type: 'boolean' } } },
    response: {
      200: { type: 'object', properties: { q: { type: 'string' } } },
      400: { description: 'Mine', type: 'object' },
    },
  }
  const app = await appWith((app) => app.get('/:org', roamer(Search, { route: { schema } }), echo))
  const { get } = app.swagger().paths['/{org}']
  expect(get).toMatchObject({
    summary: 'Search',
    tags: ['a'],
    responses: { 200: { content: {} }, 400: { description: 'Mine' } },
  })
  expect(names(get)).toEqual(['query q', 'query debug', 'path org'])
  expect(get.parameters[0].required).toBe(true)
  expect((await app.inject('/x?q=1')).json()).toEqual({ q: '1' })
})

test('hidden routes stay hidden, and other routes stay as they are', async () => {
  const { paths } = await documentWith((app) => {
    app.get('/plain', echo)
    app.get('/tagged', roamer(Search, { route: { schema: { tags: ['X-HIDDEN'] } } }), echo)
    app.get('/hidden', roamer(Search, { route: { schema: { hide: true } } }), echo)
  })
  expect(paths).toEqual({ '/plain': { get: { responses: { 200: { description: 'Default Response' } } } } })
})

test("the route's swaggerTransform runs once", async () => {
  const swaggerTransform = ({ schema, url }) => ({ schema: { ...schema, summary: 'Mine' }, url: `/v2${url}` })
  const { paths } = await documentWith(async (app) => {
    await app.register(roamerPlugin, { schema: r.schema({ key: r.string().header() }) })
    app.get('/a', roamer(Search, { route: { config: { swaggerTransform } } }), echo)
    app.get('/b', { config: { swaggerTransform: false } }, echo)
  })
  expect(Object.keys(paths)).toEqual(['/v2/a', '/b'])
  expect(paths['/v2/a'].get.summary).toBe('Mine')
  expect(names(paths['/v2/a'].get)).toEqual(['header key', 'query q'])
  expect(names(paths['/b'].get)).toEqual(['header key'])
})

test("a scope's schema and a route's merge", async () => {
  const Scope = r.schema({ org: r.int().path().optional(), token: r.string().optional() })
  const { paths } = await documentWith((app) =>
    app.register(
      async (scope) => {
        await scope.register(roamerPlugin, { schema: Scope })
        scope.post('/:org', roamer(r.schema({ name: r.string() })), echo)
        scope.route({ method: ['GET', 'POST'], url: '/all', handler: echo })
      },
      { prefix: '/orgs' },
    ),
  )
  const { post } = paths['/orgs/{org}']
  expect(post.parameters).toMatchObject([{ name: 'org', schema: { type: 'integer' } }])
  expect(post.requestBody.content['application/json'].schema).toEqual({
    type: 'object',
    properties: { token: { type: 'string' }, name: { type: 'string' } },
    required: ['name'],
  })
  // This path has no such param, and a GET no body.
  expect(paths['/orgs/all'].get).toEqual({
    parameters: [],
    responses: { 200: expect.anything(), 400: expect.anything() },
  })
  expect(paths['/orgs/all'].post.requestBody.required).toBe(false)
})

test("the plugin's options count", async () => {
  const decoders = [{ format: 'csv', mediaTypes: ['text/csv'], decode: () => ({}) }]
  const { paths } = await documentWith(async (app) => {
    await app.register(roamerPlugin, { decoders, onError: 'forward' })
    app.post('/', roamer(r.schema({ a: r.string().from('csv') })), echo)
  })
  expect(Object.keys(paths['/'].post.requestBody.content)).toEqual(['text/csv'])
  expect(Object.keys(paths['/'].post.responses)).toEqual(['200'])
})

test('transformObject and the YAML see the finished operations', async () => {
  const transformObject = ({ openapiObject }) => structuredClone(openapiObject)
  const app = await appWith((app) => app.get('/', roamer(Search), echo), { transformObject })
  expect(names(app.swagger().paths['/'].get)).toEqual(['query q'])
  expect(app.swagger({ yaml: true })).toContain('name: q')
})

test('a Swagger 2 document lists the route without its request', async () => {
  const route = { schema: { summary: 'Search' } }
  const { paths } = await documentWith((app) => app.get('/', roamer(Search, { route }), echo), { openapi: undefined })
  expect(paths['/'].get).toEqual({ summary: 'Search', responses: { 200: { description: 'Default Response' } } })
})

test("the app's transform applies as it does to a plain route", async () => {
  const transform = ({ schema, url }) => ({
    schema: { ...structuredClone(schema), tags: ['all'], hide: url.startsWith('/internal') },
    url: `/v2${url}`,
  })
  const routes = async (app) => {
    app.get('/internal/plain', echo).get('/internal/ours', roamer(Search), echo)
    app.get('/plain', echo).get('/ours', roamer(Search), echo)
    app.register(async (scope) => {
      await scope.register(roamerPlugin, { schema: Search })
      scope.get('/internal/scoped', echo).get('/scoped', echo)
    })
  }
  const { paths } = await documentWith(routes, { transform })
  expect(Object.keys(paths)).toEqual(['/v2/plain', '/v2/ours', '/v2/scoped'])
  for (const { get } of Object.values(paths)) expect(get.tags).toEqual(['all'])
  expect(names(paths['/v2/ours'].get)).toEqual(['query q'])
  expect(names(paths['/v2/scoped'].get)).toEqual(['query q'])
})

test('a route is described whatever is spread over its options', async () => {
  const swaggerTransform = ({ url }) => ({ schema: { summary: 'Mine' }, url })
  const { paths } = await documentWith((app) => {
    app.get('/config', { ...roamer(Search), config: { swaggerTransform } }, echo)
    app.get('/schema', { ...roamer(Search), schema: { summary: 'Mine' } }, echo)
  })
  for (const path of ['/config', '/schema']) {
    expect(paths[path].get.summary).toBe('Mine')
    expect(names(paths[path].get)).toEqual(['query q'])
  }
})

test("the openapi option's tags count for hideUntagged, and the route's own schema wins", async () => {
  const openapi = { tags: ['posts'], summary: 'Search' }
  const routes = (app) => {
    app.get('/untagged', roamer(Search), echo).get('/tagged', roamer(Search, { openapi }), echo)
    app.get('/own', { ...roamer(Search, { openapi }), schema: { summary: 'Mine' } }, echo)
  }
  const { paths } = await documentWith(routes, { hideUntagged: true })
  expect(Object.keys(paths)).toEqual(['/tagged', '/own'])
  expect([paths['/tagged'].get, paths['/own'].get]).toMatchObject([openapi, { ...openapi, summary: 'Mine' }])
})

test('hide works in a Swagger 2 document too', async () => {
  const routes = (app) =>
    app.get('/a', roamer(Search), echo).get('/b', roamer(Search, { openapi: { hide: true } }), echo)
  expect(Object.keys((await documentWith(routes, { openapi: undefined })).paths)).toEqual(['/a'])
})
