// A user's tests. Fetch and `structuredClone` are Node's own, so what they give belongs to another realm.
const express = require('express')
const { Hono } = require('hono')
const { compile, r, RoamerError } = require('roamer')
const { toRequest } = require('roamer/client')
const forExpress = require('roamer/express')
const forHono = require('roamer/hono')
const { toOpenAPI } = require('roamer/openapi')
const request = require('supertest')

const Order = r.schema({
  to: r.object({ city: r.string() }),
  stock: r.record(r.int()),
  notes: r.array(r.unknown()).unique(),
})
const sent = { to: { city: 'Oslo' }, stock: { nails: 2 }, notes: [{}, {}] }
const bound = { ...sent, notes: [{}] }
const post = (body) => ({ method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) })

test('binds after express.json()', async () => {
  const app = express().post('/', express.json(), forExpress.roamer(Order), (req, res) => res.json(req.parsed))
  await request(app).post('/').send(sent).expect(200, bound)
})

test('binds after c.req.json()', async () => {
  const read = (c, next) => c.req.json().then(next)
  const app = new Hono().post('/', read, forHono.roamer(Order), (c) => c.json(c.get('input')))
  expect(await (await app.request('/', post(sent))).json()).toEqual(bound)
})

test('compares by value what Fetch has parsed', async () => {
  const binder = compile(r.schema({ notes: r.array(r.unknown()).unique().context() }))
  const context = await Response.json(sent).json()
  expect(await binder.parse(new Request('http://localhost/'), { context })).toEqual({ notes: [{}] })
})

test('writes a value that Fetch has parsed', async () => {
  const written = toRequest(Order, await Response.json(bound).json(), { url: 'http://localhost/' })
  expect(await compile(Order).parse(written)).toStrictEqual(bound)
})

test('gives each request its own copy of a cloned default', async () => {
  const binder = compile(
    r.schema({
      seen: r
        .unknown()
        .context()
        .default(structuredClone({ ids: [] })),
    }),
  )
  const parse = () => binder.parse(new Request('http://localhost/'))
  const [first, second] = [await parse(), await parse()]
  expect(first.seen).not.toBe(second.seen)
})

test('copies a default as an instance of the classes that the test sees', async () => {
  const defaults = { at: new Date(0), map: new Map([[1, 2]]), set: new Set([1]) }
  const binder = compile(r.schema({ all: r.unknown().context().default(defaults) }))
  const { all } = await binder.parse(new Request('http://localhost/'))
  expect(all).toEqual(defaults)
  expect([all.at instanceof Date, all.map instanceof Map, all.set instanceof Set]).toEqual([true, true, true])
})

test('rejects with an error that Jest knows as one', async () => {
  const parsing = compile(Order).parse(new Request('http://localhost/', post({})))
  await expect(parsing).rejects.toThrow(RoamerError)
  await expect(parsing).rejects.toBeInstanceOf(Error)
})

test('describes a schema in plain data', () => {
  const operation = toOpenAPI(Order.extend({ sort: r.enum(['up', 'down']).query() }))
  expect(operation).toStrictEqual(JSON.parse(JSON.stringify(operation)))
})
