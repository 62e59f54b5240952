import { r } from 'roamer'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { expectRoundTrip, FORMATS, target, write } from './support.ts'

const only = (field, options?) => r.schema({ v: field }, options)
const Url = r.custom({ parse: (text) => new URL(text).href })
const OneOrMany = r.union([r.string(), r.array(r.string())])

test.each(FORMATS)('each option of a union comes back from %s', async (format) => {
  const Payment = r.union([
    r.int(),
    r.literal('none'),
    r.date(),
    r.array(r.int()),
    r.object({ card: r.string() }),
    r.object({ iban: r.string() }),
  ])
  for (const v of [7, 'none', new Date(0), [1], [1, 2], { card: 'c' }, { iban: 'i' }])
    await expectRoundTrip(only(Payment, { accept: FORMATS }), { v }, { format })
})

test('a list of one is not written as the single value that another option takes', async () => {
  expect(target(await expectRoundTrip(only(OneOrMany.query()), { v: 'a' }))).toBe('/?v=a')
  expect(target(await expectRoundTrip(only(OneOrMany.query()), { v: ['a'] }))).toBe('/?v%5B%5D=a')
  const Ids = r.union([r.int(), r.array(r.int())])
  expect((await expectRoundTrip(only(Ids.header()), { v: [1] })).headers.get('v')).toBe('[1]')
  expect((await expectRoundTrip(only(Ids.header()), { v: [1, 2] })).headers.get('v')).toBe('1,2')
  await expectRoundTrip(only(Ids.cookie()), { v: [1, 2] })
})

test('a value is refused where an earlier option would take its text', async () => {
  const Id = r.union([r.string(), r.int()])
  await expectRoundTrip(only(Id), { v: 1 })
  expect(() => write(only(Id.query()), { v: 1 })).toThrow(/^Field "v": .* narrower one first/)
  expect(() => write(only(r.union([r.int(), r.string()]), { coerce: true }), { v: '1' })).toThrow('Field "v"')
  expect(() => write(only(OneOrMany.header()), { v: ['a', 'b'] })).toThrow('Field "v"')
})

test('built-in checks decide between options, after the formatters before them', async () => {
  const schema = only(r.union([r.string().trim().min(3), r.int()]).query())
  await expectRoundTrip(schema, { v: 12 })
  await expectRoundTrip(schema, { v: ' abc ' }, { gives: { v: 'abc' } })
  expect(() => write(schema, { v: 123 })).toThrow('Field "v"')
  // Trimmed, it is too short for a string, and so would arrive as a number.
  expect(() => write(schema, { v: ' 12 ' })).toThrow('Field "v"')
})

test('an object is not cut down to the members of an earlier option', async () => {
  const [short, long] = [{ a: r.int() }, { a: r.int(), b: r.int() }]
  const v = { a: 1, b: 2 }
  expect(() => write(only(r.union([r.object(short), r.object(long)])), { v })).toThrow('Field "v.b"')
  await expectRoundTrip(only(r.union([r.object(long), r.object(short)])), { v })
  await expectRoundTrip(only(r.union([r.object(short, { unknownKeys: 'reject' }), r.object(long)])), { v })
  expect(() => write(only(r.union([r.object(long), r.object(short)])), { v: { a: 1, b: 0.5 } })).toThrow('Field "v.b"')
})

test('an object is refused where an earlier variant would give it a default tag', () => {
  const Pet = r.variant('kind', [r.object({ kind: r.literal('cat').default('cat'), name: r.string() })])
  const schema = only(r.union([Pet, r.record(r.string())]))
  expect(() => write(schema, { v: { name: 'a', age: '1' } })).toThrow('Field "v"')
})

test('null is written for the option that admits it', async () => {
  await expectRoundTrip(only(r.union([r.boolean(), r.int().nullable()])), { v: null })
  await expectRoundTrip(r.schema({ v: r.union([r.boolean(), r.int().nullable()]).query() }, { empty: 'unset' }), {
    v: null,
  })
  expect(() => write(only(r.union([r.boolean(), r.int()])), { v: null })).toThrow('fits no option')
})

test('a custom or open option gets only the values that no declared one has', async () => {
  await expectRoundTrip(only(r.union([Url, r.int()])), { v: 5 })
  await expectRoundTrip(only(r.union([r.literal('me'), Url]).query()), { v: 'me' })
  await expectRoundTrip(only(r.union([r.literal('me'), Url]).query()), { v: 'http://a/' })
  await expectRoundTrip(only(r.union([r.standard(z.object({ a: z.int() })), r.boolean()])), { v: { a: 1 } })
  await expectRoundTrip(only(r.union([r.array(Url), r.custom({ parse: Number })])), { v: ['http://a/', 'http://b/'] })
  // Only its parse() could tell that it does not take this text.
  expect(() => write(only(r.union([Url, r.string()])), { v: 'http://a' })).toThrow('Field "v"')
  const Tagged = r.custom({ parse: String, serialize: (id) => `id:${id}` })
  expect(() => write(only(r.union([Tagged, Url])), { v: 'http://a/' })).toThrow('two custom types')
})

test('a file and an object are told apart in multipart', async () => {
  const schema = only(r.union([r.file(), r.object({ link: r.string() })]).multipart())
  await expectRoundTrip(schema, { v: new File(['a'], 'a.txt', { type: 'text/plain' }) })
  await expectRoundTrip(schema, { v: { link: 'é' } })
})

test('the error is that of the one option that the value was meant for', () => {
  const schema = only(r.union([r.string(), r.object({ qty: r.int() })]))
  expect(() => write(schema, { v: { qty: 'x' } })).toThrow(/^Field "v.qty": expected an integer/)
  expect(() => write(schema, { v: 1 })).toThrow('Field "v": it fits no option of the union.')
})

test('nested unions look at each value once for each option', async () => {
  const serialize = vi.fn(String)
  const next = r.lazy(() => Chain)
  const leaf = r.custom({ parse: String, serialize })
  const Chain = r.union([r.object({ next, a: r.int() }), r.object({ next, b: r.int() }), r.object({ leaf })])
  let v = { leaf: 'x' }
  for (let depth = 0; depth < 12; depth++) v = { next: v, b: depth }
  await expectRoundTrip(only(Chain), { v })
  expect(serialize).toHaveBeenCalledTimes(1)
})
