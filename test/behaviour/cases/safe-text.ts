// The schema option `safeText`.
import { r } from 'roamer'
import * as v from 'valibot'
import { z } from 'zod'
import { form, gives, json, multipart, on, part, refuses, typed, xml } from '../case.ts'

const safe = (shape) => r.schema(shape, { accept: ['json', 'form', 'xml', 'multipart'], safeText: true })
const text = r.string().optional()
const unreached = () => {
  throw new Error('The text has reached a step.')
}

export const safeText = [
  ...on(
    safe({ v: text }),
    ['U+0000 in JSON', json({ v: 'a\0' }), refuses({ field: 'v', code: 'encoding', message: /U\+0000/ })],
    ['a lone high surrogate', json({ v: 'a\ud83d' }), refuses('v:encoding')],
    ['a lone low one', json({ v: '\ude00a' }), refuses('v:encoding')],
    ['a pair is fine, and so are other controls', json({ v: '😀\u0001\n' }), gives({ v: '😀\u0001\n' })],
    ['in a form', form('v=a%00'), refuses('v:encoding')],
    ['in a part', multipart(part('v', 'a\0')), refuses('v:encoding')],
    ['XML cannot hold it at all', xml('<a><v>&#0;</v></a>'), refuses(':malformed_body')],
    ['what no field reads does not count', json({ other: '\0', '\0': 1 }), gives({})],
  ),
  ...on(r.schema({ v: text }), ['without the option it is text', json({ v: '\0\ud83d' }), gives({ v: '\0\ud83d' })]),
  ...on(
    {
      schema: safe({
        q: text.query(),
        c: text.cookie(),
        p: text.path(),
        h: text.header({ style: 'json' }),
        own: r.context(),
      }),
      route: '/:p',
      context: { own: '\0' },
    },
    [
      'from every source that a client writes',
      { url: '/a%00?q=%00', headers: { cookie: 'c=%00', h: '"\\u0000"' } },
      refuses('q:encoding', 'c:encoding', 'p:encoding', 'h:encoding'),
    ],
    ["the context is the program's own", '/a', gives({ p: 'a', own: '\0' })],
  ),
  ...on(
    safe({
      list: r.array(r.object({ a: r.string().check(unreached) })).optional(),
      map: r.record(r.string()).optional(),
      any: r.unknown().optional(),
      either: r.union([r.email(), r.string()]).optional(),
      own: r.custom({ parse: unreached }).optional(),
      coded: text.urlDecode(),
      doc: r.file().optional(),
      zod: r.standard(z.object({ a: z.string().refine(unreached).optional() })).optional(),
      bare: r.standard(v.record(v.string(), v.string())).optional(),
    }),
    ['nested, before any check', json({ list: [{ a: '\0' }] }), refuses('list[0].a:encoding')],
    ["a record's key", json({ map: { 'a\0': '' } }), refuses('map.a\0:encoding')],
    ['in a form', form('map[a%00]=1'), refuses('map.a\0:encoding')],
    ['inside r.unknown()', json({ any: { a: [1, '\0'] } }), refuses('any.a[1]:encoding')],
    ['a key there', json({ any: [{ '\0': 1 }] }), refuses('any[0].\0:encoding')],
    ['in a form', form('any[a]=%00'), refuses('any.a:encoding')],
    ['a union', json({ either: '\0' }), refuses('either:encoding')],
    ['a custom type', json({ own: '\0' }), refuses('own:encoding')],
    ['what a formatter has decoded', json({ coded: 'a%00' }), refuses('coded:encoding')],
    ['before a validator', json({ zod: { a: '\0' } }), refuses('zod.a:encoding')],
    ['but not what it passes over', json({ zod: { b: '\0', '\0': 1 } }), gives({ zod: {} })],
    ['one with no JSON Schema', json({ bare: { a: '\ud800' } }), refuses('bare.a:encoding')],
  ),
  ...on(r.schema({ all: r.string().wholeBody() }, { safeText: true }), [
    'the whole body',
    typed('text/plain', 'some text\0'),
    refuses('all:encoding'),
  ]),
  ...on(r.request({ query: z.object({ q: z.string() }), body: z.array(z.string()) }, { safeText: true }), [
    'the parts of r.request',
    json(['\0'], { url: '?q=%00' }),
    refuses('query.q:encoding', 'body[0]:encoding'),
  ]),
]
