import { createServer } from 'node:http'
import express from 'express'
import { createRoamer, type Infer, r, roamer } from 'roamer/express'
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
