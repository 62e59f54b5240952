import { type } from 'arktype'
import { compile, r, SchemaError } from 'roamer'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { expectRoundTrip, FORMATS, target, write } from './support.ts'

const one = (field, options) => r.schema({ v: field }, options)
const png = (name = 'a.png') => new File([new Uint8Array([0, 13, 10, 255])], name, { type: 'image/png' })
const xmlOf = async (request) => (await request.text()).replace(/^<\?xml[^>]*>/, '')

describe('sources', () => {
  test('each field goes to its first source, under its wire name', async () => {
    const schema = r.schema(
      {
        orgId: r.int().path(),
        dryRun: r.boolean().query().header(),
        tags: r.array(r.string()).query('tag'),
        requestId: r.string().header().query(),
        sessionId: r.string().cookie(),
        seen: r.array(r.int()).cookie(),
        homeAddress: r.object({ zipCode: r.string(), city: r.string().json('town') }),
      },
      { naming: 'snake', unknownKeys: 'reject' },
    )
    const value = {
      orgId: 7,
      dryRun: false,
      tags: ['a,b', 'c d'],
      requestId: 'é',
      sessionId: '"a"; b=c',
      seen: [1, 2],
      homeAddress: { zipCode: '007', city: 'Köln' },
    }
    const request = await expectRoundTrip(schema, value, { url: '/orgs/:orgId', params: { orgId: '7' } })
    expect(target(request)).toBe('/orgs/7?dry_run=false&tag=a%2Cb&tag=c%20d')
    expect(Object.fromEntries(request.headers)).toEqual({
      'content-type': 'application/json',
      cookie: 'session_id=%22a%22%3B%20b%3Dc; seen=1; seen=2',
      'request-id': '\xc3\xa9',
    })
    expect(await request.text()).toBe('{"home_address":{"zip_code":"007","town":"Köln"}}')
  })

  test('sources that a client cannot write are passed over', () => {
    const schema = r.schema({
      user: r.string().context(),
      tenant: r.string().from('session').header(),
      cart: r.string().from('session'),
    })
    expect([...write(schema, { user: 'root', tenant: 'a', extra: 1 }).headers]).toEqual([['tenant', 'a']])
    expect(() => write(schema, { cart: 'a' })).toThrow(/"cart".*session/)
  })

  test('defaults, formatters and checks are left to the server', async () => {
    const schema = r
      .schema({ page: r.int().default(1), name: r.string().trim().upper().min(9) }, { from: 'query' })
      .after(() => expect.unreachable())
    expect(target(write(schema, { name: ' a ' }))).toBe('/?name=%20a%20')
  })

  test('a mistake in the schema is a SchemaError', () => {
    expect(() => write(one(r.file().query()), {})).toThrow(SchemaError)
    expect(() => write({ v: r.string() }, {})).toThrow(SchemaError)
  })

  test.each([
    ['a quoted comma in a header list', r.array(r.string()).header(), ['"a,b"', 'W/"c"']],
    ['an empty header list', r.array(r.string()).header(), []],
    ['a header whose UTF-8 ends in a no-break space byte', r.string().header(), 'à'],
    ['a header that looks like mojibake', r.string().header(), 'Ã©'],
    ['a list in a header object', r.object({ a: r.array(r.int()) }).header(), { a: [1, 2] }],
    ['a list of one empty string in a query', r.array(r.string()).query(), ['']],
    ['a list of lists in a query', r.array(r.array(r.string())).query(), [[], [''], ['a,b', 'c']]],
    ['a gap in a list in a query', r.array(r.int().optional()).query(), [1, undefined, 3]],
    ['odd keys in a query', r.record(r.int()).query(), JSON.parse('{"a]b":1,"a.b":2,"":3,"__proto__":4,"&=":5}')],
    ['null that is the default', r.int().nullable().query().default(null), null],
    ['an empty object that is the default', r.record(r.int()).query().default({}), {}],
    ['an empty list of cookies that is the default', r.array(r.int()).cookie().default([]), []],
    ['a whole query', r.object({ a: r.int(), b: r.object({ c: r.string() }) }).wholeQuery(), { a: 1, b: { c: '' } }],
    ['an empty whole query', r.record(r.string()).wholeQuery(), {}],
    ['a lone surrogate in JSON', r.string(), '\ud800'],
    ['a key named as an inherited member', r.object({ constructor: r.string().optional() }), {}],
  ])('%s is carried', async (_title, field, v) => {
    await expectRoundTrip(one(field), { v })
  })

  test('a whole query may overlap with a field', async () => {
    const schema = r.schema({ page: r.int().query(), all: r.record(r.string()).wholeQuery() })
    expect(target(await expectRoundTrip(schema, { page: 2, all: { page: '2', q: 'a' } }))).toBe('/?page=2&q=a')
    expect(() => write(schema, { page: 2, all: { page: '3' } })).toThrow('"all.page"')
  })
})

