// Checked by tsc. Nothing here runs.
import { createServer } from 'node:http2'
import express, { type RequestHandler } from 'express'
import Fastify from 'fastify'
import { Hono } from 'hono'
import { r } from 'roamer'
import * as forExpress from 'roamer/express'
import * as forFastify from 'roamer/fastify'
import * as forHono from 'roamer/hono'
import { compileNode, sendProblem } from 'roamer/node'
import { expectTypeOf } from 'vitest'

const Schema = r.schema({ id: r.int().path(), q: r.string().query().optional() })
type Parsed = { id: number; q?: string }

{
  const { roamer, createRoamer } = forExpress
  const auth: RequestHandler = (_req, _res, next) => next()
  const app = express()
  app.use(roamer(Schema))
  app.get('/u/:id', roamer(Schema), (req) => {
    expectTypeOf(req.parsed).toEqualTypeOf<Parsed>()
    expectTypeOf(req.params.id).toEqualTypeOf<string>()
  })
  app.get('/u/:id', auth, createRoamer({ onError: 'forward' })(Schema, { jit: false }), (req) => {
    expectTypeOf(req.parsed).toEqualTypeOf<Parsed>()
  })
  app.get(
    '/u/:id',
    (_req, _res, next) => next(),
    roamer(Schema, (req, res) => {
      expectTypeOf(req.parsed).toEqualTypeOf<Parsed>()
      res.json(req.parsed)
    }),
  )
  express.Router().get('/u/:id', roamer(Schema), (req) => expectTypeOf(req.parsed).toEqualTypeOf<Parsed>())
  app.get('/other', (req) => expectTypeOf(req.parsed).toBeUnknown())
  roamer(Schema, { onError: (error, _req, res) => res.status(422).json(error.issues) })
}

{
  const { roamer, default: plugin } = forFastify
  const app = Fastify()
  await app.register(plugin, { schema: Schema, limits: { body: 1 } })
  app.get('/u/:id', roamer(Schema), (request) => expectTypeOf(request.parsed).toEqualTypeOf<Parsed>())
  app.post(
    '/u/:id',
    roamer(Schema, { route: { bodyLimit: 1, preHandler: async (request) => request.url } }),
    async (request) => {
      expectTypeOf(request.parsed).toEqualTypeOf<Parsed>()
    },
  )
  app.route({
    ...roamer(Schema),
    method: 'GET',
    url: '/',
    handler: (request) => expectTypeOf(request.parsed).toEqualTypeOf<Parsed>(),
  })
  app.get('/other', (request) => expectTypeOf(request.parsed).toBeUnknown())
}

{
  const { roamer } = forHono
  new Hono<{ Variables: { user: string } }>().get('/u/:id', roamer(Schema), (c) => {
    expectTypeOf(c.get('input')).toEqualTypeOf<Parsed>()
    expectTypeOf(c.get('user')).toEqualTypeOf<string>()
    expectTypeOf(c.req.param('id')).toEqualTypeOf<string>()
    return c.json(c.var.input)
  })
  new Hono().use(roamer(Schema)).get('/', (c) => {
    expectTypeOf(c.get('input')).toEqualTypeOf<Parsed>()
    return c.text('')
  })
}

{
  const binder = compileNode(Schema)
  createServer(async (request, response) => {
    const result = await binder.safeParse(request)
    if (result.ok) expectTypeOf(result.value).toEqualTypeOf<Parsed>()
    else sendProblem(response, result.error)
  })
  Fastify().get('/', (request) => binder.parse(request))
  Fastify({ http2: true }).get('/', (request) => binder.parse(request))
  express().get('/', (req) => binder.parse(req))
  // @ts-expect-error: a Fetch request is for `compile`
  binder.parse(new Request('http://localhost'))
}
