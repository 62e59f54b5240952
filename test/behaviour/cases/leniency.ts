// The schema options that say how much a sender may leave blank, mistype or add.
import { r } from 'roamer'
import * as v from 'valibot'
import { z } from 'zod'
import { form, gives, json, jsonText, multipart, on, part, refuses, xml } from '../case.ts'

const accept = ['json', 'form', 'xml', 'multipart']
const unset = (shape) => r.schema(shape, { accept, empty: 'unset' })
const NIL = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"'
const Address = r.object({ city: r.string(), zip: r.int().optional(), tags: r.array(r.string()).optional() })

export const leniency = [
  ...on(
    unset({
      site: r.string().min(5).optional(),
      due: r.date().nullable().optional(),
      note: r.string().nullable().optional(),
      size: r.int().default(10),
    }),
    ['blank text has no value', form('site=&due=&note=+&size='), gives({ due: null, note: null, size: 10 })],
    ['nor has JSON ""', json({ site: '', due: '', note: '', size: '' }), gives({ due: null, note: null, size: 10 })],
    ['nor null', json({ site: null, due: null, size: null }), gives({ due: null, size: 10 })],
    ['nor xsi:nil', xml(`<a><site ${NIL}/><due ${NIL}/><note/></a>`), gives({ due: null, note: null, size: 10 })],
    ['nor an empty part', multipart(part('site', ''), part('due', '')), gives({ due: null, size: 10 })],
    ['a field that was not sent is absent, not null', form('x=1'), gives({ size: 10 })],
    ['0 is a value, and text keeps its spaces', form('size=0&note=+a+'), gives({ note: ' a ', size: 0 })],
    ['a blank repeat says nothing', form('note=&note=a'), gives({ note: 'a', size: 10 })],
  ),
  ...on(
    unset({ name: r.string(), flag: r.boolean().optional() }),
    ['a required field that is blank', form('name='), refuses('name:required')],
    ['a bare key is still true, and false a value', form('name=a&flag'), gives({ name: 'a', flag: true })],
  ),
  ...on(
    {
      schema: unset({ lang: r.string().query().header().cookie().default('en'), by: r.string().context() }),
      context: { by: '' },
    },
    [
      'a later source applies',
      { url: '?lang=', headers: { lang: '', cookie: 'lang=fr' } },
      gives({ lang: 'fr', by: '' }),
    ],
    ['and then the default', { url: '?lang', headers: { cookie: 'lang=' } }, gives({ lang: 'en', by: '' })],
  ),
  ...on(
    unset({
      ids: r.array(r.int()).max(2).optional(),
      gaps: r.array(r.int().nullable()).optional(),
      rows: r.array(Address).optional(),
      map: r.record(r.int()).optional(),
    }),
    ["Rails' hidden input is dropped, and 0 is kept", form('ids[]=&ids[]=0&ids[]=2'), gives({ ids: [0, 2] })],
    ['alone it is an empty list', form('ids[]='), gives({ ids: [] })],
    ['a list that is blank itself has no value', form('ids='), gives({})],
    ['in JSON too', json({ ids: [null, 1, '', 2], gaps: null, rows: [] }), gives({ ids: [1, 2], rows: [] })],
    ['an issue gives the position that was sent', json({ ids: ['', 'x'] }), refuses('ids[1]:invalid_type')],
    ['max counts what is left', form('ids=1&ids=&ids=2&ids=3'), refuses('ids:too_big')],
    ['nullable items stay', form('gaps=1,,2'), gives({ gaps: [1, null, 2] })],
    ['a blank row is dropped', form('rows[0][city]=&rows[1][city]=Oslo'), gives({ rows: [{ city: 'Oslo' }] })],
    ['and a blank entry', form('map[a]=&map[b]=1'), gives({ map: { b: 1 } })],
  ),
  ...on(
    unset({ home: Address.optional(), work: Address.nullable().optional() }),
    [
      'an object whose every input is blank',
      form('home[city]=&home[zip]=&home[tags][]=&work[city]='),
      gives({ work: null }),
    ],
    ['in JSON', json({ home: { city: '', zip: null }, work: '' }), gives({ work: null })],
    ['in XML', xml('<a><home><city/><zip> </zip></home></a>'), gives({})],
    ['a comma is not blank', form('home[tags]=,'), refuses('home.city:required')],
    ['in parts', multipart(part('home[city]', ''), part('home[zip]', '')), gives({})],
    ['one input is enough to be checked', form('home[city]=&home[zip]=1'), refuses('home.city:required')],
    ['an empty JSON object is an object', json({ home: {} }), refuses('home.city:required')],
  ),
  ...on(r.schema({ all: r.object({ q: r.string().optional() }).wholeQuery() }, { empty: 'unset' }), [
    'the whole query is there, however blank',
    '?q=',
    gives({ all: {} }),
  ]),
  ...on(
    unset({
      any: r.unknown().optional(),
      either: r.union([r.string(), Address]).optional(),
      zod: r
        .standard(z.object({ a: z.email().optional(), b: z.number().nullable(), c: z.array(z.number()) }))
        .optional(),
    }),
    [
      'open types and unions',
      form('any=&either=&zod[a]=&zod[b]=&zod[c][]=&zod[c][]=1'),
      gives({ zod: { b: null, c: [1] } }),
    ],
    ['in JSON', json({ any: null, either: { city: '' }, zod: { a: null, b: '', c: [''] } }), gives({})],
  ),
  ...on(
    r.schema(
      {
        ok: r.boolean().optional(),
        zip: r.string().optional(),
        n: r.int().optional(),
        level: r.enum(['1', '2']).optional(),
        tags: r.array(r.string()).optional(),
        rows: r.array(r.object({ n: r.int().default(0) })).optional(),
        map: r.record(r.int()).optional(),
        zod: r
          .standard(z.object({ s: z.string(), b: z.boolean(), l: z.array(z.string()), o: z.object({}) }))
          .optional(),
      },
      { coerce: 'all' },
    ),
    [
      'JSON scalars follow the text rules',
      json({ ok: 1, zip: 12345, n: '3', level: 2 }),
      gives({ ok: true, zip: '12345', n: 3, level: '2' }),
    ],
    [
      'a long number keeps its digits',
      jsonText('{"zip":12345678901234567890}'),
      gives({ zip: '12345678901234567890' }),
    ],
    [
      'what the text rules refuse is refused',
      json({ ok: 2, n: true, zip: null }),
      refuses('ok:invalid_type', 'zip:invalid_type', 'n:invalid_type'),
    ],
    [
      'a lone value is a list of one',
      json({ tags: 'a,b', rows: { n: 1 } }),
      gives({ tags: ['a,b'], rows: [{ n: 1 }] }),
    ],
    ['[] is an empty object', json({ rows: [[]], map: [] }), gives({ rows: [{ n: 0 }], map: {} })],
    ['but no other list is', json({ map: [1] }), refuses('map:invalid_type')],
    ['the body itself may be []', jsonText('[]'), gives({})],
    [
      'for a validator too',
      json({ zod: { s: 1, b: 0, l: 2, o: [] } }),
      gives({ zod: { s: '1', b: false, l: ['2'], o: {} } }),
    ],
  ),
  ...on(
    r.schema({ n: r.int().optional(), q: r.int().query().optional() }, { accept, unknownKeys: { body: 'reject' } }),
    ['a strict body goes with a lax query', json({ n: 1 }, { url: '?utm_source=x' }), gives({ n: 1 })],
    [
      'and is strict',
      form('m=1', { url: '?utm_source=x' }),
      refuses({ field: 'm', source: 'body', code: 'unknown_key' }),
    ],
  ),
  ...on(r.schema({ n: r.int().optional() }, { unknownKeys: { query: 'reject', body: 'ignore' } }), [
    'a strict query goes with a lax body',
    json({ m: 1 }, { url: '?x=1' }),
    refuses({ field: 'x', source: 'query' }),
  ]),
  ...on(
    r.schema(
      { o: r.object({ a: r.int(), in: r.object({ b: r.int() }).optional() }, { unknownKeys: 'reject' }) },
      { accept },
    ),
    ['one strict object', json({ x: 1, o: { a: 1, y: 1, in: { b: 1, z: 1 } } }), refuses('o.y:unknown_key')],
    ['in a form', form('x=1&o[a]=1&o[y]=1'), refuses('o.y:unknown_key')],
    ['in XML', xml('<r><o><a>1</a><y/></o><x/></r>'), refuses('o.y:unknown_key')],
  ),
  ...on(
    r.schema({ o: r.object({ a: r.int() }, { unknownKeys: 'ignore' }) }, { accept, unknownKeys: 'reject' }),
    ['one lax object', json({ x: 1, o: { a: 1, y: 1 } }), refuses('x:unknown_key')],
    ['in a form', form('o[a]=1&o[y]=1'), gives({ o: { a: 1 } })],
  ),
  ...on(r.schema({ all: r.object({ a: r.int() }, { unknownKeys: 'reject' }).wholeQuery() }), [
    'a strict object as the whole query',
    '?a=1&b=2',
    refuses({ name: 'b', source: 'query', code: 'unknown_key' }),
  ]),
  ...on(
    unset({ all: r.union([r.array(r.int()), Address.partial()]).wholeBody() }),
    ['a union as the whole body is there, however blank', form('city='), gives({ all: {} })],
    ['in JSON too', json({ city: null }), gives({ all: {} })],
  ),
  ...on(unset({ all: r.variant('kind', [r.object({ kind: r.literal('a').default('a') })]).wholeBody() }), [
    'and so is a variant',
    form('kind='),
    gives({ all: { kind: 'a' } }),
  ]),
  ...on(unset({ n: r.int().nullable().query({ style: 'json' }) }), [
    'blank text in the json style',
    '?n=',
    gives({ n: null }),
  ]),
  ...on(
    unset({
      all: r
        .standard(v.object({ a: v.optional(v.pipe(v.string(), v.email())), b: v.nullable(v.string()) }))
        .wholeBody(),
    }),
    ['a validator with no JSON Schema is not given blank text', form('a=&b=x'), gives({ all: { b: 'x' } })],
    ['but it is given null', json({ a: '', b: null }), gives({ all: { b: null } })],
  ),
  ...on(r.schema({ all: r.variant('k', [r.object({ k: r.literal('a') }, { unknownKeys: 'reject' })]).wholeQuery() }), [
    'a variant of strict objects as the whole query',
    '?k=a&b=2',
    refuses({ name: 'b', code: 'unknown_key' }),
  ]),
  ...on(
    unset({ v: r.union([r.union([r.int().nullable(), r.date()]).transform((held) => ({ held })), r.boolean()]) }),
    ['a blank passes through the option that admits null', form('v='), gives({ v: { held: null } })],
    ['in JSON too', json({ v: '' }), gives({ v: { held: null } })],
    ['as null does', json({ v: null }), gives({ v: { held: null } })],
  ),
]
