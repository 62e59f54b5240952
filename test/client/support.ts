import { type AnySchema, compile } from 'roamer'
import { toRequest } from 'roamer/client'
import { expect } from 'vitest'
import { snapshot } from '../behaviour/case.ts'

export const BASE = 'http://localhost:8080'

export const FORMATS = ['json', 'xml', 'form', 'multipart']

/** `url` is what follows the host. */
export const write = (schema: AnySchema, value, { url = '/', ...options } = {}) =>
  toRequest(schema, value, { ...options, url: BASE + url })

/** What follows the host in the request's URL. */
export const target = (request: Request) => request.url.slice(BASE.length)

/** Expects the request to parse to the value, or to `gives`, and returns it unread. */
export async function expectRoundTrip(schema: AnySchema, value, { gives = value, params = {}, ...options } = {}) {
  const request = write(schema, value, options)
  const parsed = await compile(schema).parse(request.clone(), { params })
  expect(await snapshot(parsed)).toEqual(await snapshot(gives))
  return request
}
