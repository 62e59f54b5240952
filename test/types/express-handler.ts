// Checked by tsc. Nothing here runs.
import express, { type NextFunction, type Request, type RequestHandler, type Response } from 'express'
import { type AnySchema, createRoamer, type Handler, type Middleware, r, roamer } from 'roamer/express'
import { expectTypeOf } from 'vitest'

const Page = r.schema({ page: r.int().query() })
const Post = r.schema({ title: r.string() })
const Both = Post.extend(Page.shape)
const merge = { merge: true } as const
const app = express()

declare const auth: RequestHandler
declare const withUser: (req: Request, res: Response<unknown, { user: string }>, next: NextFunction) => void
declare function log(req: Request, res: Response): void

const create: Handler<typeof Post> = async (req, res) => {
  expectTypeOf(req.parsed).toEqualTypeOf<{ title: string }>()
  log(req, res)
  res.status(201).json(req.parsed)
}

const createOnPage: Handler<typeof Post, typeof Page> = (req) => {
  expectTypeOf(req.parsed).toEqualTypeOf<{ page: number; title: string }>()
}

// Behind other middleware.
app.post('/:id', roamer(Post), create)
app.post('/:id', auth, roamer(Post), auth, create)
app.post('/:id', [auth, auth], roamer(Post), create)
app.post('/:id', withUser, express.json(), roamer(Post), create)
app.post('/:id', (_req, _res, next) => next(), roamer(Post), create)
app.post('/:id', roamer(Post, create))
app.post('/:id', roamer(Both), create)
app.route('/:id').post(auth, roamer(Post), create)
express.Router().use(roamer(Post)).post('/', create)

// @ts-expect-error: another schema
app.post('/:id', roamer(Page), create)
// @ts-expect-error: another schema
app.post('/:id', auth, roamer(Page), create)
// @ts-expect-error: another schema
app.post('/:id', roamer(Page, create))
// @ts-expect-error: the handler needs more than the route gives
app.post('/:id', roamer(Post), createOnPage)
// @ts-expect-error: the handler needs more than the route gives
app.post('/:id', (_req, _res, next) => next(), roamer(Post), createOnPage)

// Merging.
app.post('/:id', roamer(Page), roamer(Post, { merge: true }), createOnPage)
app.post('/:id', roamer(Page), roamer(Post, merge), create)
app.post('/:id', (_req, _res, next) => next(), roamer(Page), roamer(Post, merge), createOnPage)
app.post('/:id', roamer(Page), roamer(Post, merge, createOnPage))
app.use(roamer(Page)).post('/:id', roamer(Post, merge), createOnPage)
app.post('/:id', auth, roamer(Page), roamer(Post, merge), roamer(r.schema({ n: r.int() }), merge), (req) => {
  expectTypeOf(req.parsed).toEqualTypeOf<{ page: number; title: string; n: number }>()
})
app.post(
  '/',
  roamer(Page),
  roamer(Post, merge, (req) => expectTypeOf(req.parsed).toEqualTypeOf<{ page: number; title: string }>()),
)
app.post('/:id', roamer(Post, merge), (req) => {
  expectTypeOf(req.parsed).toEqualTypeOf<{ title: string }>()
  expectTypeOf(req.params.id).toEqualTypeOf<string>()
})

// The later type of a key wins. If the later key may be absent, it is either.
app.post('/', roamer(Both), roamer(r.schema({ page: r.string(), title: r.int().optional() }), merge), (req) => {
  expectTypeOf(req.parsed).toEqualTypeOf<{ page: string; title: string | number }>()
})

{
  const merging = createRoamer({ merge: true })
  app.post('/', merging(Page), merging(Post), (req) => {
    expectTypeOf(req.parsed).toEqualTypeOf<{ page: number; title: string }>()
  })
  app.post('/', merging(Post, { merge: false }), (req) => expectTypeOf(req.parsed).toEqualTypeOf<{ title: string }>())
}

// Without `merge`, the last roamer of a route gives the type.
{
  const Token = r.schema({ token: r.bearer() })
  const guard: Handler<typeof Token> = (_req, _res, next) => next()
  type Posted = { title: string }
  app.post('/', roamer(Token), roamer(Post), (req) => expectTypeOf(req.parsed).toEqualTypeOf<Posted>())
  app.post('/', roamer(Both), roamer(Post), (req) => expectTypeOf(req.parsed).toEqualTypeOf<Posted>())
  app.post('/', roamer(Token), auth, roamer(Post), (req) => expectTypeOf(req.parsed).toEqualTypeOf<Posted>())
  app.post('/', roamer(Token), guard, roamer(Post), (req) => expectTypeOf(req.parsed).toEqualTypeOf<Posted>())
  app.post('/', roamer(Token, guard), roamer(Post), (req) => expectTypeOf(req.parsed).toEqualTypeOf<Posted>())
  app.post('/', roamer(Token), roamer(Page, merge), roamer(Post), (req) =>
    expectTypeOf(req.parsed).toEqualTypeOf<Posted>(),
  )
  app.post(
    '/',
    roamer(Token, (req, _res, next) => next(req.parsed.token)),
    roamer(Post),
    (req) => expectTypeOf(req.parsed).toEqualTypeOf<Posted>(),
  )
  app.post('/', roamer(Token), roamer(Post), create)
  app.post('/', roamer(Token), auth, roamer(Post), create)
  app.post('/', roamer(Token), guard, roamer(Post), create)
  app.post('/', roamer(Token, guard), roamer(Post), create)
  app.post('/', roamer(Token, guard), roamer(Post, create))
  app.post(
    '/',
    roamer(Token, (_req, _res, next) => next()),
    roamer(Post),
    create,
  )
  const guarded = roamer(Token, guard)
  const anyRoute: RequestHandler = guarded
  app.post('/', anyRoute, roamer(Post), create)
  app.post('/', guarded, roamer(Post), (req) => expectTypeOf(req.parsed).toEqualTypeOf<Posted>())

  // @ts-expect-error: no roamer of the route gives a title
  app.post('/', roamer(Token), guard, roamer(Page), create)
  // @ts-expect-error: no roamer of the route gives a title
  app.post('/', roamer(Token), roamer(Page), create)
  // An inline arrow fixes the route's type, so a handler after the next roamer goes inside it.
  app.post(
    '/',
    roamer(Token),
    (req, _res, next) => next(req.parsed.token),
    roamer(Post, (req) => expectTypeOf(req.parsed).toEqualTypeOf<Posted>()),
  )
}

// In a function that is generic in the result.
export function mount<T>(schema: AnySchema<T>, use: (input: T) => void): Middleware<T> {
  app.post('/', roamer(schema), (req) => use(req.parsed))
  app.post('/', auth, roamer(schema), auth, (req) => use(req.parsed))
  app.post(
    '/',
    roamer(schema, (req) => use(req.parsed)),
  )
  const binds: RequestHandler = roamer(schema)
  app.use(binds, roamer(schema))
  return roamer(schema)
}
