import { type } from 'arktype'
import { r } from 'roamer'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { contentOf, expectAgreement, judges, operationOf, schemaOf } from './support.ts'

const INT8 = { type: 'integer', format: 'int8', minimum: -128, maximum: 127 }
const STRING = { type: 'string' }
const NUMBER = { type: 'number' }
const BIGINT = { type: ['integer', 'string'], pattern: '^[+-]?[0-9]+$' }
const DAY = new Date('2024-03-10T00:00:00Z')

const table = (rows) =>
  test.each(rows)('%s', async (_title, field, expected, options) => {
    expect(await schemaOf(field, options)).toEqual(expected)
  })

describe('types', () => {
  table([
    ['string', r.string(), STRING],
    ['number', r.number(), NUMBER],
    ['int', r.int(), { type: 'integer', minimum: -(2 ** 53 - 1), maximum: 2 ** 53 - 1 }],
    ['sized int', r.int('int8'), INT8],
    ['bigint', r.bigint('uint64'), { ...BIGINT, format: 'uint64', minimum: 0 }],
    ['boolean', r.boolean(), { type: 'boolean' }],
    ['date', r.date(), { type: 'string', format: 'date-time' }],
    [
      'date with a format',
      r.date({ format: 'dd/MM/yyyy' }),
      {
        type: 'string',
        pattern: String.raw`^(\d\d)\/(\d\d)\/(\d{4})$`,
        description: 'A date written as `dd/MM/yyyy`.',
      },
    ],
    [
      'timestamp',
      r.date({ unix: 'seconds' }).min(DAY),
      { type: 'number', minimum: 1710028800, maximum: 8.64e12, description: 'A Unix timestamp in seconds.' },
    ],
    ['enum', r.enum(['a', 1]), { type: ['string', 'integer'], enum: ['a', 1] }],
    ['literal', r.literal(true), { type: 'boolean', enum: [true] }],
    ['bytes', r.bytes(), { type: 'string', contentEncoding: 'base64', pattern: expect.any(String) }],
    ['array', r.array(r.string()), { type: 'array', items: STRING }],
    ['record', r.record(r.number()), { type: 'object', additionalProperties: NUMBER }],
    [
      'object, by wire name',
      r.object({ firstName: r.string(), n: r.number().json('N').optional() }),
      { type: 'object', properties: { first_name: STRING, N: NUMBER }, required: ['first_name'] },
      { naming: 'snake' },
    ],
    [
      'variant',
      r.variant('k', [r.object({ k: r.literal('a').optional() }), r.object({ k: r.literal('b').default('b') })]),
      {
        oneOf: [
          { type: 'object', properties: { k: { ...STRING, enum: ['a'] } }, required: ['k'] },
          { type: 'object', properties: { k: { ...STRING, enum: ['b'], default: 'b' } } },
        ],
      },
    ],
    ['lazy with no recursion', r.lazy(() => r.string().min(1)), { ...STRING, minLength: 1 }],
    ['unknown', r.unknown().nullable(), {}],
    ['custom', r.custom({ parse: (text) => new URL(text) }), STRING],
    ['nullable', r.enum(['a']).nullable(), { type: ['string', 'null'], enum: ['a', null] }],
  ])

  test('a date is described in its standard spelling, and Roamer takes more', async () => {
    const judge = judges(r.schema({ at: r.date() }))
    expect(await judge({ at: '2024-03-10t08:30:00.5+01:00' })).toEqual({ ajv: true, roamer: true })
    expect(await judge({ at: '2024-02-30T08:30:00Z' })).toEqual({ ajv: false, roamer: false })
    expect(await judge({ at: '2024-03-10' })).toEqual({ ajv: false, roamer: true })
  })

  test('coerce admits strings, at every depth', () =>
    expectAgreement(
      r.schema({ n: r.array(r.int()), x: r.number(), on: r.boolean(), e: r.enum([1, 2]) }, { coerce: true }),
      [{ n: ['1', 2], x: '-1.5e3', on: 'yes', e: '2' }],
      [{ n: ['1.5'] }, { x: '1,5' }, { on: 'maybe' }, { on: 1 }, { e: '3' }].map((wrong) => ({
        ...{ n: [], x: 1, on: true, e: 1 },
        ...wrong,
      })),
    ))
})

