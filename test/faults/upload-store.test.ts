// Vitest itself fails the run on an unhandled rejection.
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { FieldError, multipartDecoder, r } from 'roamer'
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { BOUNDARY, bytes, MULTIPART, part, partsOf } from '../behaviour/case.ts'
import { adapters } from '../support/adapters.ts'
import { openPost } from '../support/by-hand.ts'
import { adaptersToRun } from '../support/extent.ts'
import { send } from '../support/http.ts'
import { Shelf } from '../support/shelf.ts'

const eventually = (check) => vi.waitFor(check, { timeout: 10_000, interval: 5 })
const CONTENT = Buffer.alloc(1_000_000, 'a pattern\r\n--')
const IDLE = 300
const doc = (name = 'a', content: Uint8Array = CONTENT, field = 'docs') => part(field, content, { filename: name })
const asMultipart = { 'content-type': MULTIPART }
// Any attempt to keep a copy of a file fails the request.
const decoders = [multipartDecoder({ maxMemory: 0, tempDir: `${import.meta.filename}/below-a-file` })]

describe.each(adaptersToRun(adapters))('%s', (_name, serve) => {
  const shelf = new Shelf()
  const Upload = r.schema({ docs: r.array(shelf.field().max(2_000_000)).max(2), n: r.int().optional() })
  const other = (save, discard = shelf.discard) => Upload.extend({ other: r.file().store(save, { discard }) })
  let unread: ReadableStream
  let url: string

  beforeAll(async () => {
    const schemas = {
      '/': Upload,
      '/one': r.schema({ docs: shelf.field() }),
      '/whole': r.schema({ docs: shelf.field().wholeBody() }),
      '/endless': r.schema({ docs: shelf.field() }),
      '/after': Upload.after(() => Promise.reject(new FieldError('No.'))),
      '/after-throws': Upload.after(() => Promise.reject(new Error('after failed'))),
      '/throws': other(async ({ stream }) => {
        await stream.getReader().read()
        throw new Error('save failed')
      }),
      '/unread': other(({ stream }) => {
        unread = stream
        return 'unread'
      }),
      '/cancels': other(({ stream }) => stream.cancel().then(() => 'cancelled')),
      '/hangs': other(() => new Promise(() => {})),
      '/discard-throws': other(
        () => 'x',
        () => {
          throw new Error('discard failed')
        },
      ),
    }
    const server = await serve({
      ...Object.fromEntries(Object.entries(schemas).map(([path, schema]) => [path, { schema, options: { decoders } }])),
      '/limited': { schema: Upload, options: { decoders, limits: { upload: 1_500_000 } } },
      '/idle': { schema: Upload, options: { decoders, limits: { idle: IDLE } } },
      '/idle-json': { schema: r.schema({ n: r.int() }), options: { limits: { idle: IDLE } } },
    })
    url = server.url
    return server.close
  })

  afterEach(() => shelf.clear())

  const post = (path: string, ...parts) => send(url, path, { headers: asMultipart, body: partsOf(...parts) })
  const left = () => [...shelf.files.keys()]

  /** Sends a whole file and the start of another, and keeps the rest back. */
  async function begin(path: string, second = doc('b')) {
    const body = partsOf(doc(), second)
    const { socket, answer } = await openPost(url, path, { ...asMultipart, 'content-length': body.length })
    socket.write(body.subarray(0, -CONTENT.length / 2))
    return { socket, answer, rest: body.subarray(-CONTENT.length / 2) }
  }

  test('save has the bytes while the client is still sending, and no copy is kept', async () => {
    const { socket, answer, rest } = await begin('/')
    await eventually(() => expect(shelf.received).toBeGreaterThan(1.4 * CONTENT.length))
    socket.write(rest)
    expect(await answer).toMatch(/^HTTP\/1.1 200.*"docs":\["a","b"\]/s)
    expect([...shelf.files.values()].map((content) => content.equals(CONTENT))).toEqual([true, true])
    expect(shelf.discarded).toEqual([])
  })

  test('so it has for a small whole body', async () => {
    const { socket, answer } = await openPost(url, '/whole', { 'content-length': 6 })
    socket.write('abc')
    await eventually(() => expect(shelf.received).toBe(3))
    socket.write('def')
    expect(await answer).toMatch(/^HTTP\/1.1 200/)
    expect(`${shelf.files.get('')}`).toBe('abcdef')
  })

  test('a save that is behind holds the client back', async () => {
    const { promise, resolve } = Promise.withResolvers()
    shelf.pause = () => promise
    const body = partsOf(doc('a', Buffer.alloc(60_000_000)))
    const { socket, answer } = await openPost(url, '/endless', { ...asMultipart, 'content-length': body.length })
    const written = vi.fn()
    socket.write(body, written)
    await eventually(() => expect(shelf.started).toEqual(['a']))
    await sleep(300)
    expect(written).not.toHaveBeenCalled()
    resolve(undefined)
    expect(await answer).toMatch(/^HTTP\/1.1 200/)
    expect(shelf.received).toBe(60_000_000)
  })

  test('a save that throws is answered with a 500 while the client sends nothing', async () => {
    const { answer } = await begin('/throws', doc('b', CONTENT, 'other'))
    expect(await answer).toMatch(/^HTTP\/1.1 500.*save failed/s)
    expect([left(), shelf.discarded]).toEqual([[], ['a']])
  })

  test('a save that returns without reading gives its value, and cannot read later', async () => {
    const { body } = await post('/unread', doc('b', CONTENT, 'other'), doc(), part('n', '1'))
    expect(body).toEqual({ docs: ['a'], other: 'unread', n: 1 })
    await expect(unread.getReader().read()).rejects.toThrow(/save has ended/)
  })

  test('so does one that cancels', async () => {
    expect((await post('/cancels', doc('b', CONTENT, 'other'), doc())).body).toEqual({
      docs: ['a'],
      other: 'cancelled',
    })
  })

  test('a save that never ends does not hold back a refusal of the body', async () => {
    const { status } = await send(url, '/hangs', { headers: asMultipart, body: doc('b', bytes('x'), 'other') })
    expect(status).toBe(400)
  })

  test('a discard that throws changes nothing for the answer or for the other files', async () => {
    const { body } = await post('/discard-throws', doc('b', CONTENT, 'other'), doc(), part('n', 'x'))
    expect(body.errors).toMatchObject([{ field: 'n' }])
    expect([left(), shelf.discarded]).toEqual([[], ['a']])
  })

  test('a file that passes its max has its stream errored, and the rest is still checked', async () => {
    const { body } = await post('/', doc(), doc('b', Buffer.alloc(3_000_000)), part('n', 'x'))
    expect(body.errors).toMatchObject([{ field: 'docs[1]', code: 'too_big' }, { field: 'n' }])
    expect([left(), shelf.broken, shelf.discarded]).toEqual([[], ['b'], ['a']])
    expect(shelf.received).toBeLessThanOrEqual(CONTENT.length + 2_000_000)
  })

  test('so has one that passes a limit', async () => {
    const { status } = await send(url, '/limited', { headers: asMultipart, body: [partsOf(doc(), doc('b'))] })
    expect([status, left(), shelf.broken, shelf.discarded]).toEqual([413, [], ['b'], ['a']])
  })

  test.each([
    ['a later field refuses', '/', [doc(), doc('b'), part('n', 'x')], 400, ['a', 'b']],
    ['after refuses', '/after', [doc()], 400, ['a']],
    ['after throws', '/after-throws', [doc()], 500, ['a']],
    ['a list passes its max', '/', [doc(), doc('b'), doc('c'), doc('d')], 400, ['a', 'b']],
    ['a single file comes twice', '/one', [doc(), doc('b')], 400, ['a']],
    ['a later part is malformed', '/', [doc(), bytes(`--${BOUNDARY}\r\nX: y\r\n\r\n\r\n`)], 400, ['a']],
  ])('each file is discarded once if %s', async (_fault, path, parts, status, saved) => {
    expect((await post(path, ...parts)).status).toBe(status)
    expect([left(), shelf.started]).toEqual([[], saved])
    expect([...shelf.discarded, ...shelf.broken].sort()).toEqual(saved)
  })

  test('a client that leaves errors the stream', async () => {
    const { socket } = await begin('/')
    await eventually(() => expect([left(), shelf.started]).toEqual([['a'], ['a', 'b']]))
    socket.destroy()
    await eventually(() => expect([left(), shelf.broken, shelf.discarded]).toEqual([[], ['b'], ['a']]))
  })

  test('a body that stalls is a 408, which closes the connection', async () => {
    const { answer } = await begin('/idle')
    expect(await answer).toMatch(/^HTTP\/1.1 408.*connection: close.*"limit_exceeded"/is)
    expect([left(), shelf.broken, shelf.discarded]).toEqual([[], ['b'], ['a']])
  })

  test.each([
    ['before its first byte', {}, ''],
    ['though it is small', {}, '{"n"'],
    ['though it is compressed', { 'content-encoding': 'gzip' }, gzipSync('{"n":1}').subarray(0, 14)],
  ])('so is one that stalls %s', async (_when, headers, start) => {
    const all = { 'content-type': 'application/json', 'content-length': 100, ...headers }
    const { socket, answer } = await openPost(url, '/idle-json', all)
    socket.write(start)
    expect(await answer).toMatch(/^HTTP\/1.1 408.*connection: close/is)
  })

  test('idle is about each pause, not their sum, even while nothing inflates', async () => {
    const body = gzipSync('{"n":1}')
    const headers = { 'content-type': 'application/json', 'content-encoding': 'gzip', 'content-length': body.length }
    const { socket, answer } = await openPost(url, '/idle-json', headers)
    socket.setNoDelay()
    for (const byte of body) await sleep(IDLE / 8, socket.write(Uint8Array.of(byte)))
    expect(await answer).toMatch(/^HTTP\/1.1 200/)
  })

  test('idle does not count the wait for a slow save', async () => {
    const slow = sleep(IDLE * 2)
    shelf.pause = () => slow
    expect((await post('/idle', doc())).body).toEqual({ docs: ['a'] })
  })
})
