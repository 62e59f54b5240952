// Fastify inside a host that has read the body before Fastify sees the request.
import { createServer } from 'node:http'
import { gzipSync } from 'node:zlib'
import { http as register } from '@google-cloud/functions-framework'
import { getTestServer } from '@google-cloud/functions-framework/testing'
import express from 'express'
import Fastify from 'fastify'
import { r, roamer } from 'roamer/fastify'
import serverless from 'serverless-http'
import request from 'supertest'
import { describe, expect, test } from 'vitest'

const accept = ['json', 'form', 'xml']
const User = r.schema({ name: r.string(), age: r.int() }, { accept })
const ada = { name: 'Ada', age: 36 }
const echo = async ({ parsed }) => parsed

const listenerOf = (app) => async (req, res) => {
  await app.ready()
  app.server.emit('request', req, res)
}

describe("in Google's functions-framework, as Fastify's Serverless guide sets it up", () => {
  function host(options, handler = echo) {
    const app = Fastify()
    app.addContentTypeParser('application/json', {}, (_request, payload, done) => done(null, payload.body))
    app.post('/plain', async ({ body }) => body).post('/', options, handler)
    register('fastify', listenerOf(app))
    return request(getTestServer('fastify'))
  }

  test.each([
    ['json', '{"name":"Ada","age":36}'],
    ['form', 'name=Ada&age=36'],
    ['xml', '<user><name>Ada</name><age>36</age></user>'],
  ])('a %s body is bound', async (type, body) => {
    await host(roamer(User)).post('/').type(type).send(body).expect(200, ada)
  })

  test('request.body is as on a plain route', async () => {
    const client = host(roamer(User), async ({ body }) => body)
    for (const path of ['/plain', '/'])
      await client
        .post(path)
        .send({ ...ada, n: 1 })
        .expect(200, { ...ada, n: 1 })
  })

  test('a body that the host has inflated is bound', async () => {
    const sent = host(roamer(User)).post('/').type('json').set('content-encoding', 'gzip')
    await sent
      .serialize((bytes) => bytes)
      .send(gzipSync(JSON.stringify(ada)))
      .expect(200, ada)
  })

  test('an invalid body, and none, are refused', async () => {
    const client = host(roamer(User))
    await client
      .post('/')
      .send({ name: 'Ada', age: 'old' })
      .expect(400, /invalid_type/)
    await client
      .post('/')
      .send({})
      .expect(400, /required/)
    await client.post('/').expect(400, /required/)
  })

  test('bytes and long integers are exact', async () => {
    const Signed = r.schema({ id: r.bigint(), raw: r.rawBody() })
    const show = async ({ parsed, rawBody }) => [`${parsed.id}`, `${Buffer.from(parsed.raw)}`, `${rawBody}`]
    const text = '{ "id": 9007199254740993 }'
    const client = host(roamer(Signed, { preserveBody: true }), show)
    await client.post('/').type('json').send(text).expect(200, ['9007199254740993', text, text])
  })

  test('an upload is bound', async () => {
    const Upload = r.schema({ n: r.int(), doc: r.file() }).after(async ({ n, doc }) => [n, await doc.text()])
    await host(roamer(Upload)).post('/').field('n', '1').attach('doc', Buffer.from('hi'), 'a').expect(200, [1, 'hi'])
  })

  test.each(['json', 'form'])('two schemas bind one %s body', async (type) => {
    const first = roamer(r.schema({ name: r.string() }, { accept }))
    const both = roamer(r.schema({ age: r.int() }, { accept }), { merge: true, route: first })
    await host(both).post('/').type(type).send(ada).expect(200, ada)
  })
})

test.each(['json', 'form'])("behind Express's parsers, which keep no bytes, a %s body is bound", async (type) => {
  const app = Fastify().post('/', roamer(User), echo)
  const outer = express().use(express.json(), express.urlencoded(), listenerOf(app))
  await request(createServer(outer)).post('/').type(type).send(ada).expect(200, ada)
})

test('under serverless-http, which sets a body and reads nothing, the stream is bound', async () => {
  const invoke = serverless(listenerOf(Fastify().post('/', roamer(User), echo)))
  const headers = { 'content-type': 'application/json' }
  const { body } = await invoke({ httpMethod: 'POST', path: '/', headers, body: JSON.stringify(ada) }, {})
  expect(JSON.parse(body)).toEqual(ada)
})
