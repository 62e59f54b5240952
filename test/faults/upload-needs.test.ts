// `S.store`, as far as a behaviour case cannot show it: what streams, what is discarded, and what runs how often.
import express from 'express'
import multer from 'multer'
import { compile, multipartDecoder, r, SchemaError } from 'roamer'
import { toRequest } from 'roamer/client'
import { roamer } from 'roamer/express'
import { toOpenAPI } from 'roamer/openapi'
import request from 'supertest'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { MULTIPART, part, partsOf } from '../behaviour/case.ts'
import { adapters } from '../support/adapters.ts'
import { openPost } from '../support/by-hand.ts'
import { Shelf } from '../support/shelf.ts'

const shelf = new Shelf()
afterEach(() => shelf.clear())
const { save, discard } = shelf

const CONTENT = Buffer.alloc(500_000, 'a pattern')
const photo = (name = 'a', field = 'photo') => part(field, CONTENT, { filename: name })
const folder = part('folder', 'f')
const post = (...parts) =>
  new Request('http://host/?org=o', { method: 'POST', body: partsOf(...parts), headers: { 'content-type': MULTIPART } })
// Any attempt to keep a copy of a file fails the request.
const noCopy = { decoders: [multipartDecoder({ maxMemory: 0, tempDir: `${import.meta.filename}/below-a-file` })] }

const Photo = r.schema({ photo: r.file(), folder: r.string() })
const Stored = Photo.store('photo', ['folder'], save, { discard })

test.each(adapters)('on %s, save has the bytes while the client is still sending', async (_name, serve) => {
  const { url, close } = await serve({ '/': { schema: Stored, options: noCopy } })
  onTestFinished(close)
  const body = partsOf(folder, photo())
  const { socket, answer } = await openPost(url, '/', { 'content-type': MULTIPART, 'content-length': body.length })
  socket.write(body.subarray(0, -1000))
  await vi.waitFor(() => expect(shelf.received).toBeGreaterThan(CONTENT.length / 2), { timeout: 10_000, interval: 5 })
  socket.write(body.subarray(-1000))
  expect(await answer).toMatch(/^HTTP\/1.1 200.*"photo":"a"/s)
  expect(shelf.files.get('a')?.equals(CONTENT)).toBe(true)
})

describe('no copy is kept', () => {
  const members = [part('folder[id]', '1'), part('folder.at.n', '2')]
  test.each([
    ['a value that is looked up', r.string().transform(async (name) => name), [folder]],
    ['text that is not ASCII', r.string(), [part('folder', 'été')]],
    ['an optional value that was sent', r.string().optional(), [folder]],
    ['an absent one outside the body', r.string().header().optional(), []],
    ['a first source outside the body', r.string().query('org').body(), []],
    ['a list', r.array(r.string()), [folder, folder]],
    ['an object with all its members', r.object({ id: r.int(), at: r.object({ n: r.int() }) }), members],
    ["a validator's", r.standard(z.object({ id: z.int(), at: z.object({ n: z.int() }) })), members],
    ['an object in one part', r.object({ id: r.int(), n: r.int().optional() }), [part('folder', '{"id":1}')]],
    ['a record in one part', r.record(r.int()), [part('folder', '{"id":1}')]],
    ['a stored file', shelf.field(), [photo('b', 'folder')]],
    [
      'a stored file that waits for detect',
      shelf.field(
        r.file().accept('a/b', { detect: () => new Promise((resolve) => setTimeout(resolve, 10, { mime: 'a/b' })) }),
      ),
      [part('folder', 'x', { filename: 'b' })],
    ],
  ])('if the needed field is %s', async (_what, field, parts) => {
    const schema = Photo.extend({ folder: field }).store('photo', ['folder'], save)
    expect(await compile(schema, noCopy).parse(post(...parts, photo()))).toMatchObject({ photo: 'a' })
  })

  test.each([
    ['Zod', z.object({ folder: z.string() }), [part('submit', 'Send')]],
    ['strict Zod', z.strictObject({ folder: z.string() }), []],
    ['Roamer', r.object({ folder: r.string() }), [part('submit', 'Send')]],
  ])('if it is the body of r.request, from %s', async (_library, body, after) => {
    const schema = r.request({ body }).extend({ photo: r.file() }).store('photo', ['body'], save)
    expect(await compile(schema, noCopy).parse(post(folder, photo(), ...after))).toEqual({
      body: { folder: 'f' },
      photo: 'a',
    })
  })

  test('of a list of files, nor of a whole body', async () => {
    const List = Photo.extend({ photo: r.array(r.file()).max(2) }).store('photo', ['folder'], save)
    expect((await compile(List, noCopy).parse(post(folder, photo('a'), photo('b')))).photo).toEqual(['a', 'b'])
    const Whole = r.schema({ org: r.string().query(), photo: r.file().wholeBody() }).store('photo', ['org'], save)
    expect(await compile(Whole, noCopy).parse(post(photo()))).toEqual({ org: 'o', photo: '' })
  })

  test('of a file whose needed field is invalid', async () => {
    const schema = Stored.extend({ folder: r.int() })
    const { error } = await compile(schema, noCopy).safeParse(post(folder, photo()))
    expect([error.issues.map(({ field }) => field), shelf.started]).toEqual([['folder'], []])
  })

  test('but one is if the field comes later', async () => {
    await expect(compile(Stored, noCopy).parse(post(photo(), folder))).rejects.toThrow(/ENOTDIR/)
  })
})

