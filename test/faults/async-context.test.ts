// A listener on a Node stream runs in the context of its connection, which a body that comes late or in pieces shows.
import { AsyncLocalStorage } from 'node:async_hooks'
import { Agent, request } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import Fastify from 'fastify'
import { r } from 'roamer'
import * as forExpress from 'roamer/express'
import * as forFastify from 'roamer/fastify'
import * as forHono from 'roamer/hono'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { MULTIPART, part, partsOf } from '../behaviour/case.ts'
import { expressVersions, honoVersions, serveExpress, serveFastify, serveHono } from '../support/frameworks.ts'
import type { Running } from '../support/http.ts'

const storage = new AsyncLocalStorage<string>()
/** Each call of a function of the user's, and the request that it took itself to be part of. */
const calls: [name: string, id: string | undefined][] = []
const noting =
  (name: string, run = (value, ..._rest) => value) =>
  (...args) => {
    calls.push([name, storage.getStore()])
    return run(...args)
  }

const save = noting('save', ({ stream }) => new Response(stream).text().then(noting('after the stream')))
const discard = noting('discard')
const detect = noting('detect', () => ({ mime: 'a/b' }))
const Upload = r
  .schema({
    folder: r.string().transform(noting('transform')),
    plain: r.file().store(save, { discard }),
    detected: r.array(r.file().accept('a/b', { detect })),
    n: r.int().check(noting('check')),
  })
  .store('detected', ['folder'], save, { discard })
  .after(noting('after'))

const lines = {
  format: 'lines',
  mediaTypes: ['text/lines'],
  decode: noting('decode', async (body) => {
    body.onRelease(noting('cleanup', async () => {}))
    await body.each(noting('each', () => {}))
    return {}
  }),
}

const routes = {
  '/upload': [Upload, { messages: noting('messages', () => {}) }],
  '/json': [
    r.schema({ n: r.int().check(noting('check')) }).after(noting('after')),
    { messages: noting('messages', () => {}) },
  ],
  '/lines': [r.schema({ a: r.string().optional() }), { decoders: [lines] }],
}
/** It refuses after the upload, so that `discard` is called from an event of the response. */
const Later = r.schema({ later: r.enum(['passes']).query().optional() })
const forwarding = { onError: 'forward' }

const onExpress = (express) => () => {
  const app = express().use((req, _res, next) => storage.run(req.headers.id, next))
  for (const [path, route] of Object.entries(routes))
    app.post(
      path,
      forExpress.roamer(...route),
      forExpress.roamer(Later, forwarding),
      noting('handler', (_req, res) => res.end()),
    )
  return serveExpress(app.use((error, _req, res, _next) => res.sendStatus(error.status)))
}

const onFastify = (listensToBody: boolean) => () => {
  const app = Fastify().addHook('onRequest', (request, _reply, done) => storage.run(request.headers.id, done))
  if (listensToBody)
    app.addHook('preParsing', (_request, _reply, payload, done) =>
      done(
        null,
        payload.on('data', () => {}),
      ),
    )
  const schema = { querystring: { type: 'object', properties: { later: { const: 'passes' } } } }
  for (const [path, [Schema, options]] of Object.entries(routes))
    app.post(
      path,
      forFastify.roamer(Schema, { ...options, hook: 'preValidation', route: { schema } }),
      noting('handler', () => ''),
    )
  return serveFastify(app)
}

const onHono = (Hono) => () => {
  const app = new Hono().use((c, next) => storage.run(c.req.header('id'), next))
  for (const [path, route] of Object.entries(routes))
    app.post(
      path,
      forHono.roamer(...route),
      forHono.roamer(Later, forwarding),
      noting('handler', (c) => c.body(null)),
    )
  return serveHono(app)
}

const file = (name: string) => part(name, 'x'.repeat(300_000), { filename: name })
const form = (n: string) =>
  partsOf(part('folder', 'a'), file('plain'), file('detected'), file('detected'), part('n', n))
const STORING = ['after the stream', 'detect', 'save', 'transform']

describe.each([
  ...expressVersions.map(([name, express]) => [name, onExpress(express)]),
  ['Fastify 5', onFastify(false)],
  ['Fastify 5, with a hook that listens to the body', onFastify(true)],
  ...honoVersions.map(([name, Hono]) => [name, onHono(Hono)]),
])('%s', (_name, serve) => {
  // All the requests share one connection, so a context that is left over from another would show too.
  const agent = new Agent({ keepAlive: true, maxSockets: 1 })
  let server: Running
  beforeAll(async () => {
    server = await serve()
  })
  afterAll(() => server.close())

  async function sendInPieces(path: string, body: Uint8Array, headers) {
    const outgoing = request(server.url + path, { method: 'POST', agent, headers })
    const answered = new Promise((resolve) =>
      outgoing.on('response', (response) => response.resume().on('end', resolve)),
    )
    outgoing.flushHeaders()
    const size = Math.ceil(body.length / 4)
    for (let at = 0; at < body.length; at += size)
      await sleep(5).then(() => outgoing.write(body.subarray(at, at + size)))
    outgoing.end()
    await answered
  }

  const multipart = { 'content-type': MULTIPART }
  const json = { 'content-type': 'application/json' }
  test.each([
    ['JSON', '/json', Buffer.from('{"n":1}'), json, ['check', 'after', 'handler']],
    ['JSON that is refused', '/json', Buffer.from('{"n":"x"}'), json, ['messages']],
    ['JSON that is malformed', '/json', Buffer.from('{"n":'), json, ['messages']],
    ['an upload', '/upload', form('1'), multipart, [...STORING, 'check', 'after', 'handler']],
    [
      'a compressed one',
      '/upload',
      gzipSync(form('1')),
      { ...multipart, 'content-encoding': 'gzip' },
      [...STORING, 'check', 'after', 'handler'],
    ],
    ['one that is refused', '/upload', form('x'), multipart, [...STORING, 'discard', 'messages']],
    ['one that is refused later', '/upload?later=no', form('1'), multipart, [...STORING, 'check', 'after', 'discard']],
    [
      "a decoder of the user's",
      '/lines',
      form('1'),
      { 'content-type': 'text/lines' },
      ['decode', 'each', 'cleanup', 'handler'],
    ],
  ])('every function runs in the context of its request, for %s', async (id, path, body, headers, expected) => {
    calls.length = 0
    await sendInPieces(path, body, { ...headers, id })
    await vi.waitFor(() => expect(new Set(calls.map(([name]) => name))).toEqual(new Set(expected)), { interval: 5 })
    expect(calls.filter(([, seen]) => seen !== id)).toEqual([])
  })
})
