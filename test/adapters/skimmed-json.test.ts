// With generated code, only what the fields read of a JSON body is built. Nobody may be able to tell.
import Fastify from 'fastify'
import { compile, jsonDecoder, r } from 'roamer'
import { createRoamer } from 'roamer/express'
import { createRoamer as createFastifyRoamer } from 'roamer/fastify'
import request from 'supertest'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { expressVersions } from '../support/frameworks.ts'

async function outcome(schema, body, options, type = 'application/json') {
  const sent = new Request('http://host/', { method: 'POST', body, headers: { 'content-type': type } })
  const { value, error } = await compile(schema, options).safeParse(sent)
  return error ? { status: error.status, issues: error.issues } : { value }
}

const nested = (levels) => '['.repeat(levels) + ']'.repeat(levels)
const inner = () => r.object({ a: r.string().optional() })

describe('generated code changes no outcome', () => {
  const schemas = {
    'a plain object': r.schema({ o: inner() }),
    'a schema that rejects unknown keys': r.schema({ o: inner() }, { unknownKeys: 'reject' }),
    'an object that rejects them': r.schema({ o: r.object({ a: r.string().optional() }, { unknownKeys: 'reject' }) }),
    'blanks that are unset': r.schema({ o: inner().optional() }, { empty: 'unset' }),
    'blank items that are dropped': r.schema({ o: r.array(inner()) }, { empty: 'unset' }),
    'a record': r.schema({ o: r.record(r.string()) }),
    'a union': r.schema({ o: r.union([r.object({ b: r.string() }), inner()]) }),
    'a variant': r.schema({ o: r.variant('a', [r.object({ a: r.literal('x'), b: r.string() })]) }),
    'a variant whose objects read one key differently': r.schema({
      o: r.variant('a', [
        r.object({ a: r.literal('z'), b: inner() }),
        r.object({ a: r.enum(['x', '']), b: r.string() }),
      ]),
    }),
    'a variant with an object that rejects unknown keys': r.schema({
      o: r.variant('a', [r.object({ a: r.literal('x') }, { unknownKeys: 'reject' }), r.object({ a: r.literal('z') })]),
    }),
    'a validator that keeps other keys': r.request({ body: z.looseObject({ o: z.looseObject({ a: z.string() }) }) }),
    'a validator that refuses other keys': r.schema({ o: r.standard(z.strictObject({ a: z.string() })) }),
    'an unknown': r.schema({ o: r.unknown() }),
    'a Standard Schema': r.schema({ o: r.standard(z.looseObject({})) }),
    'the whole body': r.schema({ all: r.unknown().wholeBody() }),
    'the whole body as an object': r.schema({ all: r.object({ o: inner() }).wholeBody() }),
    'the whole body beside a field': r.schema({ all: r.object({ p: r.int() }).wholeBody(), o: inner() }),
    'two fields of one name': r.schema({ o: inner(), same: r.object({ b: r.string() }).body('o') }),
    'an alias': r.schema({ o: inner(), other: r.object({ b: r.string() }).body('q').body('o') }),
    'an index as a name': r.schema({ o: r.object({ 1000: r.int() }) }),
  }
  const bodies = [
    '{"o":{"a":"x","b":"y"},"p":1}',
    '{"o":{"a":"","b":"y"},"p":1}',
    '{"o":{"b":""}}',
    '{"o":[{"a":"","b":"y"},{"b":""}]}',
    '{"o":{"a":"x","1000":1},"\\u006f":{"a":"z"}}',
    '{"o":{"a":"x"},"o":{"1000":1}}',
    '{"o":{},"p":[1,]}',
    '{"o":{},"p":"\\q"}',
    '\ufeff{"o":{},"p":1}',
    `{"o":{},"p":${nested(63)}}`,
    `{"o":{},"p":${nested(64)}}`,
    `{"o":{"b":${nested(62)}}}`,
    `{"o":{"b":${nested(63)}}}`,
    `{"o":{},"p":${nested(64)},"p":1}`,
    'null',
    ' ',
  ]
  test.each(Object.entries(schemas))('of %s', async (_name, schema) => {
    for (const body of bodies)
      expect(await outcome(schema, body, { jit: true }), body).toEqual(await outcome(schema, body, { jit: false }))
  })

  test.each([1, 2, 3, 4])('at a depth limit of %i', async (depth) => {
    const schema = r.schema({ o: r.array(inner()).optional() })
    for (const body of ['{"p":[]}', '{"o":[]}', '{"o":[{}]}', '{"o":[{"b":{}}]}', '{"o":[{"a":[[]]}]}']) {
      const [on, off] = [true, false].map((jit) => outcome(schema, body, { jit, limits: { depth } }))
      expect(await on, body).toEqual(await off)
    }
  })

  test('in another charset', async () => {
    const type = 'application/json; charset=iso-8859-1'
    expect(await outcome(r.schema({ a: r.string() }), '{"a":"é"}', { jit: true }, type)).toEqual({ value: { a: 'Ã©' } })
  })
})

