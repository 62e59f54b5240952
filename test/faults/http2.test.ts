// Vitest itself fails the run on an unhandled rejection.
import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { constants } from 'node:http2'
import { tmpdir } from 'node:os'
import { multipartDecoder, r } from 'roamer'
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { MULTIPART, part, partsOf } from '../behaviour/case.ts'
import { http2Hosts } from '../support/adapters.ts'
import { answerTo, type RunningHttp2, sendHttp2 } from '../support/http2.ts'

const tempDir = mkdtempSync(`${tmpdir()}/roamer-test-`)
afterAll(() => rmSync(tempDir, { recursive: true }))

const eventually = (check) => vi.waitFor(check, { timeout: 10_000, interval: 10 })
const asForm = { 'content-type': 'application/x-www-form-urlencoded' }
const doc = part('doc', new Uint8Array(200_000).fill(120), { filename: 'a' })

const RESETS = {
  destroyed: (stream) => stream.destroy(),
  'destroyed with an error': (stream) => stream.destroy(new Error('gone')),
  aborted: (_stream, controller) => controller.abort(),
}

describe.each(http2Hosts)('%s over HTTP/2', (_name, serve) => {
  let server: RunningHttp2
  const handler = vi.fn((parsed) => parsed)
  let held: PromiseWithResolvers<void>
  const reached = vi.fn(() => held.promise)

  beforeAll(async () => {
    const options = { decoders: [multipartDecoder({ maxMemory: 1000, tempDir })] }
    server = await serve({
      '/pay': { schema: r.schema({ amount: r.int() }, { accept: ['form'] }), handler },
      '/upload': { schema: r.schema({ doc: r.file() }), options, handler },
      '/whole': { schema: r.schema({ doc: r.file().wholeBody() }), options, handler },
      '/held': { schema: r.schema({ doc: r.file() }).after((value) => reached().then(() => value)), options },
    })
    return server.close
  })

  /** A round trip, by the end of which the server has seen every earlier frame. */
  const pay = async () => (await sendHttp2(server.session, '/pay', { headers: asForm, body: 'amount=1' })).body

  afterEach(async () => {
    await eventually(() => expect(readdirSync(tempDir)).toEqual([]))
    handler.mockClear()
    expect(await pay()).toEqual({ amount: 1 })
    handler.mockClear()
  })

  function open(path: string, headers) {
    const controller = new AbortController()
    const stream = server.session.request(
      { ':method': 'POST', ':path': path, ...headers },
      { signal: controller.signal },
    )
    return [stream.on('error', () => {}), controller] as const
  }

  describe.each(Object.entries(RESETS))('a stream that is %s', (_how, reset) => {
    test.each([{ 'content-length': 14 }, {}])('mid-body does not reach the handler (%o)', async (length) => {
      const [stream, controller] = open('/pay', { ...asForm, ...length })
      await new Promise((resolve) => stream.write('amount=10', resolve))
      await pay()
      reset(stream, controller)
      await new Promise((resolve) => stream.once('close', resolve))
      await pay()
      await pay()
      expect(handler.mock.calls).toEqual(Array(3).fill([{ amount: 1 }]))
    })

    test.each([
      ['/upload', MULTIPART],
      ['/whole', 'video/mp4'],
    ])('mid-upload at %s leaves no file', async (path, type) => {
      const [stream, controller] = open(path, { 'content-type': type })
      stream.write(doc)
      await eventually(() => expect(readdirSync(tempDir)).toHaveLength(1))
      reset(stream, controller)
      await eventually(() => expect(readdirSync(tempDir)).toEqual([]))
      expect(handler).not.toHaveBeenCalled()
    })
  })

  test('a stream that ends short of its length does not reach the handler', async () => {
    const [stream] = open('/pay', { ...asForm, 'content-length': 14 })
    await new Promise((resolve) => stream.end('amount=10').once('close', resolve))
    await pay()
    expect(handler.mock.calls).toEqual([[{ amount: 1 }]])
  })

  test('a client that leaves during an async step leaves no file', async () => {
    held = Promise.withResolvers()
    const [stream] = open('/held', { 'content-type': MULTIPART })
    stream.end(partsOf(doc))
    await eventually(() => expect(reached).toHaveBeenCalled())
    expect(readdirSync(tempDir)).toHaveLength(1)
    stream.destroy()
    await pay()
    await pay()
    held.resolve()
  })

  test.each([{ 'content-length': 2 ** 30 }, {}])(
    'a client that is still sending gets its 413, and is stopped (%o)',
    async (length) => {
      const [stream] = open('/pay', { ...asForm, ...length })
      const chunk = Buffer.alloc(65536, 'a')
      const sending = setInterval(() => stream.writable && stream.write(chunk), 5)
      stream.once('close', () => clearInterval(sending))
      const [answer] = await Promise.all([answerTo(stream), once(stream, 'aborted')])
      stream.destroy()
      expect(answer).toMatchObject({ status: 413, body: { errors: [{ code: 'limit_exceeded' }] } })
      expect(stream.rstCode).toBe(constants.NGHTTP2_NO_ERROR)
    },
  )
})
