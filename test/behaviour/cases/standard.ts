import { r } from 'roamer'
import * as v from 'valibot'
import { z } from 'zod'
import { type Case, file, form, gives, json, jsonText, multipart, on, part, refuses, xml } from '../case.ts'

const FORMATS = { accept: ['json', 'form', 'multipart', 'xml'] }
const anywhere = (schema) => r.schema({ all: r.standard(schema).wholeBody() }, FORMATS)
const inQuery = (schema) => r.schema({ all: r.standard(schema).wholeQuery() })
const parts = (query: string) => multipart(...[...new URLSearchParams(query)].map(([name, value]) => part(name, value)))

/** One value, as pairs (in a query, a form and multipart), as XML and as JSON. */
function everywhere(title: string, schema, sent: { pairs: string; xml: string; json: string }, value): Case[] {
  const expected = gives({ all: value })
  return [
    ...on(inQuery(schema), [`Zod's ${title} from a query`, `?${sent.pairs}`, expected]),
    ...on(
      anywhere(schema),
      [`Zod's ${title} from a form`, form(sent.pairs), expected],
      [`Zod's ${title} from multipart`, parts(sent.pairs), expected],
      [`Zod's ${title} from XML`, xml(`<r>${sent.xml}</r>`), expected],
      [`Zod's ${title} from JSON`, jsonText(sent.json), expected],
    ),
  ]
}

const Tree = z.object({
  id: z.number(),
  get kids() {
    return z.array(Tree).default([])
  },
})
const Payment = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('card'), code: z.string() }),
  z.object({ kind: z.literal('cash'), code: z.number() }),
])
const Page = z.object({ page: z.int().min(1), size: z.number().default(10), tags: z.array(z.string()).optional() })
const isFree = async (name) => name !== 'taken'
const doc = part('doc', 'x', { filename: 'a.txt', type: 'text/plain' })
const DOC = file('a.txt', 'x', 'text/plain')

