// Checked by tsc. Nothing here runs.
import express, { type NextFunction, type Request, type RequestHandler, type Response } from 'express'
import {
  type AnySchema,
  createRoamer,
  type Handler,
  type Infer,
  type Middleware,
  type ParsedRequest,
  type Roamer,
  type RouteOpenAPI,
  r,
  roamer,
} from 'roamer/express'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'
import { Conflict, CreateTask, Invalid, jsonContent, OK, row, Stamped, Status, Task, Tenant } from './responses.ts'

const app = express()
declare const auth: RequestHandler
declare const plain: (req: Request, res: Response, next: NextFunction) => void
declare function log(req: Request, res: Response): void

const create = roamer(CreateTask, { openapi: { responses: { 201: Task, 409: Conflict } } })
type Create = Handler<typeof create>

const handler: Create = async (req, res) => {
  expectTypeOf(req.parsed).toEqualTypeOf<{ title: string }>()
  log(req, res)
  if (req.parsed.title === '') return res.status(409).json({ message: 'Taken.' })
  return res.status(201).json(row)
}
app.post('/:id', create, handler)
app.post('/:id', auth, plain, express.json(), create, handler)
app.post('/:id', (_req, res, next) => (row.id ? next() : res.status(401).json({ error: '' })), create, handler)
app.route('/').post(create, handler)
express.Router().use(create).post('/', handler)
app.post('/', roamer(CreateTask, handler))
// @ts-expect-error: another schema
app.post('/', roamer(Tenant), handler)

export const accepted: Create[] = [
  (_req, res) => res.status(201).location('/').send(row),
  (_req, res) => res.status(201).json({ ...row, tags: ['a'] as const, note: undefined }),
  (_req, res) => res.status(row.id).json({ message: '' }),
  (_req, res) => res.json({ id: 1, state: 'open', tags: [], created: '2024-03-10T00:00:00Z' }),
  (_req, _res, next) => next(new Error('For the error handler.')),
]

export const refused: Create[] = [
  // @ts-expect-error: the id is no text
  (_req, res) => res.status(201).json({ ...row, id: '1' }),
  // @ts-expect-error: members are missing
  (_req, res) => res.json({ id: 1 }),
  // @ts-expect-error: members are missing
  (_req, res) => res.set('a', 'b').send({ id: 1 }),
  // @ts-expect-error: 202 is not declared
  (_req, res) => res.status(202).json(row),
  // @ts-expect-error: 204 is not declared
  (_req, res) => res.sendStatus(204),
  // @ts-expect-error: that is the body of another status
  (_req, res) => res.status(409).set('a', 'b').json(row),
]

// Each way to describe a response, under each kind of key.
{
  const route = roamer(CreateTask, {
    openapi: {
      responses: {
        [OK]: jsonContent(z.array(Stamped), 'The stamps'),
        202: r.file().accept('image/png'),
        204: { description: 'Nothing.' },
        401: { description: 'Who are you?' },
        [Status.Gone]: { description: 'Gone.', schema: r.object({ since: r.int() }) },
        '4XX': Conflict,
        default: Invalid,
      },
    },
  })
  const answers: Handler<typeof route>[] = [
    (_req, res) => res.json([{ at: new Date() }]),
    (_req, res) => res.status(202).send(Buffer.alloc(1)),
    (_req, res) => res.status(204).end(),
    (_req, res) => res.sendStatus(204),
    (_req, res) => res.status(401).json({ anything: true }),
    (_req, res) => res.status(Status.Gone).json({ since: 1 }),
    (_req, res) => res.status(404).json({ message: '' }),
    (_req, res) => res.status(503).json({ issues: [] }),
    // @ts-expect-error: a 204 has no body
    (_req, res) => res.status(204).json({ message: '' }),
    // @ts-expect-error: the status wins over its range
    (_req, res) => res.status(410).json({ message: '' }),
    // @ts-expect-error: the range wins over the default
    (_req, res) => res.status(404).json({ issues: [] }),
    // @ts-expect-error: only the 401 takes any body
    (_req, res) => res.json({ anything: true }),
  ]
  app.post('/', route, ...answers)
}

