import { Type as OldType } from '@sinclair/typebox'
import { TypeCompiler } from '@sinclair/typebox/compiler'
import { Ajv } from 'ajv'
import { Hono } from 'hono'
import { r } from 'roamer'
import { roamer, toOpenAPIDocument } from 'roamer/hono'
import { toJsonSchema, toOpenAPI } from 'roamer/openapi'
import { Type } from 'typebox'
import { Compile } from 'typebox/compile'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { EVERY_FORMAT, libraries } from '../support/validators.ts'
import { expectAgreement, expectValid, operationOf } from './support.ts'

const describeParts = (parts, more = {}, options = {}) => operationOf(r.request(parts).extend(more).shape, options)
const outline = ({ parameters }) =>
  parameters.map((each) => `${each.in} ${each.name}${each.required ? '' : '?'}: ${each.schema.type}`).sort()

async function documentWith(schema, responses, openapi) {
  const app = new Hono().post('/:id', roamer(schema, { openapi: { responses } }), (c) => c.text(''))
  const document = toOpenAPIDocument(app, { openapi, info: { title: 'Test', version: '1' } })
  await expectValid(document)
  return document
}

describe.each(Object.entries(libraries))('%s', (_name, parts) => {
  test('each key is a parameter, and the body is required in every format', async () => {
    const operation = await describeParts(parts, {}, EVERY_FORMAT)
    expect(outline(operation)).toEqual(
      [
        'cookie dark?: boolean',
        'header X-Version: integer',
        'path id: integer',
        'query page?: integer',
        'query tags?: array',
      ].map((each) => expect.stringMatching(each.replace('?', '\\?').replace('X-Version', '[Xx]-[Vv]ersion'))),
    )
    expect(operation.requestBody.required).toBe(true)
    expect(Object.keys(operation.requestBody.content)).toEqual(
      expect.arrayContaining(['application/xml', 'multipart/form-data']),
    )
  })

  test('the document and the binder agree about a body', async () => {
    const accepted = [
      { title: 'a', rows: [] },
      { title: 'a', done: true, rows: [{ qty: 1 }] },
    ]
    const refused = [
      { rows: [] },
      { title: '', rows: [] },
      { title: 'a', rows: [{ qty: 0 }] },
      { title: 'a', rows: [], x: 1 },
    ]
    await expectAgreement(r.request({ body: parts.body }), accepted, refused)
  })

  test('a file beside a strict body is one more member of it', async () => {
    const { content } = (await describeParts({ body: parts.body }, { doc: r.file() })).requestBody
    const { properties, required, additionalProperties } = content['multipart/form-data'].schema
    expect([Object.keys(properties).sort(), required.toSorted(), additionalProperties]).toEqual([
      ['doc', 'done', 'rows', 'title'],
      ['doc', 'rows', 'title'],
      false,
    ])
    expect(Object.keys(content)).toEqual(['multipart/form-data'])
  })

  test.each(['3.1.0', '3.0.3'])('it describes a response in %s', async (version) => {
    const { paths } = await documentWith(r.request(parts), { 201: parts.body }, version)
    const { schema } = paths['/{id}'].post.responses[201].content['application/json']
    expect(schema.properties.rows.items.properties.qty).toMatchObject({ type: 'integer', minimum: 1 })
  })
})

test('requireBody marks the body as required', () => {
  const required = (options) => toOpenAPI(r.schema({ a: r.string().optional() }, options)).requestBody.required
  expect([required({}), required({ requireBody: true })]).toEqual([false, true])
})

test('an optional body part is not required', () => {
  expect(toOpenAPI(r.request({ body: r.standard(z.object({})).optional() })).requestBody.required).toBe(false)
})

test('an intersection and a union of objects give a parameter for each key', async () => {
  const query = Compile(
    Type.Intersect([Type.Object({ a: Type.Integer() }), Type.Object({ b: Type.Optional(Type.Boolean()) })]),
  )
  const headers = z.union([z.object({ 'x-id': z.int() }), z.object({ 'x-name': z.string() })])
  expect(outline(await describeParts({ query, headers }))).toEqual([
    'header x-id?: integer',
    'header x-name?: string',
    'query a: integer',
    'query b?: boolean',
  ])
})

test('headers and cookies with no known keys have no parameters', async () => {
  expect((await describeParts({ headers: v.object({}), cookies: r.record(r.string()) })).parameters).toEqual([])
})

test('a key with a default is required of a response, and not of a request', () => {
  const validator = Compile(Type.Object({ n: Type.Integer({ default: 1 }) }))
  expect([toJsonSchema(validator).required, toJsonSchema(validator, { as: 'response' }).required]).toEqual([[], ['n']])
})

test.each(['3.1.0', '3.0.3'])("TypeBox's own types, older keywords and references are valid in %s", async (version) => {
  const T = OldType
  const typebox = T.Object({
    at: T.Date(),
    id: T.BigInt({ minimum: 1n }),
    pair: T.Tuple([T.Number(), T.String()]),
    made: T.String({ default: () => 'a' }),
    tree: T.Recursive((self) => T.Object({ kids: T.Array(self) }), { $id: 'Tree' }),
  })
  const ajv = new Ajv({ schemas: [{ $id: 'other' }] }).compile({
    type: 'object',
    properties: { n: { $ref: '#/definitions/n' }, other: { $ref: 'other' } },
    definitions: { n: { type: 'integer', nullable: true } },
  })
  const document = await documentWith(r.request({ body: TypeCompiler.Compile(typebox) }), { 200: ajv }, version)
  const { requestBody, responses } = document.paths['/{id}'].post
  expect(JSON.parse(JSON.stringify(document))).toStrictEqual(document)
  expect(requestBody.content['application/json'].schema.properties).toMatchObject({
    at: { type: 'string', format: 'date-time' },
    tree: { properties: { kids: { items: { $ref: '#/components/schemas/Tree' } } } },
  })
  expect(responses[200].content['application/json'].schema.properties).toEqual({
    n: version === '3.1.0' ? { type: ['integer', 'null'] } : { type: 'integer', nullable: true },
    other: {},
  })
})

test('a response that is not compiled shows the call to make', async () => {
  await expect(documentWith(r.request({}), { 200: Type.Object({}) }, '3.1.0')).rejects.toThrow(
    "Give Compile(schema), from 'typebox/compile'.",
  )
})
