// Ajv, given the JSON body schema, and Roamer accept the same bodies. Values are spelled in the
// standard way, which is the one that the schema describes.
import fc from 'fast-check'
import { compile, type Field, r } from 'roamer'
import { toJsonSchema } from 'roamer/openapi'
import { describe, expect, test } from 'vitest'
import { createAjv, createOldAjv, judges } from './support.ts'

/** A field, and values that are mostly right for it. */
type Sample = { field: Field<unknown>; values: fc.Arbitrary<unknown> }

const pick = fc.constantFrom
const mostly = (usual, odd) => fc.oneof({ arbitrary: usual, weight: 9 }, { arbitrary: odd, weight: 1 })
const sample = (field, right, wrong = right): Sample => ({ field, values: mostly(pick(...right), pick(...wrong)) })
const JUNK = pick(null, true, 0, 1.5, -7, 'x!', [], [null], {}, { a: [] })
const STAMP = '2024-02-29T08:30:00Z'

const SCALARS = [
  sample(r.string(), ['', 'a', '007']),
  sample(r.string().min(2).max(3), ['ab', '😀😀😀', 'é!'], ['', '😀', 'abcd']),
  sample(
    r
      .string()
      .pattern(/^[a-c]+$/i)
      .max(3)
      .trim(),
    ['a', 'ABC'],
    [' a', 'd', 'aaaa'],
  ),
  sample(r.string().pattern(/^a.c$/s).pattern(/b|\n/), ['abc', 'a\nc'], ['axc', 'b']),
  sample(r.number(), [0, -1.5, 1e300], ['1']),
  sample(r.number().min(-1).max(1.5), [-1, 1.5], [-1.01, 1.51]),
  sample(r.number().clamp({ min: 0, max: 1 }).max(1), [-5, 5]),
  sample(r.int(), [0, 2 ** 53 - 1, 1 - 2 ** 53], [2 ** 53, 0.5, '1']),
  sample(r.int('uint8').min(1), [1, 255], [0, 256]),
  sample(r.int('int32'), [-(2 ** 31)], [2 ** 31]),
  sample(r.bigint(), [1, '-12', '123456789012345678901', 2 ** 60], ['1.5', '', 0.5]),
  sample(r.bigint('uint64').max(9n), [0, 9, '3'], [-1, 10]),
  sample(r.boolean(), [true, false], [1, 'true']),
  sample(r.date(), [STAMP, '1999-12-31T23:59:59.123-05:30'], ['2023-02-29T08:30:00Z', '2024-01-01T24:00:00Z', '', 1]),
  sample(r.date({ unix: 'seconds' }).max(new Date(5000)), [-1, 0.5, 5], [6, -1e13, STAMP]),
  sample(r.date({ format: 'd MMM yyyy' }), ['1 Mar 2024', '10 mar 2024'], ['1 March 2024', STAMP]),
  sample(r.enum(['a', 2]), ['a', 2], ['2', 'A']),
  sample(r.literal(false), [false], [0]),
  sample(r.bytes(), ['', 'AA', 'AA==', '-_8', '+/8='], ['A', 'AA=', 'AAAA=', '*']),
  sample(r.bytes().min(2).max(3), ['AAA', 'AAA=', 'AAAA'], ['AA', 'AAAAAA']),
  sample(r.unknown(), [1, null, { a: [1] }]),
]

const UUID = '123e4567-e89b-12d3-a456-426614174000'

const MORE_SCALARS = [
  sample(r.email().max(9), ['a@b.co', 'a+b@c.org'], ['a', 'a@', 'a b@c.de', 'abcdef@b.co']),
  sample(r.url(), ['http://a.b/c?d#e', 'https://a.b'], ['ftp://a.b', '/c', 'http://a b']),
  sample(r.url({ protocols: ['git+ssh', 'FTP:'] }), ['git+ssh://a.b/c', 'ftp://a.b'], ['gitssh://a.b', 'http://a.b']),
  sample(r.uuid(), [UUID, UUID.toUpperCase()], [UUID.slice(1), UUID.replaceAll('-', '')]),
  sample(r.enum(['Up', 'down'], { ignoreCase: true }), ['Up', 'down'], ['left']),
  sample(r.number().gt(0).lt(1), [0.5, 1e-9], [0, 1]),
  sample(r.int().min(2).gt(0).lt(5).max(5), [2, 4], [1, 5]),
  sample(r.bigint().gt(-1n).lt(9n), [0, 8], [-1, 9]),
  sample(r.date({ unix: 'seconds' }).gt(new Date(1000)), [2, 1.5], [1, 0]),
]

