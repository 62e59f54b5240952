// The `openapi` route option, which gives one document on every framework.
import swagger from '@fastify/swagger'
import express from 'express'
import Fastify from 'fastify'
import { Hono } from 'hono'
import { r } from 'roamer'
import * as onExpress from 'roamer/express'
import * as onFastify from 'roamer/fastify'
import * as onHono from 'roamer/hono'
import { describe, expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { expectValid } from './support.ts'

const info = { title: 'Test', version: '1' }
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const json = (schema) => ({ 'application/json': { schema } })
const nothing = () => {}
const Pet = r.object({ name: r.string(), legs: r.number().default(4) }).named('Pet')
const Empty = r.schema({})

/** Each takes the options of POST routes by path, and the defaults of their roamer. */
const frameworks = {
  Express(routes, base, defaults) {
    const [app, roamer] = [express(), onExpress.createRoamer(defaults)]
    for (const [path, [schema, options]] of Object.entries(routes)) app.post(path, roamer(schema, options), nothing)
    return onExpress.toOpenAPIDocument(app, base)
  },
  Hono(routes, base, defaults) {
    const [app, roamer] = [new Hono(), onHono.createRoamer(defaults)]
    for (const [path, [schema, options]] of Object.entries(routes)) app.post(path, roamer(schema, options), nothing)
    return onHono.toOpenAPIDocument(app, base)
  },
  async Fastify(routes, base, defaults) {
    const app = Fastify()
    onTestFinished(() => app.close())
    await app.register(swagger, { openapi: base })
    await app.register(onFastify.roamerPlugin, defaults)
    for (const [path, [schema, options]] of Object.entries(routes))
      app.post(path, onFastify.roamer(schema, options), nothing)
    return (await app.ready()).swagger()
  },
}

describe.each(Object.entries(frameworks))('on %s', (_name, write) => {
  async function documentWith(routes, { defaults = {}, ...base } = {}) {
    const document = await write(routes, { openapi: '3.1.0', info, ...base }, defaults)
    await expectValid(document)
    return document
  }
  const operationWith = async (schema, options, more) =>
    (await documentWith({ '/x': [schema, options] }, more)).paths['/x'].post

  test.each(['3.1.0', '3.0.3'])('names and the problem are components, in %s', async (openapi) => {
    const Add = r.schema({ token: r.bearer(), pet: Pet.wholeBody() })
    const responses = { 201: Pet, 409: z.object({ reason: z.string() }).meta({ id: 'Conflict' }) }
    const { paths, components } = await documentWith({ '/pets': [Add, { openapi: { responses } }] }, { openapi })
    const { post } = paths['/pets']
    expect(Object.keys(components.schemas)).toEqual(['Pet', 'Conflict', 'PetInput', 'Problem'])
    expect(post.requestBody.content).toEqual(json(ref('PetInput')))
    expect(Object.keys(post.responses)).toEqual(['201', '400', '401', '409', '413', '415'])
    expect(post.responses[201]).toEqual({ description: 'Created', content: json(ref('Pet')) })
    expect(post.responses[413].content).toEqual({ 'application/problem+json': { schema: ref('Problem') } })
    expect([post.security, Object.keys(components.securitySchemes)]).toEqual([[{ bearerAuth: [] }], ['bearerAuth']])
  })

  test("an operation's own keys are laid over the defaults, and over the schema's", async () => {
    const defaults = { openapi: { tags: ['pets'], summary: 'Any', responses: { 500: { description: 'Broken.' } } } }
    const own = { summary: 'Add', operationId: 'add', security: [], 'x-cost': 2 }
    const openapi = {
      ...own,
      parameters: [{ name: 'dry', in: 'query', description: 'Changes nothing.' }],
      requestBody: { description: 'The pet.' },
      responses: { 400: { description: 'Mine.' } },
    }
    const Add = r.schema({ token: r.bearer(), dry: r.boolean().query(), name: r.string() })
    const operation = await operationWith(Add, { openapi }, { defaults })
    expect(operation).toMatchObject({
      ...own,
      tags: ['pets'],
      requestBody: { description: 'The pet.', required: true },
    })
    expect(operation.parameters).toEqual([{ ...openapi.parameters[0], required: true, schema: { type: 'boolean' } }])
    expect(Object.keys(operation.responses)).toEqual(['200', '400', '401', '413', '415', '500'])
    expect(operation.responses[400]).toEqual({ description: 'Mine.' })
  })

  test('a response may have a description, headers and other media types', async () => {
    const responses = {
      200: {
        description: 'All.',
        schema: r.array(Pet),
        headers: { 'X-Total': r.number(), ETag: { schema: r.string(), required: true } },
      },
      202: { content: { 'text/csv': { schema: r.string() } } },
      203: r.file().accept('image/png'),
      204: {},
    }
    expect((await operationWith(Empty, { openapi: { responses } })).responses).toEqual({
      200: {
        description: 'All.',
        headers: { 'X-Total': { schema: { type: 'number' } }, ETag: { schema: { type: 'string' }, required: true } },
        content: json({ type: 'array', items: ref('Pet') }),
      },
      202: { description: 'Accepted', content: { 'text/csv': { schema: { type: 'string' } } } },
      203: {
        description: 'Response',
        content: { 'image/png': { schema: expect.objectContaining({ format: 'binary' }) } },
      },
      204: { description: 'No Content' },
    })
  })

  test('hide leaves a route out, with its names', async () => {
    const routes = { '/a': [r.schema({ pet: Pet })], '/b': [Empty, { openapi: { hide: false } }] }
    const { paths, components } = await documentWith(routes, { defaults: { openapi: { hide: true } } })
    expect([Object.keys(paths), components.schemas]).toEqual([['/b'], {}])
  })

  test('a route that answers refusals in its own way lists none', async () => {
    const operation = await operationWith(r.schema({ a: r.string() }), { onError: 'forward' })
    expect(Object.keys(operation.responses)).toEqual(['200'])
  })

  test('the base is kept, and not changed', async () => {
    const components = { schemas: { Problem: { type: 'string' } }, securitySchemes: {} }
    const before = structuredClone(components)
    const servers = [{ url: 'https://example.com' }]
    const document = await documentWith({ '/x': [r.schema({ token: r.bearer(), pet: Pet })] }, { components, servers })
    expect(document).toMatchObject({ info, servers, components: before })
    expect(Object.keys(document.components.schemas)).toEqual(['Problem', 'Pet', 'ProblemDetails'])
    expect(components).toEqual(before)
  })

  test.each([
    [{ 200: r.string().named('Pet') }, 'Two different fields are named "Pet"'],
    [{ 200: Empty }, 'give r.object(Schema.shape)'],
    [{ 200: { type: 'object' } }, 'is a field, a Standard Schema or'],
    [{ ok: Pet }, 'are statuses'],
  ])('a mistake in the responses is named: %#', async (responses, message) => {
    await expect(operationWith(r.schema({ pet: Pet }), { openapi: { responses } })).rejects.toThrow(message)
  })
})

test('the paths of the base stand beside those of the routes', () => {
  const health = { get: { responses: { 200: { description: 'Up.' } } } }
  const paths = { '/health': health, '/x': { summary: 'X', post: { summary: 'Add' } } }
  const document = frameworks.Hono({ '/x': [Empty] }, { info, paths })
  expect(document).toMatchObject({ openapi: '3.1.0', paths })
  expect(document.paths['/x'].post.responses).toHaveProperty('200')
  expect(() => frameworks.Hono({}, {})).toThrow("{ info: { title: 'My API'")
})
