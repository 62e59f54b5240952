// Everything that the behaviour suite runs against, each with all the cases mounted.
import Fastify from 'fastify'
import { compile } from 'roamer'
import { roamer as expressRoamer } from 'roamer/express'
import roamerPlugin, { roamer as fastifyRoamer } from 'roamer/fastify'
import { compileNode, sendProblem } from 'roamer/node'
import {
  expressVersions,
  honoVersions,
  serveExpress,
  serveFastify,
  serveFastifyHttp2,
  serveHono,
  serveHonoHttp2,
  serveHttp2,
} from '../support/frameworks.ts'
import { type Running, send } from '../support/http.ts'
import { type RunningHttp2, sendHttp2 } from '../support/http2.ts'
import { snapshot } from './case.ts'
import { honoApp } from './hono-app.ts'
import { routes } from './mounts.ts'
import { router } from './router.ts'
import type { Exchange } from './run.ts'

export interface Target {
  exchange: Exchange
  close(): Promise<unknown>
}

const overHttp = ({ url, close }: Running): Target => ({ exchange: (path, request) => send(url, path, request), close })

const overHttp2 = ({ session, close }: RunningHttp2): Target => ({
  exchange: (path, request) => sendHttp2(session, path, request),
  close,
})

function expressApp(express, wildcard: string, jit: boolean) {
  const app = express()
  for (const { path, context, roamers } of routes(jit)) {
    const setContext = (_req, res, next) => {
      Object.assign(res.locals, context)
      next()
    }
    const middleware = roamers.map(([schema, options]) => expressRoamer(schema, options))
    app.all(path.replace('/*', wildcard), setContext, ...middleware, async (req, res) =>
      res.json({ value: await snapshot(req.parsed) }),
    )
  }
  return app.use((error, _req, res, _next) => res.status(500).json({ bug: error.message }))
}

function fastifyApp(jit: boolean, options = {}) {
  const app = Fastify(options)
  app.setErrorHandler((error, _request, reply) => reply.code(500).send({ bug: error.message }))
  for (const { path, context, roamers } of routes(jit)) {
    app.register(async (scope) => {
      const [schema, options] = roamers.at(-1)
      for (const [outer, outerOptions] of roamers.slice(0, -1))
        await scope.register(roamerPlugin, { ...outerOptions, schema: outer })
      const route = { onRequest: async (request) => void Object.assign(request, context) }
      scope.all(path, fastifyRoamer(schema, { ...options, route }), async (request) => ({
        value: await snapshot(request.parsed),
      }))
    })
  }
  return app
}

/** The core alone, given Fetch requests. */
function core(jit: boolean): Target {
  const bind = router(compile, jit)
  const exchange: Exchange = async (path, { method, headers = {}, body } = {}) => {
    const verb = method ?? (body === undefined ? 'GET' : 'POST')
    const request = new Request(`http://localhost${path}`, {
      method: verb,
      headers: Object.entries(headers).flatMap(([name, lines]) => [lines].flat().map((line) => [name, line])),
      body: verb === 'GET' ? undefined : Array.isArray(body) ? ReadableStream.from(body) : body,
      duplex: 'half',
    })
    const {
      error,
      status = error.status,
      body: answer = error.toProblem(),
    } = await bind(request, new URL(request.url).pathname)
    const type = error ? 'application/problem+json; charset=utf-8' : 'application/json'
    return { status, body: answer, text: JSON.stringify(answer), headers: { ...error?.headers, 'content-type': type } }
  }
  return { exchange, close: async () => {} }
}

function nodeListener(jit: boolean) {
  const bind = router(compileNode, jit)
  return async (request, response) => {
    const { error, status, body } = await bind(request, request.url.replace(/[?#].*/s, ''))
    if (error) sendProblem(response, error)
    else response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body))
  }
}

export const targets: [name: string, start: (jit: boolean) => Target | Promise<Target>][] = [
  ['core', core],
  ...expressVersions.map(([name, express]) => [
    name,
    (jit) => serveExpress(expressApp(express, name.endsWith('4') ? '/*' : '/*rest', jit)).then(overHttp),
  ]),
  ['Fastify 5', (jit) => serveFastify(fastifyApp(jit)).then(overHttp)],
  ...honoVersions.map(([name, Hono]) => [name, (jit) => serveHono(honoApp(Hono, jit)).then(overHttp)]),
]

/** These differ from the others only in how a request arrives, which generated code has no part in. */
export const http2Targets: [name: string, start: () => Promise<Target>][] = [
  ['compileNode', () => serveHttp2(nodeListener(false)).then(overHttp2)],
  ['Fastify 5', () => serveFastifyHttp2(fastifyApp(false, { http2: true })).then(overHttp2)],
  ...honoVersions.map(([name, Hono]) => [name, () => serveHonoHttp2(honoApp(Hono, false)).then(overHttp2)]),
]
