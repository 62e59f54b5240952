// What an error answer of the app's own is made from: `details()`, and the `summary` option.
import { inspect } from 'node:util'
import { Ajv } from 'ajv'
import { type } from 'arktype'
import Fastify from 'fastify'
import { compile, FieldError, RoamerError, r, SchemaError } from 'roamer'
import { roamer } from 'roamer/fastify'
import { Type } from 'typebox'
import { Compile } from 'typebox/compile'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'

async function refusalOf(schema, body, options = {}, url = 'http://host/') {
  const text = typeof body === 'string' ? body : JSON.stringify(body)
  const request = new Request(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: text })
  return (await compile(schema, options).safeParse(request)).error
}
const pathsOf = async (...args) => (await refusalOf(...args)).details().map(({ path }) => path)

describe('details()', () => {
  const Order = r.schema({ rows: r.array(r.object({ unitPrice: r.number().min(1) })) }, { naming: 'snake' })

  test("gives each issue with its wire path, and the rule and params of Roamer's message", async () => {
    const error = await refusalOf(Order, { rows: [{ unit_price: 1 }, { unit_price: 0 }] })
    expect(error.details()).toStrictEqual([
      { ...error.issues[0], path: ['rows', 1, 'unit_price'], rule: 'number.min', params: { min: 1 } },
    ])
    expect(Object.keys(error.issues[0])).toEqual(['field', 'source', 'name', 'code', 'message'])
  })

  test('keeps the rule of a translated message, and has none for a message of your own', async () => {
    const schema = r.schema({ a: r.int(), b: r.int().min(1, 'Mine.') })
    const [a, b] = (await refusalOf(schema, { b: 0 }, { messages: () => 'Requis.' })).details()
    expect(a).toMatchObject({ message: 'Requis.', rule: 'field.required', params: {} })
    expect(Object.keys(b)).toEqual(['field', 'source', 'name', 'code', 'message', 'path'])
  })

  test('a key is one step, whatever is in it', async () => {
    const schema = r.schema({ mode: r.int().body('hub.mode'), all: r.record(r.int()) })
    expect(await pathsOf(schema, { all: { 'a[0].b': 'x', 7: 'x', '': 'x' } })).toEqual([
      ['hub.mode'],
      ['all', '7'],
      ['all', 'a[0].b'],
      ['all', ''],
    ])
  })

  test('a whole source has an empty path', async () => {
    expect(await pathsOf(Order, '{')).toEqual([[]])
    expect(await pathsOf(r.request({ body: z.object({}) }), '')).toEqual([[]])
    expect(await pathsOf(r.request({ body: z.object({}) }), [])).toEqual([[]])
  })

  test('a check over fields, a FieldError and a token have the path that they blame', async () => {
    const blaming = (schema, field) => schema.after(() => Promise.reject(new FieldError('No.', { field })))
    const body = { rows: [] }
    expect(
      await pathsOf(
        Order.check(['rows'], () => false),
        body,
      ),
    ).toEqual([['rows']])
    expect(await pathsOf(blaming(Order, 'rows[2].qty'), body)).toEqual([['rows', 2, 'qty']])
    expect(await pathsOf(r.schema({ token: r.bearer() }), body)).toEqual([['authorization']])
    const error = await refusalOf(blaming(r.request({ body: r.unknown() }), 'body.rows[2]'), body)
    expect(error.details()).toMatchObject([{ field: 'body.rows[2]', name: 'rows[2]', path: ['rows', 2] }])
  })

  test('an error of your own has paths too', () => {
    const issue = { field: 'a', source: 'body', name: 'a[1].b', code: 'mine', message: 'No.' }
    expect(new RoamerError([issue]).details()).toStrictEqual([{ ...issue, path: ['a', 1, 'b'] }])
  })

  const sent = { n: 's3cret' }
  const zod = z.object({ n: z.number() })
  const valibot = v.object({ n: v.number() })
  const ark = type({ n: 'number' })
  const ajv = new Ajv({ verbose: true }).compile({ type: 'object', properties: { n: { type: 'number' } } })
  const typebox = Compile(Type.Object({ n: Type.Number() }))
  test.each([
    ['Zod', zod, () => zod.safeParse(sent).error.issues[0]],
    ['Valibot', valibot, () => v.safeParse(valibot, sent).issues[0]],
    ['ArkType', ark, () => ark['~standard'].validate(sent).issues[0]],
    ['Ajv', ajv, () => ajv(sent) || ajv.errors[0]],
    ['typebox', typebox, () => typebox.Errors(sent)[0]],
  ])("the cause is %s's own issue, which no log or answer shows", async (_name, body, issue) => {
    const error = await refusalOf(r.request({ body: r.standard(body).message('Reworded.') }), sent)
    const [detail] = error.details()
    expect(detail).toStrictEqual({ ...error.issues[0], path: ['n'], cause: issue() })
    expect(inspect({ ...error, message: '', issues: [] }, { depth: null })).not.toContain('s3cret')
    expect(
      Object.getOwnPropertySymbols(error)
        .map((key) => inspect(error[key], { depth: null }))
        .join(),
    ).not.toContain('s3cret')
  })
})

