// What docs/migration.md says changes without an error, each beside the stack that an app had before.
import { zValidator } from '@hono/zod-validator'
import express from 'express'
import Fastify from 'fastify'
import { Hono } from 'hono'
import Joi from 'joi'
import multer from 'multer'
import { queryParser, r } from 'roamer'
import { roamer as expressRoamer } from 'roamer/express'
import { roamer as fastifyRoamer } from 'roamer/fastify'
import { roamer as honoRoamer } from 'roamer/hono'
import supertest from 'supertest'
import { Type } from 'typebox'
import { Compile } from 'typebox/compile'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'

/** What the old route and the new one answer: the handler's value, or the status of a refusal. */
const beforeAndAfter = (send) => Promise.all(['/old', '/new'].map(send))

describe("from Fastify's schemas", () => {
  function compare(part, schema, { query = '', ...request }, { ajv, ...options } = {}) {
    const app = Fastify({ ajv })
    app.post('/old', { schema: { [part === 'query' ? 'querystring' : part]: schema } }, async (request) => ({
      ...request[part],
    }))
    app.post('/new', fastifyRoamer(r.request({ [part]: Compile(schema) }), options), async ({ parsed }) => parsed[part])
    return beforeAndAfter(async (path) => {
      const response = await app.inject({ method: 'POST', url: path + query, ...request })
      return response.statusCode === 200 ? response.json() : response.statusCode
    })
  }
  const n = Type.Optional(Type.Integer())

  test('unknown keys', async () => {
    const payload = { n: 1, admin: true }
    expect(await compare('body', Type.Object({ n }, { additionalProperties: false }), { payload })).toEqual([
      { n: 1 },
      400,
    ])
    const ajv = { customOptions: { removeAdditional: 'all' } }
    expect(await compare('body', Type.Object({ n }), { payload }, { ajv })).toEqual([{ n: 1 }, payload])
  })

  test('coercion, and a missing body', async () => {
    expect(await compare('body', Type.Object({ n }), { payload: { n: '1' } })).toEqual([{ n: 1 }, 400])
    expect(await compare('body', Type.Object({ n }), {})).toEqual([400, 400])
  })

  test('commas, and a blank number', async () => {
    const Tags = Type.Object({ tag: Type.Array(Type.String()) })
    expect(await compare('query', Tags, { query: '?tag=a,b' })).toEqual([{ tag: ['a,b'] }, { tag: ['a', 'b'] }])
    const parsers = [queryParser({ separator: false })]
    expect(await compare('query', Tags, { query: '?tag=a,b' }, { parsers })).toEqual([
      { tag: ['a,b'] },
      { tag: ['a,b'] },
    ])
    expect(await compare('query', Type.Object({ page: Type.Integer({ default: 1 }) }), { query: '?page=' })).toEqual([
      400,
      { page: 1 },
    ])
  })

  test('a blank enum, brackets, and a body of plain text', async () => {
    const order = Type.Optional(Type.Enum(['asc', 'desc']))
    expect(await compare('query', Type.Object({ order }), { query: '?order=' })).toEqual([400, {}])
    expect(await compare('query', Type.Object({ n }), { query: '?n[a]=1' })).toEqual([{ 'n[a]': '1' }, 400])
    const headers = { 'content-type': 'text/plain' }
    expect(await compare('body', Type.Object({ n }), { payload: 'n', headers })).toEqual([400, 415])
  })
})

describe('from @hono/zod-validator', () => {
  function compare(target, part, schema, query, init = {}) {
    const app = new Hono()
      .post('/old', zValidator(target, schema), (c) => c.json(c.req.valid(target)))
      .post('/new', honoRoamer(r.request({ [part]: schema })), (c) => c.json(c.get('input')[part]))
    return beforeAndAfter(async (path) => {
      const response = await app.request(path + query, { method: 'POST', ...init })
      return response.ok ? response.json() : response.status
    })
  }

  test('a missing body, and a form', async () => {
    const Patch = z.object({ name: z.string().optional() })
    expect(await compare('json', 'body', Patch, '')).toEqual([{}, 400])
    expect(await compare('form', 'body', Patch, '', { body: new URLSearchParams('name=a') })).toEqual([
      { name: 'a' },
      415,
    ])
  })

  test('coercion', async () => {
    expect(await compare('query', 'query', z.object({ on: z.coerce.boolean() }), '?on=false')).toEqual([
      { on: true },
      { on: false },
    ])
  })

  test('a loose object of headers', async () => {
    const answers = await compare('header', 'headers', z.looseObject({ a: z.string() }), '', {
      headers: { a: '1', b: '2' },
    })
    expect(answers).toEqual([{ a: '1', b: '2' }, { a: '1' }])
  })
})

describe('from Express with Joi and multer', () => {
  const Profile = Joi.object({ name: Joi.string() })
  const app = express()
    .post('/old', multer().single('avatar'), (req, res) => res.sendStatus(Profile.validate(req.body).error ? 400 : 200))
    .post('/new', expressRoamer(r.request({ body: Profile }).extend({ avatar: r.file().optional() })), (_req, res) =>
      res.end(),
    )
    .post(
      '/zod',
      expressRoamer(r.request({ body: z.object({}) }).extend({ avatar: r.file().optional() })),
      (_req, res) => res.end(),
    )
    .use((_error, _req, res, _next) => res.sendStatus(400))

  test('a missing body', async () => {
    expect(await beforeAndAfter(async (path) => (await supertest(app).post(path)).status)).toEqual([200, 400])
  })

  test('a file under another name', async () => {
    const send = async (path) => (await supertest(app).post(path).attach('other', Buffer.from('x'), 'a.txt')).status
    expect([...(await beforeAndAfter(send)), await send('/zod')]).toEqual([400, 400, 200])
  })
})
