// OpenAPI and the client have to agree with the binder about another library's schema.
import { r } from 'roamer'
import { toRequest } from 'roamer/client'
import { toOpenAPI } from 'roamer/openapi'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'

const url = 'http://localhost/'
const queryOf = (schema) => r.schema({ q: r.standard(schema).query() })

describe.each([
  ['Zod', z.string(), z.string().optional()],
  ['Zod 3', z3.string(), z3.string().optional()],
  ['Valibot', v.string(), v.optional(v.string())],
])('%s', (_vendor, required, optional) => {
  test('says whether a parameter is required', () => {
    expect(toOpenAPI(queryOf(required)).parameters).toMatchObject([{ required: true }])
    expect(toOpenAPI(queryOf(optional)).parameters).toMatchObject([{ required: false }])
  })

  test('says whether a client may leave it out', () => {
    expect(() => toRequest(queryOf(required), {}, { url })).toThrow('Field "q": it is required.')
    expect(toRequest(queryOf(optional), {}, { url }).url).toBe(url)
  })
})

test("a client asks Zod's async check once, and leaves no rejection unhandled", () => {
  let calls = 0
  const lookup = () => Promise.reject(new Error(`No database, ${++calls}.`))
  expect(toRequest(queryOf(z.string().optional().refine(lookup)), {}, { url }).url).toBe(url)
  expect(calls).toBe(1)
})
