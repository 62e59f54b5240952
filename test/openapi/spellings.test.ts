// Where several spellings are valid, the document has the one that generators of clients understand.
import { r } from 'roamer'
import { toJsonSchema, toOpenAPI } from 'roamer/openapi'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'

describe('a body of nothing but optional files', () => {
  const mediaTypesOf = (schema, components) => Object.keys(toOpenAPI(schema, { components }).requestBody.content)
  const photo = r.file().optional()

  test.each([
    ['one file', r.schema({ photo })],
    ['lists, beside a query', r.schema({ photos: r.array(r.file()).default([]), photo, dry: r.boolean().query() })],
    ['every upload', r.schema({ all: r.array(r.file()).allFiles().optional() })],
    ['inside an object', r.schema({ papers: r.object({ photo }).named('Papers').optional() })],
    ['a record', r.schema({ papers: r.record(r.file()).optional() })],
    ['a part of r.request', r.request({ body: r.object({ photo }).named('Upload') })],
    ["a validator's", r.request({ body: z.object({ photo: z.file().optional() }) })],
    ['with more formats', r.schema({ photo }, { accept: ['json', 'form', 'xml', 'multipart'], unknownKeys: 'reject' })],
  ])('is only multipart: %s', (_what, schema) => {
    expect(mediaTypesOf(schema)).toEqual(['multipart/form-data'])
    expect(mediaTypesOf(schema, {})).toEqual(['multipart/form-data'])
  })

  test('keeps JSON where that carries something, or nothing else is accepted', () => {
    const both = ['application/json', 'multipart/form-data']
    expect(mediaTypesOf(r.schema({ photo, name: r.string().optional() }))).toEqual(both)
    expect(mediaTypesOf(r.schema({ card: r.object({ photo, name: r.string() }).optional() }))).toEqual(both)
    expect(mediaTypesOf(r.schema({ photo: r.union([r.file(), r.url()]).optional() }))).toEqual(both)
    expect(mediaTypesOf(r.schema({ photo }, { accept: ['json'] }))).toEqual(['application/json'])
  })
})

describe('in OpenAPI 3.0, null', () => {
  const in30 = (field) => toJsonSchema(field, { version: '3.0.3', components: {} })

  test.each([
    [z.int().min(1).nullable(), { type: 'integer', nullable: true, minimum: 1, maximum: Number.MAX_SAFE_INTEGER }],
    [z.enum(['a', 'b']).nullable(), { type: 'string', nullable: true, enum: ['a', 'b', null] }],
    [z.literal('a').nullable(), { type: 'string', nullable: true, enum: ['a', null] }],
    [
      z.string().min(1).nullable().default('a').describe('A name.'),
      { type: 'string', nullable: true, minLength: 1, default: 'a', description: 'A name.' },
    ],
    [
      z.array(z.string().min(1).nullable()).nullish(),
      { type: 'array', nullable: true, items: { type: 'string', nullable: true, minLength: 1 } },
    ],
    [
      r.union([r.string(), r.boolean()]).nullable(),
      { anyOf: [{ type: 'string', nullable: true }, { type: 'boolean' }] },
    ],
  ])('is nullable: %#', (field, expected) => {
    expect(in30(field)).toEqual(expected)
  })

  test('fits just one object of a variant', () => {
    const options = ['a', 'b'].map((kind) => r.object({ kind: r.literal(kind) }))
    expect(in30(r.variant('kind', options).nullable()).oneOf.map(({ nullable }) => nullable)).toEqual([true, undefined])
  })

  test('stays an option beside a reference, on which nullable has no effect', () => {
    expect(in30(r.object({}).named('Pet').nullable()).anyOf).toEqual([
      { $ref: '#/components/schemas/Pet' },
      { type: 'object', nullable: true, enum: [null] },
    ])
  })
})

test.each([
  ['yyyy-MM-dd', 'date'],
  ["yyyy'-'MM'-'dd", 'date'],
  ["yyyy-MM-dd'T'HH:mm:ssXXX", 'date-time'],
  ["yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", 'date-time'],
  ["yyyy-MM-dd'T'HH:mm:ss", undefined],
  ['yyyy-M-d', undefined],
  ['dd.MM.yyyy', undefined],
])('a date written as %s has the format %s, beside its pattern', (format, expected) => {
  const schema = toJsonSchema(r.date({ format }))
  expect([schema.format, typeof schema.pattern]).toEqual([expected, 'string'])
})

test('in 3.0, a file of several media types has them in its encoding alone', () => {
  const Upload = r.schema({ photo: r.file().accept(['image/png', 'image/jpeg']) })
  const { schema, encoding } = toOpenAPI(Upload, { version: '3.0.3', components: {} }).requestBody.content[
    'multipart/form-data'
  ]
  expect(schema.properties.photo).toEqual({ type: 'string', format: 'binary' })
  expect(encoding.photo).toEqual({ contentType: 'image/png, image/jpeg' })
})
