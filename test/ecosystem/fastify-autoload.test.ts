// Nothing here imports Roamer: the routes do, after the app is made.
import { fileURLToPath } from 'node:url'
import autoload from '@fastify/autoload'
import swagger from '@fastify/swagger'
import Fastify from 'fastify'
import { expect, test } from 'vitest'

test('routes that @fastify/autoload finds are guarded, bound and described', async () => {
  const app = Fastify()
  // The route files are loaded by Node, which does not know the test runner's aliases.
  const options = { importRoamer: () => import('roamer/fastify') }
  await app.register(swagger, { openapi: {} })
  await app.register(autoload, { dir: fileURLToPath(new URL('fastify-routes', import.meta.url)), options })
  for (const url of ['/before', '/after']) {
    const post = (payload, headers) => app.inject({ method: 'POST', url, payload, headers })
    expect((await post({}, {})).statusCode).toBe(401)
    expect((await post({}, { authorization: 'yes' })).statusCode).toBe(400)
    expect((await post({ name: 'Ada' }, { authorization: 'yes' })).json()).toEqual({ name: 'Ada' })
    expect(app.swagger().paths[url].post.requestBody.required).toBe(true)
  }
})
