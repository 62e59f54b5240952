// When a request is over, each stored file has been given to the code that handles it, or has been discarded once.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import Fastify from 'fastify'
import { some } from 'hono/combine'
import { some as some4 } from 'hono4/combine'
import { multipartDecoder, r } from 'roamer'
import * as forExpress from 'roamer/express'
import * as forFastify from 'roamer/fastify'
import * as forHono from 'roamer/hono'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { MULTIPART, part, partsOf } from '../behaviour/case.ts'
import { openPost } from '../support/by-hand.ts'
import { type Chain, chainHosts } from '../support/chains.ts'
import { expressVersions, honoVersions, serveExpress, serveFastify, serveHono } from '../support/frameworks.ts'
import { send } from '../support/http.ts'
import { Shelf } from '../support/shelf.ts'

const eventually = (check) => vi.waitFor(check, { timeout: 10_000, interval: 5 })
const shelf = new Shelf()
afterEach(() => shelf.clear())

const headers = { 'content-type': MULTIPART }
const doc = (name = 'a', content = 'x') => part('docs', content, { filename: name })
const Upload = r.schema({ docs: r.array(shelf.field()) })
const upload = { schema: Upload }
const refusing = { schema: r.schema({ n: r.int().query() }) }
const outcome = () => ({ left: [...shelf.files.keys()], discarded: shelf.discarded })
const KEPT = { left: ['a'], discarded: [] }
const DISCARDED = { left: [], discarded: ['a'] }

async function started(starting) {
  const server = await starting
  onTestFinished(server.close)
  return server.url
}

/** Sends one file, and gives the status once the server has had the time to see the answer go out. */
async function post(url: string, path = '/') {
  const { status } = await send(url, path, { headers, body: partsOf(doc()) })
  await sleep(10)
  return status
}

/** Sends a whole file and the start of another, and keeps the rest back. */
async function begin(url: string) {
  const body = partsOf(doc(), doc('b', 'y'.repeat(300_000)))
  const { socket, answer } = await openPost(url, '/', { ...headers, 'content-length': body.length })
  socket.write(body.subarray(0, -500))
  return { socket, answer, rest: body.subarray(-500) }
}

/** A step that makes a timeout answer when it is reached, and then waits to be resumed. */
function stalling() {
  const [reached, resumed] = [Promise.withResolvers(), Promise.withResolvers()]
  return {
    timeout: reached.promise,
    stall: () => reached.resolve(undefined) ?? resumed.promise,
    resume: () => sleep(10, resumed.resolve({})),
  }
}

