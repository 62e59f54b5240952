import Fastify from 'fastify'
import roamerPlugin, { createRoamer, type Handler, type Infer, r, roamer } from 'roamer/fastify'
import { typeOf } from './exact.cjs'

export const User = r.schema({ id: r.int().path(), photo: r.file().optional() })
export const Common = r.schema({ locale: r.string().header() })
export const bind = roamer(User)
export const forwarding = createRoamer({ onError: 'forward' })

declare module 'roamer/fastify' {
  interface Register {
    parsed: Infer<typeof Common>
  }
}

const app = Fastify()
app.register(roamerPlugin, { schema: Common })
app.get('/', (request) => typeOf(request.parsed).is<{ locale: string }>(true))
app.post('/users/:id', bind, (request) => typeOf(request.parsed).is<{ id: number; photo?: File }>(true))

const Saved = r.object({ id: r.int() })
export const declaring = createRoamer({ openapi: { responses: { 404: { description: 'No such user.' } } } })
export const save = declaring(User, { bodyLimit: 1024, openapi: { responses: { 201: Saved } } })
export const saved: Handler<typeof save> = (request, reply) => reply.code(201).send({ id: request.parsed.id })
// @ts-expect-error: the id is no text
export const wrong: Handler<typeof save> = (_request, reply) => reply.code(201).send({ id: '' })
app.put('/users/:id', save, saved)