// The responses of `createRoamer` and of an earlier roamer count too.
{
  const api = createRoamer({ openapi: { responses: { 422: Invalid } } })
  const merging = createRoamer({ merge: true, openapi: { responses: { 422: Invalid } } })
  const tenant = roamer(Tenant, { openapi: { responses: { 403: Conflict } } })
  const route = api(CreateTask, { merge: true, openapi: { responses: { 200: Task } } })
  const other = merging(CreateTask, { openapi: { responses: { 200: Task } } })
  const show: Handler<typeof route, typeof tenant> = (req, res) => {
    expectTypeOf(req.parsed).toEqualTypeOf<{ tenant: string; title: string }>()
    res.status(403).json({ message: '' })
    res.status(422).json({ issues: [] })
    // @ts-expect-error: 404 is not declared
    res.status(404)
  }
  app.post('/', tenant, route, show)
  expectTypeOf<Handler<typeof other, typeof tenant>>().toEqualTypeOf(show)
  app.post('/', roamer(Tenant), api(CreateTask, { merge: true }), (req) => {
    expectTypeOf(req.parsed).toEqualTypeOf<{ tenant: string; title: string }>()
  })
  app.post('/:id', api(Tenant), api(CreateTask, { openapi: { responses: { 200: Task } } }), (req, res) => {
    expectTypeOf([req.parsed.title, req.params.id]).toEqualTypeOf<string[]>()
    res.status(418).send('An inline handler is not checked.')
  })
  const _plain: Roamer = api
  const _middleware: Middleware<{ title: string }> = create
}

// Where no response is declared, or the compiler cannot see the statuses, any answer will do.
{
  const openapi: RouteOpenAPI = { responses: { 201: Task } }
  const bare = roamer(CreateTask)
  const annotated = roamer(CreateTask, { openapi })
  expectTypeOf<Handler<typeof bare>>().toEqualTypeOf<Handler<typeof CreateTask>>()
  expectTypeOf<Handler<typeof annotated>>().toEqualTypeOf<Handler<typeof CreateTask>>()
  // Such defaults do not hide the route's own responses.
  const route = createRoamer({ openapi })(CreateTask, { openapi: { responses: { 200: Task } } })
  // @ts-expect-error: members are missing
  const _wrong: Handler<typeof route> = (_req, res) => res.json({ id: 1 })
}

// Inside a wrapper of the app's own, and in place of `req: Request`.
{
  type Async = (req: Request, res: Response, next: NextFunction) => Promise<unknown>
  const catchAsync = (run: Async) => (req: Request, res: Response, next: NextFunction) =>
    void run(req, res, next).catch(next)
  const wrap = (run: RequestHandler): RequestHandler => run
  type Posted = ParsedRequest<typeof CreateTask>

  app.post(
    '/:id',
    auth,
    roamer(CreateTask),
    catchAsync(async (req: Posted, res) => {
      expectTypeOf(req.parsed).toEqualTypeOf<{ title: string }>()
      log(req, res)
    }),
  )
  app.post(
    '/',
    create,
    wrap((req: ParsedRequest<typeof create>) => expectTypeOf(req.parsed).toEqualTypeOf<{ title: string }>()),
  )
  app.post('/', create, wrap(handler))
  const wrapped: Handler<typeof CreateTask> = catchAsync(async (req: Posted) => req.parsed.title)
  app.post('/', create, wrapped)
  app.post(
    '/',
    create,
    catchAsync((async (req, res) => {
      res.status(409).json({ message: req.parsed.title })
      // @ts-expect-error: 202 is not declared
      res.status(202)
    }) satisfies Create),
  )

  const controller = (req: Posted, res: Response): void => void res.json(req.parsed.title)
  app.post('/:id', auth, roamer(CreateTask), controller)
  // @ts-expect-error: another schema
  app.post('/:id', roamer(Tenant), controller)
  expectTypeOf<ParsedRequest<typeof CreateTask, typeof Tenant>['parsed']>().toEqualTypeOf<{
    tenant: string
    title: string
  }>()
}

// In a function that is generic in its schema.
export function handlerOf<S extends AnySchema>(_schema: S, use: (input: Infer<S>) => string): Handler<S> {
  return (req, res) => res.send(use(req.parsed))
}
declare function define<S extends AnySchema>(schema: S, handler: Handler<S>): void
define(CreateTask, (req) => req.parsed.title)
declare function logged<S extends AnySchema>(handler: Handler<S>): Handler<S>
const wrappedOnce: Handler<typeof CreateTask> = logged((req) => req.parsed.title)
expectTypeOf(logged(wrappedOnce)).toEqualTypeOf(wrappedOnce)
