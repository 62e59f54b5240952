import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { scope, type } from 'arktype'
import { compile, r, SchemaError } from 'roamer'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { z as z3 } from 'zod/v3'

const get = (query) => new Request(`http://localhost/?${query}`)
const post = (body, headers = {}) => new Request('http://localhost/', { method: 'POST', body, headers })
const json = (value) => post(JSON.stringify(value), { 'content-type': 'application/json' })

/** The field's value, or its issues. */
async function bind(value, request, options = {}, schemaOptions = {}) {
  const result = await compile(r.schema({ value }, schemaOptions), options).safeParse(request)
  return result.ok ? result.value.value : result.error.issues
}
const fromQuery = (schema, query) => bind(r.standard(schema).wholeQuery(), get(query))

describe.each([
  ['Zod', z.object({ rows: z.array(z.object({ n: z.number().min(1, 'Too low.') })) })],
  ['Valibot', v.object({ rows: v.array(v.object({ n: v.pipe(v.number(), v.minValue(1, 'Too low.')) })) })],
  ['ArkType', type({ rows: type({ n: type('number >= 1').configure({ message: 'Too low.' }) }).array() })],
])('%s', (_vendor, schema) => {
  test.each([
    ['r.standard', r.standard(schema)],
    ['validate', r.object({ rows: r.array(r.object({ n: r.number() })) }).validate(schema)],
  ])('%s copies only the message and the path of an issue', async (_how, field) => {
    expect(await bind(field, json({ value: { rows: [{ n: 1 }] } }))).toEqual({ rows: [{ n: 1 }] })
    expect(await bind(field, json({ value: { rows: [{ n: 1 }, { n: -77 }] } }))).toStrictEqual([
      { field: 'value.rows[1].n', source: 'body', name: 'value.rows[1].n', code: 'invalid_value', message: 'Too low.' },
    ])
  })

  test('at most 100 issues are reported', async () => {
    expect(await bind(r.standard(schema), json({ value: { rows: Array(150).fill({ n: 0 }) } }))).toHaveLength(100)
  })
})

describe('ArkType', () => {
  const Order = type({
    n: 'number.integer',
    on: 'boolean',
    at: 'Date',
    id: 'bigint',
    tags: 'string[]',
    size: 'number = 10',
    'pair?': ['number', 'string'],
    parsed: 'string.numeric.parse',
    pay: type({ kind: "'card'", code: 'string' }).or({ kind: "'cash'", code: 'number' }),
  })
  const pairs = 'n=1&on=yes&at=1970-01-01&id=5&tags=1&pair=1&pair=2&parsed=3&pay[kind]=cash&pay[code]=07'
  const order = {
    n: 1,
    on: true,
    at: new Date(0),
    id: 5n,
    tags: ['1'],
    size: 10,
    pair: [1, '2'],
    parsed: 3,
    pay: { kind: 'cash', code: 7 },
  }

  test('binds from a query, a form and JSON', async () => {
    const body = r.standard(Order).wholeBody()
    expect(await fromQuery(Order, pairs)).toEqual(order)
    expect(await bind(body, post(new URLSearchParams(pairs)), {}, { accept: ['form'] })).toEqual(order)
    expect(await bind(body, json({ ...order, id: '5', parsed: '3' }))).toEqual(order)
  })

  test('binds a recursive type', async () => {
    const { tree } = scope({ tree: { n: 'number', 'kids?': 'tree[]' } }).export()
    expect(await fromQuery(tree, 'n=1&kids[0][n]=2')).toEqual({ n: 1, kids: [{ n: 2 }] })
  })

  test('binds a file', async () => {
    const data = new FormData()
    data.set('doc', new File(['x'], 'a.txt'))
    const { doc } = await bind(r.standard(type({ doc: 'File' })).wholeBody(), post(data))
    expect([doc.name, await doc.text()]).toEqual(['a.txt', 'x'])
  })
})

