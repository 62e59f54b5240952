import { createServer } from 'node:http'
import express from 'express'
import { createRoamer, type Handler, type Infer, r, roamer } from 'roamer/express'
import { compileNode } from 'roamer/node'
import { typeOf } from './exact.cjs'

export const User = r.schema({ id: r.int().path(), photo: r.file().optional() })
export const Common = r.schema({ locale: r.string().header() })
export const bind = roamer(User)
export const forwarding = createRoamer({ onError: 'forward' })

declare module 'roamer/express' {
  interface Register {
    parsed: Infer<typeof Common>
  }
}

const app = express()
app.use(roamer(Common))
app.get('/', (req) => typeOf(req.parsed).is<{ locale: string }>(true))
app.post('/users/:id', bind, (req) => {
  typeOf(req.parsed).is<{ id: number; photo?: File }>(true)
  typeOf(req.params.id).is<string>(true)
})
app.put(
  '/users/:id',
  (_req, _res, next) => next(),
  roamer(User, (req) => typeOf(req.parsed).is<{ id: number; photo?: File }>(true)),
)

export const binder = compileNode(Common)
createServer(async (request) => typeOf(await binder.parse(request)).is<{ locale: string }>(true))

const Saved = r.object({ id: r.int() })
export const declaring = createRoamer({ openapi: { responses: { 404: { description: 'No such user.' } } } })
export const save = declaring(User, { openapi: { responses: { 201: Saved } } })
export const saved: Handler<typeof save> = (req, res) => res.status(201).json({ id: req.parsed.id })
// @ts-expect-error: the id is no text
export const wrong: Handler<typeof save> = (_req, res) => res.status(201).json({ id: '' })
app.put('/users/:id', save, saved)
