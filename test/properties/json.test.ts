import fc from 'fast-check'
import { compile, r } from 'roamer'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { cursor } from '../../packages/core/src/decoders/json/cursor.ts'
import { directReader } from '../../packages/core/src/decoders/json/direct.ts'
import { countOpenings, deepestLevel } from '../../packages/core/src/nodes/json/depth.ts'
import { runsOf } from '../support/extent.ts'

const seeded = { seed: 20_240_310, numRuns: runsOf(3000) }
const one = (name) => ({ name, shape: 'scalar' })
const fields = [
  ...['a', 'ab', 'é"', '0', '__proto__', 'toString'].map(one),
  { name: 'list', shape: 'list' },
  { name: 'rows', shape: 'list', inner: () => [one('a'), { name: 'rows', shape: 'object', inner: () => fields }] },
]

/** A reader rests after a text that it gave up on, so it is asked until it has had its turn. */
function skimmer(wanted, options) {
  const reader = directReader({ fields: wanted, limits: { depth: 64 }, ...options })
  return (text) => {
    const bytes = Buffer.from(text)
    for (let tries = 0; tries <= 50; tries++) {
      const skimmed = reader(bytes)
      if (skimmed) return skimmed
    }
  }
}
const skimStrictly = skimmer(fields, { strict: true })
const read = (text) => skimStrictly(text)?.value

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

const pieces = [
  ...'{}[]",:.-+eE01 \\\0\t\n\x1f\x7f\u00a0é',
  ...['', 'null', 'tru', 'fals', '\\u', '\\u00e', '\\u00G0', '\\ud800', '\\/', '\\x'],
  ...['"a":1,', '"\\u0061":1,', '"__proto__":1,', '"toString":1,'],
]
const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...pieces))
const edited = (text, [at, removed, piece]) =>
  text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + removed)
const damaged = (texts) =>
  fc
    .tuple(texts, fc.array(edit, { minLength: 1, maxLength: 2 }))
    // An edit may have split a surrogate pair, which UTF-8 cannot carry.
    .map(([text, edits]) => edits.reduce(edited, text).toWellFormed())

test('it reads a damaged text as JSON.parse does, or not at all', () => {
  fc.assert(fc.property(damaged(written(expected)), expectSameOrNothing), { ...seeded, numRuns: runsOf(10_000) })
})

test('it reads any spelling of a number as JSON.parse does, or not at all', () => {
  const number = fc.string({ unit: fc.constantFrom(...'0001234567899..-e'), maxLength: 19, size: 'max' })
  fc.assert(
    fc.property(number, (digits) => expectSameOrNothing(`{"a":${digits}}`)),
    { ...seeded, numRuns: runsOf(10_000) },
  )
  expect(read('{"a":-0}')).toStrictEqual({ a: -0 })
})

