// How real clients spell lists, objects and null in the text formats.
import { r } from 'roamer'
import { z } from 'zod'
import {
  bytes,
  form,
  gives,
  json,
  jsonText,
  MULTIPART,
  multipart,
  on,
  part,
  partsOf,
  refuses,
  tooLarge,
  typed,
  unsupported,
  xml,
} from '../case.ts'

const accept = ['json', 'form', 'xml', 'multipart']
const escaped = (value) => encodeURIComponent(JSON.stringify(value))
const Row = r.object({ n: r.int() })

/** One value under the name `v`, from each text source in turn. */
function everywhere(field, ...rows) {
  const schema = r.schema({ v: field.query().header().body() }, { accept })
  return on(
    schema,
    ...rows.flatMap(([title, text, expected]) => [
      [`${title}, in a query`, `?v=${encodeURIComponent(text)}`, expected],
      [`${title}, in a header`, { headers: { v: text } }, expected],
      [`${title}, in a form`, form(`v=${encodeURIComponent(text)}`), expected],
      [`${title}, in a part`, multipart(part('v', text)), expected],
    ]),
  )
}

const ZSTD_MAGIC = [0x28, 0xb5, 0x2f, 0xfd]
/** A zstd frame with one block that is stored as it is. The window's code 0x68 stands for 8 MiB. */
const frame = (text: string, window = 0) => bytes(ZSTD_MAGIC, [0, window, (text.length << 3) | 1, 0, 0], text)
const METADATA = [0x53, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 7, 7]
/** Sixteen blocks that each repeat a space 128 Ki times. */
const TWO_MIB_OF_SPACES = bytes(ZSTD_MAGIC, [0, 0x68], ...Array(15).fill([2, 0, 16, 32]), [3, 0, 16, 32])
const inZstd = (...frames) => jsonText(bytes(...frames), { headers: { 'content-encoding': 'zstd' }, chunked: true })

