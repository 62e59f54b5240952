// Lists that stand inside another field, or that a sender has written as an object.
import { r } from 'roamer'
import { z } from 'zod'
import { form, gives, json, jsonText, on, refuses } from '../case.ts'

const texts = r.array(r.string())
const query = (field, options) => r.schema({ f: field.query(options) })
const ENCODED = '?f%5Bposts%5D=title%2Cbody'

const separators = [
  ...[
    r.record(texts),
    r.object({ posts: texts }),
    r.union([r.int(), r.object({ posts: texts })]),
    r.standard(z.record(z.string(), z.array(z.string()))),
    r.standard(z.object({ posts: z.array(z.string()) })),
  ].flatMap((field) => [
    ...on(query(field, { separator: ',' }), [
      'a separator holds for the lists inside',
      ENCODED,
      gives({ f: { posts: ['title', 'body'] } }),
    ]),
    ...on(query(field, { separator: false }), ['so does false', '?f[posts]=a,b', gives({ f: { posts: ['a,b'] } })]),
  ]),
  ...on(r.schema({ f: r.array(r.object({ in: r.record(texts) })).form({ separator: '|' }) }), [
    'at any depth, in a form too',
    form('f[0][in][k]=a,b|c'),
    gives({ f: [{ in: { k: ['a,b', 'c'] } }] }),
  ]),
  ...on(query(r.object({ a: texts, b: texts.query({ separator: ';' }), c: r.string() }), { separator: '|' }), [
    "a member's own wins, and a single value is not split",
    '?f[a]=1|2;3&f[b]=1|2;3&f[c]=1|2',
    gives({ f: { a: ['1', '2;3'], b: ['1|2', '3'], c: '1|2' } }),
  ]),
  ...on(query(r.array(texts), { style: 'pipeDelimited' }), [
    'a delimited style reaches a list of lists',
    '?f=a|b&f=c',
    gives({ f: [['a', 'b'], ['c']] }),
  ]),
  ...on(r.schema({ a: r.record(texts).query({ separator: '|' }), b: r.record(texts).query() }), [
    'it does not reach another use of the same field',
    '?a[k]=1|2&b[k]=1|2',
    gives({ a: { k: ['1', '2'] }, b: { k: ['1|2'] } }),
  ]),
]

const Row = r.object({ x: r.int().optional() })
const coerced = (field) => r.schema({ v: field }, { coerce: 'all' })
const GAP = jsonText('{"v":{"2":{"x":2},"0":{"x":1}}}')
const BOTH = gives({ v: [{ x: 1 }, { x: 2 }] })

const gaps = [
  ...[
    r.array(Row),
    r.array(r.record(r.int())),
    r.array(r.unknown()),
    r.array(r.standard(z.object({ x: z.number().optional() }))),
    r.standard(z.array(z.object({ x: z.number().optional() }))),
    r.standard(z.array(z.strictObject({ x: z.number() }))),
  ].flatMap((field) => on(coerced(field), ["PHP's list with a gap", GAP, BOTH])),
  ...on(
    coerced(r.array(r.string()).max(2)),
    ['of single values', json({ v: { 1: 'a', 10: 'c' } }), gives({ v: ['a', 'c'] })],
    ['with far positions', jsonText('{"v":{"10000000000":"b","9000000000":"a"}}'), gives({ v: ['a', 'b'] })],
    ['max counts its items', json({ v: { 1: 'a', 2: 'b', 3: 'c' } }), refuses('v:too_big')],
    ['other keys make no list', json({ v: { 1: 'a', b: 'b' } }), refuses('v[0]:invalid_type')],
  ),
  ...[
    r.array(r.record(r.int())),
    r.array(r.object({ 7: r.int() })),
    r.standard(z.array(z.record(z.string(), z.number()))),
  ].flatMap((field) =>
    on(coerced(field), ['an item that has such keys itself', json({ v: { 7: 1 } }), gives({ v: [{ 7: 1 }] })]),
  ),
  ...on(r.request({ body: z.array(z.number()) }, { coerce: 'all' }), [
    'the body of r.request',
    json({ 0: 1, 2: 2 }),
    gives({ body: [1, 2] }),
  ]),
  ...[r.array(Row), r.standard(z.array(z.object({ x: z.number().optional() })))].flatMap((field) =>
    on(coerced(field.form()), ['as JSON in a form', form('v={"0":{"x":1},"2":{"x":2}}'), BOTH]),
  ),
  ...on(r.schema({ v: r.array(Row) }), ['without coerce it is no list', GAP, refuses('v:invalid_type')]),
]

export const innerLists = [...separators, ...gaps]