test('a text that is cut short is not read on into the one before it', () => {
  const property = fc.property(written(expected), fc.nat(), (text, cut) => {
    const start = text.slice(0, cut % text.length)
    read(text)
    expect(read(start)).toBeUndefined()
    // Giving nothing is not enough: what is left of the longer text must not be read.
    expect(
      Buffer.from(text)
        .toString('utf8', Buffer.byteLength(start) + 1, cursor.at)
        .trim(),
    ).toBe('')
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

describe('typed fields', () => {
  const typed = (name, type, more) => ({ ...one(name), type, ...more })
  const CHOICES = ['a', 'ab', 'abcd', 'abcde', '', 'é', '"', 'a\n', '\ud800', 1, true]
  const options = [
    ...[typed('tag', 'enum', { choices: ['a'] }), typed('x', 'int'), typed('y', 'string')],
    ...[typed('tag', 'enum', { choices: ['ab'] }), typed('x', 'int'), typed('y', 'object', { inner: () => [] })],
  ]
  const skim = skimmer(
    [
      typed('text', 'string'),
      typed('flag', 'boolean'),
      typed('choice', 'enum', { choices: CHOICES }),
      typed('events', 'variant', { shape: 'list', mayHold: () => options }),
    ],
    { strict: true },
  )
  const text = fc.string({
    unit: fc.constantFrom(...'ab "\\/\n\t\b\f\r\0\x7fé\ufeff\u2028😀', 'long enough '),
    size: 'medium',
  })
  const any = fc.oneof(fc.constantFrom(...CHOICES, 'abc', 'abcdef'), scalar, text, fc.constant({ a: [1] }))
  const event = some({ tag: any, x: any, y: any })
  const bodies = written(some({ text: fc.oneof(text, any), flag: any, choice: any, events: fc.array(event) }))

  test('are read as JSON.parse reads them, whatever they are sent', () => {
    const property = fc.property(bodies, (json) => void expect(skim(json)?.value).toStrictEqual(JSON.parse(json)))
    fc.assert(property, { ...seeded, numRuns: runsOf(1500) })
  })

  test('are read in a damaged text as JSON.parse reads them, or not at all', () => {
    const property = fc.property(damaged(bodies), (json) => {
      const skimmed = skim(json)
      if (skimmed) expect(skimmed.value).toStrictEqual(JSON.parse(json))
    })
    fc.assert(property, seeded)
  })

  test('need no JSON.parse for escapes or for text beyond ASCII', () => {
    const parse = vi.spyOn(JSON, 'parse')
    onTestFinished(() => parse.mockRestore())
    const value = { text: 'Zoë said "a\\b".\n', flag: false, choice: 'é', events: [{ tag: 'ab', x: 1 }] }
    expect(skim(JSON.stringify(value)).value).toEqual(value)
    expect(parse).not.toHaveBeenCalled()
  })

  test('keep every byte of a string around the longest that is decoded in place', () => {
    for (let length = 16_376; length < 16_392; length++)
      for (const text of [`\n${'x'.repeat(length)}`, `${'x'.repeat(length)}\n`, '\n'.repeat(length)])
        expect(skim(JSON.stringify({ text })).value.text === text).toBe(true)
  })

  test.each(['{"text":"é"}', '{"text":"\\né"}', '{"text":"\\u0041é"}', '{"choice":"é"}', '{"flag":["é"]}'])(
    'have to be UTF-8: %s',
    (json) => {
      expect(skim(json)).toBeDefined()
      expect(skim(Buffer.from(json, 'latin1'))).toBeUndefined()
    },
  )
})

describe('what no field reads', () => {
  const skim = skimmer([one('a')])
  const anyText = fc.string({ unit: fc.constantFrom(...'ab !#]"\\/\n\0\x7f\x80é\u2028😀'), maxLength: 12 })
  const { anyJson } = fc.letrec((tie) => ({
    anyJson: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(scalar, anyText, fc.double({ noNaN: true, noDefaultInfinity: true })),
      fc.array(tie('anyJson'), { maxLength: 3 }),
      fc.dictionary(anyText, tie('anyJson'), { maxKeys: 3 }),
    ),
  }))
  const parsed = (text) => {
    try {
      return { value: JSON.parse(text) }
    } catch {
      return undefined
    }
  }

  test('is passed over, and is built where a field does read it', () => {
    const property = fc.property(written(anyJson), (text) => {
      const skimmed = skim(`{"b":${text},"a":${text},"aa":${text}}`)
      expect(skimmed).toStrictEqual({ value: { a: JSON.parse(text) }, isNamed: false })
    })
    fc.assert(property, seeded)
  })

  test('is taken exactly if JSON.parse takes it', () => {
    const number = fc.string({ unit: fc.constantFrom(...'0019..--+eE'), maxLength: 7 })
    const property = fc.property(fc.oneof(damaged(written(anyJson)), number), (inner) => {
      const text = `{"b":[${inner}]}`
      expect(skim(text) !== undefined).toBe(parsed(text) !== undefined)
    })
    fc.assert(property, { ...seeded, numRuns: runsOf(10_000) })
  })

  test('never hides a key that a field reads, or a fault beside it', () => {
    const property = fc.property(damaged(written(some({ b: anyJson, a: anyJson, aa: scalar }))), (text) => {
      const skimmed = skim(text)
      if (skimmed) expect(skimmed.value?.a).toStrictEqual(JSON.parse(text)?.a)
      if (skimmed?.isNamed) expect(skimmed.value).toStrictEqual(JSON.parse(text))
    })
    fc.assert(property, { ...seeded, numRuns: runsOf(5000) })
  })

  test('may have any character in a key or a string that JSON.parse takes, at any offset', () => {
    for (let code = 0; code < 256; code++)
      for (const before of ['', 'x', 'xx', 'xxx', 'é', '\\', '\\u000']) {
        const string = `"${before}${String.fromCharCode(code)}"`
        expect(skim(`{"b":${string}}`) !== undefined).toBe(parsed(string) !== undefined)
        expect(skim(`{"a":${string}}`)?.value.a).toBe(parsed(string)?.value)
        if (skim(`{${string}:1}`)) expect(parsed(string)).toBeDefined()
      }
  })

  test('has to be UTF-8', () => {
    expect(skim(Buffer.from('{"b":"e"}', 'latin1'))).toBeDefined()
    expect(skim(Buffer.from('{"b":"é"}', 'latin1'))).toBeUndefined()
  })

  test.each([
    ['escapes', `"${'\\n'.repeat(500_000)}"`, true],
    ['items', `[${'0,'.repeat(500_000)}0]`, true],
    ['digits', '1'.repeat(1_000_000), true],
    ['white space', `${' '.repeat(1_000_000)}1`, true],
    ['levels', '['.repeat(500_000) + ']'.repeat(500_000), false],
  ])('may be a megabyte of %s', (_kind, text, isRead) => {
    expect(skim(`{"b":${text},"a":1}`)?.value).toEqual(isRead ? { a: 1 } : undefined)
  })
})

test('a text has the depth of its value, and no more lists and objects than are counted', () => {
  const text = fc.string({ unit: fc.constantFrom(...'[]{}"\\,: a'), maxLength: 6 })
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof({ maxDepth: 5 }, text, fc.array(tie('data')), fc.dictionary(text, tie('data'), { maxKeys: 3 })),
  }))
  const levels = (value, level = 1) =>
    typeof value === 'string' ? [] : [level, ...Object.values(value).flatMap((inner) => levels(inner, level + 1))]
  const property = fc.property(written(data), (json) => {
    const found = levels(JSON.parse(json))
    expect(deepestLevel(json)).toBe(Math.max(0, ...found))
    expect(countOpenings(json)).toBeGreaterThanOrEqual(found.length)
  })
  fc.assert(property, { ...seeded, numRuns: 500 })
})
