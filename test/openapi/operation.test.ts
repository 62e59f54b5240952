import { compile, jsonDecoder, r, SchemaError } from 'roamer'
import { toOpenAPI } from 'roamer/openapi'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { contentOf, createAjv, documentOf, expectValid, operationOf, Tree } from './support.ts'

const STRING = { type: 'string' }
const NUMBER = { type: 'number' }
const LIST = { type: 'array', items: STRING }
const FILE = { type: 'string', format: 'binary' }
const JSON_TYPE = 'application/json'
const FORM = 'application/x-www-form-urlencoded'
const MULTIPART = 'multipart/form-data'
const list = r.array(r.string())
const point = r.object({ x: r.number() })
const POINT = { type: 'object', properties: { x: NUMBER }, required: ['x'] }

const parametersOf = async (...args) => (await operationOf(...args)).parameters

describe('parameters', () => {
  test('each source that a client writes appears, under its wire name', async () => {
    const session = { source: 'session', parse: () => 'x' }
    const shape = {
      orgId: r.string().path().optional(),
      pageSize: r.number().query().default(10).describe('Rows.').deprecated(),
      requestId: r.string().header().nullable(),
      sid: r.bigint().cookie().optional(),
      user: r.string().context(),
      cart: r.string().from('session'),
    }
    expect(await operationOf(shape, { naming: 'snake' }, { parsers: [session] })).toEqual({
      parameters: [
        { name: 'orgId', in: 'path', required: true, schema: STRING },
        {
          name: 'page_size',
          in: 'query',
          required: false,
          description: 'Rows.',
          deprecated: true,
          schema: { ...NUMBER, default: 10 },
        },
        { name: 'request-id', in: 'header', required: true, schema: STRING },
        { name: 'sid', in: 'cookie', required: false, schema: { type: 'integer' } },
      ],
      responses: { 400: expect.anything() },
    })
  })

  test('of aliases, none is required by itself', async () => {
    const { parameters, requestBody } = await operationOf({ key: r.string().header('X-Key').query().body() })
    const description =
      'The first of these that is sent counts, and one is required: header `X-Key`, query `key`, body `key`.'
    expect(parameters).toEqual([
      { name: 'X-Key', in: 'header', required: false, description, schema: STRING },
      { name: 'key', in: 'query', required: false, description, schema: STRING },
    ])
    expect(requestBody).toEqual({
      required: false,
      content: { [JSON_TYPE]: { schema: { type: 'object', properties: { key: STRING } } } },
    })
  })

  test('a fallback on the context makes a parameter optional, and is not mentioned', async () => {
    expect(await parametersOf({ a: r.string().query().context() })).toEqual([
      { name: 'a', in: 'query', required: false, schema: STRING },
    ])
  })

  test('a name that two fields read is listed once', async () => {
    expect(await parametersOf({ a: r.string().header('X-A').optional(), b: r.string().header('x-a').min(1) })).toEqual([
      { name: 'X-A', in: 'header', required: true, schema: { ...STRING, allOf: [{ ...STRING, minLength: 1 }] } },
    ])
  })

  test.each([
    ['a list', list.query(), undefined, undefined, '?v=a&v=b', ['a', 'b']],
    ['an unexploded list', list.query({ explode: false }), 'form', false, '?v=a,b', ['a', 'b']],
    ['a pipe', list.query({ separator: '|' }), 'pipeDelimited', false, '?v=a%7Cb', ['a', 'b']],
    ['a space', list.query({ style: 'spaceDelimited' }), 'spaceDelimited', false, '?v=a%20b', ['a', 'b']],
    ['another separator', list.query({ separator: ';' }), undefined, undefined, '?v=a&v=b', ['a', 'b']],
    ['an object', point.query(), 'deepObject', true, '?v[x]=1', { x: 1 }],
    ['a record', r.record(r.number()).query({ style: 'deepObject' }), 'deepObject', true, '?v[x]=1', { x: 1 }],
    ['an exploded object', point.query({ style: 'form' }), 'form', true, '?x=1', { x: 1 }],
    ['a packed object', point.query({ explode: false }), 'form', false, '?v=x,1', { x: 1 }],
    ['rows', r.array(point).query(), 'deepObject', true, '?v[0][x]=1', [{ x: 1 }]],
    [
      "another library's object",
      r.standard(z.object({ x: z.number() }).nullable()).query(),
      'deepObject',
      true,
      '?v[x]=1',
      { x: 1 },
    ],
    ['a recursive object', Tree.query(), 'deepObject', true, '?v[name]=a', { name: 'a', kids: [] }],
  ])('%s has a style that Roamer reads', async (_title, v, style, explode, query, value) => {
    const [parameter] = await parametersOf({ v })
    expect([parameter.style, parameter.explode]).toEqual([style, explode])
    expect(await compile(r.schema({ v })).parse(new Request(`http://localhost/${query}`))).toEqual({ v: value })
  })

  test('path and header styles', async () => {
    const parameters = await parametersOf({
      a: list.path({ style: 'matrix', explode: true }),
      b: r.string().path({ style: 'label' }),
      c: point.header({ explode: true }),
      d: list.header(),
      e: list.header({ separator: ';' }),
    })
    expect(parameters).toEqual([
      { name: 'a', in: 'path', required: true, style: 'matrix', explode: true, schema: LIST },
      { name: 'b', in: 'path', required: true, style: 'label', explode: false, schema: STRING },
      { name: 'c', in: 'header', required: true, style: 'simple', explode: true, schema: POINT },
      { name: 'd', in: 'header', required: true, schema: LIST },
      { name: 'e', in: 'header', required: true, description: 'Items separated by `;`.', schema: STRING },
    ])
  })

  test.each([
    ['an object', r.object({ page: r.number(), tags: list.query('tag').optional() })],
    ["Zod's object", r.standard(z.object({ page: z.number(), tag: z.array(z.string()).optional() }).meta({ id: 'Q' }))],
  ])('the whole query as %s is a parameter for each member', async (_title, field) => {
    expect(await parametersOf({ all: field.wholeQuery() })).toEqual([
      { name: 'page', in: 'query', required: true, schema: NUMBER },
      { name: 'tag', in: 'query', required: false, schema: LIST },
    ])
  })

  test('the whole query as a record is one exploded object', async () => {
    expect(await parametersOf({ all: r.record(r.string()).wholeQuery() })).toEqual([
      {
        name: 'all',
        in: 'query',
        required: false,
        style: 'form',
        explode: true,
        schema: { type: 'object', additionalProperties: STRING },
      },
    ])
  })

  test('path pairs are described on their wildcard', async () => {
    const shape = {
      apple: r.int().pathPairs('rest').describe('Kilos.'),
      pear: r.string().pathPairs('rest', 'p').optional(),
    }
    const description = 'Required pair `apple/<int>`. Kilos.\n\nOptional pair `p/<string>`.'
    expect(await parametersOf(shape)).toEqual([
      { name: 'rest', in: 'path', required: true, description, schema: STRING },
    ])
  })
})