describe('conversion', () => {
  test.each([
    ['a named schema', z.number().meta({ id: 'a/b~c' }), 'a=1', 1],
    [
      'an intersection',
      z.object({ x: z.number() }).and(z.record(z.string(), z.number())),
      'a[x]=1&a[y]=2',
      { x: 1, y: 2 },
    ],
    ['a catch-all', z.object({ x: z.string() }).catchall(z.boolean()), 'a[x]=1&a[y]=1', { x: '1', y: true }],
    ['keys by pattern', z.looseRecord(z.string().regex(/^n/), z.number()), 'a[n1]=1&a[s]=1', { n1: 1, s: '1' }],
    ['a record whose keys look like indexes', z.record(z.string(), z.number()), 'a[0]=1', { 0: 1 }],
    ['a list whose indexes have gaps', z.array(z.number()), 'a[7]=2&a[3]=1', [1, 2]],
    ['a list of lists', z.array(z.array(z.number())), 'a[0]=1&a[1][]=2', [[1], [2]]],
    ['an empty list', z.array(z.number()), 'a=', []],
    ['dates, whose commas are data', z.array(z.date()), 'a=Thu%2C+01+Jan+1970+00:00:00+GMT', [new Date(0)]],
    ['one of one or many', z.union([z.number(), z.array(z.number())]), 'a=1', 1],
    ['many of one or many', z.union([z.number(), z.array(z.number())]), 'a=1&a=2', [1, 2]],
    ['text, where a string will do', z.union([z.number(), z.string()]), 'a=007', '007'],
    ['z.coerce.boolean, rightly', z.coerce.boolean(), 'a=false', false],
    ['z.stringbool', z.stringbool(), 'a=no', false],
    [
      'a union whose tag is blank, and has a default',
      z.union([
        z.object({ k: z.literal('a').default('a'), x: z.number() }),
        z.object({ k: z.literal('b'), y: z.string() }),
      ]),
      'a[k]=&a[x]=1',
      { k: 'a', x: 1 },
    ],
  ])('%s', async (_title, schema, query, value) => {
    expect(await fromQuery(z.object({ a: schema }), query)).toEqual({ a: value })
  })

  test('a JSON number is a bigint only where a number will not do', async () => {
    const field = r.standard(z.array(z.union([z.number(), z.bigint()]))).wholeBody()
    expect(await bind(field, post('[1,9007199254740993]', { 'content-type': 'application/json' }))).toEqual([
      1,
      9007199254740993n,
    ])
  })

  test("a parser's lone value is a list of one", async () => {
    const field = r.standard(z.array(z.number()).nullable()).from('fixed')
    expect(await bind(field, get(''), { parsers: [{ source: 'fixed', parse: () => '1' }] })).toEqual([1])
  })

  test('a cookie that is sent twice fills a list', async () => {
    const request = new Request('http://localhost/', { headers: { cookie: 'value=1; value=2' } })
    expect(await bind(r.standard(z.array(z.number())).cookie(), request)).toEqual([1, 2])
  })

  test('a style applies', async () => {
    expect(await bind(r.standard(z.array(z.number())).query({ style: 'pipeDelimited' }), get('value=1|2'))).toEqual([
      1, 2,
    ])
  })

  test('no key reaches a prototype', async () => {
    const value = await fromQuery(v.any(), '__proto__[a]=1&constructor[prototype][a]=1')
    expect(Object.keys(value)).toEqual(['__proto__', 'constructor'])
    expect(value.a).toBeUndefined()
  })

  test('a recursive union reads each level a fixed number of times', async () => {
    const Node = z.lazy(() =>
      z.union([z.object({ k: z.literal(1), next: z.literal('end') }), z.object({ k: z.literal(2), next: Node })]),
    )
    const readsAt = async (depth) => {
      let reads = 0
      let node = { k: '1', next: 'end' }
      for (let level = 0; level < depth; level++) {
        const next = node
        node = Object.defineProperty({ k: '2' }, 'next', { enumerable: true, get: () => ++reads && next })
      }
      const parsers = [{ source: 'fixed', parse: () => node }]
      expect(await bind(r.standard(Node).from('fixed'), get(''), { parsers })).toMatchObject({ k: 2 })
      return reads
    }
    expect(await readsAt(40)).toBe(2 * (await readsAt(20)))
  })
})

describe.each([
  ['Zod', (lookup) => z.string().refine(lookup, 'Taken.')],
  ['zod/mini', (lookup) => mini.string().check(mini.refine(lookup, 'Taken.'))],
  ['Zod 3', (lookup) => z3.string().refine(lookup, 'Taken.')],
  ['Valibot', (lookup) => v.pipeAsync(v.string(), v.checkAsync(lookup, 'Taken.'))],
])('an async check of %s', (_vendor, checkedBy) => {
  test('runs once for a value', async () => {
    const lookup = vi.fn(async (name) => name !== 'ada')
    const field = r.standard(checkedBy(lookup)).query()
    expect(await bind(field, get('value=bo'))).toBe('bo')
    expect(await bind(field, get('value=ada'))).toMatchObject([{ message: 'Taken.' }])
    expect(lookup).toHaveBeenCalledTimes(2)
  })

  // Vitest fails the run on an unhandled rejection.
  test('that rejects fails the parse, and nothing else', async () => {
    const field = r
      .string()
      .query()
      .validate(checkedBy(() => Promise.reject(new Error('No database.'))))
    await expect(bind(field, get('value=bo'))).rejects.toThrow('No database.')
  })
})

