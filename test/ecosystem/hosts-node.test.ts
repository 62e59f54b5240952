// compileNode inside frameworks that have no adapter.
import 'reflect-metadata'
import { createServer } from 'node:http'
import { bodyParser } from '@koa/bodyparser'
import Router from '@koa/router'
import { Controller, createParamDecorator, HttpException, Module, Post } from '@nestjs/common'
import { NestFactory } from '@nestjs/core'
import { ExpressAdapter } from '@nestjs/platform-express'
import { FastifyAdapter } from '@nestjs/platform-fastify'
import Koa from 'koa'
import { r } from 'roamer'
import { compileNode } from 'roamer/node'
import request from 'supertest'
import { describe, onTestFinished, test } from 'vitest'

const binder = compileNode(
  r.schema(
    { id: r.int().path(), page: r.int().query(), name: r.string(), role: r.string().default('user') },
    { accept: ['json', 'form', 'xml'] },
  ),
)
const ada = { id: 1, page: 2, name: 'Ada', role: 'user' }

describe('Koa', () => {
  function serve(pick, ...middleware) {
    const router = new Router().post('/:id', ...middleware, async (ctx) => {
      // The response's, which must not be taken for the request's.
      ctx.body = { name: 'wrong' }
      ctx.body = await binder.parse(pick(ctx), { params: ctx.params }).catch(({ message }) => ({ message }))
    })
    return request(createServer(new Koa().use(router.routes()).callback())).post('/1?page=2')
  }

  describe.each([
    ['ctx', (ctx) => ctx],
    ['ctx.request', (ctx) => ctx.request],
  ])('given %s', (_given, pick) => {
    test.each(['json', 'form'])('a %s body is bound with the body parser and without', async (type) => {
      await serve(pick, bodyParser()).type(type).send({ name: 'Ada' }).expect(200, ada)
      await serve(pick).type(type).send({ name: 'Ada' }).expect(200, ada)
    })

    test('a body that the parser passed over is read', async () => {
      await serve(pick, bodyParser()).type('xml').send('<a><name>Ada</name></a>').expect(200, ada)
    })

    test('an edited body is bound', async () => {
      const dropRole = (ctx, next) => {
        ctx.request.body = { name: ctx.request.body.name }
        return next()
      }
      await serve(pick, bodyParser(), dropRole).send({ name: 'Ada', role: 'admin' }).expect(200, ada)
    })
  })

  test('given ctx.req, a parsed body is bound with patchNode, and is otherwise an error that names the fix', async () => {
    const pick = (ctx) => ctx.req
    await serve(pick, bodyParser({ patchNode: true }))
      .send({ name: 'Ada' })
      .expect(200, ada)
    await serve(pick, bodyParser())
      .send({ name: 'Ada' })
      .expect(/such as Koa's ctx/)
  })
})

describe.each([
  ['Express', ExpressAdapter],
  ['Fastify', FastifyAdapter],
])('NestJS on %s', (_platform, Adapter) => {
  const Parsed = createParamDecorator(async (given, context) => {
    const result = await given.safeParse(context.switchToHttp().getRequest())
    if (!result.ok) throw new HttpException(result.error.toProblem(), result.error.status)
    return result.value
  })

  async function serve(options, given = binder) {
    class Users {
      create(input) {
        return input
      }
    }
    Parsed(given)(Users.prototype, 'create', 0)
    Post(':id')(Users.prototype, 'create', Object.getOwnPropertyDescriptor(Users.prototype, 'create'))
    Controller()(Users)
    class App {}
    Module({ controllers: [Users] })(App)
    const app = await NestFactory.create(App, new Adapter(), { logger: false, ...options })
    await app.listen(0, '127.0.0.1')
    onTestFinished(() => app.close())
    return request(await app.getUrl())
  }

  test.each([{}, { rawBody: true }])('a parameter decorator binds JSON and forms (%o)', async (options) => {
    const client = await serve(options)
    for (const type of ['json', 'form'])
      await client.post('/1?page=2').type(type).send({ name: 'Ada' }).expect(201, ada)
    await client
      .post('/1?page=2')
      .send({ name: 1 })
      .expect(400, /invalid_type/)
  })

  test('with rawBody, bytes and long integers are exact', async () => {
    const Exact = r.schema({ id: r.bigint(), raw: r.rawBody() }).after(({ id, raw }) => [`${id}`, raw.length])
    const client = await serve({ rawBody: true }, compileNode(Exact))
    await client.post('/1').type('json').send('{"id": 9007199254740993}').expect(201, ['9007199254740993', 24])
  })
})