describe("summary: 'issues'", () => {
  const options = { summary: 'issues' }
  const User = r.schema({ page: r.int().query().optional(), name: r.string().min(1) })

  test('names each field and its cause, in the message and the detail', async () => {
    const error = await refusalOf(User, { name: '' }, options, 'http://host/?page=x')
    expect(error.message).toBe('query/page: Expected an integer. body/name: Expected at least 1 character.')
    expect(error.toProblem().detail).toBe(error.message)
    expect((await refusalOf(User, { name: '' }, { summary: 'count' })).message).toBe('1 field is invalid.')
  })

  test('parts messages that have no full stop', async () => {
    const body = z.object({ a: z.string('No a'), b: z.string('No b') })
    expect((await refusalOf(r.request({ body }), {}, options)).message).toBe('body/a: No a; body/b: No b')
  })

  test('names a whole source, and nothing for the whole request', async () => {
    expect((await refusalOf(r.request({ body: r.unknown() }), '', options)).message).toBe(
      'body: The request needs a body.',
    )
    const refusing = r.schema({}).after(() => Promise.reject(new FieldError('Closed.')))
    expect((await refusalOf(refusing, {}, options)).message).toBe('Closed.')
  })

  test('is bounded, and on one line, whatever the client sends', async () => {
    const schema = r.request({ body: v.record(v.string(), v.number()) })
    const sent = Object.fromEntries(
      Array.from({ length: 100 }, (_, index) => [`k${index}\n${'k'.repeat(500)}`, 'v'.repeat(5000)]),
    )
    const { message } = await refusalOf(schema, sent, options)
    expect(message.length).toBeLessThan(1000)
    expect(message).toMatch(/^body\/k0 k.* … 100 fields are invalid\.$/)
  })

  test('is translated', async () => {
    expect((await refusalOf(User, {}, { ...options, messages: () => 'Requis.' })).message).toBe('body/name: Requis.')
  })

  test('takes no other value', () => {
    expect(() => compile(User, { summary: 'all' })).toThrow(SchemaError)
  })
})

test("Fastify's error handler gets the summary, and Ajv's own errors", async () => {
  const body = { type: 'object', required: ['name'] }
  const app = Fastify().setErrorHandler(({ message, validation }, _request, reply) =>
    reply.code(400).send({ message, validation }),
  )
  app.post('/before', { schema: { body } }, () => '')
  app.post(
    '/after',
    roamer(r.request({ body: new Ajv().compile(body) }), { onError: 'forward', summary: 'issues' }),
    () => '',
  )
  const [before, after] = await Promise.all(
    ['/before', '/after'].map(async (url) => (await app.inject({ method: 'POST', url, body: {} })).json()),
  )
  expect(after).toEqual({ message: "body/name: must have required property 'name'", validation: before.validation })
})
