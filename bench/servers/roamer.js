/** The same Roamer routes on any of the frameworks. Only the chosen framework is loaded. */
import { createServer } from 'node:http'
import { expressRoamer, fastifyRoamer, honoRoamer } from '../library.js'

/** Each takes routes as `{ method, path, schema, options }` and a function from value to text, and gives a server. */
export const roamerOn = {
  async Express(routes, respond) {
    const app = (await import('express')).default().disable('etag')
    for (const { method, path, schema, options } of routes)
      app[method](path, expressRoamer(schema, options), (req, res) => {
        const text = respond(req.parsed)
        return typeof text === 'string' ? void res.send(text) : text.then((ready) => res.send(ready))
      })
    return createServer(app)
  },
  async Fastify(routes, respond, serverOptions) {
    const app = (await import('fastify')).default(serverOptions)
    for (const { method, path, schema, options } of routes)
      app[method](path, fastifyRoamer(schema, options), (request) => respond(request.parsed))
    await app.ready()
    return app.server
  },
  async Hono(routes, respond) {
    const app = new (await import('hono')).Hono()
    for (const { method, path, schema, options } of routes)
      app[method](path, honoRoamer(schema, options), (c) => {
        const text = respond(c.get('input'))
        return typeof text === 'string' ? c.text(text) : text.then((ready) => c.text(ready))
      })
    return (await import('@hono/node-server')).createAdaptorServer(app)
  },
}
