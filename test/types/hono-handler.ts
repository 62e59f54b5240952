// Checked by tsc. Nothing here runs.
import { Hono, type MiddlewareHandler } from 'hono'
import { hc } from 'hono/client'
import { getCookie } from 'hono/cookie'
import { createRoamer, type Handler, r, roamer } from 'roamer/hono'
import { expectTypeOf } from 'vitest'

const Page = r.schema({ page: r.int().query() })
const Post = r.schema({ title: r.string() })
type App = { Bindings: { KEY: string }; Variables: { user: string } }

declare const auth: MiddlewareHandler<App>

const create: Handler<typeof Post> = (c) => {
  expectTypeOf(c.get('input')).toEqualTypeOf<{ title: string }>()
  expectTypeOf(c.var.input).toEqualTypeOf<{ title: string }>()
  return c.json(getCookie(c))
}

const createOnPage: Handler<typeof Post, typeof Page, App> = async (c) => {
  expectTypeOf(c.get('input')).toEqualTypeOf<{ page: number; title: string }>()
  expectTypeOf([c.get('user'), c.env.KEY]).toEqualTypeOf<string[]>()
  return c.text('')
}

// `satisfies` keeps the type of the response for `hc`.
const echo = ((c) => c.json({ echo: c.get('input').title })) satisfies Handler<typeof Post>

const app = new Hono<App>()
  .post('/plain/:id', roamer(Post), create)
  .post('/guarded', auth, (_c, next) => next(), roamer(Post), create)
  .post('/echo', roamer(Post), echo)
  .post('/merged', auth, roamer(Page), roamer(Post, { merge: true }), createOnPage)

const client = hc<typeof app>('')
client.plain[':id'].$post({ param: { id: '1' }, json: { title: 'a' } })
// @ts-expect-error: the title is text
client.guarded.$post({ json: { title: 1 } })
expectTypeOf(await (await client.echo.$post({ json: { title: 'a' } })).json()).toEqualTypeOf<{ echo: string }>()
client.merged.$post({ query: { page: 1 }, json: { title: 'a' } })
// @ts-expect-error: the earlier schema needs its query
client.merged.$post({ json: { title: 'a' } })

{
  const inline = new Hono().post('/a', roamer(Page), roamer(Post, { merge: true }), (c) => {
    expectTypeOf(c.get('input')).toEqualTypeOf<{ page: number } & { title: string }>()
    return c.text('')
  })
  hc<typeof inline>('').a.$post({ query: { page: 1 }, json: { title: 'a' } })
  // @ts-expect-error: the earlier schema needs its query
  hc<typeof inline>('').a.$post({ json: { title: 'a' } })

  new Hono()
    .use(roamer(Page))
    .post('/a', createRoamer({ merge: true })(Post), (c) => c.json([c.var.input.page + 1, c.var.input.title.length]))
    .post('/b', roamer(Post, { merge: true }), create)
}

// @ts-expect-error: the schema has no such field
export const wrong: Handler<typeof Post> = (c) => c.json(c.get('input').page)
// @ts-expect-error: it is the handler of another schema
export const other: Handler<typeof Page> = create

// Nothing is merged, and the app has an `Env`.
{
  const withNever: Handler<typeof Post, never, App> = (c) => {
    expectTypeOf(c.get('input')).toEqualTypeOf<{ title: string }>()
    return c.text(c.get('user'))
  }
  const withUnknown: Handler<typeof Post, unknown, App> = withNever
  const routes = new Hono<App>().post('/a', roamer(Post), withNever).post('/b', roamer(Post), withUnknown)
  hc<typeof routes>('').a.$post({ json: { title: 'a' } })
}