/** With `coerce`, bounds and patterns say nothing of a value that comes as another type. These have none. */
const COERCED_SCALARS = [
  sample(r.string(), ['a', 12345, true]),
  sample(r.number(), [1.5, '-1.5e3'], ['1,5', true]),
  sample(r.int(), [1, '-12'], ['1.5', 0.5]),
  sample(r.boolean(), [true, 1, 0, 'no'], [2, 'maybe']),
  sample(r.enum(['a', '7', 2, 'true']), ['a', 7, '2', true], [3, false]),
  sample(r.literal(false), [false, 0, 'false'], [1]),
  sample(r.uuid(), [UUID], [1]),
]

let lastName = 0

const snake = (key) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)

/** `more` adds unions, names and an object's own `unknownKeys`. */
function samples({ naming, empty, coerce }, more) {
  const scalars = coerce ? pick(...COERCED_SCALARS) : pick(...SCALARS, ...(more ? MORE_SCALARS : []))
  const presence = pick('required', 'required', 'optional', 'alias', 'renamed')

  /** Members, and the bodies that give some of them. */
  const members = (inner) =>
    fc
      .dictionary(pick('a', 'itemId', 'bigName', 'z'), fc.tuple(inner, presence), { minKeys: 1, maxKeys: 3 })
      .map((byKey) => {
        const shape = {}
        const entries = Object.entries(byKey).map(([key, [{ field, values }, how]]) => {
          shape[key] = {
            required: field,
            optional: field.optional(),
            alias: field.body().body(`${key}2`),
            renamed: field.json(`${key}2`),
          }[how]
          const name = naming ? snake(key) : key
          const names = { alias: [name, `${key}2`], renamed: [`${key}2`] }[how] ?? [name]
          const given = fc.tuple(pick(...names), values).map((entry) => [entry])
          return how === 'optional' ? fc.oneof(given, pick([])) : mostly(given, pick([]))
        })
        const extra = mostly(pick([]), pick([['extra', 1]]))
        return { shape, values: fc.tuple(...entries, extra).map((lists) => Object.fromEntries(lists.flat())) }
      })

  const { any } = fc.letrec<{ any: Sample }>((tie) => {
    const inner = tie('any')
    // Blank items are dropped before they are counted, which a schema cannot say.
    const counting = empty ? [] : [(field) => field.min(1), (field) => field.max(1)]
    const bounds = pick((field) => field, ...counting)
    const list = fc.tuple(inner, bounds).map(([{ field, values }, bound]) => ({
      field: bound(r.array(field)),
      values: coerce ? fc.oneof(fc.array(values, { maxLength: 2 }), values) : fc.array(values, { maxLength: 2 }),
    }))
    const record = fc.tuple(inner, bounds).map(([{ field, values }, bound]) => ({
      field: bound(r.record(field)),
      values: fc.dictionary(pick('k', 'someKey'), values),
    }))
    const object = members(inner).map(({ shape, values }) => ({ field: r.object(shape), values }))
    const variant = fc.tuple(members(inner), members(inner), fc.boolean()).map(([one, two, implied]) => ({
      field: r.variant('kind', [
        r.object({ kind: implied ? r.literal('one').default('one') : r.literal('one'), ...one.shape }),
        r.object({ kind: r.enum(['two', 2]), ...two.shape }),
      ]),
      values: fc
        .oneof(
          fc.tuple(pick('one', 'one', undefined), one.values),
          fc.tuple(mostly(pick('two', 2), pick('one', 3)), two.values),
        )
        .map(([kind, rest]) => ({ kind, ...rest })),
    }))
    const recursive = inner.map(({ field, values }) => {
      const Link = r.object({ value: field, next: r.lazy(() => Link).nullable() })
      const chains = fc.array(values, { minLength: 1, maxLength: 3 })
      return { field: Link, values: chains.map((all) => all.reduce((next, value) => ({ value, next }), null)) }
    })
    const defaulted = pick(sample(r.int().max(5).default(1), [5, undefined], [6]))
    const ownChoice = fc
      .tuple(members(inner), pick('ignore', 'reject'))
      .map(([{ shape, values }, unknownKeys]) => ({ field: r.object(shape, { unknownKeys }), values }))
    const union = fc
      .array(
        inner.filter(({ field }) => !field.def.default),
        { minLength: 2, maxLength: 3 },
      )
      .map((all) => ({
        field: r.union(all.map(({ field }) => field)),
        values: fc.oneof(...all.map(({ values }) => values)),
      }))
    const named = inner.map(({ field, values }) => ({ field: field.named(`Name${++lastName}`), values }))
    const plain = fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      scalars,
      list,
      record,
      object,
      variant,
      recursive,
      defaulted,
      ...(more ? [ownChoice, union, union, named, named] : []),
    )
    return {
      any: fc.tuple(plain, pick(false, false, true)).map(([{ field, values }, nullable]) => ({
        field: nullable ? field.nullable() : field,
        values: fc.oneof(
          { arbitrary: values, weight: 20 },
          { arbitrary: JUNK, weight: 1 },
          { arbitrary: pick(null), weight: nullable ? 4 : 0 },
          ...(empty ? [{ arbitrary: pick('', null), weight: 4 }] : []),
        ),
      })),
    }
  })
  return members(any)
}