describe('types', () => {
  const date = new Date('2024-03-09T23:05:07.089Z')
  class Money {
    constructor(cents) {
      this.cents = cents
    }
  }

  test.each([
    [r.number(), 1e21, '1e+21'],
    [r.number(), -0, '-0'],
    [r.bigint(), 2n ** 70n + 1n, '1180591620717411303425'],
    [r.bytes(), new Uint8Array([251, 255]), '+/8='],
    [r.enum([1, 'a']), 1, '1'],
    [r.date(), date, '2024-03-09T23:05:07.089Z'],
    [r.date({ unix: 'seconds' }), date, '1710025507.089'],
    [r.date({ unix: 'milliseconds' }), date, '1710025507089'],
    [r.date({ format: 'dd/MM/yyyy' }), new Date('2024-03-09'), '09/03/2024'],
    [r.date({ format: 'yyyyMd' }), new Date('2024-01-11'), '20240111'],
    [r.date({ format: "d MMMM yy 'at' h:mm:ss.SSS a" }), date, '9 March 24 at 11:05:07.089 PM'],
    [r.date({ format: 'MMM d yyyy H:mm:ss.SSS' }).timezone('Asia/Kolkata'), date, 'Mar 10 2024 4:35:07.089'],
    [r.date({ format: 'yyyy-MM-dd HH:mmXXX' }).timezone('America/St_Johns'), new Date(0), '1969-12-31 20:30-03:30'],
    [r.custom({ parse: (text) => new URL(text) }), new URL('http://localhost/?a=b'), 'http://localhost/?a=b'],
    [r.custom({ parse: (text) => new Money(Number(text)), serialize: ({ cents }) => `${cents}` }), new Money(5), '5'],
  ])('type %# is written as its field reads it, everywhere', async (field, v, text) => {
    const request = await expectRoundTrip(one(field.query()), { v })
    expect(new URL(request.url).searchParams.get('v')).toBe(text)
    for (const source of ['header', 'cookie', ...FORMATS]) await expectRoundTrip(one(field[source]()), { v })
  })

  test('JSON has a bigint in quotes and a timestamp without', async () => {
    const schema = r.schema({ id: r.bigint(), at: r.date({ unix: 'milliseconds' }) })
    expect(await write(schema, { id: 1n, at: new Date(5) }).text()).toBe('{"id":"1","at":5}')
  })

  describe.each(['query', ...FORMATS])('in %s', (source) => {
    test('variants and recursion', async () => {
      const Node = r.variant('kind', [
        r.object({ kind: r.literal('leaf').default('leaf'), leafText: r.string() }),
        r.object({ kind: r.literal('fork'), children: r.array(r.lazy(() => Node)) }),
      ])
      const fork = (leaf) => ({ v: { kind: 'fork', children: [{ kind: 'fork', children: [leaf] }, leaf] } })
      const gives = fork({ kind: 'leaf', leafText: 'a' })
      await expectRoundTrip(one(Node[source](), { naming: 'kebab' }), fork({ leafText: 'a' }), { gives })
    })

    test('Standard Schemas that show their types', async () => {
      const Zod = z.object({ n: z.number(), at: z.date(), id: z.bigint(), tags: z.array(z.string()) })
      await expectRoundTrip(one(r.standard(Zod)[source]()), { v: { n: 1, at: date, id: 2n ** 64n, tags: ['a,b'] } })
      await expectRoundTrip(one(r.standard(type({ on: 'boolean' }))[source]()), { v: { on: false } })
      await expectRoundTrip(one(r.standard(z.number().default(3))[source]()), {}, { gives: { v: 3 } })
    })

    test('text of unknown type', async () => {
      await expectRoundTrip(one(r.unknown()[source]()), { v: { a: ['1', '2'], b: { c: '' } } })
    })
  })

  test.each(['json', 'multipart'])('%s keeps the types of unknown values', async (format) => {
    for (const value of [5, null, [], ['a'], '[1]', { a: [true, null, {}] }])
      await expectRoundTrip(one(r.unknown()[format]()), { v: value })
    await expectRoundTrip(one(r.standard(v.number())[format]()), { v: 5 })
  })
})

