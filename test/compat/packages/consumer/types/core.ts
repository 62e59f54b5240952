import { compile, type Infer, r } from 'roamer'
import { toRequest } from 'roamer/client'
import { toOpenAPI } from 'roamer/openapi'
import { typeOf } from './exact.cjs'

// Every kind of field and mark is exported, so a type that a declaration file cannot name is an error.
export const Everything = r.schema(
  {
    id: r.int().path(),
    q: r.string().trim().query('search').header('X-Search').optional(),
    tags: r
      .array(r.enum(['a', 'b']))
      .query()
      .default([]),
    session: r.string().cookie().groups('private'),
    user: r.unknown().context(),
    big: r.bigint().json().nullable(),
    born: r.date().xml('@born'),
    agreed: r.boolean().form(),
    key: r.bytes(),
    photo: r.file().multipart(),
    rest: r.array(r.file()).allFiles(),
    raw: r.rawBody(),
    stock: r.record(r.number()),
    shape: r.variant('kind', [r.object({ kind: r.literal('dot') }), r.object({ kind: r.literal('ring'), r: r.int() })]),
    link: r.custom({ parse: (text) => new URL(text) }),
    later: r.lazy(() => r.string()),
    length: r.string().transform((text) => text.length),
    apples: r.int().pathPairs('rest'),
  },
  { naming: 'snake' },
)
export const { shape } = Everything
export const Patch = Everything.partial()
export const Private = Everything.group('private')
export const Extended = Everything.extend({ more: r.string() })
export const Final = Everything.after(({ id }) => ({ id }))
export const Whole = r.schema({ rows: r.array(r.int()).wholeBody(), all: r.record(r.string()).wholeQuery() })
export const operation = toOpenAPI(Everything)

export const User = r.schema({ id: r.int().path(), name: r.string().optional() })
export const binder = compile(User)
export const parsing = binder.safeParse(toRequest(User, { id: 7 }, { url: 'http://localhost/users/:id' }))

export function check(user: Infer<typeof User>) {
  typeOf(user).is<{ id: number; name?: string }>(true)
  typeOf(binder.parse(new Request(''))).is<Promise<typeof user>>(true)
  // @ts-expect-error: a number has no trim
  r.int().trim()
  // @ts-expect-error: the id is a number
  toRequest(User, { id: '7' }, { url: '' })
}
