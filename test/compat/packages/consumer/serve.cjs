// The same route on the framework that `ADAPTER` names. `load` is `import()` or `require`.
const { readdirSync } = require('node:fs')
const { createServer } = require('node:http')

const schemaOf = (r) =>
  r.schema(
    { id: r.int().path(), name: r.string(), big: r.bigint().optional(), file: r.file().optional() },
    { accept: ['json', 'form', 'multipart'] },
  )

const answerTo = async ({ id, name, big, file }) => ({
  id,
  name,
  big: big?.toString(),
  file: file && {
    size: file.size,
    ending: await file.slice(-3).text(),
    onDisk: readdirSync('.').some((entry) => entry.startsWith('roamer-')),
  },
})

const listeners = {
  async core(load) {
    const { compile, r, release } = await load('roamer')
    const { compileNode, sendProblem } = await load('roamer/node')
    const { toRequest } = await load('roamer/client')
    const { toOpenAPI } = await load('roamer/openapi')
    const schema = schemaOf(r)
    const binder = compileNode(schema)
    return async (request, response) => {
      const json = (body) => response.setHeader('content-type', 'application/json').end(JSON.stringify(body))
      if (request.url === '/openapi') return json(toOpenAPI(schema))
      if (request.url === '/client') {
        const built = toRequest(schema, { id: 7, name: 'Ada' }, { url: 'http://localhost/users/:id' })
        return json({ url: built.url, parsed: await compile(schema).parse(built, { params: { id: '7' } }) })
      }
      const result = await binder.safeParse(request, { params: { id: request.url.split('/')[2] } })
      if (!result.ok) return sendProblem(response, result.error)
      json(await answerTo(result.value))
      await release(result.value)
    }
  },

  async express(load) {
    const express = await load('express')
    const { r, roamer } = await load('roamer/express')
    const app = (express.default ?? express)()
    return app.post('/users/:id', roamer(schemaOf(r)), async (req, res) => res.json(await answerTo(req.parsed)))
  },

  async fastify(load) {
    const { fastify } = await load('fastify')
    const adapter = await load('roamer/fastify')
    const app = fastify()
    // The whole module, as in `app.register(require('…'))`.
    await app.register(adapter)
    app.post('/users/:id', adapter.roamer(schemaOf(adapter.r)), (request) => answerTo(request.parsed))
    await app.ready()
    return app.routing
  },

  async hono(load) {
    const { Hono } = await load('hono')
    const { getRequestListener } = await load('@hono/node-server')
    const { r, roamer } = await load('roamer/hono')
    // Under `require`, Hono 4 is another copy than the one whose HTTPException the adapter throws.
    const bind = roamer(schemaOf(r), { onError: 'forward' })
    return getRequestListener(
      new Hono().post('/users/:id', bind, async (c) => c.json(await answerTo(c.get('input')))).fetch,
    )
  },
}

module.exports = async (load) => {
  const server = createServer(await listeners[process.env.ADAPTER](load))
  server.listen(0, '127.0.0.1', () => process.stdout.write(`${JSON.stringify(server.address())}\n`))
}