describe.each([
  ['first', [folder, photo('a'), photo('b')]],
  ['between the files', [photo('a'), folder, photo('b')]],
  ['last', [photo('a'), photo('b'), folder]],
])('with the field %s', (_where, parts) => {
  test.each([true, false])("each of the user's functions runs once, with jit: %s", async (jit) => {
    const [ofQuery, ofFolder, outsideCheck, neededCheck] = Array.from({ length: 4 }, () =>
      vi.fn(async (value) => value),
    )
    const schema = r
      .schema({
        photo: r.array(r.file()),
        org: r.string().query().body().transform(ofQuery),
        folder: r.string().transform(ofFolder),
      })
      .check(['org'], outsideCheck)
      .check(['org', 'folder'], neededCheck)
      .store('photo', ['org', 'folder'], save)
    expect(await compile(schema, { jit }).parse(post(...parts))).toEqual({ photo: ['a', 'b'], org: 'o', folder: 'f' })
    expect([ofQuery, ofFolder, outsideCheck, neededCheck].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1, 1])
    expect(shelf.started.sort()).toEqual(['a', 'b'])
  })

  test('the files are discarded if another field is refused', async () => {
    const schema = Photo.extend({ photo: r.array(r.file()), n: r.int() }).store('photo', ['folder'], save, { discard })
    expect((await compile(schema).safeParse(post(...parts))).ok).toBe(false)
    expect([shelf.files.size, shelf.discarded.sort()]).toEqual([0, ['a', 'b']])
  })
})

test.each([
  ['a single value', r.string(), folder],
  ['a list', r.array(r.string()), folder],
  ['a checkbox with a hidden twin', r.boolean(), part('folder', 'true')],
])('%s that is sent again after the file is refused, and the file discarded', async (_what, field, sent) => {
  const { error } = await compile(Stored.extend({ folder: field })).safeParse(post(sent, photo(), sent))
  expect(error.issues).toMatchObject([{ field: 'folder', source: 'body', name: 'folder', code: 'duplicate' }])
  expect([shelf.files.size, shelf.discarded]).toEqual([0, ['a']])
})

