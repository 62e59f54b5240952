import { compile, r, SchemaError } from 'roamer'
import { toOpenAPI } from 'roamer/openapi'
import { expect, test } from 'vitest'

const inBody = (v, options) =>
  toOpenAPI(r.schema({ v }), options).requestBody.content['application/json'].schema.properties.v
const inQuery = (v) => toOpenAPI(r.schema({ v: v.query() })).parameters[0].schema
const matching = ({ pattern }, texts) => texts.filter((text) => new RegExp(pattern).test(text))

test('a decimal is a string or a number in JSON, and a string in text', () => {
  const price = r.decimal({ scale: 2 }).gt(0).max('12345678901234567890')
  const { description, ...schema } = inBody(price)
  expect(schema).toEqual({
    type: ['string', 'number'],
    format: 'decimal',
    pattern: expect.any(String),
    exclusiveMinimum: 0,
  })
  expect(description).toMatch(/2 decimal places.*more than 0.*at most 12345678901234567890\./s)
  expect(matching(schema, ['1', '-1.25', '1.2500', '1.251', 'x'])).toEqual(['1', '-1.25', '1.2500'])
  expect(inQuery(price)).toMatchObject({ type: 'string', format: 'decimal' })
  expect(matching(inQuery(r.decimal({ scale: 0 })), ['1', '1.0', '1.5'])).toEqual(['1', '1.0'])
  expect(inBody(price, { version: '3.0.3', components: {} })).toMatchObject({
    minimum: 0,
    exclusiveMinimum: true,
    allOf: [{ anyOf: [{ type: 'string' }, { type: 'number' }] }],
  })
})

test('a day has the format date, and a time a pattern', () => {
  const description = 'Expected at least 2024-01-01.'
  expect(inBody(r.isoDate().min('2024-01-01'))).toEqual({ type: 'string', format: 'date', description })
  expect(matching(inBody(r.isoTime()), ['09:30', '23:59:59.5', '24:00', '09:30Z'])).toEqual(['09:30', '23:59:59.5'])
})

test('null is a type in 3.1, nullable in 3.0 and a word in text', () => {
  expect(inBody(r.null())).toEqual({ type: 'null' })
  expect(inBody(r.null(), { version: '3.0.3', components: {} })).toMatchObject({ nullable: true, enum: [null] })
  expect(inQuery(r.null())).toEqual({ type: 'string', enum: ['null'] })
})

test('r.basic() is a security scheme, and no parameter', () => {
  const components = {}
  const operation = toOpenAPI(r.schema({ login: r.basic() }), { components })
  expect(operation).toMatchObject({ parameters: [], security: [{ basicAuth: [] }] })
  expect(operation.responses[401].headers['WWW-Authenticate'].description).toBe('Starts with `Basic`.')
  expect(components.securitySchemes).toEqual({ basicAuth: { type: 'http', scheme: 'basic' } })
  const Either = r.schema({ login: r.basic().optional(), token: r.bearer().optional() })
  expect(toOpenAPI(Either).security).toEqual([{ basicAuth: [] }, { bearerAuth: [] }, {}])
})

test.each([
  ['a scale below 0', r.decimal({ scale: -1 })],
  ['a bound that is no decimal', r.decimal().min('ten')],
  ['a bound that is no day', r.isoDate().max('2024-02-30')],
  ['a Date as the bound of a day', r.isoDate().max(new Date())],
])('%s is a mistake', (_title, v) => {
  expect(() => compile(r.schema({ v }))).toThrow(SchemaError)
})
