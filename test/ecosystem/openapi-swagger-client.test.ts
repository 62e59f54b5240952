// Swagger's own client, which knows only the document, sends each kind of parameter and body to a real server.
import { createHmac } from 'node:crypto'
import express from 'express'
import { cookieParser } from 'roamer'
import { r, roamer } from 'roamer/express'
import { toOpenAPI } from 'roamer/openapi'
import SwaggerClient from 'swagger-client'
import { describe, expect, onTestFinished, test } from 'vitest'
import { serveExpress } from '../support/frameworks.ts'

const FORM = 'application/x-www-form-urlencoded'
const MULTIPART = 'multipart/form-data'
const SECRET = 'for this test only'

const texts = r.array(r.string())
const ints = r.array(r.int())
const point = r.object({ x: r.int(), label: r.string() })
const POINT = { x: 1, label: 'a b' }
const AWKWARD = 'é & = + % / ? #'
const WHEN = '2024-03-10T08:30:00.000Z'

/** Values that a query, a form and multipart can all carry: a title, the field, what is given, and what is bound if that differs. */
const VALUES = [
  ['text', r.string(), AWKWARD],
  ['zero', r.int(), 0],
  ['false', r.boolean(), false],
  ['a date', r.date(), WHEN, new Date(WHEN)],
  ['an email address', r.email(), 'a+b@c.org'],
  ['a URL', r.url(), 'https://a.b/c?d=e&f=%20'],
  ['bytes', r.bytes(), '+/8=', new Uint8Array([251, 255])],
  ['a list', texts, ['a', 'b']],
  ['a list of one', texts, ['a']],
  ['a list with commas', texts, ['a,b', AWKWARD]],
  ['a list of numbers', ints, [1, 2]],
  ['a named list', texts.named('Tags'), ['a', 'b']],
  ['an object', point, POINT],
  ['a named object', point.named('Point'), POINT],
  ['an object with a list', r.object({ tags: texts }), { tags: ['a', 'b'] }],
  ['an object in an object', r.object({ at: point }), { at: POINT }],
  ['a record', r.record(r.int()), { a: 1, b: 2 }],
  ['a list of objects', r.array(point), [POINT, { x: 2, label: 'c,d' }]],
  ['a list of one object', r.array(point), [POINT]],
  ['a list of lists', r.array(ints), [[1, 2], [3]]],
  ['a variant', r.variant('kind', [point.extend({ kind: r.literal('point') })]), { ...POINT, kind: 'point' }],
  ['a list of one list', r.array(ints), [[1, 2]]],
  ['a union, as a number', r.union([r.int(), ints, point]), 7],
  ['a union of single values', r.union([r.int(), r.literal('all')]), 'all'],
  ['a union, as a list', r.union([r.int(), ints, point]), [7, 8]],
  ['a union, as an object', r.union([r.int(), ints, point]), POINT],
]

