import Fastify from 'fastify'
import roamerPlugin, { createRoamer, type Infer, r, roamer } from 'roamer/fastify'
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
