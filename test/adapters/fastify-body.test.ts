import Fastify from 'fastify'
import { r, roamer } from 'roamer/fastify'
import { describe, expect, test } from 'vitest'

const POISONED =
  '{"name":"a","__proto__":{"admin":true},"list":[{"\\u005f_proto__":{"admin":true},"constructor":{"prototype":{"admin":true}}}],"car":{"constructor":"Lotus"}}'

const post = (app, url, payload, type = 'application/json') =>
  app.inject({ method: 'POST', url, payload, headers: { 'content-type': type } })
const body = async (request) => JSON.stringify(request.body)

const choices = ['remove', 'ignore'].flatMap((proto) => ['remove', 'ignore'].map((other) => [proto, other]))

test.each(choices)(
  'request.body is as on a plain route with %s and %s',
  async (onProtoPoisoning, onConstructorPoisoning) => {
    const app = Fastify({ onProtoPoisoning, onConstructorPoisoning }).post('/plain', body)
    app.post('/ours', roamer(r.schema({ name: r.string() })), body)
    // A bigint makes request.body lazy.
    app.post('/lazy', roamer(r.schema({ id: r.bigint().optional() })), body)
    const plain = (await post(app, '/plain', POISONED)).body
    expect((await post(app, '/ours', POISONED)).body).toBe(plain)
    expect((await post(app, '/lazy', POISONED)).body).toBe(plain)
  },
)

test.each([
  ['application/json', POISONED],
  ['application/json', `{"name":"a","deep":${'['.repeat(200)}${']'.repeat(200)},"__proto__":{"admin":true}}`],
  ['application/x-www-form-urlencoded', 'name=a&__proto__[admin]=true'],
  ['application/xml', '<a><name>a</name><__proto__><admin>true</admin></__proto__></a>'],
])('by default a copy of request.body inherits nothing from %s (%#)', async (type, payload) => {
  const Name = r.schema({ name: r.string() }, { accept: ['json', 'form', 'xml'] })
  const app = Fastify().post('/', roamer(Name, { limits: { depth: 300 } }), async (request) => {
    const copy = Object.assign({}, request.body)
    return [copy.name, 'admin' in copy]
  })
  expect((await post(app, '/', payload, type)).json()).toEqual(['a', false])
})

test('what Roamer binds keeps such keys as plain data', async () => {
  const Open = r.schema({ record: r.record(r.int()), any: r.unknown() })
  const app = Fastify().post('/', roamer(Open), async ({ parsed, body }) =>
    [parsed.record, parsed.any, body.record, body.any].map((each) => Object.keys(each)),
  )
  const answer = await post(app, '/', '{"record":{"__proto__":1},"any":{"__proto__":1}}')
  expect(answer.json()).toEqual([['__proto__'], ['__proto__'], [], []])
})

describe('in an app where every method may have a body', () => {
  function serve(options) {
    const app = Fastify()
    for (const method of ['GET', 'HEAD', 'TRACE']) app.addHttpMethod(method, { hasBody: true, overrideExisting: true })
    const Name = r.schema({ name: r.string().query().body() }, { accept: ['json', 'form'] })
    const handler = async (request) => [request.method, request.parsed.name]
    return app.route({ ...roamer(Name, options), method: ['GET', 'POST'], url: '/', handler })
  }

  test('JSON and forms are bound', async () => {
    const app = serve()
    expect((await post(app, '/', '{"name":"Ada"}')).json()).toEqual(['POST', 'Ada'])
    expect((await post(app, '/', 'name=Ada', 'application/x-www-form-urlencoded')).json()).toEqual(['POST', 'Ada'])
  })

  test.each(['GET', 'POST'])('a guard sees a %s before anything is parsed', async (method) => {
    const app = serve({ preValidation: async (request, reply) => reply.code(401).send(request.method) })
    const answer = await app.inject({ method, url: '/', payload: '{', headers: { 'content-type': 'application/json' } })
    expect([answer.statusCode, answer.body]).toEqual([401, method])
  })
})
