// After each fault: no temporary file, no open descriptor, and the next request is served.
// Vitest itself fails the run on an unhandled rejection.
import { once } from 'node:events'
import { existsSync, mkdtempSync, readdirSync, readlinkSync, rmSync } from 'node:fs'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { gzipSync } from 'node:zlib'
import { multipartDecoder, r } from 'roamer'
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { BOUNDARY, MULTIPART, part, partsOf } from '../behaviour/case.ts'
import { adapters } from '../support/adapters.ts'
import { adaptersToRun } from '../support/extent.ts'
import { send } from '../support/http.ts'

const tempDir = mkdtempSync(`${tmpdir()}/roamer-test-`)
afterAll(() => rmSync(tempDir, { recursive: true }))

const tempFiles = () => readdirSync(tempDir)
const eventually = (check) => vi.waitFor(check, { timeout: 10_000, interval: 10 })

function openTempFiles() {
  if (!existsSync('/proc/self/fd')) return []
  return readdirSync('/proc/self/fd').filter((fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`).startsWith(tempDir)
    } catch {
      return false
    }
  })
}

const Upload = r.schema({ doc: r.file(), n: r.int().optional() })
const spilling = (folder = tempDir) => ({
  decoders: [multipartDecoder({ maxMemory: 1000, tempDir: folder })],
  limits: { upload: 8_000_000 },
})
const CONTENT = new Uint8Array(1_500_000).fill(120)
const doc = part('doc', CONTENT, { filename: 'a' })
const asMultipart = { 'content-type': MULTIPART }
const asJson = { 'content-type': 'application/json' }
const asGzip = { 'content-encoding': 'gzip' }

describe.each(adaptersToRun(adapters))('%s', (_name, serve) => {
  let url: string
  let slow: PromiseWithResolvers<void>
  const slowlyRead = vi.fn()

  beforeAll(async () => {
    const size = async ({ doc }) => ({ size: (await doc.arrayBuffer()).byteLength, onDisk: tempFiles().length })
    const server = await serve({
      '/upload': { schema: Upload, options: spilling(), handler: size },
      '/whole': { schema: r.schema({ doc: r.file().wholeBody() }), options: spilling(), handler: size },
      '/echo': { schema: Upload, options: spilling(), handler: ({ doc }) => doc.stream() },
      '/slow': {
        schema: Upload,
        options: spilling(),
        handler: (parsed) =>
          slow.promise
            .then(() => size(parsed))
            .then(slowlyRead)
            .then(() => ({})),
      },
      '/throws': {
        schema: Upload,
        options: spilling(),
        handler: () => Promise.reject(new Error('the handler failed')),
      },
      '/after-throws': { schema: Upload.after(() => Promise.reject(new Error('after failed'))), options: spilling() },
      '/unwritable': { schema: Upload, options: spilling(`${import.meta.filename}/below-a-file`) },
      '/data': {
        schema: r.schema(
          { list: r.array(r.int()).default([]), any: r.unknown().optional() },
          { accept: ['json', 'xml', 'form'] },
        ),
      },
    })
    url = server.url
    return server.close
  })

  afterEach(async () => {
    await eventually(() => expect([tempFiles(), openTempFiles()]).toEqual([[], []]))
    expect((await send(url, '/data', { headers: asJson, body: '{"list":[1]}' })).body).toEqual({ list: [1] })
  })

  /** Opens a request by hand, so that it can be left or drawn out at will. */
  async function open(path: string, headers: Record<string, string | number>) {
    const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {})
    await once(socket, 'connect')
    socket.write(
      `POST ${path} HTTP/1.1\r\nHost: localhost\r\n${Object.entries(headers)
        .map(([name, value]) => `${name}: ${value}\r\n`)
        .join('')}\r\n`,
    )
    return socket
  }

  /** Sends chunks until the server closes the connection, up to 1 GiB, and gives what it answered. */
  async function sendEndlessly(
    path: string,
    headers,
    first: Uint8Array | string,
    repeated: Uint8Array = CONTENT.subarray(0, 65536),
  ) {
    const socket = await open(path, { ...headers, 'transfer-encoding': 'chunked' })
    const chunk = (data) =>
      Buffer.concat([Buffer.from(`${data.length.toString(16)}\r\n`), Buffer.from(data), Buffer.from('\r\n')])
    let answer = ''
    socket.on('data', (data) => {
      answer += data
    })
    socket.write(chunk(first))
    for (let sent = 0; socket.writable; sent += repeated.length) {
      expect(sent).toBeLessThan(2 ** 30)
      await new Promise((resolve) => socket.write(chunk(repeated), () => setImmediate(resolve)))
    }
    socket.destroy()
    return answer
  }

  test.each([
    ['/upload', asMultipart, partsOf(doc)],
    ['/whole', { 'content-type': 'video/mp4' }, CONTENT],
  ])('a file at %s is on disk for its handler, and gone afterwards', async (path, headers, body) => {
    expect((await send(url, path, { headers, body })).body).toEqual({ size: CONTENT.length, onDisk: 1 })
  })

  test('a file outlasts a response that streams it', async () => {
    expect((await send(url, '/echo', { headers: asMultipart, body: partsOf(doc) })).text).toHaveLength(CONTENT.length)
  })

  test('a file that no field names never touches the disk', async () => {
    const body = partsOf(part('other', CONTENT, { filename: 'b' }), part('doc', 'x', { filename: 'a' }))
    expect((await send(url, '/upload', { headers: asMultipart, body })).body).toEqual({ size: 1, onDisk: 0 })
  })

  test.each([
    ['/upload', asMultipart, doc],
    ['/upload', { ...asMultipart, ...asGzip }, gzipSync(doc).subarray(0, -10)],
    ['/whole', { 'content-type': 'video/mp4' }, CONTENT],
  ])('a client leaves mid-upload at %s (%$)', async (path, headers, start) => {
    const socket = await open(path, { ...headers, 'content-length': 5_000_000 })
    socket.write(start)
    await eventually(() => expect(tempFiles()).toHaveLength(1))
    socket.destroy()
  })

  test('a client that leaves after uploading does not take the file from the handler', async () => {
    slow = Promise.withResolvers()
    const body = partsOf(doc)
    const socket = await open('/slow', { ...asMultipart, 'content-length': body.length })
    await new Promise((resolve) => socket.write(body, resolve))
    await eventually(() => expect([tempFiles().length, openTempFiles().length]).toEqual([1, 0]))
    socket.destroy()
    // A round trip, by the end of which the server has seen the socket close.
    await send(url, '/data')
    slow.resolve()
    await eventually(() => expect(slowlyRead).toHaveBeenCalledWith({ size: CONTENT.length, onDisk: 1 }))
  })

  test.each([
    ['a cut-off multipart body', '/upload', asMultipart, doc, 400, 'malformed_body'],
    [
      'a cut-off gzip body',
      '/upload',
      { ...asMultipart, ...asGzip },
      gzipSync(partsOf(doc)).subarray(0, -5),
      400,
      'malformed_body',
    ],
    ['an invalid field beside a file', '/upload', asMultipart, partsOf(doc, part('n', 'x')), 400, 'invalid_type'],
    [
      'an upload that inflates far past the limit',
      '/whole',
      asGzip,
      gzipSync(new Uint8Array(100_000_000)),
      413,
      'limit_exceeded',
    ],
    [
      '100,000 levels of nesting',
      '/data',
      asJson,
      `{"any":${'['.repeat(100_000)}${']'.repeat(100_000)}}`,
      413,
      'limit_exceeded',
    ],
  ])('%s', async (_fault, path, headers, body, status, code) => {
    expect(await send(url, path, { headers, body })).toMatchObject({ status, body: { errors: [{ code }] } })
  })

  test('a huge list index is only an order', async () => {
    const headers = { 'content-type': 'application/x-www-form-urlencoded' }
    expect((await send(url, '/data', { headers, body: `list[${'9'.repeat(400)}]=2&list[999999999]=1` })).body).toEqual({
      list: [1, 2],
    })
  })

  test.each([
    ['an unwritable temporary folder', '/unwritable', /ENOTDIR/],
    ['a handler that throws', '/throws', /the handler failed/],
    ['an after that throws', '/after-throws', /after failed/],
  ])('%s is a 500', async (_fault, path, message) => {
    expect(await send(url, path, { headers: asMultipart, body: partsOf(doc) })).toMatchObject({
      status: 500,
      body: { bug: expect.stringMatching(message) },
    })
  })

  test.each([
    ['JSON', '/data', asJson, '{"any":"', undefined, 413],
    ['upload', '/upload', asMultipart, doc, undefined, 413],
    [
      'run of files',
      '/upload',
      asMultipart,
      `--${BOUNDARY}`,
      Buffer.from(`\r\nContent-Disposition: form-data; name="a"; filename="a"\r\n\r\n\r\n--${BOUNDARY}`),
      413,
    ],
    [
      'gzip body that inflates to nothing',
      '/data',
      { ...asJson, ...asGzip },
      gzipSync(''),
      Buffer.concat(Array(3000).fill(gzipSync(''))),
      413,
    ],
    ['body of a type that is not accepted', '/data', { 'content-type': 'video/mp4' }, 'x', undefined, 415],
    ['upload to an unwritable folder', '/unwritable', asMultipart, doc, undefined, 500],
  ])(
    'an endless %s gets its answer while it is still being sent',
    async (_body, path, headers, first, repeated, status) => {
      const answer = await sendEndlessly(path, headers, first, repeated)
      expect(answer).toMatch(new RegExp(`^HTTP/1.1 ${status} `))
      expect(answer).toMatch(/connection: close/i)
    },
  )

  test('a declared length past the limit is refused before any of it is sent', async () => {
    const socket = await open('/data', { ...asJson, 'content-length': 2_000_000 })
    expect(`${await once(socket, 'data')}`).toMatch(/^HTTP\/1.1 413 /)
    socket.destroy()
  })

  test('a client that reads only once it has sent everything still gets its 413', async () => {
    const socket = await open('/data', { ...asJson, 'content-length': 30_000_000 })
    const failure = await new Promise((resolve) => socket.pause().write(Buffer.alloc(30_000_000), resolve))
    expect(failure).toBeFalsy()
    expect(Buffer.concat(await socket.toArray()).toString()).toMatch(/^HTTP\/1.1 413 /)
  })

  test('fetch gets its 413 while it is still sending', async () => {
    const response = await fetch(`${url}/data`, { method: 'POST', headers: asJson, body: new Uint8Array(30_000_000) })
    expect([response.status, (await response.json()).errors[0].code]).toEqual([413, 'limit_exceeded'])
  })
})
