import { FastifyOtelInstrumentation } from '@fastify/otel'
import swagger from '@fastify/swagger'
import Fastify from 'fastify'
import { roamer, roamerPlugin } from 'roamer/fastify'
import { base, hidden, query, report, Token } from './report.ts'

const ok = async () => ({})

async function main() {
  const app = Fastify()
  if (process.argv.includes('--fastify-otel')) await app.register(new FastifyOtelInstrumentation().plugin())
  await app.register(swagger, { openapi: base })
  app.get('/open', roamer(query('a')), ok)
  await app.register(async (scope) => {
    await scope.register(roamerPlugin, { schema: Token })
    scope.get('/pets', roamer(query('b')), ok)
    scope.get('/secret', roamer(query('b'), hidden), ok)
    await scope.register(async (admin) => {
      await admin.register(roamerPlugin, hidden)
      admin.get('/admin/users', roamer(query('a')), ok)
    })
  })
  await app.ready()
  await report(() => app.swagger(), app.routing)
}
main()
