// Checked by tsc. Nothing here runs.
import { createReadStream } from 'node:fs'
import Fastify, { type FastifyReply, type FastifyRequest, type FastifyTypeProvider } from 'fastify'
import {
  type AnySchema,
  createRoamer,
  type Handler,
  type Infer,
  type Roamer,
  type RouteOpenAPI,
  r,
  roamer,
} from 'roamer/fastify'
import { Type } from 'typebox'
import { Compile } from 'typebox/compile'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'
import { Conflict, CreateTask, Invalid, jsonContent, OK, row, Stamped, Status, Task, Tenant } from './responses.ts'

const app = Fastify()
declare function auth(request: FastifyRequest, reply: FastifyReply): Promise<void>

const create = roamer(CreateTask, { preHandler: auth, openapi: { responses: { 201: Task, 409: Conflict } } })
type Create = Handler<typeof create>

const handler: Create = async (request, reply) => {
  expectTypeOf(request.parsed).toEqualTypeOf<{ title: string }>()
  await auth(request, reply)
  if (request.parsed.title === '') return reply.code(409).send({ message: 'Taken.' })
  reply.code(201)
  return row
}
app.post('/', create, handler)
app.route({ ...create, method: 'POST', url: '/', handler })
// @ts-expect-error: another schema
app.post('/', roamer(Tenant), handler)

export const accepted: Create[] = [
  (_request, reply) => reply.status(201).header('location', '/').type('application/json').send(row),
  (_request, reply) => void reply.code(201).send({ ...row, tags: ['a'] as const, note: undefined }),
  (_request, reply) => reply.code(row.id).send({ message: '' }),
  (_request, reply) => reply.send(new Error('For the error handler.')),
  async () => ({ id: 1, state: 'open', tags: [], created: '2024-03-10T00:00:00Z' }),
]

export const refused: Create[] = [
  // @ts-expect-error: the id is no text
  (_request, reply) => reply.code(201).send({ ...row, id: '1' }),
  // @ts-expect-error: members are missing
  async () => ({ id: 1 }),
  // @ts-expect-error: members are missing
  () => ({ id: 1 }),
  // @ts-expect-error: members are missing
  (_request, reply) => reply.send({ id: 1 }),
  // @ts-expect-error: 202 is not declared
  (_request, reply) => reply.code(202).send(row),
  // @ts-expect-error: that is the body of another status
  (_request, reply) => reply.status(409).header('a', 'b').send(row),
  // @ts-expect-error: the body is missing
  (_request, reply) => reply.code(201).send(),
]

// Each way to describe a response, under each kind of key.
{
  const route = roamer(CreateTask, {
    openapi: {
      responses: {
        [OK]: jsonContent(z.array(Stamped), 'The stamps'),
        202: { content: { 'text/csv': { schema: r.string() } } },
        203: Compile(Type.Object({ count: Type.Number() })),
        207: { content: { 'application/json': { schema: Compile(Type.Array(Type.Number())) } } },
        204: { description: 'Nothing.' },
        401: { description: 'Who are you?' },
        [Status.Gone]: { description: 'Gone.', schema: r.object({ since: r.int() }) },
        '4XX': Conflict,
        default: Invalid,
      },
    },
  })
  const answers: Handler<typeof route>[] = [
    async () => [{ at: new Date() }],
    (_request, reply) => reply.code(202).send(createReadStream('tasks.csv')),
    (_request, reply) => reply.code(204).send(),
    (_request, reply) => reply.code(204).send(null),
    (_request, reply) => reply.code(401).send({ anything: true }),
    (_request, reply) => reply.code(Status.Gone).send({ since: 1 }),
    (_request, reply) => reply.code(404).send({ message: '' }),
    (_request, reply) => reply.code(503).send({ issues: [] }),
    (_request, reply) => reply.code(203).send({ count: 1 }),
    // @ts-expect-error: the count is no text
    (_request, reply) => reply.code(203).send({ count: '1' }),
    // @ts-expect-error: the items are no text
    (_request, reply) => reply.code(207).send(['1']),
    // @ts-expect-error: a 204 has no body
    (_request, reply) => reply.code(204).send({ message: '' }),
    // @ts-expect-error: the status wins over its range
    (_request, reply) => reply.code(410).send({ message: '' }),
    // @ts-expect-error: the range wins over the default
    (_request, reply) => reply.code(404).send({ issues: [] }),
    // @ts-expect-error: only the 401 takes any body
    async () => ({ anything: true }),
  ]
  answers.map((each) => app.post('/', route, each))
}

