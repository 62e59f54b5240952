// One way to put a route on each framework, for tests that need more than a behaviour case can say.
import { Readable } from 'node:stream'
import Fastify from 'fastify'
import { type AnySchema, type RoamerOptions, release } from 'roamer'
import * as forExpress from 'roamer/express'
import * as forFastify from 'roamer/fastify'
import * as forHono from 'roamer/hono'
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
} from './frameworks.ts'
import type { Running } from './http.ts'
import type { RunningHttp2 } from './http2.ts'

export interface Route {
  schema: AnySchema
  options?: RoamerOptions
  /** Gives JSON, or a web stream. Default: the parsed value. */
  handler?(parsed): unknown
}

type Serve = (routes: Record<string, Route>) => Promise<Running>

const answer = async ({ handler = (parsed) => parsed }: Route, parsed) => handler(parsed)

const onExpress =
  (express): Serve =>
  (routes) => {
    const app = express()
    for (const [path, route] of Object.entries(routes)) {
      app.all(
        path,
        forExpress.roamer(route.schema, route.options ?? {}, async (req, res) => {
          const result = await answer(route, req.parsed)
          return result instanceof ReadableStream ? Readable.fromWeb(result).pipe(res) : res.json(result)
        }),
      )
    }
    return serveExpress(app.use((error, _req, res, _next) => res.status(500).json({ bug: error.message })))
  }

function fastifyApp(routes: Record<string, Route>, options = {}) {
  const app = Fastify(options).setErrorHandler((error, _request, reply) => reply.code(500).send({ bug: error.message }))
  for (const [path, route] of Object.entries(routes))
    app.all(path, forFastify.roamer(route.schema, route.options), (request) => answer(route, request.parsed))
  return app
}

function honoApp(Hono, routes: Record<string, Route>) {
  const app = new Hono().onError((error, c) => c.json({ bug: error.message }, 500))
  for (const [path, route] of Object.entries(routes)) {
    app.all(path, forHono.roamer(route.schema, route.options), async (c) => {
      const result = await answer(route, c.get('input'))
      return result instanceof ReadableStream ? c.body(result) : c.json(result)
    })
  }
  return app
}

function nodeListener(routes: Record<string, Route>) {
  return async (request, response) => {
    const route = routes[request.url]
    const result = await compileNode(route.schema, route.options).safeParse(request)
    if (!result.ok) return sendProblem(response, result.error)
    const body = JSON.stringify(await answer(route, result.value))
    await release(result.value)
    response.writeHead(200, { 'content-type': 'application/json' }).end(body)
  }
}

export const adapters: [name: string, serve: Serve][] = [
  ...expressVersions.map(([name, express]) => [name, onExpress(express)]),
  ['Fastify 5', (routes) => serveFastify(fastifyApp(routes))],
  ...honoVersions.map(([name, Hono]) => [name, (routes) => serveHono(honoApp(Hono, routes))]),
]

export const http2Hosts: [name: string, serve: (routes: Record<string, Route>) => Promise<RunningHttp2>][] = [
  ['compileNode', (routes) => serveHttp2(nodeListener(routes))],
  ['Fastify 5', (routes) => serveFastifyHttp2(fastifyApp(routes, { http2: true }))],
  ...honoVersions.map(([name, Hono]) => [name, (routes) => serveHonoHttp2(honoApp(Hono, routes))]),
]
