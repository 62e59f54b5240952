// Checked by tsc, and against Hono 4 by test/client/hono-client.test.ts. Nothing here runs.
import { Hono } from 'hono'
import { hc, type InferRequestType } from 'hono/client'
import { type AnySchema, type Field, r } from 'roamer'
import { roamer } from 'roamer/hono'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'

/** An app with one route, which has this schema. */
function appOf<S extends AnySchema>(schema: S) {
  return new Hono().post('/x', roamer(schema), (c) => c.text(''))
}

type Numeric = number | `${number}`

{
  const Update = r.schema(
    {
      id: r.int().path(),
      dryRun: r.boolean().query().default(false),
      tags: r.array(r.string()).query('tag').optional(),
      requestId: r.string().header(),
      version: r.int().header('X-Version').optional(),
      sessionId: r.string().cookie().optional(),
      user: r.string().context(),
      fullName: r.string().trim(),
      born: r.date().nullable(),
      role: r.enum(['user', 'admin']).json('kind').default('user'),
      rows: r.array(r.object({ unitPrice: r.number(), HTTPCode: r.int().optional() })),
    },
    { naming: 'snake' },
  )
  const app = new Hono().put('/users/:id', roamer(Update), (c) => c.json({ name: c.get('input').fullName }))
  const { $put, $url } = hc<typeof app>('').users[':id']
  type Args = InferRequestType<typeof $put>

  expectTypeOf<keyof Args>().toEqualTypeOf<'param' | 'query' | 'header' | 'cookie' | 'json'>()
  expectTypeOf<Args['param']>().toEqualTypeOf<{ id: string }>()
  expectTypeOf<NonNullable<Args['query']>>().toEqualTypeOf<{
    dry_run?: boolean | 'true' | 'false' | undefined
    tag?: string | readonly string[] | undefined
  }>()
  expectTypeOf<Args['header']>().toEqualTypeOf<{ 'request-id': string; 'X-Version'?: Numeric | undefined }>()
  expectTypeOf<NonNullable<Args['cookie']>>().toEqualTypeOf<{ session_id?: string | undefined }>()
  expectTypeOf<Args['json']>().toEqualTypeOf<{
    full_name: string
    born: string | null
    kind?: 'user' | 'admin' | undefined
    rows: readonly { unit_price: number; http_code?: number | undefined }[]
  }>()

  const param = { id: '7' }
  const header = { 'request-id': 'a' }
  const json = { full_name: 'Ann', born: null, rows: [] }
  expectTypeOf(await (await $put({ param, header, json })).json()).toEqualTypeOf<{ name: string }>()
  $url({ param })
  // @ts-expect-error the path param is missing
  $put({ header, json })
  // @ts-expect-error a required header is missing
  $put({ param, json })
  // @ts-expect-error the body is missing
  $put({ param, header })
  // @ts-expect-error the key is not the wire name
  $put({ param, header, json, query: { dryRun: true } })
  // @ts-expect-error not a number
  $put({ param, header: { ...header, 'X-Version': 'two' }, json })
  // @ts-expect-error JSON is not coerced
  $put({ param, header, json: { ...json, rows: [{ unit_price: '1' }] } })
  // @ts-expect-error not one of the choices
  $put({ param, header, json: { ...json, kind: 'root' } })
  // @ts-expect-error the schema takes no form
  $put({ param, header, json, form: {} })
}

{
  const app = appOf(
    r.schema(
      {
        price: r.object({ minValue: r.int(), max: r.int().optional() }),
        rows: r.array(r.object({ qty: r.int() })).optional(),
        labels: r.record(r.string()).optional(),
        ids: r.array(r.int()).header().optional(),
      },
      { from: 'query', naming: 'kebab' },
    ),
  )
  const { $post } = hc<typeof app>('').x
  $post({ query: { 'price[min-value]': 1, 'rows[0][qty]': '2', 'labels[a]': 'b' }, header: { ids: [1, 2] } })
  // @ts-expect-error a required member is missing
  $post({ query: { 'price[max]': 1 } })
  // @ts-expect-error no such member
  $post({ query: { 'price[min-value]': 1, 'rows[0][size]': 2 } })
  // @ts-expect-error not a number
  $post({ query: { 'price[min-value]': 1, 'rows[0][qty]': 'two' } })
}

{
  const app = appOf(r.schema({ title: r.string(), photos: r.array(r.file()), size: r.int().optional() }))
  const { $post } = hc<typeof app>('').x
  expectTypeOf<InferRequestType<typeof $post>>().toEqualTypeOf<{
    form: { title: string; photos: File | readonly File[]; size?: Numeric | undefined }
  }>()
  // @ts-expect-error not a file
  $post({ form: { title: 'a', photos: 'a.png' } })

  const nested = appOf(r.schema({ doc: r.object({ scan: r.file() }) }))
  hc<typeof nested>('').x.$post({ form: { 'doc[scan]': new File([], 'a') } })
  const any = appOf(r.schema({ count: r.int().multipart(), uploads: r.array(r.file()).allFiles() }))
  hc<typeof any>('').x.$post({ form: { count: 1, whatever: new File([], 'a') } })
}

