import { cookieParser, r } from 'roamer'
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import {
  type Case,
  file,
  form,
  gives,
  isBug,
  json,
  jsonText,
  multipart,
  on,
  part,
  refuses,
  typed,
  xml,
} from '../case.ts'

const POST = { method: 'POST' }
const NO_BODY = { source: 'body', name: '', code: 'required', message: 'The request needs a body.' }
const Patch = { title: r.string().optional() }
const Note = z.strictObject({ title: z.string() })
const doc = (name) => part(name, 'x', { filename: 'a.txt', type: 'text/plain' })
const DOC = file('a.txt', 'x', 'text/plain')

export const request: Case[] = [
  ...on(r.request({}), ['no parts give an empty result', '', gives({})]),
  ...on(r.request({ query: z.object({ a: z.int().optional() }), body: undefined }), [
    'a part that is not given has no key',
    '',
    gives({ query: {} }),
  ]),

  ...on(
    r.request({ body: z.object({ a: z.int().optional() }).default({ a: 1 }) }),
    ["no body is required, whatever the validator's default", POST, refuses({ field: 'body', ...NO_BODY })],
    ['so is an empty one', jsonText(''), refuses('body:required')],
    ['an empty object is a body', json({}), gives({ body: {} })],
    ["null is the validator's to refuse", json(null), refuses('body:invalid_value')],
  ),
  ...on(r.request({ body: r.standard(Note).optional() }), ['an optional body may be absent', POST, gives({})]),
  ...on(r.request({ body: Note }).partial(), ['and so may one after partial()', POST, gives({})]),
  ...on(r.request({ body: r.object(Patch).default({ title: 'a' }) }), [
    'a body may have a default',
    POST,
    gives({ body: { title: 'a' } }),
  ]),
  ...on(r.request({ body: r.string() }), ['a string takes any body', typed('text/plain', 'hi'), gives({ body: 'hi' })]),
  ...on(
    r.request({ body: r.standard(Note).xml() }),
    ['a body may name its format', xml('<r><title>a</title></r>'), gives({ body: { title: 'a' } })],
    ['and is still required', POST, refuses(NO_BODY)],
  ),

  ...on(
    r.schema({ ...Patch, page: r.int().query().optional() }, { requireBody: true, accept: ['json', 'form'] }),
    ['requireBody refuses no body', POST, refuses({ field: '', ...NO_BODY })],
    ['and an empty one', form(''), refuses(NO_BODY)],
    ['and one that arrives in chunks', jsonText('', { chunked: true }), refuses(NO_BODY)],
    ['beside the other issues', { ...POST, url: '?page=x' }, refuses(NO_BODY, 'page:invalid_type')],
    ['requireBody takes an empty object', json({}), gives({})],
    ['and a form with no known key', form('other=1'), gives({})],
  ),
  ...on(
    r.schema({ text: r.string().wholeBody().optional() }, { requireBody: true }),
    ['requireBody takes a body that is not decoded', typed('text/plain', 'a'), gives({ text: 'a' })],
    ['and refuses none there too', POST, refuses(NO_BODY)],
  ),
  ...on(r.schema({ ...Patch, page: r.int().query() }, { requireBody: true }).pick('page'), [
    'requireBody does not outlast the body fields',
    '?page=1',
    gives({ page: 1 }),
  ]),
  ...on(r.request({ body: Note }, { requireBody: true }), ['a missing body is one issue', POST, refuses(NO_BODY)]),

  ...on(
    r.request({ headers: z.strictObject({ 'X-Ids': z.array(z.int()), 'x-note': z.string().optional() }) }),
    [
      'headers are converted, and a string keeps its commas',
      { headers: { 'x-ids': ['1, 2', '3'], 'X-NOTE': 'a, b' } },
      gives({ headers: { 'X-Ids': [1, 2, 3], 'x-note': 'a, b' } }),
    ],
    [
      'a missing header is blamed by its name',
      '',
      refuses({ field: 'headers.X-Ids', source: 'header', name: 'X-Ids' }),
    ],
  ),
  ...on(r.request({ headers: r.object({ requestId: r.int(), key: r.string().header('X-Key').header('X-Old-Key') }) }), [
    "an object's members are named as any header is",
    { headers: { 'request-id': '1', 'x-old-key': 'k' } },
    gives({ headers: { requestId: 1, key: 'k' } }),
  ]),
  ...on(
    r.request({
      headers: z.union([z.strictObject({ 'x-id': z.int() }), z.strictObject({ 'x-name': z.string() })]),
    }),
    ['a union names the keys of all its options', { headers: { 'x-id': '4' } }, gives({ headers: { 'x-id': 4 } })],
  ),
  ...on(
    {
      schema: r.request({
        params: v.object({ id: v.string() }),
        headers: z3.object({ 'x-ids': z3.string() }),
        cookies: v.record(v.string(), v.string()),
      }),
      route: '/:id',
    },
    [
      'with no JSON Schema, a part gets all its source as strings',
      { url: '/007', headers: { 'X-Ids': '1, 2', cookie: 'a=1; b="x%20y"; a=2; bare; c=' } },
      gives({ params: { id: '007' }, headers: { 'x-ids': '1, 2' }, cookies: { a: '1', b: 'x y', c: '' } }),
    ],
  ),
  ...on(
    r.request({
      headers: r.record(r.string()).transform((all) => Object.keys(all).filter((name) => /^:|^x-/.test(name))),
    }),
    ['a record gets every header, in lower case', { headers: { 'X-A': '1' } }, gives({ headers: ['x-a'] })],
  ),
  ...on(
    r.request({ cookies: z.record(z.string(), z.int()) }),
    ["a record's values are converted", { headers: { cookie: 'a=1; b=2' } }, gives({ cookies: { a: 1, b: 2 } })],
    ['no cookies are an empty object', '', gives({ cookies: {} })],
  ),
  ...on(r.request({ cookies: r.record(r.string()) }), [
    'no cookie reaches a prototype',
    { headers: { cookie: '__proto__=a; constructor=b' } },
    gives({ cookies: JSON.parse('{"__proto__":"a","constructor":"b"}') }),
  ]),
  ...on(
    {
      schema: r.request({ params: z.strictObject({ ids: z.array(z.int()), '*': z.string() }) }),
      route: '/:org/:ids/*',
    },
    [
      'params that name their keys get only those',
      '/acme/1,2/a/b%20c',
      gives({ params: { ids: [1, 2], '*': 'a/b c' } }),
    ],
  ),
  ...on(
    {
      schema: r.request({ params: r.record(r.string()).transform((all) => Object.values(all).sort()) }),
      route: '/:id/*',
    },
    ['a record gets every param, and a wildcard as one text', '/7/a/b', gives({ params: ['7', 'a/b'] })],
  ),
  ...on(r.request({ params: z.object({ id: z.int() }) }), [
    'a param that the route lacks is a bug',
    '',
    isBug(/"params.id".*no param "id"/),
  ]),
  ...on(
    {
      schema: r.request({ cookies: z.object({ n: z.int() }) }),
      options: { parsers: [{ ...cookieParser(), parse: async (_request, name) => (name === 'n' ? '5' : undefined) }] },
    },
    ['a parser of your own is asked for each key', '', gives({ cookies: { n: 5 } })],
  ),

  ...on(
    r.request({ body: Note }, { accept: ['json', 'xml', 'form'] }).extend({ token: r.string().body('csrf.token') }),
    [
      'a part does not see a field beside it in JSON',
      json({ title: 'a', 'csrf.token': 't' }),
      gives({ body: { title: 'a' }, token: 't' }),
    ],
    ['in a form', form('title=a&csrf.token=t'), gives({ body: { title: 'a' }, token: 't' })],
    ['in XML', xml('<r csrf.token="t"><title>a</title></r>'), gives({ body: { title: 'a' }, token: 't' })],
    ['other keys are still its own to refuse', form('title=a&csrf.token=t&x=1'), refuses('body:invalid_value')],
  ),
  ...on(r.request({ body: Note }).extend({ shout: r.string().upper().body('title') }), [
    'a name that both declare goes to both',
    json({ title: 'a' }),
    gives({ body: { title: 'a' }, shout: 'A' }),
  ]),
  ...on(r.request({ body: r.record(r.unknown()) }).extend({ docs: r.array(r.file()).allFiles() }), [
    'allFiles() takes every upload from the body',
    multipart(doc('one'), part('title', 'a'), doc('two')),
    gives({ body: { title: 'a' }, docs: [DOC, DOC] }),
  ]),
  ...on(r.request({ body: v.strictObject({ title: v.optional(v.string()) }) }).extend({ doc: r.file() }), [
    'a body of only a file leaves the part empty',
    multipart(doc('doc')),
    gives({ body: {}, doc: DOC }),
  ]),
  ...on(
    r
      .request({ query: z.object({ min: z.int() }), body: z.object({ n: z.int() }) })
      .extend({ user: r.bearer() })
      .check(['body', 'query'], ({ body, query }) => body.n >= query.min, 'Too few.')
      .after(({ user, body }) => `${user} ${body.n}`),
    [
      'extend, check and after work',
      json({ n: 2 }, { url: '?min=1', headers: { authorization: 'Bearer t' } }),
      gives('t 2'),
    ],
    [
      'and a check blames its part',
      json({ n: 0 }, { url: '?min=1', headers: { authorization: 'Bearer t' } }),
      refuses({ field: 'body', source: 'body', message: 'Too few.' }),
    ],
  ),
]