describe.each(chainHosts)('%s', (name, serve) => {
  const isFastify = name.startsWith('Fastify')
  const serving = (chain: Partial<Chain>) => started(serve({ '/': { steps: [], handler: () => 200, ...chain } }))

  describe('a file is kept', () => {
    test.each([
      ['never reads the result', () => 200, 200],
      ['answers with an error', () => 409, 409],
      ['throws', () => Promise.reject(new Error('A bug.')), 500],
    ])('by a handler that %s', async (_how, handler, status) => {
      expect([await post(await serving({ steps: [upload], handler })), outcome()]).toEqual([status, KEPT])
    })

    test('by a handler that reads the result only after a timeout has answered', async () => {
      const { timeout, stall, resume } = stalling()
      const seen = []
      const handler = (read) => stall().then(() => seen.push(read()) && 200)
      expect(await post(await serving({ timeout, steps: [upload], handler }))).toBe(503)
      await resume()
      expect([seen, outcome()]).toEqual([[{ docs: ['a'] }], KEPT])
    })

    test('by middleware that reads the result and answers with success', async () => {
      const url = await serving({ steps: [upload, { code: (read) => read().docs && 201 }] })
      expect([await post(url), outcome()]).toEqual([201, KEPT])
    })

    test('through a later roamer that merges', async () => {
      const handler = vi.fn((read) => read().docs && 200)
      const url = await serving({ steps: [upload, { ...refusing, options: { merge: true } }], handler })
      expect([await post(url, '/?n=1'), outcome()]).toEqual([200, KEPT])
    })
  })

  describe('a file is discarded', () => {
    test.each([
      ['answers itself', refusing, 400],
      ['forwards its error', { ...refusing, options: { onError: 'forward' } }, 400],
      ['has an onError that answers', { ...refusing, onError: () => 422 }, 422],
      ['has an onError that redirects', { ...refusing, onError: () => 303 }, 303],
      ['has an onError that throws', { ...refusing, onError: () => Promise.reject(new Error('A bug.')) }, 500],
      ['throws', { schema: r.schema({}).after(() => Promise.reject(new Error('A bug.'))) }, 500],
    ])('if a later roamer refuses, and %s', async (_how, later, status) => {
      const merging = { schema: r.schema({}), options: { merge: true } }
      const url = await serving({ steps: [upload, { code: () => {} }, merging, later] })
      expect([await post(url), outcome()]).toEqual([status, DISCARDED])
    })

    test("before Roamer's own answer goes out", async () => {
      const discard = (key) => sleep(30).then(() => shelf.discard(key))
      const schema = r.schema({ docs: r.file().store(shelf.save, { discard }) })
      await send(await serving({ steps: [{ schema }, refusing] }), '/', { headers, body: partsOf(doc()) })
      expect(outcome()).toEqual(DISCARDED)
    })

    test.each([
      ['its own', [{ schema: r.schema({}).after(() => new Map()) }, { ...upload, options: { merge: true } }]],
      ["a later roamer's", [upload, { schema: r.schema({}).after(() => new Map()), options: { merge: true } }]],
    ])('if %s merge throws', async (_whose, steps) => {
      expect([await post(await serving({ steps })), outcome()]).toEqual([500, DISCARDED])
    })

    test('if a timeout answers during the upload, and the open stream errors at once', async () => {
      const handler = vi.fn()
      const timeout = eventually(() => expect([outcome(), shelf.started]).toEqual([KEPT, ['a', 'b']]))
      const { socket, answer, rest } = await begin(await serving({ timeout, steps: [upload], handler }))
      expect(await answer).toMatch(/^HTTP\/1.1 503/)
      await eventually(() => expect([outcome(), shelf.broken]).toEqual([DISCARDED, ['b']]))
      socket.write(rest)
      await sleep(30)
      expect([outcome(), shelf.started, handler.mock.calls]).toEqual([DISCARDED, ['a', 'b'], []])
    })

    test.each([
      ['its own roamer', (slow) => [{ schema: Upload.after(slow) }]],
      ['a later roamer', (slow) => [upload, { schema: r.schema({}).after(slow) }]],
    ])('if a timeout answers while %s waits for a step', async (_which, stepsWith) => {
      const { timeout, stall, resume } = stalling()
      const handler = vi.fn()
      expect(await post(await serving({ timeout, steps: stepsWith(stall), handler }))).toBe(503)
      await resume()
      expect([outcome(), handler.mock.calls]).toEqual([DISCARDED, []])
    })
  })

  test('nothing is stored once a timeout has answered', async () => {
    const { timeout, stall, resume } = stalling()
    expect(await post(await serving({ timeout, steps: [{ schema: r.schema({}).after(stall) }, upload] }))).toBe(503)
    await resume()
    expect(shelf.started).toEqual([])
  })

  test('a temporary file is removed if the client leaves after a timeout has answered', async () => {
    const tempDir = mkdtempSync(`${tmpdir()}/roamer-test-`)
    onTestFinished(() => rmSync(tempDir, { recursive: true }))
    const options = { decoders: [multipartDecoder({ maxMemory: 10, tempDir })] }
    const steps = [{ schema: r.schema({ docs: r.array(r.file()) }), options }]
    const timeout = eventually(() => expect(readdirSync(tempDir)).toHaveLength(1))
    const { socket, answer } = await begin(await serving({ timeout, steps }))
    await answer
    socket.destroy()
    await eventually(() => expect(readdirSync(tempDir)).toEqual([]))
  })

  if (!isFastify)
    describe('after next()', () => {
      test.each([
        ['has answered with the key', { code: (read) => read().docs && 200, goesOn: true }, 200],
        ['has answered without reading the result', { code: () => 200, goesOn: true }, 200],
        ['has read the key, and has not answered', { code: (read) => void read() }, 400],
      ])('a later refusal leaves the file to a handler that %s', async (_how, handler, status) => {
        expect([await post(await serving({ steps: [upload, handler, refusing] })), outcome()]).toEqual([status, KEPT])
      })

      test.each([
        ['reads the result', (read) => (shelf.files.has(read().docs[0]) ? 200 : 410)],
        ['does not', () => 200],
      ])("a later roamer's onError may go on to a handler that %s", async (_how, handler) => {
        const url = await serving({ steps: [upload, { ...refusing, onError: () => {} }], handler })
        expect([await post(url), outcome()]).toEqual([200, KEPT])
      })

      test('a third roamer may still refuse after that', async () => {
        const url = await serving({ steps: [upload, { ...refusing, onError: () => {} }, refusing] })
        expect([await post(url), outcome()]).toEqual([400, DISCARDED])
      })

      test('middleware that refuses cannot be told from a handler, so the file is kept', async () => {
        expect([await post(await serving({ steps: [upload, { code: () => 403 }] })), outcome()]).toEqual([403, KEPT])
      })

      test('a result whose file is gone gives way to the one before it', async () => {
        let readLater: () => unknown
        const keepsReader = {
          code(read) {
            readLater = read
          },
        }
        const first = { schema: r.schema({}).after(() => ({ user: 'ada' })) }
        await post(await serving({ steps: [first, { ...upload, options: { merge: true } }, keepsReader, refusing] }))
        expect([readLater(), outcome()]).toEqual([{ user: 'ada' }, DISCARDED])
      })
    })

  if (isFastify)
    describe('where no handler runs, a file is discarded', () => {
      test.each([
        ['reads the result and refuses', (read) => read().docs && 403, 403],
        ['throws', () => Promise.reject(new Error('A bug.')), 500],
        ['answers with success, and never reads the result', () => 200, 200],
      ])('if a hook %s', async (_how, code, status) => {
        expect([await post(await serving({ steps: [upload, { code }] })), outcome()]).toEqual([status, DISCARDED])
      })

      test('if a timeout answers during a hook', async () => {
        const { timeout, stall } = stalling()
        const url = await serving({ timeout, steps: [upload, { code: stall }] })
        expect([await post(url), outcome()]).toEqual([503, DISCARDED])
      })
    })

  test.each([
    ['kept by the handler that follows', undefined, KEPT],
    ['discarded if a roamer then refuses', refusing, DISCARDED],
  ])('the file of a client that has left after its upload is %s', async (_fate, later, expected) => {
    const [reached, left] = [Promise.withResolvers(), Promise.withResolvers()]
    const waiting = { schema: r.schema({}).after(() => reached.resolve(undefined) ?? left.promise) }
    const url = await serving({ steps: [upload, waiting, ...(later ? [later] : [])] })
    const body = partsOf(doc())
    const { socket } = await openPost(url, '/', { ...headers, 'content-length': body.length })
    socket.write(body)
    await reached.promise
    socket.destroy()
    await sleep(30)
    expect(outcome()).toEqual(KEPT)
    left.resolve(undefined)
    await sleep(30)
    expect(outcome()).toEqual(expected)
  })
})

