// What becomes of a file's bytes, as far as it can be counted.
import { mkdtempSync, promises, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { gzipSync } from 'node:zlib'
import express from 'express'
import { fileTypeFromBlob } from 'file-type'
import { Hono } from 'hono'
import multer from 'multer'
import { compile, multipartDecoder, r, release } from 'roamer'
import * as forExpress from 'roamer/express'
import * as forHono from 'roamer/hono'
import request from 'supertest'
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest'
import { StoredFiles } from '../../packages/core/src/uploads/stored-files.ts'
import { Uploads } from '../../packages/core/src/uploads/uploads.ts'
import { bytes, MULTIPART, part, partsOf } from '../behaviour/case.ts'
import { Shelf } from '../support/shelf.ts'

const tempDir = mkdtempSync(`${tmpdir()}/roamer-test-`)
afterAll(() => rmSync(tempDir, { recursive: true }))

const shelf = new Shelf()
afterEach(() => {
  shelf.clear()
  vi.restoreAllMocks()
})

const LARGE = new Uint8Array(1_000_000)
const doc = (field: string, content: Uint8Array | string = LARGE, type = 'a/b') =>
  part(field, content, { filename: field, type })
const post = (body, headers = {}) =>
  new Request('http://localhost/', {
    method: 'POST',
    body,
    headers: { 'content-type': MULTIPART, ...headers },
    duplex: 'half',
  })
const left = () => [...shelf.files.keys()]

test('only a route that takes files runs the code for uploads', async () => {
  const spies = [vi.spyOn(Uploads.prototype, 'beforeBody'), vi.spyOn(StoredFiles.prototype, 'runStarted')]
  const echo = (req, res) => res.json(req.parsed)
  const app = express()
    .post('/json', forExpress.roamer(r.schema({ n: r.int(), q: r.int().query() })), echo)
    .post('/file', forExpress.roamer(r.schema({ a: shelf.field() })), echo)
  await request(app).post('/json?q=1').send({ n: 1 }).expect(200)
  expect(spies.map(({ mock }) => mock.calls.length)).toEqual([0, 0])
  await request(app).post('/file').attach('a', Buffer.from('x'), 'a').expect(200)
  expect(spies.map(({ mock }) => mock.calls.length)).toEqual([1, 1])
})

describe('an upload that is going to be refused', () => {
  const token = r.string().header()

  async function outcome(shape, body, headers = {}) {
    const open = vi.spyOn(promises, 'open')
    const decoders = [multipartDecoder({ maxMemory: 2000, tempDir })]
    const result = await compile(r.schema(shape), { decoders }).safeParse(post(body, headers))
    await release(result.value)
    expect(readdirSync(tempDir)).toEqual([])
    return { written: open.mock.calls.length, issues: result.error?.issues.map(({ field }) => field) }
  }

  test.each([
    ['a header has failed', { token, f: r.file(), n: r.int() }, ['token', 'n']],
    ['it has passed its max', { f: r.file().max(1000), n: r.int() }, ['f', 'n']],
    ['it has failed accept', { f: r.file().accept('image/*'), n: r.int() }, ['f', 'n']],
    ['its check comes after the max', { f: r.file().max(1000).check(Boolean) }, ['f']],
    ['it is one of all files', { all: r.array(r.file().max(1000)).allFiles() }, ['all[0]']],
    ['it is the whole body', { token, f: r.file().wholeBody() }, ['token']],
    ['the whole body has passed its max', { f: r.file().max(1000).wholeBody() }, ['f']],
  ])('is not written if %s', async (_why, shape, issues) => {
    const body = gzipSync(partsOf(doc('f')))
    expect(await outcome(shape, body, { 'content-encoding': 'gzip' })).toEqual({ written: 0, issues })
  })

  test('nor is a member, or a file after one that is refused', async () => {
    const rows = r.array(r.object({ f: r.file().max(1000) }))
    const body = partsOf(doc('rows[0][f]'), doc('f'), doc('g'))
    expect(await outcome({ rows, f: r.file().max(1000), g: r.file() }, body)).toEqual({
      written: 0,
      issues: ['rows[0].f', 'f'],
    })
  })

  test('is written if another option takes it', async () => {
    const f = r.union([r.file().max(1000), r.file().accept('a/b')])
    expect(await outcome({ f }, partsOf(doc('f')))).toEqual({ written: 1, issues: undefined })
  })
})

describe('a file that is no part of the result is discarded', () => {
  const stored = shelf.field()

  test.each([true, false])("that of a union's losing option, with jit: %s", async (jit) => {
    const v = r.union([r.object({ a: stored, n: r.int() }), r.object({ b: stored })])
    const value = await compile(r.schema({ v }), { jit }).parse(post(partsOf(doc('v.a'), doc('v.b'))))
    expect([value, left(), shelf.discarded]).toEqual([{ v: { b: 'v.b' } }, ['v.b'], ['v.a']])
  })

  test('but not one that the winning option takes too, from a union of its own', async () => {
    const inner = r.union([r.object({ a: stored }), r.object({ b: stored })])
    const v = r.union([r.object({ inner, n: r.int() }), r.object({ inner })])
    const value = await compile(r.schema({ v })).parse(post(partsOf(doc('v.inner.b'))))
    expect([value, shelf.started, shelf.discarded]).toEqual([{ v: { inner: { b: 'v.inner.b' } } }, ['v.inner.b'], []])
  })

  test('that of a name which is only the fallback', async () => {
    await compile(r.schema({ v: stored.multipart('a').multipart('b') })).parse(post(partsOf(doc('b'), doc('a'))))
    expect([left(), shelf.discarded]).toEqual([['a'], ['b']])
  })

  test('that of an earlier roamer, if a later one refuses', async () => {
    const roamers = [r.schema({ a: stored }), r.schema({ n: r.int().query() })].map((each) => forExpress.roamer(each))
    await request(express().post('/', ...roamers))
      .post('/')
      .attach('a', Buffer.from('x'), 'a')
      .expect(400)
    expect([left(), shelf.discarded]).toEqual([[], ['a']])
  })

  test('but never one that parse has handed over', async () => {
    const sent = post(partsOf(doc('a')))
    await release(await compile(r.schema({ a: stored })).parse(sent))
    expect((await compile(r.schema({ n: r.int().query() })).safeParse(sent)).ok).toBe(false)
    expect(left()).toEqual(['a'])
  })

  test('a union adds no issue of its own to a request that is refused anyway', async () => {
    const v = r.union([r.object({ a: stored }), r.object({ b: stored })])
    const { error } = await compile(r.schema({ token: r.string().header(), v })).safeParse(post(partsOf(doc('v.a'))))
    expect([error.issues.map(({ field }) => field), shelf.started]).toEqual([['token'], []])
  })
})

describe('a body that something else has read', () => {
  const Upload = r.schema({ a: shelf.field().max(3), n: r.int().optional() })
  const echo = (req, res) => res.json(req.parsed)
  const viaExpress = (first) => async (body) => {
    const app = express().post('/', first, forExpress.roamer(Upload), echo)
    return (await request(app).post('/').type(MULTIPART).send(Buffer.from(body))).status
  }
  const viaHono = (read) => async (body) => {
    const first = (c, next) => c.req[read]().then(next)
    return (await new Hono().post('/', first, forHono.roamer(Upload), (c) => c.json({})).request(post(body))).status
  }

  test.each([
    ['multer', viaExpress(multer().any())],
    ['express.raw', viaExpress(express.raw({ type: '*/*' }))],
    ['a roamer with preserveBody', viaExpress(forExpress.roamer(r.schema({ a: r.file() }), { preserveBody: true }))],
    ['c.req.parseBody', viaHono('parseBody')],
    ['c.req.arrayBuffer', viaHono('arrayBuffer')],
  ])('is stored after %s, unless it is refused', async (_reader, statusOf) => {
    expect([await statusOf(partsOf(doc('a', 'long'))), left()]).toEqual([400, []])
    expect([await statusOf(partsOf(doc('a', 'abc'), part('n', 'x'))), left()]).toEqual([400, []])
    expect([await statusOf(partsOf(doc('a', 'abc'))), `${shelf.files.get('a')}`]).toEqual([200, 'abc'])
  })

  test.each([true, false])('is refused if it is JSON that was read as a form, with extended: %s', async (extended) => {
    const Loose = r.schema({ n: r.int().optional() }, { accept: ['json', 'form'] })
    const app = express().post('/', express.urlencoded({ extended }), forExpress.roamer(Loose), echo)
    for (const text of ['{"n":1}', '{"a":[1],"u":"?a=b&c"}', '[{"n":1}]', '<a n="1"/>'])
      await request(app).post('/').type('form').send(text).expect(415)
    await request(app).post('/').type('form').send('{a}=1&n=1').expect(200, { n: 1 })
  })

  test('is stored after a decoder that wraps the body', async () => {
    const inner = multipartDecoder()
    const prepare = (wanted) => ({ decode: (body) => inner.prepare(wanted).decode(Object.create(body)) })
    await compile(Upload, { decoders: [{ ...inner, prepare }] }).parse(post(partsOf(doc('a', 'abc'))))
    expect(`${shelf.files.get('a')}`).toBe('abc')
  })

  test('may have percent-encoded names', async () => {
    const List = r.schema({ all: r.array(shelf.field()) })
    const app = express().post('/', multer().any(), forExpress.roamer(List), echo)
    await request(app)
      .post('/')
      .attach('all%5B%5D', Buffer.from('x'), 'a')
      .expect(200, { all: ['a'] })
  })
})

describe('file-type as detect', () => {
  const PIXEL = Buffer.from(
    'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==',
    'base64',
  )
  const image = r.file().accept(['image/*'], { detect: fileTypeFromBlob })
  const described = async (type, content) => [type, (await new Response(content).arrayBuffer()).byteLength]
  const kept = image.transform((file) => described(file.type, file))
  const streamed = image.store(({ type, stream }) => described(type, stream))
  const asPart = (content, type) => post(partsOf(doc('v', content, type)))
  const asBody = (content, type) => post(content, { 'content-type': type })

  describe.each([
    ['a part that is kept', kept, asPart],
    ['a part that is streamed', streamed, asPart],
    ['a body that is kept', kept.wholeBody(), asBody],
    ['a body that is streamed', streamed.wholeBody(), asBody],
  ])('on %s', (_how, v, sent) => {
    const binder = compile(r.schema({ v }), { decoders: [multipartDecoder({ maxMemory: 2000, tempDir })] })

    test.each([PIXEL, bytes(PIXEL, LARGE)])('passes a PNG that is labelled as octet-stream', async (content) => {
      const value = await binder.parse(sent(content, 'application/octet-stream'))
      await release(value)
      expect(value.v).toEqual(['image/png', content.length])
    })

    test('refuses HTML that is labelled as a PNG', async () => {
      const { error } = await binder.safeParse(sent('<!doctype html><script></script>', 'image/png'))
      expect(error.issues).toMatchObject([{ field: 'v', code: 'invalid_value' }])
    })
  })

  test('is asked once for a streamed file', async () => {
    const detect = vi.fn(fileTypeFromBlob)
    const v = shelf.field(r.file().accept('image/*', { detect }))
    await compile(r.schema({ v })).parse(asPart(bytes(PIXEL, LARGE), 'a/b'))
    expect(detect.mock.calls.map(([blob]) => blob.size)).toEqual([16_384])
  })
})
