// Checked by tsc. Nothing here runs.
import { Ajv } from 'ajv'
import { type Context, Hono, type MiddlewareHandler } from 'hono'
import { hc, type InferResponseType } from 'hono/client'
import { stream } from 'hono/streaming'
import { testClient } from 'hono/testing'
import {
  type AnySchema,
  createRoamer,
  type Handler,
  type Infer,
  type Roamer,
  type RouteOpenAPI,
  r,
  roamer,
} from 'roamer/hono'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'
import {
  Conflict,
  CreateTask,
  Invalid,
  jsonContent,
  OK,
  row,
  Stamped,
  Status,
  Task,
  Tenant,
  UNPROCESSABLE,
} from './responses.ts'

type App = { Bindings: { KEY: string }; Variables: { user: string } }
declare const auth: MiddlewareHandler<App>
declare function log(c: Context): void

const create = roamer(CreateTask, { openapi: { responses: { 201: Task, 409: Conflict, 422: Invalid } } })
type Create = Handler<typeof create>

const handler: Create = async (c) => {
  expectTypeOf(c.get('input')).toEqualTypeOf<{ title: string }>()
  log(c)
  if (c.var.input.title === '') return c.json({ message: 'Taken.' }, 409)
  return c.json(row, 201, { location: '/tasks/1' })
}

export const accepted: Create[] = [
  (c) => c.json({ id: 1, state: 'open', tags: [], created: '2024-03-10T00:00:00Z' }, 201),
  (c) => c.json({ ...row, tags: row.tags as readonly string[] }, 201),
  (c) => c.json({ toJSON: () => row }, 201),
  (c) => c.json({ ...row, note: row.tags[0] }, { status: 201 }),
]

export const refused: Create[] = [
  // @ts-expect-error: the id is no text
  (c) => c.json({ ...row, id: '1' }, 201),
  // @ts-expect-error: members are missing
  async (c) => c.json({ id: 1 }, 201),
  // @ts-expect-error: that is the body of another status
  (c) => c.json({ issues: [] }, 409),
  // @ts-expect-error: no such state
  (c) => c.json({ ...row, state: 'lost' }, 201),
  // @ts-expect-error: 202 is not declared
  (c) => c.json(row, 202),
  // @ts-expect-error: that is the body of another status
  (c) => c.json(row, 409),
  // @ts-expect-error: without a status it is a 200
  (c) => c.json(row),
  // @ts-expect-error: without a status it is a 200
  (c) => c.json(row, { headers: { location: '/' } }),
  // @ts-expect-error: it is no JSON
  (c) => c.text('', 201),
  // @ts-expect-error: nothing is known of it
  () => new Response(),
]

// `hc` knows every declared response, and what to send.
{
  const app = new Hono<App>().post('/tasks/:list', auth, create, handler)
  const { $post } = testClient(new Hono().route('/', app)).tasks[':list']
  const response = await $post({ param: { list: '1' }, json: { title: 'a' } })
  expectTypeOf(response.status).toEqualTypeOf<201 | 409 | 422>()
  if (response.status === 422) expectTypeOf(await response.json()).toEqualTypeOf<{ issues: string[] }>()
  if (response.ok) expectTypeOf((await response.json()).created).toEqualTypeOf<string>()
  // @ts-expect-error: the title is text
  $post({ param: { list: '1' }, json: { title: 1 } })
}

// With a schema or inline, the answers are the handler's own, whatever the route declares.
{
  const free: Handler<typeof CreateTask> = (c) => c.text('', 418)
  const app = new Hono().post('/free', create, free).post('/inline', create, (c) => c.json({ id: 1 }))
  const response = await hc<typeof app>('').inline.$post({ json: { title: 'a' } })
  expectTypeOf(await response.json()).toEqualTypeOf<{ id: number }>()
}

// Each way to describe a response, under each kind of key.
{
  const route = roamer(CreateTask, {
    openapi: {
      responses: {
        [OK]: jsonContent(z.array(Stamped), 'The stamps'),
        '201': { description: 'Made.', schema: r.object({ id: r.bigint() }).nullable() },
        202: { content: { 'text/plain': { schema: r.string() }, 'application/ld+json': Conflict } },
        203: new Ajv().compile<{ count: number }>({ type: 'object' }),
        204: { description: 'Nothing.' },
        303: { description: 'Elsewhere.' },
        [Status.Gone]: r.object({ since: r.int() }),
        '4XX': Conflict,
        default: Invalid,
      },
    },
  })
  type Route = Handler<typeof route>
  const answers: Route[] = [
    (c) => c.json([{ at: new Date() }]),
    (c) => c.json({ id: '1' }, 201),
    (c) => c.json(null, 201),
    (c) => c.text('Soon.', 202),
    (c) => c.json({ message: 'Soon.' }, 202),
    (c) => c.json({ count: 1 }, 203),
    (c) => c.body(null, 204),
    (c) => c.redirect('/', 303),
    (c) => c.json({ since: 1 }, Status.Gone),
    (c) => c.json({ message: '' }, row.id ? 403 : 404),
    (c) => c.json({ issues: ['a'] }, 503),
    // @ts-expect-error: JSON cannot hold a bigint
    (c) => c.json({ id: 1n }, 201),
    // @ts-expect-error: the count is no text
    (c) => c.json({ count: '1' }, 203),
    // @ts-expect-error: the status wins over its range
    (c) => c.json({ message: '' }, 410),
    // @ts-expect-error: the range wins over the default
    (c) => c.json({ issues: ['a'] }, 404),
    // @ts-expect-error: without a status it is a 200
    (c) => c.text('Soon.'),
  ]
  // @ts-expect-error: without a status it is a 200
  answers.push((c) => c.body(null))
  const { $post } = hc<ReturnType<typeof mount>>('').index
  const mount = (each: Route) => new Hono().post('/', route, each)
  answers.map(mount)
  expectTypeOf<InferResponseType<typeof $post, 200>>().toEqualTypeOf<{ at: string }[]>()
  const response = await $post({ json: { title: 'a' } })
  if (response.status === 404) expectTypeOf(await response.json()).toEqualTypeOf<{ message: string }>()
  if (response.status === 500) expectTypeOf(await response.json()).toEqualTypeOf<{ issues: string[] }>()
}

