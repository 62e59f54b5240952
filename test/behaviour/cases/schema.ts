import { FieldError, r } from 'roamer'
import { type Case, form, gives, isBug, json, on, refuses } from '../case.ts'

const User = r.schema(
  {
    id: r.int().query(),
    displayName: r.string().min(2),
    role: r.enum(['user', 'admin']).default('user'),
    bio: r.string().nullable().optional(),
  },
  { naming: 'snake' },
)
const later = <T>(value: T) => new Promise<T>((resolve) => setTimeout(resolve, 1, value))

const Range = r
  .schema({ from: r.int().query('min'), to: r.int().query('max') })
  .after((value) => {
    if (value.to < value.from) throw new FieldError('Must not be before from.', { field: 'to', code: 'too_small' })
    if (value.to === 13) throw new FieldError('Unlucky.')
    if (value.to === 99) throw new TypeError('a bug in after')
    return value
  })
  .after(async ({ from, to }, request) =>
    later({ span: to - from, method: request.method, agent: request.header('X-Agent') }),
  )

const named = (naming) =>
  r.schema({ pageSize: r.int().query(), sortBy: r.object({ fieldName: r.string() }).query() }, { naming })
const namedValue = gives({ pageSize: 1, sortBy: { fieldName: 'x' } })

export const schema: Case[] = [
  ...on(r.schema({ a: r.string().query(), b: r.int(), c: r.string().header() }), [
    'every missing field is reported, with its source and name',
    '',
    refuses(
      { field: 'a', source: 'query', name: 'a', code: 'required' },
      { field: 'b', source: 'body', name: 'b', code: 'required' },
      { field: 'c', source: 'header', name: 'c', code: 'required' },
    ),
  ]),
  ...on(
    r.schema(
      { n: r.int().default(5), ok: r.boolean().default(true), s: r.string().default('x'), d: r.date().optional() },
      { from: 'query' },
    ),
    ['defaults fill what is absent', '', gives({ n: 5, ok: true, s: 'x' })],
    ["0, false and '' are values", '?n=0&ok=false&s=', gives({ n: 0, ok: false, s: '' })],
    ['blank text is absent for other types', '?n=&ok=&d=+', gives({ n: 5, ok: true, s: 'x' })],
  ),
  ...on(
    User,
    [
      'an absent optional body field has no key',
      json({ display_name: 'Ada' }, { url: '?id=1' }),
      gives({ id: 1, displayName: 'Ada', role: 'user' }),
    ],
    [
      'null is a state of its own',
      json({ display_name: 'Ada', bio: null }, { url: '?id=1' }),
      gives({ id: 1, displayName: 'Ada', role: 'user', bio: null }),
    ],
    [
      'null does not stand for absent',
      json({ display_name: 'Ada', role: null }, { url: '?id=1' }),
      refuses('role:invalid_value'),
    ],
    [
      'an issue has both the key and the wire name',
      json({ displayName: 'Ada' }, { url: '?id=1' }),
      refuses({ field: 'displayName', name: 'display_name' }),
    ],
  ),
  ...on(
    User.partial(),
    ['partial drops defaults', json({ bio: 'x' }, { url: '?id=1', method: 'PATCH' }), gives({ id: 1, bio: 'x' })],
    [
      'partial keeps checks, naming and the other sources',
      json({ display_name: 'A' }),
      refuses('id:required', 'displayName:too_small'),
    ],
  ),
  ...on(User.extend({ lastSeen: r.int(), role: r.string() }), [
    'extend adds and replaces fields, and keeps the options',
    json({ display_name: 'Ada', last_seen: 3, role: 'x' }, { url: '?id=1' }),
    gives({ id: 1, displayName: 'Ada', role: 'x', lastSeen: 3 }),
  ]),
  ...on(r.schema({ ...User.shape, id: r.int() }), [
    'a spread shape leaves the options behind',
    json({ id: 1, displayName: 'Ada' }),
    gives({ id: 1, displayName: 'Ada', role: 'user' }),
  ]),
  ...on(
    r.schema(
      {
        name: r.string().trim().upper().default(' ada '),
        length: r
          .string()
          .transform((text) => text.length)
          .default('four'),
        tags: r.array(r.string().lower()).sort().default(['B', 'a']),
        page: r.object({ pageSize: r.int().default(20) }).default({}),
        made: r.int().default(() => 7),
        none: r.string().min(1).nullable().default(null),
        day: r.date().startOfDay().default(new Date('2024-03-10T12:00:00Z')),
        home: r.custom({ parse: (text) => new URL(text) }).default(new URL('https://a.example/')),
      },
      { naming: 'snake' },
    ),
    [
      'a default passes through formatters',
      '',
      gives({
        name: 'ADA',
        length: 4,
        tags: ['a', 'b'],
        page: { pageSize: 20 },
        made: 7,
        none: null,
        day: new Date('2024-03-10T00:00:00Z'),
        home: new URL('https://a.example/'),
      }),
    ],
  ),
  ...on(r.schema({ terms: r.boolean().default(false).check(Boolean, 'Accept the terms.') }), [
    'a default passes through checks',
    '',
    refuses({ field: 'terms', message: 'Accept the terms.' }),
  ]),
  ...on(
    r
      .schema({
        list: r.array(r.int()).default([]),
        inner: r.unknown().default({ seen: [] }),
        at: r.date().default(new Date(0)),
      })
      .after((value) => {
        value.list.push(1)
        value.inner.seen.push(1)
        value.at.setTime(value.at.getTime() + 1)
        return value
      }),
    ...['once', 'again'].map((time) => [
      `a default is not shared between requests: ${time}`,
      '',
      gives({ list: [1], inner: { seen: [1] }, at: new Date(1) }),
    ]),
  ),
  ...on(
    Range,
    [
      'after gives the result, and sees the request',
      { url: '?min=1&max=4', headers: { 'x-agent': 'me' } },
      gives({ span: 3, method: 'GET', agent: 'me' }),
    ],
    [
      'after can blame a field',
      '?min=4&max=1',
      refuses({ field: 'to', source: 'query', name: 'max', code: 'too_small', message: 'Must not be before from.' }),
    ],
    [
      'after can blame the request',
      '?min=4&max=13',
      refuses({ field: '', code: 'invalid_value', message: 'Unlucky.' }),
    ],
    ['after waits for valid fields', '?min=x&max=99', refuses('from:invalid_type')],
    ['any other throw in after is a bug', '?min=1&max=99', isBug(/a bug in after/)],
  ),
  ...on(named('snake'), ['snake naming reaches members', '?page_size=1&sort_by[field_name]=x', namedValue]),
  ...on(named('kebab'), ['kebab naming', '?page-size=1&sort-by[field-name]=x', namedValue]),
  ...on(named('pascal'), ['pascal naming', '?PageSize=1&SortBy[FieldName]=x', namedValue]),
  ...on(
    named((key) => key.toUpperCase()),
    ['a naming function', '?PAGESIZE=1&SORTBY[FIELDNAME]=x', namedValue],
  ),
  ...on(r.schema({ page_size: r.int().query() }, { naming: 'camel' }), [
    'camel naming',
    '?pageSize=1',
    gives({ page_size: 1 }),
  ]),
  ...on(
    {
      schema: r.schema(
        {
          userId: r.int().path(),
          traceId: r.string().header(),
          pageSize: r.int().query('pageSize'),
          sessionId: r.string().cookie(),
          tenantId: r.int().context(),
        },
        { naming: 'snake' },
      ),
      route: '/:userId',
      context: { tenantId: 3 },
    },
    [
      'naming skips params, headers, context and explicit names',
      { url: '/1?pageSize=2', headers: { 'trace-id': 't', cookie: 'session_id=s' } },
      gives({ userId: 1, traceId: 't', pageSize: 2, sessionId: 's', tenantId: 3 }),
    ],
  ),
  ...on(
    r.schema(
      {
        q: r.string().query().optional(),
        p: r.object({ min: r.int() }).query().optional(),
        a: r.object({ b: r.int() }).optional(),
      },
      { unknownKeys: 'reject', accept: ['json', 'form'] },
    ),
    [
      'reject passes known keys',
      json({ a: { b: 1 } }, { url: '?q=x&p[min]=1' }),
      gives({ q: 'x', p: { min: 1 }, a: { b: 1 } }),
    ],
    [
      'reject refuses unknown query keys',
      '?x=1&p[min]=1&p[max]=2',
      refuses('p.max:unknown_key', { field: 'x', source: 'query', code: 'unknown_key' }),
    ],
    [
      'reject refuses unknown JSON keys at any depth',
      json({ a: { b: 'x', c: 1 }, z: 1 }),
      refuses('a.b:invalid_type', 'a.c:unknown_key', { field: 'z', source: 'body', code: 'unknown_key' }),
    ],
    ['reject refuses unknown form keys', form('a[b]=1&a[c]=1&z=1'), refuses('a.c:unknown_key', 'z:unknown_key')],
    ['reject leaves headers and cookies alone', { headers: { 'x-other': '1', cookie: 'a=1' } }, gives({})],
  ),
  ...on(
    r.schema({
      name: r
        .string()
        .check((text) => later(text !== 'taken'), 'Taken.')
        .upper()
        .query(),
      ids: r
        .array(
          r
            .int()
            .transform((id) =>
              id === 0
                ? Promise.reject(new FieldError('No such id.'))
                : id === 9
                  ? Promise.reject(new Error('store is down'))
                  : later(`#${id}`),
            ),
        )
        .max(2)
        .query(),
      n: r.int().query().optional(),
    }),
    ['async steps run in order', '?name=ada&ids=1,2', gives({ name: 'ADA', ids: ['#1', '#2'] })],
    [
      'async and sync issues come together, in order',
      '?name=taken&ids=1,0&n=x',
      refuses({ field: 'name', message: 'Taken.' }, { field: 'ids[1]', message: 'No such id.' }, 'n:invalid_type'),
    ],
    ['a step after async items still runs', '?name=ada&ids=1,2,3', refuses('ids:too_big')],
    ['any other rejection is a bug', '?name=ada&ids=9,9', isBug(/store is down/)],
  ),
  ...on(
    r.schema({
      span: r.object({ from: r.int(), until: r.int() }).check((span) => {
        if (span.until < span.from) throw new FieldError('Too early.', { field: 'until' })
        return true
      }),
    }),
    [
      'a check on an object can blame a member',
      json({ span: { from: 2, until: 1 } }),
      refuses({ field: 'span.until', source: 'body', message: 'Too early.' }),
    ],
  ),
  ...on(r.schema({ rows: r.array(r.object({ unitPrice: r.number() })) }, { naming: 'snake' }), [
    'an issue names the path in the result and on the wire',
    json({ rows: [{ unit_price: 1 }, { unit_price: 'secret' }] }),
    refuses({
      field: 'rows[1].unitPrice',
      source: 'body',
      name: 'rows[1].unit_price',
      code: 'invalid_type',
      message: 'Expected a number.',
    }),
  ]),
  ...on(r.schema({ a: r.array(r.int()), b: r.array(r.int()) }), [
    'at most 100 issues are reported',
    json({ a: Array(70).fill('x'), b: Array(500).fill('x') }),
    refuses(...Array.from({ length: 100 }, (_, i) => (i < 70 ? `a[${i}]:invalid_type` : `b[${i - 70}]:invalid_type`))),
  ]),
  ...on(r.schema({ 'a"]\\\n': r.int().query('x"\u2028'), o: r.object({ '${1}`': r.int().json("');throw 1//") }) }), [
    'names that look like code stay names',
    json({ o: { "');throw 1//": 2 } }, { url: '?x%22%E2%80%A8=1' }),
    gives({ 'a"]\\\n': 1, o: { '${1}`': 2 } }),
  ]),
]