export const senders = [
  ...on(
    { schema: r.schema({ p: r.array(r.number()).query().body().path('*') }, { accept }), route: '/*' },
    ['decimal commas under a repeated key', '/0?p=12%2C50&p=3%2C20', refuses('p[0]:invalid_type', 'p[1]:invalid_type')],
    ['a thousands comma', form('p=1%2C000&p=5', { url: '/0' }), refuses('p[0]:invalid_type')],
    ['beside brackets', '/0?p=1%2C000&p[]=5', refuses('p[0]:invalid_type')],
    ["in a wildcard's segments", '/12%2C50/3', refuses('p[0]:invalid_type')],
    ['a repeated key still splits on plain commas', '/0?p=1,2&p=3', gives({ p: [1, 2, 3] })],
    ['and a lone one on escaped commas', '/0?p=1%2C2', gives({ p: [1, 2] })],
  ),
  ...everywhere(
    r.array(r.string()),
    ['a list of strings as JSON', '["a","b,c"]', gives({ v: ['a', 'b,c'] })],
    ['an empty one', '[]', gives({ v: [] })],
    ['a JSON list of something else', '[1]', refuses('v[0]:invalid_type')],
    ['an item that only starts like JSON', '[draft]', gives({ v: ['[draft]'] })],
    ['an item that is a JSON object', '{"a":1}', gives({ v: ['{"a":1}'] })],
  ),
  ...everywhere(r.array(r.int()), ['a list of numbers as JSON', '[1, 2]', gives({ v: [1, 2] })]),
  ...everywhere(
    r.array(Row),
    ['a list of objects as JSON', '[{"n":1},{"n":2}]', gives({ v: [{ n: 1 }, { n: 2 }] })],
    ['by the JSON rules', '[{"n":"1"}]', refuses('v[0].n:invalid_type')],
  ),
  ...everywhere(Row, ['an object as JSON', '{"n":1}', gives({ v: { n: 1 } })]),
  ...everywhere(r.record(r.bigint()), [
    'a record as JSON',
    '{"a":12345678901234567890}',
    gives({ v: { a: 12345678901234567890n } }),
  ]),
  ...everywhere(r.standard(z.object({ n: z.number() })), [
    "a validator's object as JSON",
    '{"n":1}',
    gives({ v: { n: 1 } }),
  ]),
  ...everywhere(r.unknown(), ['JSON is text to a field of no type', '{"n":1}', gives({ v: '{"n":1}' })]),
  ...on(
    r.schema({
      t: r.array(r.string()).query().cookie().optional(),
      rows: r.array(Row).query().optional(),
      o: Row.query().optional(),
    }),
    ['JSON that the client did not escape', '?t=["a","b"]', gives({ t: ['a', 'b'] })],
    ['in a cookie', { headers: { cookie: `t=${escaped(['a', 'b'])}` } }, gives({ t: ['a', 'b'] })],
    ['one of several values is an item', `?t=${escaped(['a'])}&t=b`, gives({ t: ['["a"]', 'b'] })],
    ['and so is one in brackets', `?t[]=${escaped(['a'])}`, gives({ t: ['["a"]'] })],
    [
      'each object of a list as JSON',
      `?rows=${escaped({ n: 1 })}&rows=${escaped({ n: 2 })}`,
      gives({ rows: [{ n: 1 }, { n: 2 }] }),
    ],
    ['a list of one such object', `?rows=${escaped({ n: 1 })}`, gives({ rows: [{ n: 1 }] })],
    [
      'broken JSON says where',
      '?o={"n":}',
      refuses({ field: 'o', code: 'invalid_type', message: /JSON at line 1, column 6/ }),
    ],
    [
      'JSON that is too deep',
      `?o={"x":${'['.repeat(70)}${']'.repeat(70)}}`,
      refuses({ source: 'query', code: 'limit_exceeded' }),
    ],
  ),
  ...on(r.schema({ t: r.array(r.string()).query({ separator: false }) }), [
    'a list of strings with a separator of its own is never JSON',
    `?t=${escaped(['a'])}`,
    gives({ t: ['["a"]'] }),
  ]),
  ...on(r.schema({ m: r.record(r.int()).query({ explode: false }) }), [
    'what is no JSON is read in the style that the field states',
    '?m=[a],1',
    gives({ m: { '[a]': 1 } }),
  ]),
  ...everywhere(r.int().nullable(), ['the word null', 'null', gives({ v: null })]),
  ...everywhere(r.date().nullable(), ['the word null for a date', 'null', gives({ v: null })]),
  ...everywhere(Row.nullable(), ['for an object', 'null', gives({ v: null })]),
  ...everywhere(r.array(r.int()).nullable(), ['for a list of numbers', 'null', gives({ v: null })]),
  ...everywhere(r.array(r.int().nullable()), ['for an item', 'null', gives({ v: [null] })]),
  ...everywhere(r.standard(z.number().nullable()), ["for a validator's number", 'null', gives({ v: null })]),
  ...everywhere(r.string().nullable(), ['a string holds the word', 'null', gives({ v: 'null' })]),
  ...everywhere(r.array(r.string()).nullable(), ['so does a list of strings', 'null', gives({ v: ['null'] })]),
  ...everywhere(r.enum(['null', 'a']).nullable(), ['and an enum that has it', 'null', gives({ v: 'null' })]),
  ...everywhere(r.int().optional(), [
    'it is no value of a type that is not nullable',
    'null',
    refuses('v:invalid_type'),
  ]),
  ...on(
    r.schema({ v: r.int().nullable() }, { accept }),
    ['the word null in XML', xml('<a><v>null</v></a>'), gives({ v: null })],
    ['but not as a JSON string', json({ v: 'null' }), refuses('v:invalid_type')],
  ),
  ...on(
    r.schema({
      q: r.string().nullable().query({ style: 'json' }).optional(),
      f: r.array(r.date()).form({ style: 'json' }).optional(),
      h: r.object({ n: r.int(), id: r.bigint() }).header({ style: 'json' }).optional(),
      c: r.record(r.unknown()).cookie({ style: 'json' }).optional(),
      n: r.int().query({ style: 'json' }).default(1),
    }),
    ['the json style reads a string from its quotes', `?q=${escaped('a "b"')}&n=2`, gives({ q: 'a "b"', n: 2 })],
    ['and null', '?q=null', gives({ q: null, n: 1 })],
    ['by the JSON rules', '?q=1&n="2"', refuses('q:invalid_type', 'n:invalid_type')],
    ['text that is no JSON', '?q=abc', refuses({ field: 'q', code: 'invalid_type', message: /not well-formed JSON/ })],
    ['blank text is absent', '?q=&n', gives({ n: 1 })],
    ['two values', '?n=2&n=3', refuses('n:duplicate')],
    ['in a form', form(`f=${escaped(['2024-03-10'])}`), gives({ f: [new Date('2024-03-10')], n: 1 })],
    ['too deep in a form', form(`f=${'['.repeat(70)}${']'.repeat(70)}`), tooLarge(/depth/)],
    [
      'in a header',
      { headers: { h: '{"n": 1, "id": 12345678901234567890}' } },
      gives({ h: { n: 1, id: 12345678901234567890n }, n: 1 }),
    ],
    ['in a cookie', { headers: { cookie: `c=${escaped({ a: [1] })}` } }, gives({ c: { a: [1] }, n: 1 })],
  ),
  ...on(
    r.schema({ n: r.int(), ok: r.boolean().optional() }),
    [
      'a number in quotes',
      json({ n: '3' }),
      refuses({ code: 'invalid_type', message: /a number, not a string.*without quotes/ }),
    ],
    ['a boolean in quotes', json({ n: 3, ok: 'true' }), refuses({ code: 'invalid_type', message: /without quotes/ })],
    ['a string that is no number at all', json({ n: 'x' }), refuses({ message: 'Expected an integer.' })],
  ),
  ...on(
    r.schema({
      id: r.bigint(),
      m: r.record(r.string()).optional(),
      o: r.object({ digits: r.string().optional() }).optional(),
    }),
    ['a long number is no record', jsonText('{"id":1,"m":1234567890123456}'), refuses('m:invalid_type')],
    ['nor an object', jsonText('{"id":1,"o":1234567890123456}'), refuses('o:invalid_type')],
  ),
  ...on(r.schema({ o: r.object({ a: r.int().json('a').json('b') }) }, { unknownKeys: 'reject' }), [
    'an alias that is not read counts towards the depth',
    jsonText(`{"o":{"a":1,"b":${'['.repeat(5000)}${']'.repeat(5000)}}}`),
    tooLarge(/depth/),
  ]),
  ...everywhere(
    r.array(r.array(r.int().nullable()).nullable()),
    ['a list of lists as JSON', '[[1],[2]]', gives({ v: [[1], [2]] })],
    ['its one item as JSON', '[1,null]', gives({ v: [[1, null]] })],
    ['an empty list is the outer one', '[]', gives({ v: [] })],
    ['and so is one of null', '[null]', gives({ v: [null] })],
  ),
  ...on(
    r.schema({ n: r.array(r.int()).cookie().optional(), t: r.array(r.string()).cookie().optional() }),
    ['a list of numbers in one cookie', { headers: { cookie: 'n=1,2; t=a,b' } }, gives({ n: [1, 2], t: ['a,b'] })],
    ['with its commas escaped', { headers: { cookie: 'n=1%2C2' } }, gives({ n: [1, 2] })],
    ['but not in one of several', { headers: { cookie: 'n=1%2C5; n=2' } }, refuses('n[0]:invalid_type')],
  ),
  ...on(r.schema({ o: Row.cookie({ style: 'json' }) }), [
    'the JSON cookie that Express writes',
    { headers: { cookie: `o=j%3A${escaped({ n: 1 })}` } },
    gives({ o: { n: 1 } }),
  ]),
  ...on(r.schema({ v: r.array(r.int()).nullable().query() }), [
    'the word null in brackets is an item, not the list',
    '?v[]=null',
    refuses('v[0]:invalid_type'),
  ]),
  ...on(
    r.schema({ name: r.string() }),
    ['zstd may have several frames', inZstd(frame('{"name"'), frame(':"Ada"}')), gives({ name: 'Ada' })],
    ['and frames of metadata', inZstd(METADATA, frame('{"name":"Ada"}'), METADATA), gives({ name: 'Ada' })],
    ['a second frame is never dropped', inZstd(frame('{"name":"Ada"}'), frame('x')), refuses(':malformed_body')],
    ['nor are stray bytes after the last', inZstd(frame('{"name":"Ada"}'), 'x'), refuses(':malformed_body')],
    ['a window of 8 MiB', inZstd(frame('{"name":"Ada"}', 0x68)), gives({ name: 'Ada' })],
    ['a wider window', inZstd(frame('{}', 0x69)), refuses({ code: 'malformed_body', message: /window .* 8388608/ })],
    ['a frame that inflates beyond the limit', inZstd(TWO_MIB_OF_SPACES), tooLarge(/"body" limit/)],
  ),
  ...on(
    r.schema({
      mobile: r.boolean().header().optional(),
      bits: r.array(r.boolean()).header().optional(),
      sure: r.literal(true).header().optional(),
      either: r.union([r.int(), r.boolean()]).header().optional(),
      since: r.date().header().optional(),
      digest: r.bytes().header().optional(),
      zod: r.standard(z.boolean().optional()).header(),
      text: r.string().header().optional(),
      flag: r.boolean().query().optional(),
    }),
    [
      'a structured true',
      { headers: { mobile: '?1', sure: '?1', zod: '?1' } },
      gives({ mobile: true, sure: true, zod: true }),
    ],
    [
      'a structured false',
      { headers: { mobile: '?0', either: '?0', zod: '?0' } },
      gives({ mobile: false, either: false, zod: false }),
    ],
    ['with parameters', { headers: { mobile: '?1;a=b; c' } }, gives({ mobile: true })],
    ['a list of them', { headers: { bits: '?1, ?0' } }, gives({ bits: [true, false] })],
    ['a structured date', { headers: { since: '@1710059400' } }, gives({ since: new Date('2024-03-10T08:30Z') })],
    ['structured bytes', { headers: { digest: ':aGk=:' } }, gives({ digest: Uint8Array.of(104, 105) })],
    ['a string keeps the text', { headers: { text: '?1' } }, gives({ text: '?1' })],
    ['no other digit', { headers: { mobile: '?2' } }, refuses('mobile:invalid_type')],
    [
      'no item of another type',
      { headers: { mobile: '@1', since: '?1' } },
      refuses('mobile:invalid_type', 'since:invalid_type'),
    ],
    ['only a header is structured', '?flag=?1', refuses('flag:invalid_type')],
  ),
  ...on(
    r.schema({ name: r.string() }, { accept: ['json', 'multipart'] }),
    ...[
      'application/json,application/json',
      'application/json; charset=UTF-8,Application/JSON;charset="utf-8" , application/json',
      'application/json,',
      'application/json; note="a,text/plain"',
    ].map((type) => [`the Content-Type ${type} is one type`, typed(type, '{"name":"Ada"}'), gives({ name: 'Ada' })]),
    [
      'a parameter of any repeat counts',
      typed('application/json,application/json;charset=latin1', bytes('{"name":"Zo', [0xeb], '"}')),
      gives({ name: 'Zoë' }),
    ],
    [
      'a joined boundary is one',
      typed(`${MULTIPART},${MULTIPART}`, partsOf(part('name', 'Ada'))),
      gives({ name: 'Ada' }),
    ],
    ...[
      'application/json,text/plain',
      'text/plain, application/json',
      ['application/json', 'application/xml'],
      'application/json;charset=utf-8,application/json;charset=latin1',
      `${MULTIPART}, ${MULTIPART}2`,
    ].map((type) => [
      `the Content-Types ${JSON.stringify(type)} differ`,
      json({ name: 'Ada' }, { headers: { 'content-type': type } }),
      unsupported(/several Content-Types that differ/),
    ]),
  ),
  ...on(r.schema({ text: r.string().wholeBody() }), [
    'types that differ are refused where any one would do',
    typed('text/plain,text/csv', 'a'),
    unsupported(/differ/),
  ]),
]
