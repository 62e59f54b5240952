import fc from 'fast-check'
import { compile, r } from 'roamer'
import { expect, test } from 'vitest'
import { cursor } from '../../packages/core/src/decoders/json/cursor.ts'
import { directReader } from '../../packages/core/src/decoders/json/direct.ts'

const seeded = { seed: 20_240_310, numRuns: 3000 }
const one = (name) => ({ name, shape: 'scalar' })
const fields = [
  ...['a', 'ab', 'é"', '0', '__proto__', 'toString'].map(one),
  { name: 'list', shape: 'list' },
  { name: 'rows', shape: 'list', inner: () => [one('a'), { name: 'rows', shape: 'object', inner: () => fields }] },
]

/** A reader rests after a text that it gave up on, so it is asked until it has had its turn. */
const reader = directReader(fields)
function read(text) {
  for (let tries = 0; tries <= 50; tries++) {
    const value = reader(text)
    if (value !== undefined) return value
  }
}

const scalar = fc.oneof(
  fc.constantFrom(true, false, null, 0, 0.1, -0.5),
  fc.integer(),
  fc.tuple(fc.integer(), fc.nat(5)).map(([digits, places]) => digits / 10 ** places),
  fc.string({ unit: fc.constantFrom(...'ab é😀{[,:'), maxLength: 20 }),
)
const some = (shape) => fc.record(shape, { requiredKeys: [] })
const expected = some({
  a: scalar,
  ab: scalar,
  'é"': scalar,
  0: scalar,
  list: fc.array(scalar),
  rows: fc.array(some({ a: scalar, rows: some({ ab: scalar }) })),
})
const written = (values) =>
  fc.tuple(values, fc.constantFrom('', ' ', '\t', '\r')).map(([value, indent]) => JSON.stringify(value, null, indent))

/** Whatever it reads, `JSON.parse` reads alike, down to the order of keys and the sign of zero. */
function expectSameOrNothing(text) {
  const value = read(text)
  if (value === undefined) return
  expect(value).toStrictEqual(JSON.parse(text))
  expect(JSON.stringify(value)).toBe(JSON.stringify(JSON.parse(text)))
}

test('the direct reader reads everyday JSON, as JSON.parse does', () => {
  const property = fc.property(written(expected), (text) => void expect(read(text)).toStrictEqual(JSON.parse(text)))
  fc.assert(property, seeded)
})

test('it reads a damaged text as JSON.parse does, or not at all', () => {
  const pieces = [...'{}[]",:.-+e01 \\\0\n\u00a0', '', 'null', 'tru', '"a":1,', '"__proto__":1,', '"toString":1,']
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...pieces))
  const damaged = (text, [at, removed, piece]) =>
    text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + removed)
  const property = fc.property(written(expected), fc.array(edit, { minLength: 1, maxLength: 2 }), (text, edits) =>
    expectSameOrNothing(edits.reduce(damaged, text)),
  )
  fc.assert(property, { ...seeded, numRuns: 10_000 })
})

test('it reads any spelling of a number as JSON.parse does, or not at all', () => {
  const number = fc.string({ unit: fc.constantFrom(...'0001234567899..-e'), maxLength: 19, size: 'max' })
  fc.assert(
    fc.property(number, (digits) => expectSameOrNothing(`{"a":${digits}}`)),
    { ...seeded, numRuns: 10_000 },
  )
  expect(read('{"a":-0}')).toStrictEqual({ a: -0 })
})

test('a text that is cut short is not read on into the one before it', () => {
  const property = fc.property(written(expected), fc.nat(), (text, cut) => {
    const start = text.slice(0, cut % text.length)
    read(text)
    expect(read(start)).toBeUndefined()
    // Giving nothing is not enough: what is left of the longer text must not be read.
    expect(text.slice(start.length + 1, cursor.at).trim()).toBe('')
  })
  fc.assert(property, seeded)
})

test('a whole number is not lengthened by the digits of the text before it', () => {
  expect(read('12345')).toBe(12345)
  expect(read('12')).toBe(12)
})

test('a body that is cut short is refused, whatever came before it', async () => {
  const binder = compile(r.schema({ a: r.string() }), { jit: true })
  const parse = (body) =>
    binder.safeParse(
      new Request('http://host/', { method: 'POST', body, headers: { 'content-type': 'application/json' } }),
    )
  expect((await parse('{"a":"text"}')).value).toEqual({ a: 'text' })
  expect((await parse('{"a":"te')).error.issues).toMatchObject([{ code: 'malformed_body' }])
})