{
  const either = appOf(r.schema({ count: r.int() }, { accept: ['json', 'multipart'] }))
  const { $post } = hc<typeof either>('').x
  $post({ json: { count: 1 } })
  $post({ form: { count: '1' } })
  // @ts-expect-error a required field is missing
  $post({ form: {} })

  const encoded = appOf(r.schema({ count: r.int() }, { accept: ['json', 'form'] }))
  // @ts-expect-error hc would send multipart
  hc<typeof encoded>('').x.$post({ form: { count: 1 } })
  const named = appOf(r.schema({ count: r.int().form('n').multipart('n') }))
  hc<typeof named>('').x.$post({ form: { n: 1 } })
}

{
  const none = appOf(r.schema({ page: r.int().query().default(1), note: r.string().optional() }))
  hc<typeof none>('').x.$post()
  const text = appOf(r.schema({ text: r.string().wholeBody(), lang: r.string().query().optional() }))
  // @ts-expect-error it would arrive in quotes
  hc<typeof text>('').x.$post({ json: 'a' })
  const list = appOf(r.schema({ ids: r.array(r.bigint()).wholeBody() }))
  hc<typeof list>('').x.$post({ json: ['9007199254740993', 2] })
  // @ts-expect-error JSON.stringify throws on a bigint
  hc<typeof list>('').x.$post({ json: [1n] })
  const own = appOf(r.schema({ a: r.int().query(), b: r.string().query() }, { naming: (key) => `x_${key}` }))
  hc<typeof own>('').x.$post({ query: { x_a: 1, x_b: 'b' } })
}

{
  const Search = z.object({ page: z.number(), q: z.string().optional(), tags: z.array(z.string()).default([]) })
  const app = appOf(r.schema({ search: r.standard(Search).wholeQuery(), n: r.standard(z.number().default(1)) }))
  const { $post } = hc<typeof app>('').x
  $post({ query: { page: 1, tags: ['a'] } })
  // @ts-expect-error page is required
  $post({ query: { q: 'a' } })
}

{
  const Order = z.object({
    id: z.bigint(),
    days: z.array(z.date()),
    pair: z.tuple([z.int(), z.bigint()]),
    more: z.json(),
  })
  const app = appOf(r.schema({ order: r.standard(Order).wholeBody() }))
  const { $post } = hc<typeof app>('').x
  $post({ json: { id: '5', days: ['2024-03-10', new Date()], pair: [1, '2'], more: { a: [1] } } })
  // @ts-expect-error JSON has no bigint
  $post({ json: { id: 5n, days: [], pair: [1, '2'], more: null } })
}

{
  const Shape = r.variant('kind', [
    r.object({ kind: r.literal('dot') }),
    r.object({ kind: r.literal('box'), side: r.number() }),
  ])
  const app = appOf(r.schema({ shape: Shape, by: Shape.query() }))
  const { $post } = hc<typeof app>('').x
  $post({ json: { shape: { kind: 'box', side: 1 } }, query: { 'by[kind]': 'box', 'by[side]': 2 } })
  // @ts-expect-error a box has a side
  $post({ json: { shape: { kind: 'box' } }, query: { 'by[kind]': 'dot' } })
  // @ts-expect-error in a query too
  $post({ json: { shape: { kind: 'dot' } }, query: { 'by[kind]': 'box' } })
}

{
  interface Tree {
    name: string
    next?: Tree | undefined
    children: readonly Tree[]
  }
  const Tree: Field<unknown, Tree> = r.unknown() as Field<unknown, Tree>
  const Loose: Field<{ children: unknown[] }> = r.object({ children: r.array(r.lazy(() => Loose)) })
  const app = appOf(r.schema({ tree: Tree, by: Tree.query(), loose: Loose }))
  const { $post } = hc<typeof app>('').x
  const query = { 'by[name]': 'a', 'by[next][next][next][next][next][name]': 'f' }
  $post({ query, json: { tree: { name: 'a', children: [{ name: 'b', children: [] }] }, loose: { children: [] } } })
  // @ts-expect-error a name deep down is not a string
  $post({ query, json: { tree: { name: 'a', children: [{ name: 1, children: [] }] }, loose: {} } })
}

