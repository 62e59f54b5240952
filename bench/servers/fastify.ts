import type { Server } from 'node:http'
import fastifyCookie from '@fastify/cookie'
import Fastify from 'fastify'
import { USER_ROUTE, user } from '../work/everyday.ts'
import { jsonSchemaOf, OTHERS } from '../work/fields.ts'
import { jsonSchemaOrder } from '../work/order.ts'
import { gather, jsonSchemaSearch, SEARCH_ROUTE } from '../work/search.ts'
import { handle } from './serve.js'

const { org, tags, requestId, sid, ...query } = jsonSchemaSearch
const schema = {
  params: { type: 'object', properties: { org }, required: ['org'] },
  querystring: { type: 'object', properties: { ...query, tag: tags }, required: ['q', 'tag'] },
  headers: { type: 'object', properties: { 'x-request-id': requestId }, required: ['x-request-id'] },
}

type SearchRoute = { Params: { org: number }; Querystring: Record<string, unknown> }

export async function peer(): Promise<Server> {
  const app = Fastify()
  // In a scope, so that the other routes do not pay for its hook.
  app.register(async (scope) => {
    await scope.register(fastifyCookie)
    scope.get<SearchRoute>(SEARCH_ROUTE, { schema }, (request, reply) => {
      // Fastify has no schema for cookies.
      const session = request.cookies.sid
      if (session === undefined || session.length < sid.minLength) return void reply.code(400).send()
      return handle(gather(request.params.org, request.query, request.headers['x-request-id'], session))
    })
  })
  app.post(USER_ROUTE, { schema: { body: user.jsonSchema } }, (request) => handle(request.body))
  app.post('/orders/json', { schema: { body: jsonSchemaOrder } }, (request) => handle(request.body))
  for (const [at, fields] of OTHERS.entries()) {
    app.get(`/other/${at}`, { schema: { querystring: jsonSchemaOf(fields) } }, (request) => handle(request.query))
    app.post(`/other/${at}`, { schema: { body: jsonSchemaOf(fields) } }, (request) => handle(request.body))
  }
  await app.ready()
  return app.server
}

export async function bare(): Promise<Server> {
  // Left to itself, Fastify parses every query and JSON body.
  const app = Fastify({ routerOptions: { querystringParser: () => ({}) } })
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('application/json', (_request, _payload, done) => done(null))
  const answer = (): string => handle(null)
  app.get(SEARCH_ROUTE, answer).post('/orders/json', answer).post(USER_ROUTE, answer)
  for (const at of OTHERS.keys()) app.get(`/other/${at}`, answer).post(`/other/${at}`, answer)
  await app.ready()
  return app.server
}