// The responses of `createRoamer` and of an earlier roamer count too.
{
  const api = createRoamer({ merge: true, openapi: { responses: { 422: Invalid } } })
  const tenant = roamer(Tenant, { openapi: { responses: { 403: Conflict } } })
  const route = api(CreateTask, { route: tenant, openapi: { responses: { 200: Task } } })
  const _show: Handler<typeof route, typeof tenant> = (request, reply) => {
    expectTypeOf(request.parsed).toEqualTypeOf<{ tenant: string; title: string }>()
    reply.code(403).send({ message: '' })
    reply.code(422).send({ issues: [] })
    // @ts-expect-error: 404 is not declared
    reply.code(404)
  }
  const _plain: Roamer = createRoamer({ openapi: { responses: { 422: Invalid } } })
}

// Where no response is declared, or the compiler cannot see the statuses, any answer will do.
{
  const openapi: RouteOpenAPI = { responses: { 201: Task } }
  const bare = roamer(CreateTask)
  const annotated = roamer(CreateTask, { openapi })
  expectTypeOf<Handler<typeof bare>>().toEqualTypeOf<Handler<typeof CreateTask>>()
  expectTypeOf<Handler<typeof annotated>>().toEqualTypeOf<Handler<typeof CreateTask>>()
  const free: Handler<typeof CreateTask> = (_request, reply) => reply.code(418).send('Tea.')
  app.post('/', create, free).post('/', create, async () => 'Tea.')
}

// Flat route options, and a type provider.
{
  interface ZodProvider extends FastifyTypeProvider {
    validator: this['schema'] extends z.ZodType ? z.output<this['schema']> : unknown
    serializer: this['schema'] extends z.ZodType ? z.input<this['schema']> : unknown
  }
  const typed = app.withTypeProvider<ZodProvider>()
  const schema = { querystring: z.object({ q: z.string() }), response: { 200: Stamped, 409: Conflict } }
  typed.post(
    '/',
    roamer(CreateTask, { schema, config: {}, preHandler: (request, reply) => auth(request, reply) }),
    async (request, reply) => {
      expectTypeOf([request.query.q, request.parsed.title]).toEqualTypeOf<string[]>()
      // @ts-expect-error: that is the body of another status
      reply.code(409).send({ at: '' })
      return { at: '' }
    },
  )
  // @ts-expect-error: the stamp is no number
  typed.post('/', roamer(CreateTask, { schema }), async () => ({ at: 1 }))

  const route = roamer(CreateTask, { schema })
  type Provided = Handler<typeof route, unknown, ZodProvider>
  const show: Provided = async ({ query, parsed }, reply) =>
    parsed.title ? { at: query.q } : reply.code(409).send({ message: '' })
  typed.post('/', route, show)
  // @ts-expect-error: the stamp is no number
  const _wrongBody: Provided = async () => ({ at: 1 })
  // @ts-expect-error: 202 is not declared
  const _wrongStatus: Provided = async (_request, reply) => reply.code(202).send({ at: '' })
  // @ts-expect-error: a Standard Schema is checked without a provider too
  const _withoutProvider: Handler<typeof route> = async () => ({ at: 1 })
  typed.post('/', create, handler)

  app.post(
    '/',
    { onRequest: auth, ...roamer(CreateTask, { preHandler: auth, onError: 'forward' }), onError: auth },
    (request) => request.parsed.title,
  )
  app.post('/', roamer(CreateTask, { bodyLimit: 1, route: { onError: auth } }), (request) => request.parsed.title)
  const maybe: { preHandler?: typeof auth; bodyLimit?: number } = {}
  app.post('/', { bodyLimit: 1, ...roamer(CreateTask, maybe) }, (request) => request.parsed.title)
  Fastify({ http2: true }).post('/', roamer(CreateTask, { onRequest: auth }), (request) => request.parsed.title)
  // @ts-expect-error: it would be overwritten
  app.post('/', { preHandler: auth, ...roamer(CreateTask, { preHandler: auth }) }, () => '')
  // @ts-expect-error: it would be overwritten
  app.post('/', { preHandler: auth, ...roamer(CreateTask, { preHandler: async (request) => request.url }) }, () => '')
  // @ts-expect-error: no such route option
  roamer(CreateTask, { prehandler: auth })
  // @ts-expect-error: no such part of a schema
  roamer(CreateTask, { schema: { responses: {} } })
  // @ts-expect-error: a route option is no default
  createRoamer({ preHandler: auth })
}

// In a function that is generic in its schema.
export function handlerOf<S extends AnySchema>(_schema: S, use: (input: Infer<S>) => string): Handler<S> {
  return (request) => use(request.parsed)
}
declare function define<S extends AnySchema>(schema: S, handler: Handler<S>): void
define(CreateTask, (request) => request.parsed.title)
declare function logged<S extends AnySchema>(handler: Handler<S>): Handler<S>
const wrappedOnce: Handler<typeof CreateTask> = logged((request) => request.parsed.title)
expectTypeOf(logged(wrappedOnce)).toEqualTypeOf(wrappedOnce)