describe('bodies', () => {
  test('each accepted format has its own names', async () => {
    const content = await contentOf({ a: r.string().body().form('A').nullable() }, { accept: ['json', 'form', 'xml'] })
    const nullable = { type: 'object', properties: { a: { type: ['string', 'null'] } }, required: ['a'] }
    expect(content).toEqual({
      [JSON_TYPE]: { schema: nullable },
      [FORM]: { schema: { type: 'object', properties: { A: STRING }, required: ['A'] } },
      'application/xml': { schema: { ...nullable, xml: { name: 'request' } } },
      'text/xml': { schema: { ...nullable, xml: { name: 'request' } } },
    })
  })

  test('the body is required if a field needs it', async () => {
    expect((await operationOf({ a: r.string() })).requestBody.required).toBe(true)
    expect((await operationOf({ a: r.string().default('') })).requestBody.required).toBe(false)
  })

  test('one of several names is required', async () => {
    const { schema } = (await contentOf({ a: r.string().body().body('b') }, { unknownKeys: 'reject' }))[JSON_TYPE]
    expect(schema).toEqual({
      type: 'object',
      properties: { a: STRING, b: STRING },
      anyOf: [{ required: ['a'] }, { required: ['b'] }],
      additionalProperties: false,
    })
  })

  test('a format that cannot carry a required field is left out', async () => {
    expect(Object.keys(await contentOf({ a: r.string(), b: r.string().form() }))).toEqual([FORM])
    expect(Object.keys(await contentOf({ a: r.string(), b: r.file() }))).toEqual([MULTIPART])
    expect(Object.keys(await contentOf({ a: r.standard(z.object({ b: z.file() })).wholeBody() }))).toEqual([MULTIPART])
  })

  test('an optional file is only offered where it can be sent', async () => {
    const content = await contentOf({ a: r.object({ x: r.number(), doc: r.file().optional() }) })
    expect(content[JSON_TYPE].schema.properties.a).toEqual(POINT)
    expect(content[MULTIPART].schema.properties.a.properties.doc).toEqual(FILE)
    expect(content[MULTIPART].encoding).toEqual({ a: { style: 'deepObject', explode: true } })
  })

  test('a form gives the style of each list and object', async () => {
    const shape = { a: list.form({ style: 'pipeDelimited' }), b: point.form(), c: list.form() }
    const encoding = { a: { style: 'pipeDelimited', explode: false }, b: { style: 'deepObject', explode: true } }
    expect((await contentOf(shape))[FORM].encoding).toEqual(encoding)
    expect((await contentOf({ all: r.object(shape).form().wholeBody() }))[FORM].encoding).toEqual(encoding)
  })

  test('multipart gives the media type of each part', async () => {
    const content = await contentOf({
      avatar: r.file().accept('image/png').max(1000),
      docs: r.array(r.file().accept(['image/*', 'text/csv'])),
      meta: point,
    })
    expect(content[MULTIPART].schema.properties.avatar).toEqual({
      ...FILE,
      contentMediaType: 'image/png',
      maxLength: 1000,
    })
    expect(content[MULTIPART].encoding).toEqual({
      avatar: { contentType: 'image/png' },
      docs: { contentType: 'image/*, text/csv' },
      meta: { contentType: JSON_TYPE },
    })
  })

  test('allFiles stands under its key, and leaves other names open', async () => {
    const { schema } = (await contentOf({ all: r.array(r.file()).allFiles() }, { unknownKeys: 'reject' }))[MULTIPART]
    expect(schema).toEqual({
      type: 'object',
      properties: { all: { type: 'array', items: FILE, description: 'Takes every upload, whatever its name.' } },
      required: ['all'],
    })
  })

  test('XML has attributes, text, wrappers and paths', async () => {
    const content = await contentOf({
      id: r.string().xml('@id'),
      price: r.object({ amount: r.number().xml('#text'), a: r.string().xml('@a'), b: r.string().xml('a') }).xml(),
      tags: list.xml('tags>tag'),
      city: r.string().xml('to>city'),
      zip: r.string().xml('to>@zip').optional(),
    })
    const attribute = (name) => ({ ...STRING, xml: { name, attribute: true } })
    expect(content['application/xml'].schema).toEqual({
      type: 'object',
      xml: { name: 'request' },
      required: ['id', 'price', 'tags', 'to'],
      properties: {
        id: attribute('id'),
        price: {
          type: 'object',
          properties: { '#text': { ...NUMBER, xml: { 'x-text': true } }, '@a': attribute('a'), a: STRING },
          required: ['#text', '@a', 'a'],
        },
        tags: { type: 'array', items: { ...STRING, xml: { name: 'tag' } }, xml: { wrapped: true } },
        to: { type: 'object', properties: { city: STRING, zip: attribute('zip') }, required: ['city'] },
      },
    })
  })

  test('a whole body is the schema itself', async () => {
    const content = await contentOf({ all: list.wholeBody() }, { accept: ['json', 'xml'] })
    expect(content[JSON_TYPE].schema).toEqual(LIST)
    expect(content['text/xml'].schema).toEqual({
      type: 'array',
      items: { ...STRING, xml: { name: 'item' } },
      xml: { name: 'request', wrapped: true },
    })
  })

  test('a whole body and a field must both be satisfied', async () => {
    const content = await contentOf({ all: point.wholeBody(), a: r.string() })
    expect(content[JSON_TYPE].schema).toEqual({
      type: 'object',
      properties: { a: STRING },
      required: ['a'],
      allOf: [POINT],
    })
  })

  test.each([
    ['text', r.string().wholeBody().max(9), ['text/plain', '*/*'], { ...STRING, maxLength: 9 }],
    ['bytes', r.bytes().wholeBody().max(9), ['application/octet-stream', '*/*'], { ...FILE, maxLength: 9 }],
    [
      'raw bytes',
      r.rawBody().describe('Signed.'),
      ['application/octet-stream', '*/*'],
      { ...FILE, description: 'Signed.' },
    ],
    ['a file', r.file().wholeBody().accept('image/*'), ['image/*'], { ...FILE, contentMediaType: 'image/*' }],
    ['undecoded XML', r.string().xml().wholeBody(), ['application/xml', 'text/xml'], { xml: { name: 'request' } }],
  ])('a body taken as %s', async (_title, all, mediaTypes, schema) => {
    const content = Object.fromEntries(mediaTypes.map((mediaType) => [mediaType, { schema }]))
    expect((await operationOf({ all })).requestBody).toEqual({ required: true, content })
  })

  test('rawBody beside decoded fields only makes the body required', async () => {
    expect((await operationOf({ raw: r.rawBody(), a: r.string().optional() })).requestBody).toEqual({
      required: true,
      content: { [JSON_TYPE]: { schema: { type: 'object', properties: { a: STRING } } } },
    })
  })

  test('decoders give formats and media types', async () => {
    const yaml = { format: 'yaml', mediaTypes: ['application/yaml'], decode: () => ({}) }
    const decoders = [yaml, jsonDecoder({ mediaTypes: ['application/vnd.api+json'] })]
    const content = await contentOf({ x: r.number().body().from('yaml', 'y') }, {}, { decoders })
    expect(content).toEqual({
      'application/vnd.api+json': { schema: POINT },
      'application/yaml': { schema: { type: 'object', properties: { y: NUMBER }, required: ['y'] } },
    })
  })
})

