// Checked by tsc. Nothing here runs.
import Fastify, {
  type FastifyBaseLogger,
  type FastifyRequest,
  type FastifyTypeProvider,
  type RouteShorthandOptions,
} from 'fastify'
import { type AnySchema, createRoamer, type FastifyOptions, type Handler, type Roamer, r, roamer } from 'roamer/fastify'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'

const User = r.schema({ id: r.int().path(), name: r.string() })
const Paging = r.schema({ page: r.int().query().default(1), name: r.int().query() })
type Parsed = { id: number; name: string }

const app = Fastify()
declare const logger: FastifyBaseLogger & { flush(): void }
const auth = async (request: FastifyRequest): Promise<void> => void request.headers.authorization

// Spreads.
{
  const shared = roamer(User)
  app.post('/', { onRequest: auth, ...shared }, (request) => request.parsed.id)
  app.post('/', { preHandler: auth, preValidation: auth, onRequest: auth, config: {}, ...roamer(User) }, (request) => {
    expectTypeOf(request.parsed).toEqualTypeOf<Parsed>()
  })
  app.post('/', { ...roamer(User), preHandler: auth, preParsing: auth, config: {} }, (request) => {
    expectTypeOf(request.parsed).toEqualTypeOf<Parsed>()
  })
  // @ts-expect-error: it would be overwritten
  app.post('/', { preParsing: auth, ...roamer(User) }, () => '')
  // @ts-expect-error: it would be overwritten
  app.post('/', { schema: {}, ...roamer(User) }, () => '')
  // @ts-expect-error: it would be overwritten
  app.post('/', { preHandler: auth, ...roamer(User, { route: { preHandler: auth } }) }, () => '')
  app.post(
    '/',
    // @ts-expect-error: it would be overwritten
    { preHandler: auth, ...roamer(User, { route: { preHandler: async (request) => request.url } }) },
    () => '',
  )
  app.post('/', { preHandler: auth, ...roamer(User, { route: { onRequest: auth } }) }, (request) => request.parsed.id)
  Fastify({ http2: true }).post('/', roamer(User, { route: { onRequest: auth } }), (request) =>
    expectTypeOf(request.parsed).toEqualTypeOf<Parsed>(),
  )
}

// Options.
{
  app.post('/', roamer(User, { route: roamer(Paging) }), (request) =>
    expectTypeOf(request.parsed).toEqualTypeOf<Parsed>(),
  )
  const route: RouteShorthandOptions = { preHandler: auth }
  const options: RouteShorthandOptions = roamer(User, { route })
  app.post('/', options, () => '')
  app.post('/', { bodyLimit: 1, ...roamer(User, { route }) }, (request) => request.parsed.name)
  app.post('/', roamer<typeof User>(User, { route: { schema: { response: {} } } }), (request) => request.parsed.name)
  app.post('/', roamer(User, { hook: 'preValidation', merge: true }), (request) => {
    expectTypeOf(request.parsed).toEqualTypeOf<Parsed>()
  })
  // @ts-expect-error: no such choice
  roamer(User, { hook: 'onRequest' })
  // @ts-expect-error: no such route option
  roamer(User, { route: { prehandler: auth } })
  // @ts-expect-error: no such part of a schema
  roamer(User, { route: { schema: { responses: {} } } })
  const wrapped: Roamer = (schema, options) => roamer(schema, { ...options, onError: 'forward' })
  app.post('/', wrapped(User), (request) => expectTypeOf(request.parsed).toEqualTypeOf<Parsed>())
  const bind = <S extends AnySchema>(schema: S, options?: Parameters<Roamer>[1]) => roamer(schema, options)
  app.post('/', bind(User), (request) => expectTypeOf(request.parsed).toEqualTypeOf<Parsed>())
  const shared: FastifyOptions = { onError: 'forward' }
  app.post('/', createRoamer(shared)(User, shared), (request) => expectTypeOf(request.parsed).toEqualTypeOf<Parsed>())
  expectTypeOf(createRoamer(shared)).toExtend<Roamer>()
  const forwarding: Roamer = createRoamer({ onError: 'forward' })
  app.post('/', forwarding(User), (request) => expectTypeOf(request.parsed).toEqualTypeOf<Parsed>())
}

// A type provider.
{
  interface ZodProvider extends FastifyTypeProvider {
    validator: this['schema'] extends z.ZodType ? z.output<this['schema']> : unknown
    serializer: this['schema'] extends z.ZodType ? z.input<this['schema']> : unknown
  }
  const typed = app.withTypeProvider<ZodProvider>()
  const schema = { querystring: z.object({ q: z.string() }), response: { 200: z.object({ id: z.number() }) } }
  typed.post('/', roamer(User, { route: { schema } }), async (request) => {
    expectTypeOf(request.query).toEqualTypeOf<{ q: string }>()
    return { id: request.parsed.id }
  })
  // @ts-expect-error: the id is no text
  typed.post('/', roamer(User, { route: { schema } }), async (request) => ({ id: request.parsed.name }))
  const show: Handler<typeof User> = async (request) => ({ id: request.parsed.id })
  typed.post('/', roamer(User), show)
}

// A handler that is declared apart from its route.
{
  const show: Handler<typeof User> = async (request, reply) => {
    expectTypeOf(request.parsed).toEqualTypeOf<Parsed>()
    await auth(request)
    return reply.code(201).send(request.parsed)
  }
  app.post('/', roamer(User), show)
  app.post('/', { preHandler: auth, ...roamer(User), onRequest: [auth] }, show)
  app.post('/', roamer(User, { merge: true, route: { preHandler: auth } }), show)
  app.post('/', roamer(User.extend({ more: r.int() })), show)
  app.route({ ...roamer(User), method: 'POST', url: '/', handler: show })
  app.post('/', { ...roamer(User), handler: show })
  Fastify({ loggerInstance: logger }).post('/', roamer(User), show)
  Fastify({ https: {} }).post('/', roamer(User), show)
  // @ts-expect-error: another schema
  app.post('/', roamer(Paging), show)
  // @ts-expect-error: another schema
  app.route({ ...roamer(Paging), method: 'POST', url: '/', handler: show })
  // @ts-expect-error: no schema
  app.post('/', show)

  const list: Handler<typeof User, typeof Paging> = (request) => {
    expectTypeOf(request.parsed).toEqualTypeOf<{ page: number; id: number; name: string }>()
  }
  // @ts-expect-error: without merge there is no page
  app.post('/', roamer(User), list)
}