describe.each(expressVersions)('%s', (_name, express) => {
  const { roamer } = forExpress

  test('the handler that roamer is given has the files, whatever comes after its next()', async () => {
    const app = express().post(
      '/',
      roamer(Upload, (_req, _res, next) => next()),
      roamer(refusing.schema),
    )
    expect([await post(await started(serveExpress(app))), outcome()]).toEqual([400, KEPT])
  })

  test('an error handler may go on to a handler', async () => {
    const app = express()
      .use(roamer(Upload), roamer(refusing.schema, { onError: 'forward' }))
      .use((_error, _req, _res, next) => next())
      .use((req, res) => res.sendStatus(shelf.files.has(req.parsed.docs[0]) ? 200 : 410))
    expect([await post(await started(serveExpress(app))), outcome()]).toEqual([200, KEPT])
  })

  test('an access log that reads the result after a refusal does not keep the file', async () => {
    const logged = []
    const logs = (req, res, next) => res.on('finish', () => logged.push(req.parsed)) && next()
    const onError = (_error, _req, res) => res.sendStatus(422)
    const app = express().post('/', logs, roamer(Upload), roamer(refusing.schema, { onError }))
    expect([await post(await started(serveExpress(app))), outcome(), logged]).toEqual([422, DISCARDED, [undefined]])
  })

  test('an upload goes on after an answer that is no error', async () => {
    const handler = vi.fn((req) => req.parsed)
    const accepts = (req, res, next) => {
      next()
      req.once('data', () => res.status(202).json({}))
    }
    const { socket, answer, rest } = await begin(
      await started(serveExpress(express().post('/', accepts, roamer(Upload), handler))),
    )
    expect(await answer).toMatch(/^HTTP\/1.1 202/)
    socket.write(rest)
    await eventually(() => expect(handler).toHaveReturnedWith({ docs: ['a', 'b'] }))
    expect(shelf.discarded).toEqual([])
  })
})

