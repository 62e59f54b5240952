// One way to put a route on each framework, for tests that need more than a behaviour case can say.
import { Readable } from 'node:stream'
import Fastify from 'fastify'
import type { AnySchema, RoamerOptions } from 'roamer'
import * as forExpress from 'roamer/express'
import * as forFastify from 'roamer/fastify'
import * as forHono from 'roamer/hono'
import { expressVersions, honoVersions, serveExpress, serveFastify, serveHono } from './frameworks.ts'
import type { Running } from './http.ts'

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

const onFastify: Serve = (routes) => {
  const app = Fastify().setErrorHandler((error, _request, reply) => reply.code(500).send({ bug: error.message }))
  for (const [path, route] of Object.entries(routes))
    app.all(path, forFastify.roamer(route.schema, route.options), (request) => answer(route, request.parsed))
  return serveFastify(app)
}

const onHono =
  (Hono): Serve =>
  (routes) => {
    const app = new Hono().onError((error, c) => c.json({ bug: error.message }, 500))
    for (const [path, route] of Object.entries(routes)) {
      app.all(path, forHono.roamer(route.schema, route.options), async (c) => {
        const result = await answer(route, c.get('input'))
        return result instanceof ReadableStream ? c.body(result) : c.json(result)
      })
    }
    return serveHono(app)
  }

export const adapters: [name: string, serve: Serve][] = [
  ...expressVersions.map(([name, express]) => [name, onExpress(express)]),
  ['Fastify 5', onFastify],
  ...honoVersions.map(([name, Hono]) => [name, onHono(Hono)]),
]
