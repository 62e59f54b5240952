// The compiled validators of TypeBox and Ajv, and JSON Schemas that the user supplies.
import { Type as OldType } from '@sinclair/typebox'
import { TypeCompiler } from '@sinclair/typebox/compiler'
import { Ajv } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import express from 'express'
import Joi from 'joi'
import { compile, r, SchemaError } from 'roamer'
import { roamer } from 'roamer/express'
import supertest from 'supertest'
import { Type } from 'typebox'
import { Compile } from 'typebox/compile'
import * as Schema from 'typebox/schema'
import { describe, expect, test, vi } from 'vitest'
import { z as z3 } from 'zod/v3'

const get = (query) => new Request(`http://localhost/?${query}`)
const post = (value) =>
  new Request('http://localhost/', {
    method: 'POST',
    body: JSON.stringify(value),
    headers: { 'content-type': 'application/json' },
  })

/** The part's value, or the details of its issues. */
async function bind(name, part, request) {
  const result = await compile(r.request({ [name]: part })).safeParse(request)
  return result.ok ? result.value[name] : result.error.details()
}
const fromQuery = (validator, query) => bind('query', validator, get(query))
const fromJson = (validator, value) => bind('body', validator, post(value))
const pathsOf = async (validator, value) => (await fromJson(validator, value)).map(({ path }) => path)

const ajv = (schema, options = {}) => new Ajv({ strict: false, ...options }).compile(schema)
const object = (properties, more = {}) => ({ type: 'object', properties, ...more })
const int = { type: 'integer' }

describe.each([
  ['typebox 1', Type, Compile],
  ['typebox/schema', Type, Schema.Compile],
  ['@sinclair/typebox', OldType, TypeCompiler.Compile],
  ['Ajv', Type, (schema) => ajv(schema, { allErrors: true, useDefaults: true })],
])('%s', (_name, T, compiled) => {
  test('each missing property is one issue, at that property', async () => {
    const validator = compiled(
      T.Object({ a: T.String(), rows: T.Array(T.Object({ b: T.String(), 'c/~d': T.Number() })) }),
    )
    expect(await pathsOf(validator, { rows: [{}] })).toEqual([['a'], ['rows', 0, 'b'], ['rows', 0, 'c/~d']])
  })

  test('each unknown property is one issue, at that property', async () => {
    const validator = compiled(T.Object({}, { additionalProperties: false }))
    const details = await fromJson(validator, { a: 1, b: 2 })
    expect(details.map(({ path }) => path)).toEqual([['a'], ['b']])
    expect(details[0].message).toMatch(/additional properties|Unexpected property/)
  })

  test("a key that looks like a position stays a key, unless it is a list's", async () => {
    const validator = compiled(T.Object({ 0: T.Array(T.String()) }))
    expect(await pathsOf(validator, { 0: ['a', 1] })).toEqual([['0', 1]])
  })

  test('defaults are filled in at every depth, and each request gets its own', async () => {
    const row = T.Object({ qty: T.Integer({ default: 1 }), tags: T.Array(T.String(), { default: [] }) })
    const validator = compiled(T.Object({ rows: T.Array(row), first: T.Object(row.properties, { default: {} }) }))
    const value = await fromJson(validator, { rows: [{}, { qty: 2 }] })
    expect(value).toEqual({
      rows: [
        { qty: 1, tags: [] },
        { qty: 2, tags: [] },
      ],
      first: { qty: 1, tags: [] },
    })
    value.first.tags.push('changed')
    expect((await fromJson(validator, { rows: [] })).first.tags).toEqual([])
  })

  test('every object of an intersection converts its members', async () => {
    const paging = T.Object({ page: T.Integer({ default: 1 }), limit: T.Integer({ default: 10 }) })
    const validator = compiled(T.Intersect([paging, T.Object({ done: T.Optional(T.Boolean()) })]))
    expect(await fromQuery(validator, 'page=2&done=no')).toEqual({ page: 2, limit: 10, done: false })
  })

  test('a tuple, a record, a union of literals and null are converted', async () => {
    const validator = compiled(
      T.Object({
        pair: T.Tuple([T.Number(), T.String()]),
        counts: T.Record(T.String(), T.Integer()),
        size: T.Union([T.Literal(10), T.Literal('all')]),
        parent: T.Union([T.Integer(), T.Null()]),
      }),
    )
    expect(await fromQuery(validator, 'pair=1&pair=2&counts[a]=3&size=10&parent=null')).toEqual({
      pair: [1, '2'],
      counts: { a: 3 },
      size: 10,
      parent: null,
    })
  })

  test('JSON is not coerced', async () => {
    expect(await pathsOf(compiled(T.Object({ n: T.Number() })), { n: '1' })).toEqual([['n']])
  })

  test('what it fills in shows neither in req.body nor in a field that it only validates', async () => {
    const validator = compiled(T.Object({ inner: T.Object({ n: T.Integer({ default: 1 }) }) }))
    const schema = r.request({ body: validator }).extend({ kept: r.unknown().wholeBody().validate(validator) })
    const handler = (req, res) => res.json({ ...req.parsed, sent: req.body })
    const app = express().post('/', roamer(schema), handler).post('/after', express.json(), roamer(schema), handler)
    for (const path of ['/', '/after']) {
      const { body } = await supertest(app).post(path).send({ inner: {} })
      expect(body).toEqual({ body: { inner: { n: 1 } }, kept: { inner: {} }, sent: { inner: {} } })
    }
  })

  test('no key reaches a prototype while defaults are filled in', async () => {
    const validator = compiled(
      T.Object({}, { additionalProperties: T.Object({ polluted: T.Boolean({ default: true }) }) }),
    )
    await fromJson(validator, JSON.parse('{"__proto__":{},"constructor":{"prototype":{}}}'))
    expect([{}.polluted, Object.polluted]).toEqual([undefined, undefined])
  })

  test('at most 100 issues are reported', async () => {
    const { length } = await fromJson(compiled(T.Array(T.String())), Array(150).fill(1))
    // typebox 1 stops at its own `maxErrors`.
    expect([8, 100]).toContain(length)
  })
})

