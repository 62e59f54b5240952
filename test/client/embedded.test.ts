// JSON as one value of a text format, and the texts that mean "no value" there.
import { compile, formDecoder, multipartDecoder, r } from 'roamer'
import { toPathPairs } from 'roamer/client'
import { describe, expect, test } from 'vitest'
import { expectRoundTrip, FORMATS, target, write } from './support.ts'

const only = (field, options?) => r.schema({ v: field }, options)
const strings = r.array(r.string())

describe("{ style: 'json' }", () => {
  const Filter = r.object({ min: r.bigint(), note: r.string().nullable(), tags: strings, by: r.record(r.int()) })
  const v = { min: 2n ** 70n, note: null, tags: [], by: {} }
  const text = '{"min":"1180591620717411303424","note":null,"tags":[],"by":{}}'
  const SENT = {
    query: (request) => new URL(request.url).searchParams.get('v'),
    form: async (request) => new URLSearchParams(await request.text()).get('v'),
    header: (request) => request.headers.get('v'),
    cookie: (request) => decodeURIComponent(request.headers.get('cookie').slice(2)),
  }

  test.each(Object.keys(SENT))('writes JSON text in a %s', async (source) => {
    const request = await expectRoundTrip(only(Filter[source]({ style: 'json' })), { v })
    expect(await SENT[source](request)).toBe(text)
    const Note = only(r.string().nullable().optional()[source]({ style: 'json' }))
    for (const value of [{ v: '' }, { v: 'null' }, { v: null }, { v: ' \n\ud800' }, {}])
      await expectRoundTrip(Note, value)
  })

  test('keeps a header in visible ASCII', async () => {
    const request = await expectRoundTrip(only(r.string().header({ style: 'json' })), { v: 'é\x7f😀' })
    expect(request.headers.get('v')).toBe('"\\u00e9\\u007f\\ud83d\\ude00"')
  })

  test('applies to a member', async () => {
    const schema = only(r.object({ page: r.int(), sort: strings.query({ style: 'json' }) }).query())
    const request = await expectRoundTrip(schema, { v: { page: 1, sort: ['a'] } })
    expect(decodeURIComponent(target(request))).toBe('/?v[page]=1&v[sort]=["a"]')
  })
})

describe('text that looks like JSON', () => {
  test.each(['query', 'form', 'multipart', 'header', 'cookie'])(
    'stays the one item of a list in a %s',
    async (source) => {
      for (const item of ['[]', '["a"]', '[1]', '[a]', '{}'])
        await expectRoundTrip(only(strings[source]()), { v: [item] })
      await expectRoundTrip(only(r.array(r.enum(['[a]']))[source]()), { v: ['[a]'] })
    },
  )

  test('is kept apart only where it would be misread', async () => {
    expect(decodeURIComponent(target(write(only(strings.query()), { v: ['[1]'] })))).toBe('/?v[]=[1]')
    expect(decodeURIComponent(target(write(only(strings.query()), { v: ['[a]'] })))).toBe('/?v=[a]')
    expect(write(only(strings.header()), { v: ['[::1]'] }).headers.get('v')).toBe('[::1]')
    expect(toPathPairs(only(strings.pathPairs('*')), { v: ['[]'] })).toBe('/v/%5B%22%5B%5D%22%5D')
  })

  test('may arise from joining items, or from a key', async () => {
    expect((await expectRoundTrip(only(strings.header()), { v: ['[1', '2]'] })).headers.get('v')).toBe('["[1","2]"]')
    await expectRoundTrip(only(r.record(r.int()).form().wholeBody()), { v: { '{"a"}': 1 } })
    await expectRoundTrip(only(r.record(r.int()).header()), { v: { '{a': 1 } })
    await expectRoundTrip(only(r.record(r.int()).query({ explode: false })), { v: { '{a': 1 } })
  })
})

describe('null', () => {
  const unset = (v) => r.schema({ v }, { empty: 'unset' })

  test.each(['query', 'form', 'multipart', 'header', 'cookie'])(
    "is written in a %s with empty: 'unset'",
    async (source) => {
      for (const field of [r.int(), r.date(), r.enum(['a']), r.array(r.int())])
        await expectRoundTrip(unset(field.nullable()[source]()), { v: null })
      await expectRoundTrip(unset(r.array(r.int().nullable())[source]()), { v: [1, null] })
      await expectRoundTrip(unset(r.array(r.int().nullable())[source]()), { v: [null] })
    },
  )

  test('and in a path pair', () => {
    expect(toPathPairs(unset(r.int().nullable().pathPairs('*')), { v: null })).toBe('/v/null')
  })

  test('is refused in text otherwise', () => {
    for (const field of [r.int(), r.string(), r.enum(['null']), r.custom({ parse: Number }), strings, r.unknown()])
      expect(() => write(only(field.nullable().query()), { v: null })).toThrow(/^Field "v": .*cannot carry null/)
  })
})

describe("empty: 'unset'", () => {
  const unset = (field) => only(field, { empty: 'unset', accept: FORMATS })

  test.each(FORMATS)('carries null and an empty list in %s', async (format) => {
    await expectRoundTrip(unset(r.string().nullable()), { v: null }, { format })
    await expectRoundTrip(unset(r.array(r.int())), { v: [] }, { format })
    await expectRoundTrip(unset(strings), { v: [] }, { format })
  })

  test.each(FORMATS)('refuses blank text in %s, unless it is the default', async (format) => {
    expect(() => write(unset(r.string().optional()), { v: ' ' }, { format })).toThrow(/^Field "v": it is blank/)
    expect(() => write(unset(strings), { v: ['a', ''] }, { format })).toThrow('Field "v"')
    await expectRoundTrip(unset(r.string().default('')), { v: '' }, { format })
  })

  test('carries them outside the body', async () => {
    expect(target(await expectRoundTrip(unset(r.string().nullable().query()), { v: null }))).toBe('/?v=')
    await expectRoundTrip(unset(strings.header()), { v: [] })
    await expectRoundTrip(unset(strings.query({ separator: ';' })), { v: [] })
  })
})

test.each(['form', 'multipart'])('a %s is read as UTF-8, whatever charset the server expects', async (format) => {
  const schema = r.schema({ _charset_: r.string().optional(), größe: r.string() }, { accept: [format] })
  const decoders = [formDecoder({ charset: 'windows-1252' }), multipartDecoder({ charset: 'windows-1252' })]
  expect(await compile(schema, { decoders }).parse(write(schema, { größe: 'é' }))).toEqual({ größe: 'é' })
  await expectRoundTrip(schema, { _charset_: 'windows-1252', größe: 'é' })
})
