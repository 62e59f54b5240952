// Stored files beside the middleware that answers in Roamer's place, and that keeps state for a request.
import { setTimeout as sleep } from 'node:timers/promises'
import requestContextPlugin, { requestContext } from '@fastify/request-context'
import timeout from 'connect-timeout'
import Fastify from 'fastify'
import rawBody from 'fastify-raw-body'
import { r } from 'roamer'
import * as forExpress from 'roamer/express'
import * as forFastify from 'roamer/fastify'
import serverless from 'serverless-http'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { MULTIPART, part, partsOf } from '../behaviour/case.ts'
import { openPost } from '../support/by-hand.ts'
import { expressVersions, serveExpress, serveFastify } from '../support/frameworks.ts'
import { Shelf } from '../support/shelf.ts'

const shelf = new Shelf()
afterEach(() => shelf.clear())

const doc = (name: string) => part('docs', 'x'.repeat(300_000), { filename: name })
const body = partsOf(doc('a'), doc('b'))
const headers = { 'content-type': MULTIPART, 'content-length': body.length }
const Upload = r.schema({ docs: r.array(shelf.field()) })

describe.each(expressVersions)('%s', (_name, express) => {
  test('the files are discarded if connect-timeout answers during the upload', async () => {
    const handler = vi.fn()
    const app = express()
      .post('/', timeout(300), forExpress.roamer(Upload), handler)
      .use((error, _req, res, _next) => res.status(error.status).json({}))
    const { url, close } = await serveExpress(app)
    onTestFinished(close)
    const { socket, answer } = await openPost(url, '/', headers)
    socket.write(body.subarray(0, -1000))
    expect(await answer).toMatch(/^HTTP\/1.1 503/)
    socket.write(body.subarray(-1000))
    await vi.waitFor(() => expect([shelf.discarded, shelf.broken]).toEqual([['a'], ['b']]))
    await sleep(30)
    expect([shelf.files.size, handler.mock.calls]).toEqual([0, []])
  })

  test("and if a later roamer's onError answers under serverless-http", async () => {
    const onError = (_error, _req, res) => res.sendStatus(422)
    const later = forExpress.roamer(r.schema({ n: r.int().query() }), { onError })
    const invoke = serverless(express().post('/', forExpress.roamer(Upload), later))
    const event = { httpMethod: 'POST', path: '/', headers: { 'content-type': MULTIPART }, body: Buffer.from(body) }
    expect(await invoke(event, {})).toMatchObject({ statusCode: 422 })
    await vi.waitFor(() => expect(shelf.discarded).toEqual(['a', 'b']))
  })
})

describe.each(['preHandler', 'preValidation'])('@fastify/request-context, with a roamer at %s', (hook) => {
  test.each([
    ['alone', false],
    ['beside fastify-raw-body', true],
  ])('is there for each function of an upload that comes in pieces, %s', async (_how, keepsRawBody) => {
    const seen: string[] = []
    const note = (name: string, result?: unknown) => () => {
      seen.push(`${name} ${requestContext.get('tenant')}`)
      return result
    }
    const file = r.file().accept('a/b', { detect: note('detect', { mime: 'a/b' }) })
    const docs = r.array(file.store(note('save'), { discard: note('discard') }))
    const app = Fastify()
    await app.register(requestContextPlugin)
    if (keepsRawBody) await app.register(rawBody, { runFirst: true, encoding: false })
    app.addHook('onRequest', async (request) => requestContext.set('tenant', request.headers.tenant))
    const options = forFastify.roamer(r.schema({ docs, n: r.int() }), { hook, messages: note('messages') })
    const { url, close } = await serveFastify(app.post('/', options, () => ({})))
    onTestFinished(close)

    const { socket, answer } = await openPost(url, '/', { ...headers, tenant: 'acme' })
    for (let at = 0; at < body.length; at += 100_000) await sleep(5, socket.write(body.subarray(at, at + 100_000)))
    expect(await answer).toMatch(/^HTTP\/1.1 400/)
    expect(seen.sort()).toEqual(
      ['detect', 'discard', 'messages', 'save'].flatMap((name) => Array(2).fill(`${name} acme`)),
    )
  })
})