describe('formats', () => {
  const typeOf = (...given) => write(...given).headers.get('content-type')

  test('the default is the first accepted, or multipart for a file', () => {
    const shape = { name: r.string(), photo: r.file().optional() }
    expect(typeOf(r.schema(shape), { name: 'a' })).toBe('application/json')
    expect(typeOf(r.schema(shape), { name: 'a', photo: png() })).toMatch(/^multipart\/form-data; boundary=/)
    expect(typeOf(r.schema(shape, { accept: ['msgpack', 'xml', 'json'] }), { name: 'a' })).toBe('application/xml')
    expect(typeOf(r.schema({ a: r.int(), b: r.int().form() }), { a: 1, b: 2 })).toMatch('urlencoded')
  })

  test('a format that is not accepted, or has no place for a field, is refused', () => {
    expect(() => write(one(r.int()), { v: 1 }, { format: 'xml' })).toThrow('does not accept xml')
    const schema = r.schema({ a: r.int(), b: r.int().form() })
    expect(() => write(schema, { a: 1, b: 2 }, { format: 'json' })).toThrow(/"b".*form only/)
    expect(() => write(schema, { a: 1 }, { format: 'json' })).toThrow(/"b".*form only/)
    expect(() => write(one(r.int(), { accept: ['msgpack'] }), { v: 1 })).toThrow('"v"')
  })

  test.each(FORMATS)('a whole body in %s', async (format) => {
    for (const [field, v] of [
      [r.array(r.object({ a: r.int() })), [{ a: 1 }]],
      [r.array(r.string()), ['a,b', '']],
      [r.record(r.string()), { a: 'b' }],
      [r.object({ a: r.array(r.int()) }), { a: [] }],
    ])
      await expectRoundTrip(one(field.wholeBody(), { accept: FORMATS }), { v }, { format })
  })

  test('text, bytes or a file as the whole body', async () => {
    await expectRoundTrip(one(r.string().wholeBody()), { v: '\ufeffé\r\n' })
    await expectRoundTrip(one(r.string().wholeBody()), { v: '<?xml version="1.0" encoding="latin1"?>é' })
    await expectRoundTrip(one(r.bytes().wholeBody()), { v: new Uint8Array([0, 255]) })
    for (const name of ['a.png', '"é" (1)%22.png']) await expectRoundTrip(one(r.file().wholeBody()), { v: png(name) })
    expect(typeOf(one(r.string().xml().wholeBody()), { v: '<a/>' })).toBe('application/xml; charset=utf-8')
  })

  test('a field may give the media type', async () => {
    const schema = r.schema({ contentType: r.string().header(), v: r.int() })
    await expectRoundTrip(schema, { contentType: 'application/merge-patch+json', v: 1 })
    expect(() => write(schema, { contentType: 'text/csv', v: 1 })).toThrow(/"v".*Content-Type/)
  })

  test('a header that follows from the request need not be given', async () => {
    const schema = r.schema({ contentType: r.string().header(), v: r.int() })
    await expectRoundTrip(schema, { v: 1 }, { gives: { contentType: 'application/json', v: 1 } })
  })

  test('a raw body is sent as it is, and must agree with the fields beside it', async () => {
    const schema = r.schema({ raw: r.rawBody(), event: r.string() })
    const bytesOf = (text) => new TextEncoder().encode(text)
    const raw = bytesOf('{ "event" : "paid" }')
    await expectRoundTrip(schema, { raw, event: 'paid' })
    await expectRoundTrip(schema, { raw }, { gives: { raw, event: 'paid' } })
    await expectRoundTrip(schema, { event: 'a' }, { gives: { raw: bytesOf('{"event":"a"}'), event: 'a' } })
    expect(() => write(schema, { raw, event: 'refunded' })).toThrow('"event"')
    expect(() => write(schema, { raw: bytesOf('{') })).toThrow(/"raw".*would not take/)
  })

  test('a raw multipart body keeps its boundary', async () => {
    const schema = r.schema({ raw: r.rawBody(), photo: r.file() }, { accept: ['multipart'] })
    const value = await compile(schema).parse(write(schema, { photo: png() }))
    await expectRoundTrip(schema, { raw: value.raw }, { gives: value })
    expect(() => write(schema, value)).toThrow(/"photo".*only one/)
  })
})

