// Lists and objects in a query, and the same in a form.
import { r } from 'roamer'
import { type Case, form, gives, on, refuses } from '../case.ts'

/** Rows of `[sent, expected]`, each run as a query and as a form. */
function inBoth(label: string, shape, rows): Case[] {
  const title = (place, sent) => `${label} in a ${place}: ${sent.slice(0, 60)}`
  return [
    ...on(
      r.schema(shape, { from: 'query' }),
      ...rows.map(([sent, expected]) => [title('query', sent), `?${sent}`, expected]),
    ),
    ...on(
      r.schema(shape, { from: 'form' }),
      ...rows.map(([sent, expected]) => [title('form', sent), form(sent), expected]),
    ),
  ]
}

const t = (...items) => gives({ t: items })
const many = Array.from({ length: 300 }, (_, index) => index)
const Row = r.object({ qty: r.int(), note: r.string().optional() })

export const pairs: Case[] = [
  ...inBoth('strings', { t: r.array(r.string()) }, [
    ['t=a', t('a')],
    ['t=a&t=b', t('a', 'b')],
    ['t=a,b', t('a', 'b')],
    ['t=a,b&t=c', t('a', 'b', 'c')],
    ['t[]=a&t[]=b', t('a', 'b')],
    ['t%5B%5D=a&t%5b%5d=b', t('a', 'b')],
    ['t[0]=a&t[1]=b', t('a', 'b')],
    ['t[10]=c&t[2]=b&t[0]=a', t('a', 'b', 'c')],
    ['t[99999999999999999999999]=b&t[4294967295]=a', t('a', 'b')],
    ['t=a%2Cb,c', t('a,b', 'c')],
    ['t[]=a,b', t('a,b')],
    ['t[0]=a,b', t('a,b')],
    ['t=', t()],
    ['t=&t=x', t('', 'x')],
    ['t[]=', t('')],
    ['t[x]=a', refuses('t:invalid_type')],
    ['t[0]=a&t[0]=b', refuses('t[0]:duplicate')],
    ['t=a,%E9', refuses('t[1]:encoding')],
    ['other=1', refuses('t:required')],
  ]),
  ...inBoth('numbers', { t: r.array(r.int()) }, [
    ['t=1%2C2', t(1, 2)],
    ['t=1,+2', t(1, 2)],
    ['t=', t()],
    ['t=1,x', refuses('t[1]:invalid_type')],
    ['t=1,,2', refuses('t[1]:required')],
    [many.map((n) => `t[${n}]=${n}`).join('&'), t(...many)],
    [many.map((n) => `t=${n}`).join('&'), t(...many)],
  ]),
  ...inBoth('optional items', { t: r.array(r.int().optional()).compact() }, [['t=&t=1&t=2', t(1, 2)]]),
  ...inBoth('lists of lists', { t: r.array(r.array(r.int())) }, [['t[0][]=1&t[0][]=2&t[1]=3,4', t([1, 2], [3, 4])]]),
  ...inBoth('one value', { q: r.string().optional(), n: r.int().optional() }, [
    ['q=a,b', gives({ q: 'a,b' })],
    ['n=1&n=2', refuses('n:duplicate')],
    ['n=1&n=1&q=a&q=a', gives({ q: 'a', n: 1 })],
    ['n=&n=1', gives({ n: 1 })],
    ['q=&q=a', refuses('q:duplicate')],
    ['q[]=a', refuses('q:invalid_type')],
    ['q[$ne]=a', refuses('q:invalid_type')],
  ]),
  ...inBoth('an object', { p: r.object({ min: r.int(), max: r.int().optional() }).optional() }, [
    ['p[min]=1', gives({ p: { min: 1 } })],
    ['p.min=1&p%5Bmax%5D=2&p[other]=3', gives({ p: { min: 1, max: 2 } })],
    ['p=', gives({})],
    ['p=1', refuses('p:invalid_type')],
    ['p[max]=2', refuses('p.min:required')],
    ['p[min]=1&p.min=2', refuses('p.min:duplicate')],
  ]),
  ...inBoth('a list of objects', { rows: r.array(Row) }, [
    ['rows[1][qty]=3&rows[0][qty]=2&rows[0][note]=a,b', gives({ rows: [{ qty: 2, note: 'a,b' }, { qty: 3 }] })],
    ['rows[0].qty=2&rows.1.qty=3', gives({ rows: [{ qty: 2 }, { qty: 3 }] })],
    [
      'rows[][qty]=2&rows[][note]=a&rows[][qty]=3&rows[][note]=b',
      gives({
        rows: [
          { qty: 2, note: 'a' },
          { qty: 3, note: 'b' },
        ],
      }),
    ],
    ['rows[][qty]=2&rows[][note]=a&rows[][qty]=3', refuses('rows:invalid_value')],
    ['rows[0][qty]=x', refuses('rows[0].qty:invalid_type')],
  ]),
  ...inBoth('a record', { qty: r.record(r.int()) }, [
    ['qty[7]=2', gives({ qty: { 7: 2 } })],
    ['qty[a.b]=1&qty.c.d=2&qty[e]=', refuses('qty.e:required')],
    ['qty[a.b]=1&qty.c.d=2', gives({ qty: { 'a.b': 1, 'c.d': 2 } })],
    ['qty[%E9]=1', refuses({ code: 'encoding' })],
    ['qty[__proto__]=1&qty[constructor]=2', gives({ qty: JSON.parse('{"__proto__":1,"constructor":2}') })],
  ]),
  ...inBoth('anything', { u: r.unknown() }, [
    ['u=1,2', gives({ u: '1,2' })],
    ['u=1&u=2', gives({ u: ['1', '2'] })],
    ['u[a][]=1&u[b][7]=2', gives({ u: { a: ['1'], b: { 7: '2' } } })],
    ['u[__proto__][admin]=1', gives({ u: JSON.parse('{"__proto__":{"admin":"1"}}') })],
  ]),
  ...inBoth(
    'names with dots and brackets',
    { 'filter[status]': r.string(), 'user.ids': r.array(r.int()), user: r.string().optional() },
    [['filter%5Bstatus%5D=a&user.ids[]=1&user.ids=2', gives({ 'filter[status]': 'a', 'user.ids': [1, 2] })]],
  ),
  ...on(
    r.schema({ ok: r.boolean().form(), q: r.boolean().query().optional() }),
    ['a checkbox wins over its hidden twin', form('ok=0&ok=1'), gives({ ok: true })],
    ['a checkbox wins in either order', form('ok=true&ok=false'), gives({ ok: true })],
    ['a hidden twin alone is false', form('ok=0'), gives({ ok: false })],
    ['a query has no checkboxes', form('ok=0', { url: '?q=0&q=1' }), refuses('q:duplicate')],
  ),
  ...on(
    r.schema({
      pipes: r.array(r.string()).query('p', { separator: '|' }),
      whole: r.array(r.string()).query('w', { separator: false }),
      f: r.array(r.int()).form('f', { separator: ';' }),
    }),
    [
      'a separator splits escaped or not, and false never does',
      form('f=1;2%3B3', { url: '?p=a|b%7Cc,d&w=a,b&w=c' }),
      gives({ pipes: ['a', 'b', 'c,d'], whole: ['a,b', 'c'], f: [1, 2, 3] }),
    ],
  ),
  ...on(
    r.schema(
      { filter: r.object({ page: r.int().default(1), tags: r.array(r.string()).optional() }).wholeQuery() },
      { unknownKeys: 'reject' },
    ),
    ['the whole query can be an object', '?page=2&tags=a,b', gives({ filter: { page: 2, tags: ['a', 'b'] } })],
    ['a whole query with no pairs is an empty one', '', gives({ filter: { page: 1 } })],
    [
      'a whole query reports wire names',
      '?page=x&other=1',
      refuses({ field: 'filter.page', source: 'query', name: 'page' }, 'other:unknown_key'),
    ],
  ),
  ...on(r.schema({ all: r.record(r.string()).wholeQuery(), page: r.int().query() }), [
    'the whole query can be a record',
    '?page=2&utm.source=x&a[b]=',
    gives({ all: { page: '2', 'utm.source': 'x', 'a[b]': '' }, page: 2 }),
  ]),
  ...on(
    r.schema({ v: r.custom({ parse: async (text) => JSON.parse(text) }).query() }),
    ['repeats that an async type reads alike', '?v=1&v=1.0', gives({ v: 1 })],
    ['that it reads as two values', '?v=1&v=2', refuses('v:duplicate')],
    ['and one that it refuses', '?v=1&v=x', refuses('v:invalid_value')],
  ),
]