test("on Fastify, a file is discarded if the route's own schema refuses", async () => {
  const schema = { querystring: { type: 'object', required: ['n'] } }
  const options = forFastify.roamer(Upload, { hook: 'preValidation', route: { schema } })
  const url = await started(serveFastify(Fastify().post('/', options, (request) => request.parsed)))
  expect([await post(url), outcome()]).toEqual([400, DISCARDED])
  shelf.clear()
  expect([await post(url, '/?n=1'), outcome()]).toEqual([200, KEPT])
})

describe("nothing is left if the framework's own timeout ends during the upload", () => {
  const TIMEOUT = 250
  const handler = vi.fn()
  async function expectNothingLeft(url: string) {
    const { answer } = await begin(url)
    expect(await answer).toMatch(/^HTTP\/1.1 503/)
    await eventually(() => expect([...shelf.discarded, ...shelf.broken].sort()).toEqual(shelf.started))
    expect([shelf.files.size, shelf.started[0], handler.mock.calls]).toEqual([0, 'a', []])
  }

  test('on Fastify', async ({ skip }) => {
    const app = Fastify({ handlerTimeout: TIMEOUT }).post('/', forFastify.roamer(Upload), handler)
    skip(!('handlerTimeout' in app.initialConfig), 'This release of Fastify has no handlerTimeout.')
    await expectNothingLeft(await started(serveFastify(app)))
  })

  test.each(chainHosts.filter(([name]) => name.startsWith('Hono')))('on %s', async (_name, serve) => {
    await expectNothingLeft(await started(serve({ '/': { timeout: TIMEOUT, steps: [upload], handler } })))
  })
})

describe.each(honoVersions)('%s', (name, Hono) => {
  const { roamer } = forHono
  const forwarding = roamer(refusing.schema, { onError: 'forward' })

  test.each([
    ['input', KEPT],
    ['requestId', DISCARDED],
  ])('c.var.%s is read before a later roamer refuses', async (variable, expected) => {
    const reads = (c, next) => c.header('x-is-set', `${variable in c.var && c.var[variable] !== undefined}`) ?? next()
    const app = new Hono().post('/', roamer(Upload), reads, forwarding)
    expect([await post(await started(serveHono(app))), outcome()]).toEqual([400, expected])
  })

  test('a file is kept if some() goes on from a roamer that refuses to one that does not', async () => {
    const either = (name === 'Hono 4' ? some4 : some)(forwarding, roamer(r.schema({}), { merge: true }))
    const app = new Hono().post('/', roamer(Upload), either, (c) => c.json(c.get('input').docs))
    expect([await post(await started(serveHono(app))), outcome()]).toEqual([200, KEPT])
  })
})
