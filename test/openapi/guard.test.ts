// A token that is bound ahead of the middleware that checks it, as in docs/authentication.md.
import swagger from '@fastify/swagger'
import Fastify from 'fastify'
import { Hono } from 'hono'
import { r } from 'roamer'
import * as onFastify from 'roamer/fastify'
import * as onHono from 'roamer/hono'
import { expect, onTestFinished, test } from 'vitest'

const info = { title: 'Test', version: '1' }
const Token = r.schema({ token: r.bearer() })
const Post = r.schema({ user: r.context(), text: r.string() })

test("Fastify secures the scope's routes, and turns a stranger away before the body is parsed", async () => {
  const app = Fastify()
  onTestFinished(() => app.close())
  await app.register(swagger, { openapi: { info } })
  await app.register(onFastify.default, { schema: Token, hook: 'preValidation' })
  app.addHook('preValidation', async (_request, reply) => reply.code(401).send())
  app.post('/posts', onFastify.roamer(Post, { hook: 'preHandler' }), async (request) => request.parsed)

  const headers = { authorization: 'Bearer other', 'content-type': 'application/json' }
  expect((await app.inject({ method: 'POST', url: '/posts', headers, payload: '{' })).statusCode).toBe(401)
  expect(app.swagger().paths['/posts'].post.security).toEqual([{ bearerAuth: [] }])
})

test('Hono secures the routes that follow', () => {
  const app = new Hono()
    .use(onHono.roamer(Token), (_c, next) => next())
    .post('/posts', onHono.roamer(Post), (c) => c.json({}))
  const { paths } = onHono.toOpenAPIDocument(app, { info })
  expect(Object.keys(paths)).toEqual(['/posts'])
  expect(paths['/posts'].post.security).toEqual([{ bearerAuth: [] }])
})