describe.each([
  ['typebox 1', Type, Compile],
  ['@sinclair/typebox', OldType, TypeCompiler.Compile],
])("%s's own types", (_name, T, compiled) => {
  test('a default belongs to the option of a union that was sent', async () => {
    const card = T.Object({ kind: T.Literal('card'), cvc: T.String({ default: '000' }) })
    const cash = T.Object({ kind: T.Literal('cash'), change: T.Integer({ default: 0 }) })
    const validator = compiled(T.Array(T.Union([T.Null(), card, cash])))
    expect(await fromJson(validator, [{ kind: 'cash' }, null])).toEqual([{ kind: 'cash', change: 0 }, null])
  })

  test('a function makes a default', async () => {
    let calls = 0
    const validator = compiled(T.Object({ id: T.Integer({ default: () => ++calls }) }))
    expect([await fromJson(validator, {}), await fromJson(validator, {})]).toEqual([{ id: 1 }, { id: 2 }])
  })

  test('a bigint is exact', async () => {
    const validator = compiled(T.Object({ id: T.BigInt({ minimum: 1n }) }))
    expect(await fromQuery(validator, 'id=9007199254740993')).toEqual({ id: 9007199254740993n })
  })

  test('an absent field takes its default', async () => {
    const schema = r.schema({ page: r.standard(compiled(T.Integer({ default: 1 }))).query() })
    expect(await compile(schema).parse(get(''))).toEqual({ page: 1 })
  })
})

test("@sinclair/typebox's Date is converted", async () => {
  const validator = TypeCompiler.Compile(OldType.Object({ at: OldType.Date() }))
  expect(await fromJson(validator, { at: '1970-01-01' })).toEqual({ at: new Date(0) })
})

