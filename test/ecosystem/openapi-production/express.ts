import express from 'express'
import { roamer, toOpenAPIDocument } from 'roamer/express'
import { base, hidden, query, report, Token } from './report.ts'

let calls = 0
const ok = (_req, res) => res.json({ calls: ++calls })
const okWithNext = (_req, res, _next) => res.json({ calls: ++calls })
const pass = (_req, _res, next) => {
  calls++
  next()
}
const catchAsync = (fn) => (req, res, next) => Promise.resolve(fn(req, res, next)).catch(next)
const binds = (name) => roamer(query(name))

const app = express()
app.get('/open', binds('a'), ok)
app.use(pass)
app.use(roamer(Token))
app.use('/admin', roamer(query('a'), hidden))
app.get('/admin/users', binds('a'), ok)
app.get('/pets', binds('b'), ok)
app.all('/any', okWithNext)
app.use('/hook', binds('c'), ok)
app.use(
  '/v1',
  express
    .Router()
    .use(binds('d'))
    .post('/posts', roamer(query('e'), ok)),
)
if (!process.argv.includes('--flat')) {
  const inner = express().use(pass).get('/x', binds('f'), ok)
  app.use('/sub', express().use('/inner', inner).use('/empty', express()))
  app.use('/staff', catchAsync(roamer(query('a'), hidden)))
  app.get('/staff/list', binds('a'), catchAsync(ok))
  const late = express()
  app.use(express.Router().use('/late', late))
  late.get('/x', binds('g'), ok)
}
app.use((_req, res) => res.sendStatus(404))
app.use((error, _req, res, next) => (res.headersSent ? next(error) : res.sendStatus(500)))

report(
  () => toOpenAPIDocument(app, base),
  app,
  () => calls,
)
