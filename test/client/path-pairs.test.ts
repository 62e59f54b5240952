import { r, SchemaError } from 'roamer'
import { toPathPairs, toRequest } from 'roamer/client'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { adapters } from '../support/adapters.ts'
import type { Running } from '../support/http.ts'

const basketOn = (param) =>
  r.schema(
    {
      apple: r.int().pathPairs(param).groups('fruit', 'red'),
      pear: r.string().pathPairs(param, 'pears').optional().groups('fruit'),
      wildRoses: r.array(r.string()).pathPairs(param).optional().groups('red'),
    },
    { naming: 'kebab' },
  )

const Basket = basketOn('*')

describe('toPathPairs', () => {
  test('writes names and values in the order of the schema', () => {
    expect(toPathPairs(Basket, { wildRoses: ['a,b', 'c'], pear: 'x/y', apple: 1 })).toBe(
      '/apple/1/pears/x%2Fy/wild-roses/a%2Cb,c',
    )
  })

  test('a group selects its fields', () => {
    const value = { apple: 1, pear: 'a', wildRoses: ['b'] }
    expect(toPathPairs(Basket.group('fruit'), value)).toBe('/apple/1/pears/a')
    expect(toPathPairs(Basket.group('red'), value)).toBe('/apple/1/wild-roses/b')
  })

  test('omitEmpty leaves out empty text, null and empty lists, but not 0', () => {
    const value = { apple: 0, pear: '', wildRoses: [] }
    expect(toPathPairs(Basket, value)).toBe('/apple/0/pears//wild-roses//')
    expect(toPathPairs(Basket, value, { omitEmpty: true })).toBe('/apple/0')
    expect(toPathPairs(r.schema({ a: r.int().nullable().pathPairs('*') }), { a: null }, { omitEmpty: true })).toBe('')
  })

  test('other sources are not its concern', () => {
    expect(toPathPairs(Basket.extend({ id: r.int().path(), name: r.string() }), { apple: 1 })).toBe('/apple/1')
    expect(() => toPathPairs(r.schema({ id: r.int().path() }), {})).toThrow(SchemaError)
  })

  test.each([
    [{}, /"apple".*required/],
    [{ apple: 1, pear: '..' }, /"pear".*segment/],
    [{ apple: 1, wildRoses: [''] }, /"wildRoses"/],
  ])('refuses %j', (value, message) => {
    expect(() => toPathPairs(Basket, value)).toThrow(message)
  })
})

/** Each framework's wildcards, with the names that a field may call them by. */
const WILDCARDS = {
  Express: {
    4: [['*', '*', '0']],
    5: [
      ['*rest', '*', 'rest'],
      ['{*rest}', '*', 'rest'],
    ],
  },
  Fastify: { 5: [['*', '*']] },
  Hono: {
    4: [
      [':rest{.+}', '*', 'rest'],
      ['*', '*'],
    ],
    5: [
      [':rest{.+}', '*', 'rest'],
      ['*', '*'],
    ],
  },
}

const VALUES = [
  { apple: 1 },
  { apple: -2, pear: 'a/b, "c" + é%2F?#;', wildRoses: ['x,y', '', '100%'] },
  { apple: 0, pear: '', wildRoses: [] },
  { apple: 3, pear: 'apple', wildRoses: ['日本'] },
]

const mounts = adapters.flatMap(([framework, serve]) => {
  const [family, version] = framework.split(' ')
  return WILDCARDS[family][version].flatMap(([wildcard, ...names]) =>
    names.map((name) => ({ framework, serve, wildcard, name })),
  )
})

describe.each(mounts)('$framework reads $wildcard as $name', ({ serve, wildcard, name }) => {
  const schema = basketOn(name)
  const Text = r.schema({ v: r.string().path(name) })
  const List = r.schema({ v: r.array(r.string()).path(name) })
  const routes = { all: schema, red: schema.group('red'), text: Text, list: List }
  let server: Running
  beforeAll(async () => {
    server = await serve(
      Object.fromEntries(Object.entries(routes).map(([path, schema]) => [`/${path}/${wildcard}`, { schema }])),
    )
  })
  afterAll(() => server.close())
  const answer = async (request) => (await fetch(request)).json()
  const call = (path, value) => answer(toRequest(routes[path], value, { url: `${server.url}/${path}/${wildcard}` }))

  test('pairs come back, from toPathPairs and from toRequest', async () => {
    for (const value of VALUES) {
      expect(await answer(`${server.url}/all${toPathPairs(schema, value)}`)).toEqual(value)
      expect(await call('all', value)).toEqual(value)
    }
  })

  test('a group is written and read apart from the rest', async () => {
    const value = { apple: 1, pear: 'a', wildRoses: ['b'] }
    expect(await answer(`${server.url}/all${toPathPairs(schema.group('fruit'), value)}`)).toEqual({
      apple: 1,
      pear: 'a',
    })
    expect(await answer(`${server.url}/red${toPathPairs(schema, value)}`)).toEqual({ apple: 1, wildRoses: ['b'] })
  })

  test('the wildcard itself comes back, as text or as segments', async () => {
    for (const v of ['a', 'a b/é%/c,d', 'a//b/']) expect(await call('text', { v })).toEqual({ v })
    for (const v of [['a,b'], ['a/b'], ['a/b', '', 'c,d'], ['a', '']]) expect(await call('list', { v })).toEqual({ v })
  })
})
