// The options that change how a request is read. What a JSON body may hold is in agreement.test.ts.
import { r } from 'roamer'
import { toOpenAPI } from 'roamer/openapi'
import { describe, expect, test } from 'vitest'
import { contentOf, operationOf, schemaOf } from './support.ts'

const FORM = 'application/x-www-form-urlencoded'
const MULTIPART = 'multipart/form-data'
const statusesOf = (shape, schemaOptions, options) =>
  Object.keys(toOpenAPI(r.schema(shape, schemaOptions), options).responses)

test.each([
  [r.email(), { type: 'string', format: 'email' }],
  [r.uuid(), { type: 'string', format: 'uuid' }],
  [r.url(), { type: 'string', format: 'uri', pattern: '^(http|https):' }],
  [r.enum(['Up'], { ignoreCase: true }), { type: 'string', enum: ['Up'], description: 'In any letter case.' }],
  [r.number().min(0).gt(0).lt(9).max(5), { type: 'number', exclusiveMinimum: 0, maximum: 5 }],
  [r.date().gt(new Date(0)), { type: 'string', format: 'date-time', description: expect.stringContaining('1970') }],
  [
    r.union([r.boolean(), r.date({ unix: 'seconds' })]).example(new Date(5000)),
    { anyOf: [{ type: 'boolean' }, expect.objectContaining({ type: 'number' })], examples: [5] },
  ],
])('a field has the keywords that tools know: %#', async (field, schema) => {
  expect(await schemaOf(field)).toEqual(schema)
})

describe("{ style: 'json' }", () => {
  const filter = r.object({ until: r.number().nullable() })
  const schema = { type: 'object', properties: { until: { type: ['number', 'null'] } }, required: ['until'] }

  test.each(['query', 'header', 'cookie'])('is under content in a %s', async (source) => {
    const { parameters } = await operationOf({ filter: filter[source]({ style: 'json' }) })
    expect(parameters).toEqual([
      { name: 'filter', in: source, required: true, content: { 'application/json': { schema } } },
    ])
  })

  test('is the encoding in a form', async () => {
    const form = (await contentOf({ filter: filter.form({ style: 'json' }) }))[FORM]
    expect([form.schema.properties, form.encoding]).toEqual([
      { filter: schema },
      { filter: { contentType: 'application/json' } },
    ])
  })
})

test("with empty: 'unset', required text cannot be blank", async () => {
  const { parameters } = await operationOf(
    { a: r.string(), b: r.string().optional() },
    { from: 'query', empty: 'unset' },
  )
  expect(parameters.map(({ schema }) => schema)).toEqual([{ type: 'string', pattern: '\\S' }, { type: 'string' }])
})

test('a strict query can be refused with no field in it, and a strict body leaves it open', () => {
  expect(statusesOf({}, { unknownKeys: { query: 'reject' } })).toEqual(['400'])
  expect(statusesOf({}, { unknownKeys: { body: 'reject' } })).toEqual([])
})

test('limits.idle adds a 408 to a route with a body', () => {
  const limits = { idle: 5000 }
  expect(statusesOf({ a: r.string() }, {}, { limits })).toEqual(['400', '408', '413', '415'])
  expect(statusesOf({ a: r.string().query() }, {}, { limits })).toEqual(['400'])
})

test('each item of a multipart list is a part', async () => {
  const { encoding } = (await contentOf({ tags: r.array(r.string()).multipart() }))[MULTIPART]
  expect(encoding).toEqual({ tags: { style: 'form', explode: true } })
})

test('a file that is stored, or whose type is detected, is described as any other', async () => {
  const detect = () => ({ mime: 'image/png' })
  const plain = r.file().accept('image/*').max(1000)
  const stored = r
    .file()
    .accept('image/*', { detect })
    .store(() => 'key')
    .max(1000)
  expect(await contentOf({ one: stored, many: r.array(stored) })).toEqual(
    await contentOf({ one: plain, many: r.array(plain) }),
  )
  expect(await contentOf({ all: stored.wholeBody() })).toEqual(await contentOf({ all: plain.wholeBody() }))
})
