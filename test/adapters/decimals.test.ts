// A JSON number has its digits only as long as the body's text is at hand.
import { createServer } from 'node:http'
import express from 'express'
import Fastify from 'fastify'
import { Hono } from 'hono'
import { r } from 'roamer'
import { roamer } from 'roamer/express'
import { roamer as fastifyRoamer } from 'roamer/fastify'
import { roamer as honoRoamer } from 'roamer/hono'
import { expect, onTestFinished, test } from 'vitest'
import { listen, send } from '../support/http.ts'

const Prices = r.schema({ prices: r.array(r.decimal()) })
const headers = { 'content-type': 'application/json' }
const keepingBytes = express.json({ verify: (req, _res, bytes) => Object.assign(req, { rawBody: bytes }) })
const dropFirst = (req, _res, next) => {
  req.body.prices.shift()
  next()
}
const inexact = { errors: [{ code: 'invalid_value', message: expect.stringMatching(/cannot be read exactly/) }] }

async function post(before, body) {
  const app = express().post('/', ...before, roamer(Prices), (req, res) => res.json({ ...req.parsed, body: req.body }))
  const server = await listen(createServer(app))
  onTestFinished(() => server.close())
  return (await send(server.url, '/', { headers, body })).body
}

test("the framework's body has plain numbers", async () => {
  const body = '{"prices":[19.90],"other":{"n":1.0}}'
  const expected = { prices: ['19.90'], body: JSON.parse(body) }
  expect(await post([], body)).toEqual(expected)
  const fastify = Fastify().post('/', fastifyRoamer(Prices), async (request) => ({
    ...request.parsed,
    body: request.body,
  }))
  expect((await fastify.inject({ method: 'POST', url: '/', headers, body })).json()).toEqual(expected)
})

test('after express.json(), a number is refused and a string is taken', async () => {
  expect(await post([express.json()], '{"prices":[19.90]}')).toMatchObject(inexact)
  expect(await post([express.json()], '{"prices":["19.90"]}')).toMatchObject({ prices: ['19.90'] })
})

test('a parser that keeps the bytes keeps the digits, through an edit too', async () => {
  expect(await post([keepingBytes], '{"prices":[1,19.90]}')).toMatchObject({ prices: ['1', '19.90'] })
  expect(await post([keepingBytes, dropFirst], '{"prices":[1,19.90]}')).toMatchObject({ prices: ['19.90'] })
})

test.each(['0.10000000000000000001,0.10000000000000000002', '9007199254740993,9007199254740992'])(
  'an edit that leaves it open which of %s is meant is refused',
  async (numbers) => {
    expect(await post([keepingBytes, dropFirst], `{"prices":[${numbers}]}`)).toMatchObject(inexact)
  },
)

test('an earlier roamer loses no digits', async () => {
  const earlier = roamer(r.schema({ prices: r.array(r.number()) }), { jit: true })
  expect(await post([earlier], '{"prices":[19.90]}')).toMatchObject({ prices: ['19.90'] })
})

test("Hono's c.req.text() loses no digits", async () => {
  const reading = async (c, next) => (await c.req.text()) && next()
  const app = new Hono().post('/', reading, honoRoamer(Prices), (c) => c.json(c.get('input')))
  const response = await app.request('/', { method: 'POST', headers, body: '{"prices":[19.90]}' })
  expect(await response.json()).toEqual({ prices: ['19.90'] })
})