export const standard: Case[] = [
  ...everywhere(
    'scalars',
    z.object({ n: z.number(), on: z.boolean(), zip: z.string(), at: z.date(), id: z.bigint() }),
    {
      pairs: 'n=1.5&on=no&zip=007&at=2024-03-10&id=9007199254740993',
      xml: '<n>1.5</n><on>no</on><zip>007</zip><at>2024-03-10</at><id>9007199254740993</id>',
      json: '{"n":1.5,"on":false,"zip":"007","at":"2024-03-10","id":9007199254740993}',
    },
    { n: 1.5, on: false, zip: '007', at: new Date('2024-03-10T00:00:00Z'), id: 9007199254740993n },
  ),
  ...everywhere(
    'lists of one',
    z.object({ a: z.array(z.number()), b: z.array(z.string()).nullable(), rows: z.array(z.object({ n: z.int() })) }),
    {
      pairs: 'a=1&b=2&rows[0][n]=3',
      xml: '<a>1</a><b><item>2</item></b><rows><n>3</n></rows>',
      json: '{"a":[1],"b":["2"],"rows":[{"n":3}]}',
    },
    { a: [1], b: ['2'], rows: [{ n: 3 }] },
  ),
  ...everywhere(
    'optional, default and nullable',
    z.object({ a: z.number().optional(), b: z.number().default(2), c: z.number().nullable() }),
    { pairs: 'a=&b=&c=3', xml: '<a/><c>3</c>', json: '{"c":3}' },
    { b: 2, c: 3 },
  ),
  ...everywhere(
    'enums and unions',
    z.object({
      a: z.enum(['1', 'b']),
      b: z.literal([1, 2]),
      c: z.array(z.union([z.literal('all'), z.number(), z.boolean()])),
    }),
    {
      pairs: 'a=1&b=2&c=all&c=3&c=true',
      xml: '<a>1</a><b>2</b><c>all</c><c>3</c><c>true</c>',
      json: '{"a":"1","b":2,"c":["all",3,true]}',
    },
    { a: '1', b: 2, c: ['all', 3, true] },
  ),
  ...everywhere(
    'discriminated unions',
    z.object({ a: Payment, b: Payment }),
    {
      pairs: 'a[code]=007&a[kind]=card&b.kind=cash&b.code=007',
      xml: '<a kind="card"><code>007</code></a><b kind="cash" code="007"/>',
      json: '{"a":{"kind":"card","code":"007"},"b":{"kind":"cash","code":7}}',
    },
    { a: { kind: 'card', code: '007' }, b: { kind: 'cash', code: 7 } },
  ),
  ...everywhere(
    'records and tuples',
    z.strictObject({ qty: z.record(z.string(), z.number()), pair: z.tuple([z.string(), z.number()], z.boolean()) }),
    {
      pairs: 'qty[a]=2&pair=1&pair=2&pair=1',
      xml: '<qty><a>2</a></qty><pair>1</pair><pair>2</pair><pair>1</pair>',
      json: '{"qty":{"a":2},"pair":["1",2,true]}',
    },
    { qty: { a: 2 }, pair: ['1', 2, true] },
  ),
  ...everywhere(
    'recursion',
    Tree,
    {
      pairs: 'id=1&kids[0][id]=2&kids[0][kids][0][id]=3',
      xml: '<id>1</id><kids><id>2</id><kids><id>3</id></kids></kids>',
      json: '{"id":1,"kids":[{"id":2,"kids":[{"id":3}]}]}',
    },
    { id: 1, kids: [{ id: 2, kids: [{ id: 3, kids: [] }] }] },
  ),
  ...on(
    inQuery(Page),
    ['a list is split as any other', '?page=1&tags=a%2Cb,c', gives({ all: { page: 1, size: 10, tags: ['a,b', 'c'] } })],
    ['a key that Zod drops need not be readable', '?page=1&x=%FF', gives({ all: { page: 1, size: 10 } })],
    ['a value that is sent twice is refused', '?page=1&page=2', refuses('all.page:duplicate')],
    [
      'text that does not convert is refused in the words of the library',
      '?page=1.5&size=many',
      refuses(
        { field: 'all.page', source: 'query', name: 'page', code: 'invalid_value', message: /expected int/ },
        { field: 'all.size', message: /expected number, received string/ },
      ),
    ],
  ),
  ...on(inQuery(Page.partial()), ['no query is an empty object', '', gives({ all: { size: 10 } })]),
  ...on(
    inQuery(z.strictObject({ a: z.boolean() })),
    ['a bare key is true', '?a', gives({ all: { a: true } })],
    ['a strict object sees unknown keys', '?a=1&b=2', refuses({ field: 'all', message: /"b"/ })],
    ['a strict object does not lose an unreadable key', '?a=1&b=%FF', refuses('all.b:encoding')],
  ),
  ...on(inQuery(z.object({ 'hub.mode': z.string(), 'hub.ttl': z.number() })), [
    'a declared key may have a dot',
    '?hub.mode=a&hub.ttl=1',
    gives({ all: { 'hub.mode': 'a', 'hub.ttl': 1 } }),
  ]),
  ...on(
    anywhere(z.object({ n: z.number().nullable(), on: z.boolean().default(false) })),
    ['JSON is not coerced for Zod', json({ n: '1' }), refuses('all.n:invalid_value')],
    ['a ticked checkbox wins for Zod too', form('n=1&on=0&on=1'), gives({ all: { n: 1, on: true } })],
    [
      'xsi:nil is null for Zod too',
      xml('<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><n xsi:nil="true"/></r>'),
      gives({ all: { n: null, on: false } }),
    ],
  ),
  ...on(r.schema({ all: r.standard(Page).wholeBody() }, { coerce: true }), [
    'coerce reaches into Zod',
    json({ page: '2' }),
    gives({ all: { page: 2, size: 10 } }),
  ]),
  ...on(
    r.schema({
      all: r.standard(z.object({ doc: z.array(z.file()), n: z.number(), more: z.file().optional() })).wholeBody(),
    }),
    ['z.file() turns multipart on', multipart(doc, part('n', '1')), gives({ all: { doc: [DOC], n: 1 } })],
    [
      'an untouched file input is absent for Zod too',
      multipart(doc, part('n', '1'), part('more', '', { filename: '', type: 'application/octet-stream' })),
      gives({ all: { doc: [DOC], n: 1 } }),
    ],
  ),
  ...on(r.schema({ doc: r.standard(z.instanceof(File)), meta: r.standard(z.object({ at: z.date() })) }), [
    'a JSON part binds to a Zod object',
    multipart(doc, part('meta', '{"at":"1970-01-01"}')),
    gives({ doc: DOC, meta: { at: new Date(0) } }),
  ]),
  ...on(
    {
      route: '/:id',
      schema: r.schema({
        id: r.standard(z.int()).path(),
        ids: r.standard(z.array(z.number())).header(),
        sid: r.standard(z.number()).cookie(),
        page: r.standard(z.number().default(1)).query(),
        sort: r.standard(z.string().optional()).query(),
      }),
    },
    [
      'Zod fields bind from every source, with their own defaults',
      { url: '/7', headers: { ids: '1, 2', cookie: 'sid=3' } },
      gives({ id: 7, ids: [1, 2], sid: 3, page: 1 }),
    ],
    ['an absent Zod field is required', '/7', refuses('ids:required', 'sid:required')],
  ),
  ...on(
    r.schema({
      zod: r.standard(
        z
          .string()
          .refine(isFree, 'Taken.')
          .transform(async (name) => name.length),
      ),
      valibot: r.standard(
        v.objectAsync({ names: v.arrayAsync(v.pipeAsync(v.string(), v.checkAsync(isFree, 'Taken.'))) }),
      ),
    }),
    [
      'async schemas give their output',
      json({ zod: 'abc', valibot: { names: ['a'] } }),
      gives({ zod: 3, valibot: { names: ['a'] } }),
    ],
    [
      'async schemas give their messages and paths',
      json({ zod: 'taken', valibot: { names: ['a', 'taken'] } }),
      refuses({ field: 'zod', message: 'Taken.' }, { field: 'valibot.names[1]', message: 'Taken.' }),
    ],
  ),
  ...on(
    inQuery(v.object({ n: v.pipe(v.string(), v.transform(Number)), t: v.array(v.string()) })),
    ['with no JSON Schema, values pass as sent', '?n=1&t=a,b&t=c', gives({ all: { n: 1, t: ['a,b', 'c'] } })],
    ['with no JSON Schema, one value is no list', '?n=1&t=a', refuses('all.t:invalid_value')],
  ),
  ...on(
    r.schema({
      n: r
        .int()
        .query()
        .validate(v.pipe(v.number(), v.minValue(2))),
      name: r
        .string()
        .query()
        .trim()
        .validate(
          z
            .string()
            .refine(isFree)
            .transform(() => 'changed'),
        ),
    }),
    ['validate keeps the converted value', '?n=2&name=+a', gives({ n: 2, name: 'a' })],
    ['validate sees the formatted value', '?n=1&name=+taken', refuses('n:invalid_value', 'name:invalid_value')],
  ),
]