{
  const app = appOf(
    r.schema({
      token: r.bearer(),
      user: r.context<{ id: number }>(),
      session: r.int().cookie('sid', { signed: true }),
      cartId: r.int().cookie({ signed: true, style: 'json' }).optional(),
      prefs: r.record(r.int()).cookie({ style: 'json' }).optional(),
      arg: r.array(r.int()).header('X-Arg', { style: 'json' }).optional(),
      filter: r
        .object({ min: r.int() })
        .query({ style: 'json' })
        .transform(({ min }) => min),
      page: r.object({ size: r.int(), sort: r.array(r.int()).query({ style: 'json' }) }).query(),
      // Only the first source is where a client writes.
      limit: r.int().query().header({ style: 'json' }),
    }),
  )
  const { $post } = hc<typeof app>('').x
  expectTypeOf<InferRequestType<typeof $post>>().toEqualTypeOf<{
    header: { authorization: `Bearer ${string}`; 'X-Arg'?: string | undefined }
    cookie: { sid: string; cartId?: string | undefined; prefs?: string | undefined }
    query: { filter: string; 'page[size]': Numeric; 'page[sort]': string; limit: Numeric }
  }>()

  const optional = appOf(r.schema({ token: r.bearer().optional() }))
  hc<typeof optional>('').x.$post()
  // @ts-expect-error hc does not add the scheme
  hc<typeof optional>('').x.$post({ header: { authorization: 'abc' } })

  const payload = r.object({ type: r.string() }).form({ style: 'json' }).multipart()
  const slack = appOf(r.schema({ payload }).partial())
  hc<typeof slack>('').x.$post({ form: { payload: '{"type":"a"}' } })
  // @ts-expect-error it is one text
  hc<typeof slack>('').x.$post({ form: { 'payload[type]': 'a' } })
}

{
  const Ids = r.union([r.literal('all'), r.array(r.int())])
  const Owner = r.union([r.int().nullable(), r.object({ userName: r.string() }, { unknownKeys: 'reject' })])
  const app = appOf(
    r.schema(
      { ids: Ids.cookie(), by: Owner.query(), size: r.union([r.int(), r.literal('max')]).header(), owner: Owner },
      { naming: 'snake' },
    ),
  )
  const { $post } = hc<typeof app>('').x
  type Args = InferRequestType<typeof $post>
  expectTypeOf<Args['json']>().toEqualTypeOf<{ owner: number | { user_name: string } | null }>()
  expectTypeOf<Args['cookie']>().toEqualTypeOf<{ ids: 'all' | Numeric }>()
  expectTypeOf<Args['header']>().toEqualTypeOf<{ size: 'max' | Numeric }>()
  expectTypeOf<Args['query']>().toEqualTypeOf<{ by: Numeric } | { 'by[user_name]': string }>()

  const whole = appOf(r.schema({ ids: Ids.wholeBody() }))
  hc<typeof whole>('').x.$post({ json: [1] })
  // @ts-expect-error no option takes it
  hc<typeof whole>('').x.$post({ json: 'none' })
}

{
  const fields = {
    email: r.email(),
    color: r.enum(['red'], { ignoreCase: true }).optional(),
    count: r.int().gt(0).nullable(),
    page: r.int().nullable().query(),
    size: r.int().query().default(1),
  }
  const plain = appOf(r.schema(fields).check(['email', 'count'], () => true))
  const { $post: postPlain } = hc<typeof plain>('').x
  expectTypeOf<InferRequestType<typeof postPlain>>().toEqualTypeOf<{
    json: { email: string; color?: 'red' | undefined; count: number | null }
    query: { page: Numeric | 'null'; size?: Numeric | undefined }
  }>()

  const unset = appOf(r.schema(fields, { empty: 'unset' }))
  const { $post: postUnset } = hc<typeof unset>('').x
  expectTypeOf<InferRequestType<typeof postUnset>>().toEqualTypeOf<{
    json: { email: string; color?: 'red' | '' | null | undefined; count: number | '' | null }
    query: { page: Numeric | 'null' | ''; size?: Numeric | '' | undefined }
  }>()

  const loose = appOf(r.schema({ zip: r.string(), on: r.boolean(), ids: r.array(r.int()) }, { coerce: 'all' }))
  hc<typeof loose>('').x.$post({ json: { zip: 12345, on: 1, ids: '7' } })
  // @ts-expect-error not a number by any rule
  hc<typeof loose>('').x.$post({ json: { zip: 12345, on: 1, ids: 'seven' } })
}

{
  const stored = r.file().store(async ({ name }) => ({ key: name }))
  const app = appOf(r.schema({ cover: stored, pages: r.array(stored).optional() }))
  const { $post } = hc<typeof app>('').x
  expectTypeOf<InferRequestType<typeof $post>>().toEqualTypeOf<{
    form: { cover: File; pages?: File | readonly File[] | undefined }
  }>()
}
