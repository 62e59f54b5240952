import { r } from 'roamer'
import { toOpenAPI } from 'roamer/openapi'
import { expect, test } from 'vitest'
import { operationOf } from './support.ts'

const BEARER = { type: 'http', scheme: 'bearer' }

test('a bearer token is a security scheme with a 401, and no parameter', async () => {
  const components = {}
  const { parameters, security, responses } = await operationOf({ token: r.bearer() }, {}, { components })
  expect({ parameters, security }).toEqual({ parameters: [], security: [{ bearerAuth: [] }] })
  expect(components).toEqual({ securitySchemes: { bearerAuth: BEARER } })
  expect(Object.keys(responses)).toEqual(['401'])
  expect(responses[401].headers).toHaveProperty('WWW-Authenticate')
})

test('a request may lack a token that is optional, or has another source', async () => {
  for (const token of [r.bearer().optional(), r.bearer().cookie('sid')])
    expect((await operationOf({ token })).security).toEqual([{ bearerAuth: [] }, {}])
})

test("the document's own bearer scheme is used, and no other is replaced", () => {
  const securityWith = (securitySchemes) =>
    toOpenAPI(r.schema({ token: r.bearer() }), { components: { securitySchemes } }).security
  expect(securityWith({ jwt: { ...BEARER, bearerFormat: 'JWT' } })).toEqual([{ jwt: [] }])
  expect(securityWith({ bearerAuth: { type: 'apiKey' } })).toEqual([{ bearerAuth2: [] }])
})

test('a signed cookie is opaque text, and is described without its secret', async () => {
  const { parameters } = await operationOf({ user: r.int().cookie({ signed: true }).describe('Who is signed in.') })
  const description = 'Who is signed in.\n\nSigned by the server. Send it back as it was set.'
  expect(parameters).toEqual([{ name: 'user', in: 'cookie', description, required: true, schema: { type: 'string' } }])
})

test('the context does not appear', () => {
  expect(toOpenAPI(r.schema({ user: r.context() }))).toEqual({ parameters: [], responses: {} })
})