describe('responses', () => {
  test('only the refusals that can happen are listed', async () => {
    const statuses = async (...args) => Object.keys((await operationOf(...args)).responses)
    expect(await statuses({ a: r.string() })).toEqual(['400', '413', '415'])
    expect(await statuses({ a: r.string().query() })).toEqual(['400'])
    expect(await statuses({ a: r.string().optional() }, {}, { method: 'get' })).toEqual(['400'])
    expect(toOpenAPI(r.schema({ a: r.string().context() }))).toEqual({ parameters: [], responses: {} })
  })

  test.each([
    [400, JSON_TYPE, '{}'],
    [413, JSON_TYPE, `"${'a'.repeat(99)}"`],
    [415, 'text/csv', 'a'],
  ])('a real %i fits its schema, and no other', async (status, type, body) => {
    const schema = r.schema({ a: r.string() })
    const request = new Request('http://localhost/', { method: 'POST', headers: { 'content-type': type }, body })
    const { error } = await compile(schema, { limits: { body: 50 } }).safeParse(request)
    const fitting = Object.entries(toOpenAPI(schema).responses).filter(([, { content }]) =>
      createAjv().validate(content['application/problem+json'].schema, error.toProblem()),
    )
    expect(fitting.map(([code]) => Number(code))).toEqual([status])
  })
})