test('validating leaves a Zod schema as it was', async () => {
  const schema = z.object({ n: z.int().min(1) })
  for (const each of [schema, z.compile(schema)]) {
    expect(await fromQuery(each, 'n=0')).toMatchObject([{ message: each.safeParse({ n: 0 }).error.issues[0].message }])
    expect(await fromQuery(each, 'n=2&other=1')).toEqual(each.parse({ n: 2 }))
  }
})

describe('a compiled Zod schema', () => {
  const compiled = (schema) => r.standard(z.compile(schema, { strict: true }))

  test('runs its compiled code', async () => {
    const schema = z.withParser(z.object({ name: z.string().trim().min(1).default('x') }), () => 'compiled')
    expect(await bind(r.standard(schema), json({ value: {} }))).toBe('compiled')
  })

  test('has the issues of the plain one, also in a large value', async () => {
    const schema = z.array(z.object({ n: z.int().min(1), email: z.email() }))
    for (const value of [[{ n: 0, email: 'a' }], Array(20_000).fill({})])
      expect(await bind(compiled(schema), json({ value }))).toEqual(await bind(r.standard(schema), json({ value })))
  })

  test.each([
    ['refine', (call) => z.string().refine(call)],
    ['superRefine', (call) => z.string().superRefine((value) => call(value).then(() => {}))],
    ['transform', (call) => z.string().transform(call)],
  ])('calls a %s once, and waits for its promise', async (_kind, make) => {
    const call = vi.fn((text) => Promise.resolve(text))
    const field = compiled(z.object({ list: z.array(make((text) => call(text))) }))
    expect(await bind(field, json({ value: { list: ['a'] } }))).toEqual({ list: ['a'] })
    expect(call).toHaveBeenCalledTimes(1)
  })
})

test('z.preprocess gets the value as it was sent', async () => {
  const percent = z.preprocess((text) => Number(text.replace('%', '')), z.number())
  const schema = z.object({
    a: percent,
    b: percent.optional(),
    list: z.preprocess((text) => text.split(';'), z.array(z.string())),
  })
  expect(await fromQuery(schema, 'a=5&b=6%25&list=x;y,z')).toEqual({ a: 5, b: 6, list: ['x', 'y,z'] })
})

test('Valibot with a JSON Schema converts, whatever it cannot describe', async () => {
  const schema = v.object({ n: v.number(), name: v.pipe(v.string(), v.trim(), v.check(Boolean)) })
  expect(await fromQuery(toStandardJsonSchema(schema), 'n=1&name=+7+')).toEqual({ n: 1, name: '7' })
})

test.each([
  ['a field', r.standard(v.file()), 'value', (value) => value],
  ['the whole body', r.standard(v.object({ doc: v.file() })).wholeBody(), 'doc', (value) => value.doc],
  ['a member', r.object({ doc: r.standard(v.file()) }), 'value[doc]', (value) => value.doc],
])('Valibot gets an upload as a File, for %s', async (_where, field, name, pick) => {
  const form = new FormData()
  form.set(name, new File(['text'], 'a.txt'))
  const file = pick(await bind(field, post(form), {}, { accept: ['multipart'] }))
  expect([file.name, await file.text()]).toEqual(['a.txt', 'text'])
})