describe('Ajv', () => {
  test('its options hold, and leave req.body as it was sent', async () => {
    const validator = ajv(object({ n: int }), { coerceTypes: true, removeAdditional: 'all' })
    const app = express().post('/', roamer(r.request({ body: validator })), (req, res) =>
      res.json([req.parsed.body, req.body]),
    )
    expect((await supertest(app).post('/').send({ n: '1', admin: true })).body).toEqual([
      { n: 1 },
      { n: '1', admin: true },
    ])
  })

  test('it coerces a single value too', async () => {
    expect(await fromJson(ajv(int, { coerceTypes: true }), '5')).toBe(5)
    expect(await fromJson(ajv({ $async: true, ...int }, { coerceTypes: true }), '5')).toBe(5)
  })

  test('without useDefaults, it fills in none', async () => {
    expect(await fromJson(ajv(object({ n: { ...int, default: 1 } })), {})).toEqual({})
  })

  test('requests that overlap keep their own errors', async () => {
    const validator = ajv(object({ a: int, b: int }))
    const paths = await Promise.all([pathsOf(validator, { a: 'x' }), pathsOf(validator, { b: 'x' })])
    expect(paths).toEqual([[['a']], [['b']]])
  })

  test('an async keyword refuses, and what it throws is a bug', async () => {
    const isFree = vi.fn(async (_schema, name) =>
      name === 'crash' ? Promise.reject(new Error('No database.')) : name !== 'ada',
    )
    const keywords = [{ keyword: 'free', async: true, validate: isFree }]
    const validator = ajv({ $async: true, ...object({ name: { free: true } }) }, { keywords })
    expect(await fromJson(validator, { name: 'bo' })).toEqual({ name: 'bo' })
    expect(await fromJson(validator, { name: 'ada' })).toMatchObject([{ path: ['name'], cause: { keyword: 'free' } }])
    await expect(fromJson(validator, { name: 'crash' })).rejects.toThrow('No database.')
    expect(isFree).toHaveBeenCalledTimes(3)
  })

  test('with messages off, an issue still has one', async () => {
    expect(await fromJson(ajv(int, { messages: false }), 'a')).toMatchObject([{ message: 'Not a valid value.' }])
  })

  test('nullable, and a type that is only implied, are understood', async () => {
    const validator = ajv({ properties: { n: { ...int, nullable: true }, list: { items: int } } })
    expect(await fromQuery(validator, 'n=null&list=1')).toEqual({ n: null, list: [1] })
  })
})

describe('references', () => {
  const node = (self) => object({ n: int, kids: { type: 'array', items: { $ref: self } } })
  test.each([
    ['the root', ajv(node('#'))],
    ['$defs', ajv({ $ref: '#/$defs/a%20b', $defs: { 'a b': node('#/$defs/a%20b') } })],
    [
      'definitions',
      ajv({ allOf: [{ $ref: '#/definitions/node' }], definitions: { node: node('#/definitions/node') } }),
    ],
    ["the root's $id", ajv({ $id: 'https://example.com/node.json', ...node('node.json') })],
    ['a URN', ajv({ $id: 'urn:example:node', ...node('urn:example:node') })],
    [
      'an anchor',
      new Ajv2020({ strict: false }).compile({ $ref: '#node', $defs: { a: { $anchor: 'node', ...node('#node') } } }),
    ],
    [
      'an anchor of draft 7',
      ajv({ allOf: [{ $ref: '#node' }], definitions: { a: { $id: '#node', ...node('#node') } } }),
    ],
    ['an inner resource', ajv({ allOf: [{ $ref: 'inner' }], definitions: { a: { $id: 'inner', ...node('#') } } })],
    [
      "typebox 1's Cyclic",
      Compile(
        Type.Cyclic({ N: Type.Object({ n: Type.Integer(), kids: Type.Optional(Type.Array(Type.Ref('N'))) }) }, 'N'),
      ),
    ],
    [
      "@sinclair/typebox's Recursive",
      TypeCompiler.Compile(
        OldType.Recursive((self) =>
          OldType.Object({ n: OldType.Integer(), kids: OldType.Optional(OldType.Array(self)) }),
        ),
      ),
    ],
  ])('to %s are followed', async (_what, validator) => {
    expect(await fromQuery(validator, 'n=1&kids[0][n]=2&kids[0][kids][0][n]=3')).toEqual({
      n: 1,
      kids: [{ n: 2, kids: [{ n: 3 }] }],
    })
  })

  test('one to another schema leaves that value as it was sent', async () => {
    const schemas = [{ $id: 'anything' }]
    expect(await fromQuery(ajv(object({ a: { $ref: 'anything' }, n: int }), { schemas }), 'a=1&n=2')).toEqual({
      a: '1',
      n: 2,
    })
  })

  test("typebox 1's context still gives its defaults", async () => {
    const validator = Compile(
      { A: Type.Object({ n: Type.Integer({ default: 1 }) }) },
      Type.Object({ a: Type.Ref('A') }),
    )
    expect(await fromJson(validator, { a: {} })).toEqual({ a: { n: 1 } })
  })

  test('a default behind a reference is filled in', async () => {
    const validator = Compile(
      object({ n: { $ref: '#/$defs/n' } }, { required: ['n'], $defs: { n: { ...int, default: 1 } } }),
    )
    expect(await fromQuery(validator, '')).toEqual({ n: 1 })
  })
})

