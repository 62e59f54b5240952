// Checked by tsc. Nothing here runs.
import { r } from 'roamer'
import { type PathPairsInput, toPathPairs, toRequest } from 'roamer/client'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'

const url = 'http://localhost/:id'

{
  const Update = r.schema({
    id: r.bigint().path(),
    notify: r.boolean().query().default(false),
    user: r.string().context(),
    born: r.date().nullable(),
    length: r.string().transform((text) => text.length),
    site: r.custom({ parse: (text) => new URL(text) }).optional(),
    rows: r.array(r.object({ qty: r.int().default(1) })),
    count: r.standard(z.string().transform(Number)).optional(),
  })
  const value = { id: 1n, born: new Date(), length: 'abc', rows: [{}] }
  expectTypeOf(toRequest(Update, value, { url })).toEqualTypeOf<Request>()
  toRequest(Update, { ...value, born: null, site: new URL(url), count: '1' }, { url, method: 'PUT', format: 'json' })
  toRequest(Update.partial(), { id: 1n }, { url })
  toRequest(
    Update.after(({ id }) => id),
    value,
    { url },
  )
  // @ts-expect-error a required field is missing
  toRequest(Update, { id: 1n }, { url })
  // @ts-expect-error a date is given as a Date
  toRequest(Update, { ...value, born: '2024-03-10' }, { url })
  // @ts-expect-error a value is given as it is before a transform
  toRequest(Update, { ...value, length: 3 }, { url })
  // @ts-expect-error no such field
  toRequest(Update, { ...value, role: 'root' }, { url })
  // @ts-expect-error no such format
  toRequest(Update, value, { url, format: 'yaml' })
  // @ts-expect-error the url is required
  toRequest(Update, value, {})
}

{
  const Basket = r.schema({
    apple: r.int().pathPairs('*').groups('fruit', 'red'),
    pear: r.int().pathPairs('*').optional().groups('fruit'),
    rose: r.string().pathPairs('*').groups('red'),
    page: r.int().query(),
  })
  expectTypeOf<PathPairsInput<typeof Basket>>().toEqualTypeOf<{
    apple: number
    rose: string
    pear?: number | undefined
    page?: number
  }>()
  expectTypeOf(toPathPairs(Basket, { apple: 1, rose: 'a' }, { omitEmpty: true })).toEqualTypeOf<string>()
  toPathPairs(Basket.group('fruit'), { apple: 1 })
  // @ts-expect-error a required pair is missing
  toPathPairs(Basket, { apple: 1 })
  // @ts-expect-error not in the group
  toPathPairs(Basket.group('fruit'), { apple: 1, rose: 'a' })
}

{
  const Order = r.schema({
    token: r.bearer(),
    user: r.context<{ id: number }>(),
    session: r.int().cookie({ signed: true }),
    filter: r.object({ min: r.bigint() }).query({ style: 'json' }),
    payer: r.union([r.uuid(), r.object({ since: r.date() })]),
  })
  const value = { token: 'a', filter: { min: 1n }, payer: { since: new Date() } }
  toRequest(Order, value, { url })
  toRequest(Order, { ...value, session: 1, payer: 'id' }, { url, secret: ['new', new Uint8Array(32)] })
  // @ts-expect-error the token is required
  toRequest(Order, { ...value, token: undefined }, { url })
  // @ts-expect-error a signed cookie is given as its value
  toRequest(Order, { ...value, session: '1.abc' }, { url, secret: 'a' })
  // @ts-expect-error JSON text is given as its value
  toRequest(Order, { ...value, filter: '{}' }, { url })
  // @ts-expect-error no option takes it
  toRequest(Order, { ...value, payer: 1 }, { url })
}

{
  const Upload = r.schema({ cover: r.file().store(async ({ name }) => ({ key: name })) })
  toRequest(Upload, { cover: new File([], 'a') }, { url })
  // @ts-expect-error a client gives the file, and not what it is stored as
  toRequest(Upload, { cover: { key: 'a' } }, { url })
}
