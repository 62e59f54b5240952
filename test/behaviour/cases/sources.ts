import { r } from 'roamer'
import { type Case, gives, isBug, json, on, refuses } from '../case.ts'

const headers = (lines) => ({ headers: lines })
const cookie = (text) => headers({ cookie: text })
/** A header's UTF-8 bytes, as Node wants them given. */
const utf8 = (text) => String.fromCharCode(...new TextEncoder().encode(text))

class Account {
  get id() {
    return 7
  }
}

export const sources: Case[] = [
  ...on(r.schema({ from: r.array(r.string()).header() }), [
    'no header loses its repeated lines',
    headers({ from: ['a', 'b'] }),
    gives({ from: ['a', 'b'] }),
  ]),
  ...on(
    r.schema({ q: r.string().query().optional(), 'a b': r.int().query().optional() }),
    ['+ is a space in a query', '?q=a+b%2Bc%20d', gives({ q: 'a b+c d' })],
    ['a stray % stays', '?q=100%&a+b=1', gives({ q: '100%', 'a b': 1 })],
    ['a broken escape stays', '?q=%zz%4', gives({ q: '%zz%4' })],
    ['a value is decoded once', '?q=%2541', gives({ q: '%41' })],
    ['a value may hold = and ?', '?q=a=b?c;d', gives({ q: 'a=b?c;d' })],
    ['a key may be escaped', '?%71=1', gives({ q: '1' })],
    ['empty pairs are skipped', '?&&q=1&&=2&', gives({ q: '1' })],
    ['keys are case-sensitive', '?Q=1', gives({})],
    ['escapes that are not UTF-8 are refused', '?q=caf%E9', refuses('q:encoding')],
    ['bad escapes in a field that is not named do no harm', '?other=%E9&%FF=1&q=x', gives({ q: 'x' })],
  ),
  ...on(
    r.schema({
      requestId: r.string().header().optional(),
      n: r.int().header('X-N').optional(),
      at: r.date().header('If-Modified-Since').optional(),
      tags: r.array(r.string()).header('X-Tag').optional(),
    }),
    [
      'a header defaults to the key in kebab case, in any letter case',
      headers({ 'REQUEST-ID': 'a, b', 'x-n': '3' }),
      gives({ requestId: 'a, b', n: 3 }),
    ],
    [
      'a header date keeps its comma',
      headers({ 'if-modified-since': 'Sun, 06 Nov 1994 08:49:37 GMT' }),
      gives({ at: new Date('1994-11-06T08:49:37Z') }),
    ],
    [
      'a header list takes lines and commas',
      headers({ 'x-tag': ['a, b', 'c,,d'] }),
      gives({ tags: ['a', 'b', 'c', 'd'] }),
    ],
    [
      'a header list respects quoted strings',
      headers({ 'x-tag': '"a,b", W/"c\\",d", e' }),
      gives({ tags: ['"a,b"', 'W/"c\\",d"', 'e'] }),
    ],
    [
      'a header that differs between lines is a duplicate',
      headers({ 'x-n': ['1', '2'] }),
      refuses({ field: 'n', source: 'header', name: 'X-N', code: 'duplicate' }),
    ],
    ['a header may be UTF-8', headers({ 'request-id': utf8('José €') }), gives({ requestId: 'José €' })],
  ),
  ...on(
    r.schema({ sid: r.string().cookie().optional(), n: r.array(r.int()).cookie().optional() }),
    ['a cookie is unquoted and decoded, and + stays', cookie('a=1; sid="x%20y+z"'), gives({ sid: 'x y+z' })],
    ['a cookie that cannot be decoded stays', cookie('sid=100%E9%'), gives({ sid: '100%E9%' })],
    ['a cookie may hold =', cookie('flag; xsid=1;sid=YQ== ; z=1'), gives({ sid: 'YQ==' })],
    ['the first cookie wins, and a list gets all', cookie('sid=a; n=1; sid=b; n=2'), gives({ sid: 'a', n: [1, 2] })],
    ['an empty cookie is an empty string', cookie('sid='), gives({ sid: '' })],
    ['cookies may come on several lines', cookie(['a=1', 'sid=x']), gives({ sid: 'x' })],
  ),
  ...on(
    { schema: r.schema({ id: r.int().path(), slug: r.string().path('name') }), route: '/:id/:name' },
    ['a param is decoded once', '/7/a%2520b+c%2F%C3%A9', gives({ id: 7, slug: 'a%20b+c/é' })],
    ['a bad param is a 400', '/x/y', refuses({ field: 'id', source: 'path', code: 'invalid_type' })],
  ),
  ...on(
    { schema: r.schema({ ids: r.array(r.int()).path(), tags: r.array(r.string()).path() }), route: '/:ids/:tags' },
    [
      'a list in one segment is split on commas',
      '/1,2%2C3/a%2Cb,c%2Fd',
      gives({ ids: [1, 2, 3], tags: ['a,b', 'c/d'] }),
    ],
  ),
  ...on(
    { schema: r.schema({ joined: r.string().path('*'), segments: r.array(r.string()).path('*') }), route: '/files/*' },
    [
      'a wildcard is a string or a list, as the field says',
      '/files/a/b%20c/d.txt',
      gives({ joined: 'a/b c/d.txt', segments: ['a', 'b c', 'd.txt'] }),
    ],
    ['a wildcard of one segment is a list of one', '/files/a,b', gives({ joined: 'a,b', segments: ['a,b'] })],
    ['an escaped slash stays inside its segment', '/files/a%2Fb/c', gives({ joined: 'a/b/c', segments: ['a/b', 'c'] })],
  ),
  ...on(r.schema({ id: r.int().path() }), [
    'a required param that the route lacks is a bug',
    '',
    isBug(/Field "id".*no param "id".*mount path.*mergeParams/),
  ]),
  ...on(r.schema({ id: r.int().path().optional(), n: r.int().path().query() }), [
    'a param that has a fallback may be missing',
    '',
    refuses('n:required'),
  ]),
  ...on(
    {
      schema: r.schema({
        tenant: r.int().context(),
        level: r.int().context(),
        since: r.date().context(),
        account: r.object({ id: r.int() }).context(),
        user: r.string().context().optional(),
      }),
      context: { tenant: 3, level: '4', since: new Date(5), account: new Account(), user: null },
    },
    [
      'context gives typed values, text and objects',
      '?tenant=9&user=x',
      gives({ tenant: 3, level: 4, since: new Date(5), account: { id: 7 } }),
    ],
  ),
  ...on(r.schema({ user: r.string().context() }), [
    'missing context is a bug, whatever the client sends',
    json({ user: 'x' }, { url: '?user=x', headers: { user: 'x', cookie: 'user=x' } }),
    isBug(/Field "user".*no middleware left/),
  ]),
  ...on(
    r.schema({
      query: r.unknown().context().optional(),
      headers: r.unknown().context().optional(),
      constructor: r.unknown().context().optional(),
    }),
    ["the request's own members are no context", '?a=1', gives({})],
  ),
  ...on(
    r.schema({ limit: r.int().query('per_page').query('limit').header('X-Limit').body().default(10) }),
    [
      'the first source that has a value wins',
      json({ limit: 4 }, { url: '?limit=2&per_page=1', headers: { 'x-limit': '3' } }),
      gives({ limit: 1 }),
    ],
    ['a blank source is passed over', { url: '?per_page=', headers: { 'x-limit': '3' } }, gives({ limit: 3 })],
    ['the body can be a fallback', json({ limit: 4 }), gives({ limit: 4 })],
    ['the default comes last', '', gives({ limit: 10 })],
    [
      'an invalid value is no reason to go on',
      { url: '?limit=x', headers: { 'x-limit': '3' } },
      refuses({ field: 'limit', source: 'query', name: 'limit' }),
    ],
    [
      'an issue names the source that had the value',
      headers({ 'x-limit': 'x' }),
      refuses({ source: 'header', name: 'X-Limit' }),
    ],
  ),
  ...on(r.schema({ text: r.string().query('v'), list: r.array(r.int()).query('v') }), [
    'two fields may read one name',
    '?v=1,2',
    gives({ text: '1,2', list: [1, 2] }),
  ]),
  ...on(r.schema({ p: r.object({ low: r.int().query('min').query('from'), high: r.int() }).query() }), [
    'a source on a member gives its name',
    '?p[from]=1&p[high]=2',
    gives({ p: { low: 1, high: 2 } }),
  ]),
  ...on(
    {
      schema: r.schema({
        apple: r.int().pathPairs('*').groups('fruit', 'red'),
        pear: r.string().pathPairs('*', 'pears').optional().groups('fruit'),
        ids: r.array(r.int()).pathPairs('*').default([]),
      }),
      route: '/*',
    },
    ['path pairs come in any order', '/pears/a%2Fb+c/other/apple/apple/1', gives({ apple: 1, pear: 'a/b+c', ids: [] })],
    ['a path pair can be a list', '/apple/1/ids/1,2/ids/3/', gives({ apple: 1, ids: [1, 2, 3] })],
    [
      'a path pair needs its value',
      '/apple/1/pears',
      refuses({ field: 'pear', source: 'path', name: 'pears', code: 'invalid_value' }),
    ],
    ['a required path pair is a 400', '/pears/2', refuses('apple:required')],
  ),
  ...on(
    {
      schema: r
        .schema({
          apple: r.int().pathPairs('*').groups('fruit', 'red'),
          rose: r.int().pathPairs('*').groups('red'),
          pear: r.int().pathPairs('*').groups('fruit'),
        })
        .group('fruit'),
      route: '/*',
    },
    ['a group reads only its fields', '/apple/1/rose/x/pear/2', gives({ apple: 1, pear: 2 })],
  ),
]
