// Everything that the behaviour suite runs against, each with all the cases mounted.
import Fastify from 'fastify'
import { compile, release } from 'roamer'
import { roamer as expressRoamer } from 'roamer/express'
import roamerPlugin, { roamer as fastifyRoamer } from 'roamer/fastify'
import { expressVersions, honoVersions, serveExpress, serveFastify, serveHono } from '../support/frameworks.ts'
import { type Running, send } from '../support/http.ts'
import { snapshot } from './case.ts'
import { honoApp } from './hono-app.ts'
import { routes } from './mounts.ts'
import type { Exchange } from './run.ts'

export interface Target {
  exchange: Exchange
  close(): Promise<unknown>
}

const overHttp = ({ url, close }: Running): Target => ({ exchange: (path, request) => send(url, path, request), close })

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

function fastifyApp(jit: boolean) {
  const app = Fastify()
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

/** The core alone, given Fetch requests by a router of a few lines. */
function core(jit: boolean): Target {
  const table = routes(jit).map(({ path, context, roamers }) => ({
    pattern: new RegExp(`^${path.replace(/:(\w+)/g, '(?<$1>[^/]+)').replace('/*', '/(?<$>.*)')}$`),
    context,
    binders: roamers.map(([schema, options]) => compile(schema, options)),
  }))
  const exchange: Exchange = async (path, { method, headers = {}, body } = {}) => {
    const verb = method ?? (body === undefined ? 'GET' : 'POST')
    const request = new Request(`http://localhost${path}`, {
      method: verb,
      headers: Object.entries(headers).flatMap(([name, lines]) => [lines].flat().map((line) => [name, line])),
      body: verb === 'GET' ? undefined : Array.isArray(body) ? ReadableStream.from(body) : body,
      duplex: 'half',
    })
    const { pathname } = new URL(request.url)
    const { pattern, context, binders } = table.find((route) => route.pattern.test(pathname))
    const { $: wildcard, ...named } = pattern.exec(pathname).groups ?? {}
    const params = Object.fromEntries(Object.entries(named).map(([name, value]) => [name, decodeURIComponent(value)]))
    if (wildcard !== undefined) params['*'] = wildcard.split('/').map(decodeURIComponent)
    const answer = (status, body, type = 'application/json') => ({
      status,
      body,
      text: JSON.stringify(body),
      headers: { 'content-type': type },
    })
    const values = []
    try {
      for (const binder of binders) {
        const result = await binder.safeParse(request, { params, context })
        if (!result.ok)
          return answer(result.error.status, result.error.toProblem(), 'application/problem+json; charset=utf-8')
        values.push(result.value)
      }
      return answer(200, { value: await snapshot(values.at(-1)) })
    } catch (error) {
      return answer(500, { bug: error.message })
    } finally {
      await Promise.all(values.map(release))
    }
  }
  return { exchange, close: async () => {} }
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