describe('Zod', () => {
  test.each([
    ['sync', z.string()],
    ['async', z.any().refine(async () => false)],
  ])('more issues than its stack holds are a 400: %s', async (_how, item) => {
    const field = r.standard(z.object({ tags: z.array(item) })).wholeBody()
    const issues = await bind(field, json({ tags: Array(140_000).fill(1) }))
    expect(issues[0]).toMatchObject({ code: 'invalid_value' })
  })

  test.each([
    ['a bigint to catch with', { id: z.bigint().catch(0n) }],
    ['a bigint example', { id: z.bigint().meta({ examples: [1n] }) }],
    ['an id that is used twice', { a: z.int().optional().meta({ id: 'Same' }), id: z.bigint().meta({ id: 'Same' }) }],
  ])('converts beside %s', async (_what, shape) => {
    expect(await fromQuery(z.object({ page: z.int().catch(1), ...shape }), 'page=2&id=5')).toEqual({ page: 2, id: 5n })
  })

  test('a key may have brackets', async () => {
    const schema = z.object({ 'ids[]': z.array(z.int()).default([]), 'page[size]': z.int(), page: z.int() })
    const value = await fromQuery(schema, 'ids[]=1&ids%5B%5D=2&page[size]=3&page=4')
    expect(value).toEqual({ 'ids[]': [1, 2], 'page[size]': 3, page: 4 })
  })

  const uuid = '123e4567-e89b-42d3-a456-426614174000'
  const allOrSome = z.union([z.literal('all'), z.array(z.int())])
  const tagged = z.discriminatedUnion('k', [
    z.object({ k: z.literal('a').default('a'), x: z.number() }),
    z.object({ k: z.literal('b'), x: z.string() }),
  ])
  test.each([
    ['n=9007199254740993', z.union([z.number(), z.bigint()]), 9007199254740993n],
    ['n=1000000000000000', z.union([z.number(), z.bigint()]), 1e15],
    ['n=42', z.union([z.int(), z.uuid()]), 42],
    [`n=${uuid}`, z.union([z.int(), z.uuid()]), uuid],
    ['n=43', z.union([z.url(), z.int()]), 43],
    ['n=007', z.union([z.int(), z.string().regex(/^0\d+$/)]), '007'],
    ['n=all', allOrSome, 'all'],
    ['n=1', allOrSome, [1]],
    ['n=1,2', allOrSome, [1, 2]],
    ['n[x]=1', tagged, { k: 'a', x: 1 }],
    ['n[x]=1&n[k]=b', tagged, { k: 'b', x: '1' }],
  ])('a union reads %s', async (query, n, expected) => {
    expect(await fromQuery(z.object({ n }), query)).toEqual({ n: expected })
  })

  test('the keys that were sent pick the object of a union', async () => {
    const either = z.union([z.object({ a: z.number(), x: z.date() }), z.object({ b: z.string(), x: z.string() })])
    expect(await bind(r.standard(either).wholeBody(), json({ a: 1, x: '1970-01-01' }))).toEqual({
      a: 1,
      x: new Date(0),
    })
  })

  test('later steps see an output of undefined, as their types say', async () => {
    const split = (schema) =>
      r
        .standard(schema)
        .transform((text) => text?.split(',') ?? [])
        .query()
    expect(await bind(split(z.string().optional()), get(''))).toEqual([])
    expect(await bind(split(z.string().transform((text) => text || undefined)), get('value='))).toEqual([])
    const checked = r.standard(z.string().optional()).check(Boolean, 'Send it.').query()
    expect(await bind(checked, get(''))).toMatchObject([{ message: 'Send it.' }])
  })

  const withFile = (name, size) => {
    const form = new FormData()
    form.set('text', 'a')
    form.set(name, new File([new Uint8Array(size)], 'a.bin'))
    return post(form)
  }

  test.each([
    ['a refined File', z.instanceof(File).refine(({ size }) => size > 0)],
    ['a described File', z.instanceof(File).describe('A file.')],
    ['a Blob', z.instanceof(Blob)],
  ])('%s takes an upload', async (_what, doc) => {
    const value = await bind(r.standard(z.object({ doc })).wholeBody(), withFile('doc', 3))
    expect([value.doc.name, value.doc.size]).toEqual(['a.bin', 3])
  })

  test('a file that its object does not name is discarded', async () => {
    const field = r.standard(z.object({ text: z.string() })).wholeBody()
    expect(await bind(field, withFile('other', 2_000_000), {}, { accept: ['multipart'] })).toEqual({ text: 'a' })
  })
})

test("a throw in the library's callback is a bug, not a 400", async () => {
  const broken = z.string().refine(() => {
    throw new RangeError('broken')
  })
  await expect(bind(r.standard(broken).query(), get('value=a'))).rejects.toThrow(RangeError)
})

test('anything else is a mistake', () => {
  expect(() => compile(r.schema({ a: r.standard({}) }))).toThrow(SchemaError)
  expect(() => compile(r.schema({ a: r.string().validate({}) }))).toThrow(/"a".*Standard Schema/)
})