test('a body that multer has read is stored by its fields, unless one is invalid', async () => {
  const schema = Photo.extend({ folder: r.int() }).store('photo', ['folder'], (file, { folder }) =>
    save({ ...file, name: `${folder}` }),
  )
  const app = express().post('/', multer().any(), roamer(schema), (req, res) => res.json(req.parsed))
  const send = (value) => request(app).post('/').attach('photo', CONTENT, 'a').field('folder', value)
  await send('x').expect(400)
  await send('7').expect(200, { photo: '7', folder: 7 })
  expect(shelf.started).toEqual(['7'])
})

test('toRequest sends the needed fields first, and OpenAPI lists them so', async () => {
  const Both = r
    .schema({ thumb: r.file(), photo: r.file().max(1_000_000), folder: r.string() })
    .store('photo', ['folder'], save)
    .store('thumb', ['photo'], save)
  const value = { thumb: new File([CONTENT], 't'), photo: new File([CONTENT], 'p'), folder: 'f' }
  const sent = toRequest(Both, value, { url: 'http://host/' })
  expect(await compile(Both, noCopy).parse(sent)).toEqual({ thumb: 't', photo: 'p', folder: 'f' })

  const bodyOf = (schema) => toOpenAPI(schema).requestBody.content['multipart/form-data'].schema
  const Plain = r.schema({ folder: r.string(), photo: r.file().max(1_000_000), thumb: r.file() })
  expect(bodyOf(Both)).toEqual(bodyOf(Plain))
  expect(Object.keys(bodyOf(Both).properties)).toEqual(['folder', 'photo', 'thumb'])
})

test('OpenAPI describes a stored list as its files', () => {
  const List = r.schema({ folder: r.string(), photos: r.array(r.file().accept('image/*')).min(1).max(3) })
  expect(toOpenAPI(List.store('photos', ['folder'], save))).toEqual(toOpenAPI(List))
})

describe('a mistake names the field and the fix', () => {
  const Grouped = r.schema({ photo: r.file().groups('files'), folder: r.string() }).store('photo', ['folder'], save)
  const Two = r.schema({ a: r.file(), b: r.file() })
  const circular = { a: Two.store('a', ['b'], save).shape.a, b: Two.store('b', ['a'], save).shape.b }
  test.each([
    ['omit drops the needed field', () => Stored.omit('folder'), /"photo".*needs "folder"/],
    ['pick does', () => Stored.pick('photo'), /"photo".*needs "folder"/],
    ['group does', () => Grouped.group('files'), /"photo".*needs "folder"/],
    ['another schema has only the file', () => r.schema({ photo: Stored.shape.photo }), /"photo".*needs "folder"/],
    ['the file is nested', () => compile(r.schema({ v: r.object(Stored.shape) })), /"v.photo".*top of/],
    ['the key is unknown', () => Photo.store('phto', [], save), /"phto", which is no key/],
    ['a needed key is', () => Photo.store('photo', ['dir'], save), /"dir", which is no key/],
    ['the needed keys are no list', () => Photo.store('photo', save), /as in store\(/],
    ['save is no function', () => Photo.store('photo', [], { discard }), /as in store\(/],
    ['the key is no file', () => Photo.store('folder', [], save), /"folder".*r\.file\(\)/],
    ['the file is stored already', () => Stored.store('photo', [], save), /"photo".*stored/],
    ['its items are', () => r.schema({ all: r.array(shelf.field()) }).store('all', [], save), /"all".*stored/],
    ['the file needs itself', () => Photo.store('photo', ['photo'], save), /"photo".*itself/],
    ['an earlier store needs it as a file', () => Two.store('a', ['b'], save).store('b', [], save), /"b".*before "a"/],
    ['two files need each other', () => compile(r.schema(circular)), /waits for this file/],
  ])('if %s', (_what, make, message) => {
    expect(make).toThrow(SchemaError)
    expect(make).toThrow(message)
  })

  test('but a schema may drop the file, with or without the field', () => {
    expect([Stored.omit('photo'), Stored.omit('photo', 'folder')].map(({ shape }) => Object.keys(shape))).toEqual([
      ['folder'],
      [],
    ])
  })
})