test('several schemas make one operation, each with its own options', () => {
  const outer = r.schema(
    { apiKey: r.string().query(), orgId: r.string() },
    { naming: 'snake', accept: ['json', 'xml'] },
  )
  const { parameters, requestBody } = toOpenAPI([outer, r.schema({ userId: r.number() })])
  expect(parameters.map(({ name }) => name)).toEqual(['api_key'])
  expect(requestBody.content).toEqual({
    [JSON_TYPE]: {
      schema: { type: 'object', properties: { org_id: STRING, userId: NUMBER }, required: ['org_id', 'userId'] },
    },
  })
})

test.each([
  [{ a: r.string() }, /r\.schema/],
  [r.schema({ a: r.int('int7') }), /"a".*size/],
  [r.schema({ a: r.string().from('session') }), /"a".*session/],
  [r.schema({ a: r.file().query() }), /"a".*file/],
  [r.schema({ a: point.cookie() }), /cookie "a"/],
])('a mistake throws SchemaError: %#', (schema, message) => {
  expect(() => toOpenAPI(schema)).toThrow(SchemaError)
  expect(() => toOpenAPI(schema)).toThrow(message)
})

describe('OpenAPI 3.0', () => {
  test('schemas are written in its dialect', async () => {
    const components = {}
    const schema = r.schema({
      page: r.bigint().query().example(1n),
      name: r.string().nullable(),
      id: r.bigint().nullable(),
      data: r.bytes(),
      tree: Tree.describe('A tree.'),
      maybe: Tree.nullable(),
      theirs: r.standard(
        z.object({
          a: z.number().positive(),
          b: z.literal('b'),
          c: z.tuple([z.int()]),
          d: z.record(z.string(), z.null()),
        }),
      ),
    })
    const post = toOpenAPI(schema, { version: '3.0.3', components })
    await expectValid(documentOf({ '/': { post } }, { openapi: '3.0.3', components }))
    expect(post.parameters[0].schema).toEqual({ type: 'integer', example: 1 })
    expect(post.requestBody.content[JSON_TYPE].schema.properties).toMatchObject({
      name: { type: 'string', nullable: true },
      id: {
        allOf: [
          {
            anyOf: [
              { type: 'integer', nullable: true },
              { type: 'string', nullable: true },
            ],
          },
        ],
      },
      data: { format: 'byte' },
      tree: { description: 'A tree.', allOf: [{ $ref: '#/components/schemas/Tree' }] },
      theirs: { properties: { a: { minimum: 0, exclusiveMinimum: true }, b: { enum: ['b'] } } },
    })
  })

  test('needs components', () => {
    expect(() => toOpenAPI(r.schema({}), { version: '3.0.3' })).toThrow(/components/)
  })
})