// A file, or another media type, may be a response that Hono has no type for.
{
  const route = roamer(CreateTask, { openapi: { responses: { 200: r.file(), 404: Conflict } } })
  const answers: Handler<typeof route>[] = [
    (c) => c.body(new ArrayBuffer(1)),
    (c) => stream(c, async () => {}),
    (c) => c.html('<p>'),
  ]
  // @ts-expect-error: the message is no number
  answers.push((c) => c.json({ message: 1 }, 404))
  answers.map((each) => new Hono().post('/', route, each))
}

// A recursive response.
{
  type Tree = { name: string; planted: Date; children: Tree[] }
  const Tree: z.ZodType<Tree> = z.lazy(() => z.object({ name: z.string(), planted: z.date(), children: z.array(Tree) }))
  const route = roamer(CreateTask, { openapi: { responses: { 200: Tree, 201: z.json() } } })
  const show: Handler<typeof route> = (c) => c.json({ name: 'oak', planted: new Date(), children: [] as Tree[] })
  const response = await testClient(new Hono().post('/', route, show)).index.$post({ json: { title: 'a' } })
  if (response.status === 200)
    expectTypeOf((await response.json()).children.map(({ planted }) => planted)).toEqualTypeOf<string[]>()
}

// The responses of `createRoamer` and of an earlier roamer count too. The later one wins.
{
  const api = createRoamer({
    onError: (error, c) => c.json({ issues: error.issues.map(({ message }) => message) }, UNPROCESSABLE),
    openapi: { responses: { [UNPROCESSABLE]: Invalid, 404: Invalid } },
  })
  const tenant = roamer(Tenant, { openapi: { responses: { 403: Conflict } } })
  const route = api(CreateTask, { merge: true, openapi: { responses: { 200: Task, '404': Conflict } } })
  type Route = Handler<typeof route, typeof tenant, App>
  const show: Route = (c) => {
    expectTypeOf(c.get('input')).toEqualTypeOf<{ tenant: string; title: string }>()
    return c.env.KEY === c.get('user') ? c.json(row) : c.json({ message: '' }, 404)
  }
  // @ts-expect-error: the route's own 404 has replaced it
  const _replaced: Route = (c) => c.json({ issues: ['a'] }, 404)
  const { $post } = testClient(new Hono<App>().post('/', tenant, route, show)).index
  const response = await $post({ header: { 'X-Tenant': 'acme' }, json: { title: 'a' } })
  expectTypeOf(response.status).toEqualTypeOf<200 | 403 | 404 | 422>()
  // @ts-expect-error: the earlier schema needs its header
  $post({ json: { title: 'a' } })

  testClient(new Hono<App>().use(tenant).post('/', route, show)).index.$post({ json: { title: 'a' } })

  const _behindSchema: Handler<typeof route, typeof Tenant> = (c) => c.json({ message: c.var.input.tenant }, 404)
  const _alone: Handler<typeof route, never, App> = (c) => c.json({ message: c.var.input.title + c.var.user }, 404)
  const _plain: Roamer = api
}

// Where no response is declared, or the compiler cannot see the statuses, any answer will do.
{
  const openapi: RouteOpenAPI = { responses: { 201: Task } }
  const bare = roamer(CreateTask, { openapi: { summary: 'Add' } })
  const annotated = createRoamer({ openapi: { responses: { 422: Invalid } } })(CreateTask, { openapi })
  const computed = roamer(CreateTask, { openapi: { responses: { [row.id]: Task } } })
  const first: Handler<typeof bare> = (c) => new Response(c.get('input').title)
  const second: Handler<typeof annotated> = first
  const third: Handler<typeof computed> = first
  const app = new Hono().post('/a', bare, first).post('/b', annotated, second).post('/c', computed, third)
  // @ts-expect-error: the title is text
  testClient(app).a.$post({ json: { title: 1 } })
}

// Declaring responses does not change where a roamer fits.
{
  let route = create
  route = roamer(CreateTask)
  route = roamer(CreateTask, { openapi: { responses: { 201: Conflict } } })
  const _middleware: MiddlewareHandler = route
  roamer<typeof CreateTask>(CreateTask, { openapi: { responses: { 201: Task } } })
  const _passing: Roamer = (schema, options) => roamer(schema, { ...options, onError: 'forward' })
  const _dropping: Roamer = (schema) => roamer(schema)
  // @ts-expect-error: a response has no such key
  roamer(CreateTask, { openapi: { responses: { 201: { description: 'Made.', shema: Task } } } })
}

// In a function that is generic in its schema.
export function handlerOf<S extends AnySchema>(_schema: S, use: (input: Infer<S>) => string): Handler<S> {
  return (c) => c.text(use(c.get('input')))
}
declare function define<S extends AnySchema>(schema: S, handler: Handler<S>): void
define(CreateTask, (c) => c.text(c.get('input').title))
declare function logged<S extends AnySchema>(handler: Handler<S>): Handler<S>
const wrappedOnce: Handler<typeof CreateTask> = logged((c) => c.text(c.get('input').title))
expectTypeOf(logged(wrappedOnce)).toEqualTypeOf(wrappedOnce)
