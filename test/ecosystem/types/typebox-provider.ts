import { Type, type TypeBoxTypeProvider } from '@fastify/type-provider-typebox'
import Fastify from 'fastify'
import { type Handler, r, roamer } from 'roamer/fastify'

const Lookup = r.schema({ id: r.int().path() })
const response = { 200: Type.Object({ id: Type.Number() }), 404: Type.Object({ message: Type.String() }) }

export const app = Fastify().withTypeProvider<TypeBoxTypeProvider>()

app.get('/inline/:id', roamer(Lookup, { schema: { response }, config: {} }), async ({ parsed }, reply) => {
  const row = { id: parsed.id, secret: 'left out' }
  return parsed.id > 0 ? row : reply.code(404).send({ message: 'Not found.' })
})
// @ts-expect-error: the id is no text
app.get('/wrong-body', roamer(Lookup, { schema: { response } }), async () => ({ id: '1' }))
app.get('/wrong-status', roamer(Lookup, { schema: { response } }), async (_request, reply) => {
  // @ts-expect-error: that is the body of another status
  reply.code(404).send({ id: 1 })
  // @ts-expect-error: 201 is not declared
  reply.code(201)
})

const show = roamer(Lookup, { schema: { response } })
type Show = Handler<typeof show, unknown, TypeBoxTypeProvider>
const handler: Show = async ({ parsed }) => parsed
app.get('/apart/:id', show, handler)
// @ts-expect-error: the id is no text
export const wrong: Show = async () => ({ id: '1' })