describe('checks', () => {
  table([
    ['the tightest bound', r.int('int8').min(-999).max(9).max(20), { ...INT8, maximum: 9 }],
    ['length', r.string().min(1).max(2), { ...STRING, minLength: 1, maxLength: 2 }],
    ['items', r.array(r.string()).min(1).max(2), { type: 'array', items: STRING, minItems: 1, maxItems: 2 }],
    ['entries', r.record(r.string()).max(2), { type: 'object', additionalProperties: STRING, maxProperties: 2 }],
    ['an infinite bound', r.number().max(Infinity), NUMBER],
    ['two patterns', r.string().pattern(/a/).pattern(/b/g), { ...STRING, pattern: 'a', allOf: [{ pattern: 'b' }] }],
    ['a check before a formatter', r.string().max(3).trim(), { ...STRING, maxLength: 3 }],
    ['after trim only min holds', r.string().trim().min(1).max(3).pattern(/^a/), { ...STRING, minLength: 1 }],
    ['after upper only max holds', r.string().upper().min(2).max(3), { ...STRING, maxLength: 3 }],
    [
      'after sort both hold',
      r.array(r.string()).sort().min(1).max(2),
      expect.objectContaining({ minItems: 1, maxItems: 2 }),
    ],
    [
      'after unique only min holds',
      r.array(r.string()).unique().min(1).max(2),
      { type: 'array', items: STRING, minItems: 1 },
    ],
    ['after clamp nothing holds', r.number().clamp({ max: 5 }).max(5), NUMBER],
    [
      "after a formatter of the user's nothing holds",
      r
        .string()
        .format((text) => `${text}!`)
        .min(1),
      STRING,
    ],
    ['after a transform nothing holds', r.string().transform(Number).validate(z.number()), STRING],
    ["a date's truncate is not a string's", r.date().truncate('hour').min(DAY), { ...STRING, format: 'date-time' }],
    ['a predicate says nothing, and changes nothing', r.string().check(Boolean).max(1), { ...STRING, maxLength: 1 }],
    [
      'what no keyword can say follows the description',
      r.date().min(DAY).describe('When.'),
      { ...STRING, format: 'date-time', description: 'When.\n\nExpected at least 2024-03-10T00:00:00.000Z.' },
    ],
    [
      'a bound that a double would round',
      r
        .bigint()
        .min(1n)
        .max(2n ** 60n + 1n),
      { ...BIGINT, minimum: 1, description: 'Expected at most 1152921504606846977.' },
    ],
    ['bytes as base64', r.bytes().min(2).max(4), expect.objectContaining({ minLength: 3, maxLength: 8 })],
    [
      'validate',
      r.string().validate(z.string().max(3).default('a')),
      { ...STRING, allOf: [{ ...STRING, maxLength: 3 }] },
    ],
    ['validate after a formatter', r.string().trim().validate(z.string().max(3)), STRING],
    ['validate of a converted value', r.bigint().validate(z.bigint()), BIGINT],
    ['validate with no JSON Schema', r.string().validate(v.string()), STRING],
  ])

  test('validate holds for an object only where it sees what was sent', async () => {
    const object = r.object({ aB: r.number() })
    const positive = { aB: z.number().min(1) }
    await expectAgreement(r.schema({ o: object.validate(z.object(positive)) }), [{ o: { aB: 1 } }], [{ o: { aB: 0 } }])
    await expectAgreement(r.schema({ o: object.validate(z.strictObject(positive)) }), [{ o: { aB: 1, x: 1 } }], [])
    await expectAgreement(
      r.schema({ o: object.validate(z.object(positive)) }, { naming: 'snake' }),
      [{ o: { a_b: 1 } }],
      [],
    )
  })

  const TEXTS = ['', 'abc', 'ABC', 'aBc-1', 'a\nb', 'x\nab', 'a:b', 'A_B', 'é', 'É', '-', '^', 'Z', 'f0', 'G', 'p{L}']
  test.each([
    /^[a-z]+$/i,
    /^[^a-f]$/i,
    /^[-a-c^]+\d?$/i,
    /^[\da-f]{2}$/i,
    /^(?<first>a)bc\b/i,
    /^a.b$/s,
    /a\nb/m,
    /^\p{Lu}$/u,
    /^a:b|-|A_B/,
    /^a/y,
  ])('the pattern for %s matches the same texts', async (regex) => {
    const { pattern } = await schemaOf(r.string().pattern(regex))
    const matching = TEXTS.filter((text) => text.search(regex) >= 0)
    expect(matching.length).toBeGreaterThan(0)
    expect(TEXTS.filter((text) => new RegExp(pattern, 'u').test(text))).toEqual(matching)
  })

  test.each([/^ab$/m, /é/i, /(a)\1/i, /p{L}/, /[\p{L}--a]/v, /a{/])('%s is only quoted', async (regex) => {
    expect(await schemaOf(r.string().pattern(regex))).toEqual({
      ...STRING,
      description: `Expected text that matches \`${regex}\`.`,
    })
  })
})

describe('annotations', () => {
  table([
    [
      'description, examples and deprecation',
      r.string().describe('Hi.').example('a').example('b').deprecated(),
      { ...STRING, description: 'Hi.', examples: ['a', 'b'], deprecated: true },
    ],
    ['a computed default is not shown', r.number().default(Math.random), NUMBER],
    ['a null default', r.number().nullable().default(null), { type: ['number', 'null'], default: null }],
  ])

  test('a default and an example are shown as they are sent', async () => {
    const shape = {
      onDay: r.date({ format: 'dd/MM/yyyy' }),
      stamp: r.date({ unix: 'seconds' }),
      ids: r.array(r.bigint()),
      data: r.record(r.bytes()),
      link: r.custom({ parse: (text) => new URL(text), serialize: (url) => url.href }),
      pay: r.variant('k', [r.object({ k: r.literal(1) }), r.object({ k: r.literal(2), dueAt: r.date() })]),
    }
    const value = {
      onDay: DAY,
      stamp: DAY,
      ids: [1n, 2n ** 60n],
      data: { aB: Uint8Array.of(255) },
      link: new URL('http://localhost/'),
      pay: { k: 2, dueAt: DAY },
    }
    const sent = {
      on_day: '10/03/2024',
      stamp: 1710028800,
      ids: [1, '1152921504606846976'],
      data: { aB: '/w==' },
      link: 'http://localhost/',
      pay: { k: 2, due_at: '2024-03-10T00:00:00.000Z' },
    }
    const field = r.object(shape).default(value).example(value)
    const { default: fallback, examples } = await schemaOf(field, { naming: 'snake' })
    expect([fallback, ...examples]).toEqual([sent, sent])
    await expectAgreement(r.schema({ field }, { naming: 'snake' }), [{ field: sent }], [])
  })
})

describe('r.standard', () => {
  table([
    ['Zod', r.standard(z.string().min(1).describe('Theirs.')), { ...STRING, minLength: 1, description: 'Theirs.' }],
    ['ArkType', r.standard(type('number > 0')), { ...NUMBER, exclusiveMinimum: 0 }],
    ['Valibot offers nothing', r.standard(v.string()), {}],
    ['the input side', r.standard(z.string().transform(Number)), STRING],
    [
      'types that JSON lacks',
      r.standard(z.tuple([z.date(), z.bigint()])),
      expect.objectContaining({ prefixItems: [{ ...STRING, format: 'date-time' }, BIGINT] }),
    ],
    [
      'a named schema is written in place',
      r.standard(z.array(z.string().meta({ id: 'a/b' }))),
      { type: 'array', items: STRING },
    ],
    ['nullable', r.standard(z.literal('a')).nullable(), { anyOf: [{ ...STRING, const: 'a' }, { type: 'null' }] }],
    [
      'members and values that look like keywords',
      r.standard(z.object({ $schema: z.string() }).default({ $schema: 'a' })),
      { type: 'object', properties: { $schema: STRING }, required: ['$schema'], default: { $schema: 'a' } },
    ],
  ])

  test('is required unless it admits undefined', async () => {
    const slowly = async () => true
    const schemas = {
      zod: z.string(),
      zodAsync: z.string().refine(slowly),
      valibot: v.string(),
      valibotAsync: v.pipeAsync(v.string(), v.checkAsync(slowly)),
      ark: type('string'),
      zodOptional: z.string().optional(),
      zodDefault: z.string().default('a').refine(slowly),
      valibotOptional: v.optionalAsync(v.string()),
      arkOptional: type('string | undefined'),
    }
    const shape = Object.fromEntries(Object.entries(schemas).map(([key, schema]) => [key, r.standard(schema)]))
    const { schema } = (await contentOf(shape))['application/json']
    expect(schema.required).toEqual(['zod', 'zodAsync', 'valibot', 'valibotAsync', 'ark'])
  })

  test('changing a result does not reach the next one', async () => {
    const shape = { a: r.standard(z.object({ b: z.enum(['x']) })).query() }
    const first = await operationOf(shape)
    const before = structuredClone(first)
    first.parameters[0].schema.properties.b.enum.push('y')
    expect(await operationOf(shape)).toEqual(before)
  })
})