describe.each(['3.1.0', '3.0.3'])('in OpenAPI %s', (version) => {
  /** What the server binds when the client is given `call`. */
  async function bound(schema, call) {
    const components = {}
    const operation = { operationId: 'call', ...toOpenAPI(schema, { components, version }) }
    const inPath = operation.parameters.some((each) => each.in === 'path')
    let parsed: unknown
    const parsers = [cookieParser({ secret: SECRET })]
    const app = express().post(inPath ? '/x/:v' : '/x', roamer(schema, { parsers }), async (req, res) => {
      parsed = await withFilesRead(req.parsed)
      res.json({})
    })
    const server = await serveExpress(app)
    onTestFinished(server.close)
    const paths = { [inPath ? '/x/{v}' : '/x']: { post: operation } }
    const document = {
      openapi: version,
      info: { title: 'Test', version: '1' },
      servers: [{ url: server.url }],
      paths,
      components,
    }
    const { spec } = await SwaggerClient.resolve({ spec: JSON.parse(JSON.stringify(document)) })
    const response = await SwaggerClient.execute({ spec, operationId: 'call', ...call }).catch(
      (error) => error.response ?? Promise.reject(error),
    )
    return parsed ?? `${response.status} ${response.url} ${response.text}`
  }

  const expectParameter = async (field, given, value = given) =>
    expect(await bound(r.schema({ v: field }), { parameters: { v: given } })).toEqual({ v: value })

  test.each(VALUES)('a query carries %s', (_title, field, given, value = given) =>
    expectParameter(field.query(), given, value),
  )

  describe.each([
    ['form', FORM],
    ['multipart', MULTIPART],
    ['json', 'application/json'],
  ])('a %s body', (format, requestContentType) => {
    test.each(VALUES)('carries %s', async (_title, field, given, value = given) => {
      const schema = r.schema({ v: field }, { accept: [format] })
      expect(await bound(schema, { requestContentType, requestBody: { v: given } })).toEqual({ v: value })
    })
  })

  test.each([
    ['a query list, joined', texts.query({ explode: false }), ['a', 'b,c']],
    ['a query list, by spaces', texts.query({ style: 'spaceDelimited' }), ['a', 'b']],
    ['a query list, by pipes', texts.query({ style: 'pipeDelimited' }), ['a', 'b']],
    ['a query list with a separator', texts.query({ separator: ';' }), ['a', 'b']],
    ['a query list that is never split', texts.query({ separator: false }), ['a,b', 'c']],
    ['a query object, joined', point.query({ explode: false }), POINT],
    ['a query object, exploded', point.query({ style: 'form' }), POINT],
    ['JSON in a query', r.array(point).query({ style: 'json' }), [POINT]],
    ['the whole query', r.record(r.int()).wholeQuery(), { a: 1, b: 2 }],
    ['text in a path', r.string().path(), AWKWARD],
    // Without `explode`, this client joins a label's items with dots, where RFC 6570 has commas.
    ...['simple', 'label', 'matrix'].flatMap((style) =>
      (style === 'label' ? [true] : [false, true]).flatMap((explode) => [
        [`a number in a path, ${style}, explode ${explode}`, r.int().path({ style, explode }), 5],
        [`a list in a path, ${style}, explode ${explode}`, texts.path({ style, explode }), ['a', 'b c']],
        [`an object in a path, ${style}, explode ${explode}`, point.path({ style, explode }), POINT],
      ]),
    ),
    ['text in a header', r.string().header(), 'a, b'],
    ['a list in a header', ints.header(), [1, 2]],
    ['an object in a header', point.header(), POINT],
    ['an object in a header, exploded', point.header({ explode: true }), POINT],
    ['JSON in a header', point.header({ style: 'json' }), POINT],
    ['text in a cookie', r.string().cookie(), 'a b;c'],
    ['a number in a cookie', r.int().cookie(), 5],
    ['a list in a cookie', ints.cookie(), [1, 2]],
    ['JSON in a cookie', point.cookie({ style: 'json' }), POINT],
  ])('%s', (_title, field, given) => expectParameter(field, given))

  test('a signed cookie is sent back as it was set', () =>
    expectParameter(
      r.int().cookie({ signed: true }),
      `5.${createHmac('sha256', SECRET).update('5').digest('base64')}`,
      5,
    ))

  test.each([
    ['joined', texts.form({ explode: false }), ['a', 'b,c']],
    ['by pipes', texts.form({ style: 'pipeDelimited' }), ['a', 'b']],
    ['with a separator', texts.form({ separator: ';' }), ['a', 'b']],
    ['that is never split', texts.form({ separator: false }), ['a,b', 'c']],
    ['as JSON', r.array(point).form({ style: 'json' }), [{ x: 1, label: AWKWARD }]],
  ])('a list in a form, %s', async (_title, field, v) => {
    expect(await bound(r.schema({ v: field }), { requestBody: { v } })).toEqual({ v })
  })

  test('files go beside other parts', async () => {
    const file = (text) => new File([text], `${text}.txt`, { type: 'text/plain' })
    const schema = r.schema({ one: r.file().accept('text/plain').named('Note'), many: r.array(r.file()), tags: texts })
    const requestBody = { one: file('a'), many: [file('b'), file('c')], tags: ['x', 'y'] }
    expect(await bound(schema, { requestBody })).toEqual({
      one: 'a.txt a',
      many: ['b.txt b', 'c.txt c'],
      tags: ['x', 'y'],
    })
  })

  test.each([
    ['text', r.string(), AWKWARD, AWKWARD],
    ['bytes', r.bytes(), new Blob(['ab']), new Uint8Array([97, 98])],
    ['a JSON list', ints, [1, 2], [1, 2]],
    ['XML', point.xml(), '<request><x>1</x><label>a b</label></request>', POINT],
  ])('the whole body is %s', async (_title, field, requestBody, v) => {
    expect(await bound(r.schema({ v: field.wholeBody() }), { requestBody })).toEqual({ v })
  })

  test('a bearer token goes by the security scheme', async () => {
    const schema = r.schema({ token: r.bearer() })
    expect(await bound(schema, { securities: { authorized: { bearerAuth: 'abc' } } })).toEqual({ token: 'abc' })
    expect(await bound(schema, {})).toMatch(/^401/)
  })
})

async function withFilesRead(parsed) {
  const read = async (value) => {
    if (value instanceof File) return `${value.name} ${await value.text()}`
    return Array.isArray(value) ? Promise.all(value.map(read)) : value
  }
  return Object.fromEntries(
    await Promise.all(Object.entries(parsed).map(async ([key, value]) => [key, await read(value)])),
  )
}