function schemasWith(fixed, more = true) {
  const unknownKeys = pick('ignore', 'reject', ...(more ? [{ body: 'reject' }, { query: 'reject' }] : []))
  return fc
    .record({ naming: pick(undefined, 'snake'), unknownKeys, whole: pick(false, false, true) })
    .chain(({ whole, ...options }) =>
      samples({ ...options, ...fixed }, more).map(({ shape, values }) => ({
        schema: r.schema(whole ? { all: r.object(shape).wholeBody() } : shape, { ...options, ...fixed }),
        values,
      })),
    )
}

async function verdictsOn(schemas, numRuns, judgeOf, isStandard = (_body) => true) {
  const seen = { accepted: 0, refused: 0 }
  for (const [seed, { schema, values }] of fc.sample(schemas, { seed: 5, numRuns }).entries()) {
    const judge = judgeOf(schema)
    for (const body of fc.sample(mostly(values, JUNK), { seed, numRuns: 24 }).filter(isStandard)) {
      const verdict = await judge(body)
      expect(verdict.ajv, `schema ${seed}, body ${JSON.stringify(body)}`).toBe(verdict.roamer)
      seen[verdict.roamer ? 'accepted' : 'refused']++
    }
  }
  return seen
}

test('Ajv and Roamer accept the same JSON bodies', async () => {
  const ajv = createAjv()
  const seen = await verdictsOn(schemasWith({}, false), 250, (schema) => judges(schema, ajv))
  expect(seen.accepted).toBeGreaterThan(1500)
  expect(seen.refused).toBeGreaterThan(1500)
}, 60_000)

const inputsOf = (value) => (typeof value === 'object' && value !== null ? Object.values(value) : [])
const isBlank = (value) =>
  value === '' || value === null || (inputsOf(value).length > 0 && inputsOf(value).every(isBlank))
const holds = (value, test) => inputsOf(value).some((inner) => test(inner) || holds(inner, test))

describe.each(['3.1.0', '3.0.3'])('with components in OpenAPI %s, they agree', (version) => {
  test.each([
    ['on formats, unions and names', {}, undefined],
    // A whole object or list of blanks is one more spelling of "no value".
    [
      "with empty: 'unset'",
      { empty: 'unset' },
      (body) =>
        body !== null && !holds(JSON.parse(JSON.stringify(body)), (each) => inputsOf(each).length > 0 && isBlank(each)),
    ],
    // So is blank text, and `[]` for the body itself.
    ["with coerce: 'all'", { coerce: 'all' }, (body) => !Array.isArray(body) && !holds(body, (each) => each === '')],
  ])(
    '%s',
    async (_title, options, isStandard) => {
      const ajv = version === '3.1.0' ? createAjv(['components']) : createOldAjv()
      const judgeOf = (schema) => judges(schema, ajv, { components: {}, version })
      const seen = await verdictsOn(schemasWith(options), 70, judgeOf, isStandard)
      expect(seen.accepted).toBeGreaterThan(250)
      expect(seen.refused).toBeGreaterThan(250)
    },
    60_000,
  )
})

/** JSON has no way of its own to write these. */
function asSent(_key, value) {
  if (typeof value === 'bigint') return String(value)
  return value instanceof Uint8Array ? Buffer.from(value).toString('base64') : value
}

test('whatever is bound fits the schema of the same fields as a response', async () => {
  const ajv = createAjv(['components'])
  let checked = 0
  for (const [seed, { schema, values }] of fc.sample(schemasWith({}), { seed: 6, numRuns: 70 }).entries()) {
    const { all, ...members } = schema.shape
    const components = {}
    const described = toJsonSchema(all ?? r.object(members), { as: 'response', components })
    const validate = ajv.compile({ allOf: [described], components })
    const binder = compile(schema)
    for (const body of fc.sample(values, { seed, numRuns: 24 })) {
      const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) }
      const { ok, value } = await binder.safeParse(new Request('http://localhost/', init))
      if (!ok) continue
      const answer = JSON.stringify(all ? value.all : value, asSent)
      expect(validate(JSON.parse(answer)), `schema ${seed}, answer ${answer}`).toBe(true)
      checked++
    }
  }
  expect(checked).toBeGreaterThan(250)
}, 60_000)
