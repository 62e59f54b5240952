import { getRequestListener } from '@hono/node-server'
import { httpInstrumentationMiddleware } from '@hono/otel'
import { Hono } from 'hono'
import { roamer, toOpenAPIDocument } from 'roamer/hono'
import { base, hidden, query, report, Token } from './report.ts'

const ok = (c) => c.json({})
const forwarding =
  (fn) =>
  (...args) =>
    fn(...args)
const binds = (name) => roamer(query(name))

const app = new Hono()
if (process.argv.includes('--hono-otel')) app.use(httpInstrumentationMiddleware())
app.get('/open', binds('a'), ok)
app.use(roamer(Token))
app.use(forwarding((_c, next) => next()))
app.use('/admin/*', forwarding(roamer(query('a'), hidden)))
app.get('/admin/users', binds('a'), ok)
app.get('/pets', binds('b'), ok)
const posts = new Hono().use(binds('d')).post('/posts', binds('e'), ok)
app.route(
  '/v1',
  posts.onError((_error, c) => c.text('', 500)),
)

report(() => toOpenAPIDocument(app, base), getRequestListener(app.fetch))
