import { r } from 'roamer'
import { file, form, gives, json, jsonText, multipart, on, part, refuses, xml } from '../case.ts'

const ALL = { accept: ['json', 'form', 'xml', 'multipart'] }
const one = (field, options = {}) => r.schema({ v: field }, { ...ALL, ...options })
const Size = r.object({ w: r.int(), h: r.int() })

const Tree = r.union([
  r.object({ next: r.lazy(() => Tree).optional(), a: r.int() }),
  r.object({ next: r.lazy(() => Tree).optional(), b: r.int() }),
])
const chain = (depth, last = { b: 0 }) => (depth === 0 ? last : { next: chain(depth - 1, last), b: depth })
const chainForm = (depth) => Array.from({ length: depth + 1 }, (_, at) => `v${'[next]'.repeat(at)}[b]=${depth - at}`)
const chainXml = (depth) => `${depth > 0 ? `<next>${chainXml(depth - 1)}</next>` : ''}<b>${depth}</b>`

const spoil = (value) => Object.assign(value, { spoilt: true })
const Inner = r.union([r.object({ n: r.int() }), r.array(r.int())])
const Slow = r.union([r.int(), r.string().check(async (text) => text !== '')])

export const unions = [
  ...on(
    one(r.union([r.int().min(1), r.string().min(2), r.array(r.int()), Size])),
    ['a JSON number takes the number', json({ v: 7 }), gives({ v: 7 })],
    ['a JSON string takes the string, even of digits', json({ v: '77' }), gives({ v: '77' })],
    ['a JSON list takes the list', json({ v: [1] }), gives({ v: [1] })],
    ['a JSON object takes the object', json({ v: { w: 1, h: 2 } }), gives({ v: { w: 1, h: 2 } })],
    ['the one option of the right kind gives its own issue', json({ v: 0 }), refuses('v:too_small')],
    ['and its own paths', json({ v: { w: 'x' } }), refuses('v.w:invalid_type', 'v.h:required')],
    [
      'no option of the right kind',
      json({ v: true }),
      refuses({ code: 'invalid_type', message: 'Expected a number, or text, or a list, or an object.' }),
    ],
    ['null is a kind of its own', json({ v: null }), refuses('v:invalid_type')],
    ['absent', json({}), refuses('v:required')],
    ['text tries the options in order', form('v=77'), gives({ v: 77 })],
    ['a failed check passes text on', form('v=-5'), gives({ v: '-5' })],
    ['and on to a list of one', form('v=0'), gives({ v: [0] })],
    ['text that several options refuse', form('v=x'), refuses({ field: 'v', code: 'invalid_value' })],
    ['a repeated key is a list', form('v=1&v=1'), gives({ v: [1, 1] })],
    ['so are brackets', form('v[]=12'), gives({ v: [12] })],
    ['nested keys are an object', form('v[w]=1&v[h]=2'), gives({ v: { w: 1, h: 2 } })],
    ['with its own issues', form('v[w]=1'), refuses('v.h:required')],
    ['XML text', xml('<a><v>ab</v></a>'), gives({ v: 'ab' })],
    ['XML children', xml('<a><v><w>1</w><h>2</h></v></a>'), gives({ v: { w: 1, h: 2 } })],
    ['an XML wrapper', xml('<a><v><i>1</i><i>2</i></v></a>'), gives({ v: [1, 2] })],
    ['a part', multipart(part('v', '7')), gives({ v: 7 })],
    ['a JSON part', multipart(part('v', '{"w":1,"h":2}', { type: 'application/json' })), gives({ v: { w: 1, h: 2 } })],
  ),
  ...on(one(r.union([Size, r.string()])), [
    'an object that comes first takes JSON text',
    form('v={"w":1,"h":2}'),
    gives({ v: { w: 1, h: 2 } }),
  ]),
  ...on(
    one(r.union([r.int(), r.literal('')]).optional()),
    ['blank text goes to the option that holds it', form('v='), gives({ v: '' })],
    ['differing repeats of a single value', form('v=1&v=2'), refuses('v:duplicate')],
  ),
  ...on(
    one(r.union([r.int(), r.boolean()]).default(5)),
    ['blank text that no option holds is absent', form('v='), gives({ v: 5 })],
    ['a bare key is true', form('v'), gives({ v: true })],
  ),
  ...on(
    one(r.union([r.int().nullable(), r.date(), r.bigint()])),
    ['a nullable option admits null', json({ v: null }), gives({ v: null })],
    ['a date is read from a string', json({ v: '2024-03-10' }), gives({ v: new Date('2024-03-10') })],
    [
      'a long number goes on to the bigint',
      jsonText('{"v":12345678901234567890}'),
      gives({ v: 12345678901234567890n }),
    ],
  ),
  ...on(
    one(r.union([r.file(), r.int()])),
    ['a file', multipart(part('v', '1', { filename: 'a' })), gives({ v: file('a', '1') })],
    ['or text', multipart(part('v', '1')), gives({ v: 1 })],
  ),
  ...on(
    one(r.union([r.string().check(async (text) => text === 'a'), r.string().upper()]).check((text) => text !== 'C')),
    ['an async check that passes', json({ v: 'a' }), gives({ v: 'a' })],
    ['an async check that fails', json({ v: 'b' }), gives({ v: 'B' })],
    ["the union's own check sees the winner's value", json({ v: 'c' }), refuses('v:invalid_value')],
  ),
  ...on(
    r.schema(
      { a: Slow.default(5).query(), b: Slow.nullable().query().optional(), c: Slow.query().query('d').optional() },
      { from: 'query' },
    ),
    ['blank text is absent after an async check too', '?a=&b=', gives({ a: 5 })],
    ['so that the next source has its turn', '?c=&d=1', gives({ a: 5, c: 1 })],
  ),
  ...on(one(r.union([r.object({ o: Inner.transform(spoil), x: r.int() }), r.object({ o: Inner })])), [
    "a losing option's transform leaves a nested union alone",
    json({ v: { o: { n: 1 } } }),
    gives({ v: { o: { n: 1 } } }),
  ]),
  ...on(one(r.union([r.object({ o: r.unknown().transform(spoil), x: r.int() }), r.object({ o: r.unknown() })])), [
    'and what was sent',
    json({ v: { o: { n: 1 } } }),
    gives({ v: { o: { n: 1 } } }),
  ]),
  ...on(one(r.array(r.union([r.object({ a: r.int(), b: r.int() }), r.object({})]))), [
    "losing options use up none of the request's issues",
    json({ v: Array(200).fill({}) }),
    gives({ v: Array(200).fill({}) }),
  ]),
  // Tried anew at every level, each of these would take 2^50 steps.
  ...on(
    one(Tree),
    ['nested unions in JSON', json({ v: chain(50) }), gives({ v: chain(50) })],
    ['that fail at the bottom', json({ v: chain(50, {}) }), refuses('v:invalid_value')],
    ['in a form', form(chainForm(50).join('&')), gives({ v: chain(50) })],
    ['in XML', xml(`<a><v>${chainXml(50)}</v></a>`), gives({ v: chain(50) })],
  ),
  ...on(
    {
      schema: r.schema({
        id: r.union([r.int(), r.literal('me')]).path(),
        ids: r
          .array(r.union([r.int(), r.literal('me')]))
          .query()
          .default([]),
        wait: r.union([r.int(), r.date()]).header('Retry-After').optional(),
        mode: r.union([r.boolean(), r.string()]).cookie().optional(),
      }),
      route: '/:id',
    },
    ['from the path and the query', '/me?ids=1%2Cme', gives({ id: 'me', ids: [1, 'me'] })],
    [
      'from a header and a cookie',
      { url: '/7', headers: { 'retry-after': 'Sun, 10 Mar 2024 08:30:00 GMT', cookie: 'mode=dark' } },
      gives({ id: 7, ids: [], wait: new Date('2024-03-10T08:30Z'), mode: 'dark' }),
    ],
  ),
  ...on(
    one(
      r.variant('kind', [
        r.object({ kind: r.literal('card'), number: r.string().optional() }),
        r.object({ kind: r.literal('cash').body('type').default('cash') }),
        r.object({ kind: r.literal('gift').body('type') }),
      ]),
    ),
    ["a variant's tag under the first object's name", json({ v: { kind: 'card' } }), gives({ v: { kind: 'card' } })],
    ["under another object's name", form('v[type]=gift'), gives({ v: { kind: 'gift' } })],
    ['under the wrong name', json({ v: { kind: 'gift' } }), refuses('v.kind:invalid_value')],
    ['under both names', json({ v: { kind: 'card', type: 'gift' } }), refuses('v:invalid_value')],
    ['under neither', json({ v: {} }), gives({ v: { kind: 'cash' } })],
  ),
  ...on(
    one(r.union([r.int(), r.string(), r.array(r.int()), Size])),
    ['a JSON part picks by its kind', multipart(part('v', '"7"', { type: 'application/json' })), gives({ v: '7' })],
    ['also as a blob', multipart(part('v', '7', { filename: 'blob', type: 'application/json' })), gives({ v: 7 })],
    [
      'and has the issues of that option',
      multipart(part('v', '[true]', { type: 'application/json' })),
      refuses('v[0]:invalid_type'),
    ],
  ),
  ...on(
    {
      schema: r.schema({ v: r.union([r.int(), r.array(r.int()), Size]).path({ style: 'matrix', explode: true }) }),
      route: '/:v',
    },
    ['one value in the exploded matrix style', '/;v=1', gives({ v: 1 })],
    ['a list in it', '/;v=1;v=2', gives({ v: [1, 2] })],
    ['an object in it', '/;w=1;h=2', gives({ v: { w: 1, h: 2 } })],
  ),
  ...on(
    {
      schema: r.schema({ v: r.array(r.union([r.int(), r.date(), r.bytes()])) }, { accept: ['own'] }),
      options: {
        decoders: [
          { format: 'own', mediaTypes: ['application/xml'], decode: () => ({ v: [new Date(0), Uint8Array.of(1)] }) },
        ],
      },
    },
    ["a decoder's dates and bytes", xml('<a/>'), gives({ v: [new Date(0), Uint8Array.of(1)] })],
  ),
]
