// Vitest itself fails the run on an unhandled rejection.
import { createMocks, createRequest } from 'node-mocks-http'
import { r, roamer } from 'roamer/express'
import { compileNode } from 'roamer/node'
import { expect, test } from 'vitest'

/** What the middleware bound, or else what it passed on or answered. */
async function bind(schema, options) {
  const { req, res } = createMocks(options)
  let passed: unknown
  roamer(schema)(req, res, (error) => {
    passed = error ?? req.parsed
  })
  await new Promise((resolve) => setImmediate(resolve))
  return (
    passed ?? { status: res.statusCode, errors: res._getJSONData().errors.map(({ field, code }) => `${field}:${code}`) }
  )
}

const Search = r.schema(
  {
    page: r.int().default(1),
    tags: r.array(r.string()).optional(),
    rows: r.array(r.object({ at: r.date() })).optional(),
  },
  { from: 'query' },
)
const User = r.schema({ name: r.string(), age: r.int().optional() }, { accept: ['json', 'form'] })
const asJson = { 'content-type': 'application/json' }
const asForm = { 'content-type': 'application/x-www-form-urlencoded' }

test.each([
  [{ query: { page: '2' } }, { page: 2 }],
  [{ query: { page: 2, tags: ['a,b', 'é & c'] } }, { page: 2, tags: ['a,b', 'é & c'] }],
  [{ query: { rows: [{ at: new Date(0) }] } }, { page: 1, rows: [{ at: new Date(0) }] }],
  [{ url: '/a?page=2&tags=a,b' }, { page: 2, tags: ['a', 'b'] }],
  [{ url: '/a?page=2', query: { page: '3' } }, { page: 3 }],
  [{ query: { page: 'x' } }, { status: 400, errors: ['page:invalid_type'] }],
  [{}, { page: 1 }],
])('the query of %j is bound', async (options, expected) => {
  expect(await bind(Search, options)).toEqual(expected)
})

test.each([
  [{ body: { name: 'Ada', age: 36 } }, { name: 'Ada', age: 36 }],
  [{ body: { name: 'Ada' }, headers: asJson }, { name: 'Ada' }],
  [
    { body: { name: 'Ada', age: 36 }, headers: asForm },
    { name: 'Ada', age: 36 },
  ],
  [{ body: '{"name":"Ada"}', headers: asJson }, { name: 'Ada' }],
  [{ body: Buffer.from('name=Ada'), headers: asForm }, { name: 'Ada' }],
  [{ body: { name: 1 } }, { status: 400, errors: ['name:invalid_type'] }],
  [{}, { status: 400, errors: ['name:required'] }],
])('the body of %j is bound', async (options, expected) => {
  expect(await bind(User, { method: 'POST', ...options })).toEqual(expected)
})

test('a body with no type is taken for the format that the schema accepts', async () => {
  const Form = r.schema({ age: r.int() }, { accept: ['form'] })
  expect(await bind(Form, { method: 'POST', body: { age: '36' } })).toEqual({ age: 36 })
})

test('params and headers may be numbers', async () => {
  const Ids = r.schema({ id: r.int().path(), user: r.int().header('x-user') })
  expect(await bind(Ids, { params: { id: 1 }, headers: { 'X-User': 2 } })).toEqual({ id: 1, user: 2 })
})

test('compileNode binds a mock too', async () => {
  const mock = createRequest({ method: 'POST', query: { page: '2' }, params: { id: '1' }, body: { name: 'Ada' } })
  const All = User.extend({ page: r.int().query(), id: r.int().path() })
  expect(await compileNode(All).parse(mock)).toEqual({ name: 'Ada', page: 2, id: 1 })
})