describe('jsonSchema', () => {
  test("drives conversion, and the verdict stays the validator's", async () => {
    const lookup = vi.fn(async (n) => n !== 13)
    const field = r.standard(z3.object({ n: z3.number().refine(lookup, 'Unlucky.') }), {
      jsonSchema: object({ n: { ...int, maximum: 1 } }),
    })
    expect(await fromQuery(field, 'n=5')).toEqual({ n: 5 })
    expect(await fromQuery(field, 'n=13')).toMatchObject([{ message: 'Unlucky.', cause: { code: 'custom' } }])
    expect(lookup).toHaveBeenCalledTimes(2)
  })

  test('holds for that field only', async () => {
    const schema = z3.object({ n: z3.unknown() })
    expect(await fromQuery(r.standard(schema, { jsonSchema: object({ n: int }) }), 'n=5')).toEqual({ n: 5 })
    expect(await fromQuery(schema, 'n=5')).toEqual({ n: '5' })
  })
})

test('safeText refuses a key that the validator would pass on, and does not drop it', async () => {
  const body = Compile(Type.Object({ s: Type.String() }))
  const binder = compile(r.request({ body }, { safeText: true }))
  expect(await binder.parse(post({ s: '', k: ['x'] }))).toEqual({ body: { s: '', k: ['x'] } })
  const { error } = await binder.safeParse(post({ s: '', k: ['x', '\0'] }))
  expect(error.issues).toMatchObject([{ field: 'body.k[1]', code: 'encoding' }])
})

test.each([{}, { a: { type: 'string' } }])('a header that only required names is read: %j', async (properties) => {
  const headers = new Ajv().compile({ type: 'object', properties, required: ['X-Key'] })
  const request = new Request('http://localhost/', { headers: { 'x-key': '1', other: '2' } })
  expect(await bind('headers', headers, request)).toEqual({ 'X-Key': '1' })
})

describe('mistakes', () => {
  test.each([
    ['Joi', Joi.object()],
    ['Zod', z3.object({})],
  ])('a schema from before %s had Standard Schema asks for an upgrade', (_library, current) => {
    const schema = Object.create(current, { '~standard': { value: undefined } })
    for (const mistaken of [r.request({ body: schema }), r.schema({ body: r.standard(schema) })])
      expect(() => compile(mistaken)).toThrow('Upgrade its library: to Joi 18, or to Zod 3.24.')
  })

  const typebox = "Compile(schema), from 'typebox/compile'"
  test.each([
    ["typebox 1's type", Type.Object({}), typebox],
    ["@sinclair/typebox's type", OldType.Object({}), "TypeCompiler.Compile(schema), from '@sinclair/typebox/compiler'"],
    ['plain JSON Schema', object({}), `ajv.compile(schema), or ${typebox}`],
  ])('%s that is not compiled shows the call to make', (_what, schema, call) => {
    for (const mistaken of [
      r.request({ body: schema }),
      r.schema({ body: r.standard(schema) }),
      r.schema({ body: r.string().validate(schema) }),
      r.schema({ body: schema }),
    ]) {
      expect(() => compile(mistaken)).toThrow(SchemaError)
      expect(() => compile(mistaken)).toThrow(`Give ${call}.`)
    }
  })

  test.each([
    [
      () => r.request({ querystring: r.object({}) }),
      '"querystring" is not a part of r.request(). They are params, query',
    ],
    [() => r.request(z3.object({})), 'r.request() takes the parts by name.'],
    [() => r.request({ body: { name: r.string() } }), 'an object of fields in r.object()'],
    [() => r.request({ body: { type: r.string() } }), 'r.object('],
    [() => r.request({ body: r.schema({}) }), 'Nest it as r.object(Schema.shape).'],
    [() => r.request({ headers: r.string() }), 'Field "headers": this part is an object, a record or a validator.'],
    [
      () => r.request({ query: r.object({}).query('q') }),
      'Field "query": a part of r.request() has its source already.',
    ],
    [
      () => r.request({ headers: r.object({ a: r.string().query() }) }),
      'Field "headers.a": a member is read where its object is',
    ],
    [() => r.request({ headers: r.object({ a: r.file() }) }), 'a header cannot carry a file'],
    [() => r.schema({ a: r.standard(z3.string(), { jsonSchema: 'string' }) }), 'jsonSchema is a JSON Schema'],
    [() => r.schema({}, { requireBody: 'yes' }), 'requireBody is true or false.'],
    [() => z3.object({}), 'r.request({ body })'],
  ])('%# is a SchemaError', (schema, message) => {
    expect(() => compile(schema())).toThrow(SchemaError)
    expect(() => compile(schema())).toThrow(message)
  })
})