describe.each([true, false])('with jit: %s', (jit) => {
  const statusOf = async (body) => (await outcome(r.schema({ a: r.int() }), body, { jit })).status ?? 200

  test.each([
    ['too deep under a repeated key', `{"a":${nested(64)},"a":1}`, 413],
    ['too deep under a repeated key that no field reads', `{"a":1,"b":"\\\\","b":${nested(64)},"b":1}`, 413],
    ['at the limit under a repeated key', `{"a":${nested(63)},"a":1,"b":[[]]}`, 200],
    ['deep only in a string', `{"a":1,"b":"\\"${'['.repeat(60_000)}"}`, 200],
    ['very deep', `{"a":1,"b":${nested(60_000)}} `, 413],
    ['very deep and never closed', `{"a":1,"b":${'['.repeat(60_000)}"`, 400],
    ['very deep with more after it', `${nested(60_000)} 1`, 400],
  ])('JSON that is %s', async (_what, body, status) => {
    expect(await statusOf(body)).toBe(status)
  })
})

test('a decoder that wraps the built-in one is given all of the body', async () => {
  const builtIn = jsonDecoder()
  const prepare = (wanted) => {
    const prepared = builtIn.prepare(wanted)
    const { decodeText } = prepared
    return Object.assign(prepared, { decodeText: (text, body) => decodeText(text, body).data })
  }
  const options = { jit: true, decoders: [{ ...builtIn, prepare }] }
  expect(await outcome(r.schema({ a: r.int() }), '{"a":1,"data":{"a":2}}', options)).toEqual({ value: { a: 2 } })
})

const Name = r.schema({ name: r.string() })
const Role = r.schema({ role: r.string().default('user') })
const sent = { name: 'Ada', role: 'admin', more: [{ é: null }] }

describe.each(expressVersions)('%s', (_version, express) => {
  const roamer = createRoamer({ jit: true })
  const post = (...steps) =>
    request(express().post('/', ...steps, (req, res) => res.json({ parsed: req.parsed, body: req.body })))
      .post('/')
      .send(sent)

  test('req.body is whole, and is built only when it is read', async () => {
    const parse = vi.spyOn(JSON, 'parse')
    onTestFinished(() => parse.mockRestore())
    const builds = () => parse.mock.calls.filter(([text]) => text === JSON.stringify(sent)).length
    let before: number | undefined
    const count = (_req, _res, next) => {
      before = builds()
      next()
    }
    await post(roamer(Name), count).expect(200, { parsed: { name: 'Ada' }, body: sent })
    expect([before, builds()]).toEqual([0, 1])
  })

  test('a second roamer sees what the first passed over', async () => {
    const { body } = await post(roamer(Name), roamer(Role))
    expect(body).toMatchObject({ parsed: { role: 'admin' }, body: sent })
  })

  test.each([
    ['in place', (req) => delete req.body.role],
    ['by assignment', (req) => (req.body = { name: 'Ada' })],
  ])('and an edit %s between the two', async (_how, change) => {
    const edit = (req, _res, next) => {
      change(req)
      next()
    }
    const { body } = await post(roamer(Name), edit, roamer(Role))
    expect(body.parsed.role).toBe('user')
  })
})

test.each([
  ['passed over', Name, '{"name":"a","more":{"__proto__":{"x":1}}}', { name: 'a', more: {} }],
  ['read whole', r.schema({ more: r.unknown() }), '{"more":{"__proto__":{"x":1}}}', { more: {} }],
  ['named', r.schema({ a: r.unknown().body('__proto__') }), '{"__proto__":1}', {}],
])("Fastify's request.body has no prototype key that was %s", async (_how, schema, payload, expected) => {
  const app = Fastify()
  onTestFinished(() => app.close())
  app.post('/', createFastifyRoamer({ jit: true })(schema), ({ body }) => JSON.stringify(body))
  const reply = await app.inject({ method: 'POST', url: '/', payload, headers: { 'content-type': 'application/json' } })
  expect(reply.body).toBe(JSON.stringify(expected))
})

describe('an edit of the framework’s body never shows in the result', () => {
  const schemas = {
    'r.unknown()': r.schema({ meta: r.unknown() }),
    'a record of them': r.schema({ meta: r.record(r.unknown()) }),
    'a validator that lets any value through': r.schema({ meta: r.standard(z.looseObject({})) }),
    'the body of r.request': r.request({ body: z.object({ meta: z.unknown() }) }).after(({ body }) => body),
    'a key that a validator declares': r.schema({ meta: r.standard(z.object({ tags: z.unknown() })) }),
  }
  const sent = { meta: { tags: ['a'] } }
  const bodies = [JSON.stringify(sent), JSON.stringify({ ...sent, unread: 1 }), `\ufeff${JSON.stringify(sent)}`]
  const edit = ({ body, parsed }) => {
    body.meta.tags.push('b')
    return { body: body.meta, parsed }
  }
  const expected = { body: { tags: ['a', 'b'] }, parsed: sent }

  test.each(Object.entries(schemas))('of %s, with or without generated code', async (_name, schema) => {
    for (const jit of [false, true]) {
      const [[, express]] = expressVersions
      const onExpress = express().post('/', createRoamer({ jit })(schema), (req, res) => res.json(edit(req)))
      const onFastify = Fastify().post('/', createFastifyRoamer({ jit })(schema), async (request) => edit(request))
      onTestFinished(() => onFastify.close())
      for (const payload of bodies) {
        const headers = { 'content-type': 'application/json' }
        expect((await request(onExpress).post('/').set(headers).send(payload)).body).toEqual(expected)
        expect((await onFastify.inject({ method: 'POST', url: '/', headers, payload })).json()).toEqual(expected)
      }
    }
  })
})
