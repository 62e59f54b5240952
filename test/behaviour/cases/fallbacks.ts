// `.catch()`: what it replaces, and what it never hides.
import { cookieParser, FieldError, r } from 'roamer'
import { z } from 'zod'
import { file, form, gives, json, jsonText, multipart, on, part, refuses, tooLarge, typed, xml } from '../case.ts'

const accept = ['json', 'form', 'xml', 'multipart']
const one = (field, options = {}) => r.schema({ v: field }, { accept, ...options })
const page = r.int().min(1).catch(1)
const Size = r.object({ w: r.int(), h: r.int() })
const NONE = { w: 0, h: 0 }
const refusing = (status) => () => {
  throw new FieldError('No.', { status })
}

export const fallbacks = [
  ...on(
    { schema: r.schema({ q: page.query(), h: page.header(), c: page.cookie(), p: page.path() }), route: '/:p' },
    ['valid values stay', { url: '/5?q=2', headers: { h: '3', cookie: 'c=4' } }, gives({ q: 2, h: 3, c: 4, p: 5 })],
    [
      'invalid ones are replaced',
      { url: '/x?q=0', headers: { h: 'x', cookie: 'c=x' } },
      gives({ q: 1, h: 1, c: 1, p: 1 }),
    ],
    ['so are absent ones', '/5', gives({ q: 1, h: 1, c: 1, p: 5 })],
    ['and repeats that differ', '/5?q=2&q=3', gives({ q: 1, h: 1, c: 1, p: 5 })],
    ['and broken escapes', '/5?q=%FF', gives({ q: 1, h: 1, c: 1, p: 5 })],
  ),
  ...on(
    { schema: one(Size.catch(NONE)), options: { limits: { fields: 5, depth: 4 } } },
    ['an object with a wrong member', json({ v: { w: 1 } }), gives({ v: NONE })],
    ['in a form', form('v[w]=x'), gives({ v: NONE })],
    ['in XML', xml('<a><v><w>x</w></v></a>'), gives({ v: NONE })],
    ['in parts', multipart(part('v[w]', 'x')), gives({ v: NONE })],
    ['no body', { method: 'POST' }, gives({ v: NONE })],
    ['a malformed body is refused', jsonText('{"v":'), refuses(':malformed_body')],
    ['so is a malformed part', multipart(part('v', '{', { type: 'application/json' })), refuses('v:malformed_body')],
    ['and a type that is not accepted', typed('text/plain', 'x'), { status: 415, issues: [':unsupported_media_type'] }],
    ['and a limit', form('v=[[[[[[1]]]]]]'), tooLarge(/"depth"/)],
  ),
  ...on(
    one(r.int().default(5).catch(1)),
    ['a default is for an absent value', json({}), gives({ v: 5 })],
    ['and the fallback for an invalid one', json({ v: 'x' }), gives({ v: 1 })],
  ),
  ...on(one(r.int().catch(undefined)), ['with undefined, an invalid field is absent', json({ v: 'x' }), gives({})]),
  ...on(one(r.int().nullable().catch(null).abs()), ['null skips the steps', json({ v: 'x' }), gives({ v: null })]),
  ...on(one(r.string().transform(Number).check(Number.isFinite).catch(-1).transform(String)), [
    'the fallback goes through the steps after it only',
    json({ v: 'x' }),
    gives({ v: '-1' }),
  ]),
  ...on(one(r.int().catch(1).max(9)), ['a check after it is caught too', json({ v: 10 }), gives({ v: 1 })]),
  ...on(one(r.lazy(() => r.int().min(5)).catch(1)), ['a lazy field', json({ v: 2 }), gives({ v: 1 })]),
  ...on(
    one(
      r.array(
        r
          .array(r.int())
          .catch([])
          .format((list) => (list.push(0) ? list : list)),
      ),
    ),
    ['each use gets a copy', json({ v: [1, 2] }), gives({ v: [[0], [0]] })],
  ),
  ...on(
    one(
      r.array(
        r
          .int()
          .check(async (n) => n > 0)
          .catch(async () => 7),
      ),
    ),
    ['an async check, and an async fallback', json({ v: [1, 0, 'x'] }), gives({ v: [1, 7, 7] })],
    ['for many items', json({ v: Array(300).fill(0) }), gives({ v: Array(300).fill(7) })],
  ),
  ...on(
    r.schema({ rows: r.array(Size.catch(NONE)), all: r.array(r.int()).catch([]), last: r.int() }),
    [
      "caught issues use up none of the request's",
      json({ rows: Array(200).fill({}), all: Array(200).fill('x'), last: 1 }),
      gives({ rows: Array(200).fill(NONE), all: [], last: 1 }),
    ],
    ['and hide no other', json({ rows: Array(200).fill({}), all: Array(200).fill('x') }), refuses('last:required')],
  ),
  ...on(
    one(r.union([r.object({ a: page, tag: r.literal('a') }), r.array(r.int()), Size]).catch(NONE)),
    ['inside an option of a union', json({ v: { a: 'x', tag: 'a' } }), gives({ v: { a: 1, tag: 'a' } })],
    ['and around the union', json({ v: { tag: 'b' } }), gives({ v: NONE })],
  ),
  ...on(r.schema({ v: r.int().query().header().catch(1) }), [
    'an invalid first source does not pass the turn',
    { url: '?v=x', headers: { v: '2' } },
    gives({ v: 1 }),
  ]),
  ...on(
    r.schema({ a: page, b: r.int() }, { from: 'query' }).check(['a', 'b'], ({ a, b }) => a < b),
    ['a check over several fields sees the fallback', '?a=x&b=1', refuses('a:invalid_value')],
  ),
  ...on(one(r.object({ a: r.int().check(refusing(403)) }).catch({ a: 0 })), [
    'an error with a status of its own is not hidden',
    json({ v: { a: 1 } }),
    { status: 403, issues: ['v.a:invalid_value'] },
  ]),
  ...on(
    r.schema({ user: r.bearer().transform(refusing(401)).catch('guest') }),
    ['nor is a missing token', '', { status: 401, issues: ['user:required'] }],
    [
      'nor a malformed one',
      { headers: { authorization: 'Bearer a b' } },
      { status: 401, issues: ['user:invalid_value'] },
    ],
    [
      'nor one that is refused',
      { headers: { authorization: 'Bearer a' } },
      { status: 401, issues: ['user:invalid_value'] },
    ],
  ),
  ...on(r.schema({ user: r.bearer().body('token').catch('guest') }), [
    'nor one that the body lacks too',
    json({}),
    { status: 401, issues: ['user:required'] },
  ]),
  ...on(
    r.schema({ user: r.basic().catch({ username: 'guest', password: '' }) }),
    ['nor missing Basic credentials', '', { status: 401, issues: ['user:required'] }],
    ['nor broken ones', { headers: { authorization: 'Basic YQ==' } }, { status: 401, issues: ['user:invalid_value'] }],
  ),
  ...on(r.schema({ user: r.bearer().optional().catch('guest') }), ['an optional token', '', gives({ user: 'guest' })]),
  ...on(
    {
      schema: r.schema({ uid: r.int().cookie({ signed: true }).catch(0) }),
      options: { parsers: [cookieParser({ secret: 'the new secret' })] },
    },
    ['an unsigned cookie', { headers: { cookie: 'uid=42' } }, gives({ uid: 0 })],
    ['an altered one', { headers: { cookie: `uid=s:43.${'A'.repeat(43)}` } }, gives({ uid: 0 })],
  ),
  ...on(r.schema({ photo: r.file().max(3).catch(undefined), doc: r.file() }), [
    'a file that is refused does not cost the next one',
    multipart(part('photo', 'large', { filename: 'a' }), part('doc', 'text', { filename: 'b' })),
    gives({ doc: file('b', 'text') }),
  ]),
  ...on(
    r.request({ query: z.object({}), body: r.standard(z.object({ a: z.number() })).catch({ a: 0 }) }),
    ['the body of r.request', json({ a: 'x' }), gives({ query: {}, body: { a: 0 } })],
    ['when there is none', { method: 'POST' }, gives({ query: {}, body: { a: 0 } })],
    ['but not when it is malformed', jsonText('{'), refuses(':malformed_body')],
  ),
  ...on(r.request({ headers: r.object({ page }), cookies: r.object({ page }) }), [
    'a member of its headers or cookies',
    { headers: { page: 'x' } },
    gives({ headers: { page: 1 }, cookies: { page: 1 } }),
  ]),
  ...on(one(page, { requireBody: true }), ['requireBody still holds', { method: 'POST' }, refuses(':required')]),
  ...on(one(page).partial(), ['partial() takes it away', json({}), gives({})]),
]
