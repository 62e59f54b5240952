import { compile, r, SchemaError } from 'roamer'
import { toRequest } from 'roamer/client'
import { toOpenAPI } from 'roamer/openapi'
import { expect, test } from 'vitest'

/** Each type holds a list of the next one, and the last a list of the first. */
function ring(size) {
  const types = Array.from({ length: size }, (_, at) =>
    r.object({ id: r.int(), next: r.array(r.lazy(() => types[(at + 1) % size])).optional() }),
  )
  return r.schema({ v: types[0] }, { accept: ['json', 'form'] })
}

test.each([101, 200])('a ring of %i types is compiled, bound, written and described', async (size) => {
  const schema = ring(size)
  const value = { v: { id: 1, next: [{ id: 2 }] } }
  for (const jit of [false, true])
    expect(await compile(schema, { jit }).parse(toRequest(schema, value, { url: 'http://host/' }))).toEqual(value)
  expect(toOpenAPI(schema).requestBody).toBeDefined()
})

test('a longer one is told the limit', () => {
  expect(() => compile(ring(202))).toThrow(SchemaError)
  expect(() => compile(ring(202))).toThrow(/limit of 400 different lists, objects and unions/)
})