describe('XML', () => {
  test('attributes, own text, paths and nil', async () => {
    const schema = r.schema({
      id: r.string().xml('@id'),
      currency: r.string().xml('price>@currency'),
      price: r.number().xml(),
      note: r.object({ lang: r.string().xml('@lang'), text: r.string().xml('#text') }).xml(),
      skus: r.array(r.string()).xml('items>item'),
      refs: r.array(r.int()).xml('refs>ref>@to'),
      paid: r.date().nullable().xml(),
    })
    const note = { lang: 'en', text: '</note>]]>\r\n&amp;' }
    const value = { id: '"\t\n', currency: 'EUR', price: 2, note, skus: [''], refs: [1, 2], paid: null }
    expect(await xmlOf(await expectRoundTrip(schema, value))).toBe(
      '<request id="&quot;&#9;&#10;"><price currency="EUR">2</price>' +
        '<note lang="en">&lt;/note&gt;]]&gt;&#13;\n&amp;amp;</note><items><item/></items>' +
        '<refs><ref to="1"/><ref to="2"/></refs>' +
        '<paid xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/></request>',
    )
  })

  test.each([[[]], [['']], [[' ']], [[null]], [[null, 'a']], [['a']], [['', '']]])('the list %j', async (v) => {
    await expectRoundTrip(one(r.array(r.string().nullable()).xml()), { v })
  })
})

describe('multipart', () => {
  test.each(['a.png', 'é "x"\r\n;.png', '100%22.png', 'a\0b', ' a ', ''])('the file name %j survives', async (name) => {
    await expectRoundTrip(one(r.file()), { v: png(name) })
  })

  test('line breaks in text and in names stay as they are', async () => {
    await expectRoundTrip(one(r.string().multipart('a\n"b"\\')), { v: '\ufeff1\n2\r3\r\n' })
  })

  test("the platform's own parser reads it", async () => {
    const schema = r.schema({ tags: r.array(r.string()), meta: r.object({ a: r.int() }), photo: r.file() })
    const form = await write(schema, { tags: ['a', 'b,c'], meta: { a: 1 }, photo: png('é.png') }).formData()
    expect([form.getAll('tags'), form.get('meta')]).toEqual([['a', 'b,c'], '{"a":1}'])
    expect(form.get('photo')).toMatchObject({ name: 'é.png', type: 'image/png', size: 4 })
  })

  test('files inside lists, objects and open types', async () => {
    const Doc = r.object({ scan: r.file().optional(), meta: r.object({ at: r.date().nullable() }) })
    await expectRoundTrip(one(r.array(Doc)), { v: [{ scan: png(), meta: { at: null } }, { meta: { at: null } }] })
    await expectRoundTrip(one(r.record(r.file()).wholeBody()), { v: { a: png(), b: png('b') } })
    await expectRoundTrip(one(r.standard(z.object({ f: z.file(), n: z.number() }))), { v: { f: png(), n: 1 } })
    await expectRoundTrip(one(r.unknown().multipart()), { v: png() })
    await expectRoundTrip(one(r.array(r.file()).multipart()), { v: [] })
  })

  test('every upload, beside one that has a name', async () => {
    const schema = r.schema({ cover: r.file(), all: r.array(r.file()).allFiles() })
    const [first, cover] = [png('first'), png('cover')]
    await expectRoundTrip(schema, { cover, all: [first, cover] })
    expect(() => write(schema, { cover, all: [first] })).toThrow('"all"')
  })

  test('a file of unknown type goes as application/octet-stream', async () => {
    const gives = { v: new File(['a'], 'a', { type: 'application/octet-stream' }) }
    await expectRoundTrip(one(r.file()), { v: new File(['a'], 'a') }, { gives })
  })
})
