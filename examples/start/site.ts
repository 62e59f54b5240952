// The API on Fastify with its docs, and the form on Hono, behind one port.
import type { RequestListener } from 'node:http'
import swagger from '@fastify/swagger'
import swaggerUi from '@fastify/swagger-ui'
import { getRequestListener } from '@hono/node-server'
import Fastify from 'fastify'
import { base } from '../api/docs.ts'
import { api } from '../api/fastify.ts'
import { app as form } from '../form/app.ts'

export async function site(): Promise<RequestListener> {
  const app = Fastify()
  // Routes that use `roamer` describe themselves to @fastify/swagger.
  await app.register(swagger, { openapi: base })
  await app.register(swaggerUi, { routePrefix: '/docs', validatorUrl: false, uiConfig: { layout: 'BaseLayout' } })
  await app.register(api).ready()

  const serveForm = getRequestListener(form.fetch)
  return (req, res) => (/^\/(tasks|docs)\b/.test(req.url ?? '') ? app.routing(req, res) : serveForm(req, res))
}
