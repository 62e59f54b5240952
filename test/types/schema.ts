// Checked by tsc. Nothing here runs.
import { compile, type Field, type Formatter, type Infer, type Input, r } from 'roamer'
import { expectTypeOf } from 'vitest'

const Everything = r.schema({
  text: r.string().trim().query().min(1),
  count: r.int('uint8').header().default(1),
  big: r.bigint().abs().optional(),
  flag: r.boolean().nullable(),
  day: r.date().cookie().startOfDay().nullable().optional(),
  order: r.enum(['asc', 'desc', 3]),
  kind: r.literal('a'),
  data: r.bytes().max(3),
  doc: r.file().accept(['image/*']),
  tags: r.array(r.string().lower()).query('tag').unique().sort().default([]),
  gaps: r.array(r.int().optional()),
  map: r.record(r.number().nullable()),
  nested: r.object({ a: r.int().default(1), b: r.string().optional() }),
  pay: r.variant('kind', [
    r.object({ kind: r.literal('card'), number: r.string() }),
    r.object({ kind: r.literal('cash') }),
  ]),
  any: r.unknown(),
  url: r.custom({ parse: (text) => new URL(text) }),
  length: r
    .string()
    .optional()
    .transform(async (text) => text.length),
  raw: r.rawBody(),
})

expectTypeOf<Infer<typeof Everything>>().toEqualTypeOf<{
  text: string
  count: number
  big?: bigint
  flag: boolean | null
  day?: Date | null
  order: 'asc' | 'desc' | 3
  kind: 'a'
  data: Uint8Array
  doc: File
  tags: string[]
  gaps: (number | undefined)[]
  map: Record<string, number | null>
  nested: { a: number; b?: string }
  pay: { kind: 'card'; number: string } | { kind: 'cash' }
  any: unknown
  url: URL
  length?: number
  raw: Uint8Array
}>()

// Only the formatters and checks that fit are offered.
// @ts-expect-error
r.int().trim()
// @ts-expect-error
r.string().clamp({ min: 1 })
// @ts-expect-error
r.boolean().min(1)
// @ts-expect-error
r.bigint().round()
// @ts-expect-error
r.date().truncate(3)
// @ts-expect-error
r.array(r.object({ a: r.int() })).sort()
// @ts-expect-error
r.string().transform(Number).trim()
// @ts-expect-error
r.int().default('1')
// @ts-expect-error
r.int().default(null)
// @ts-expect-error
r.enum(['a']).default('b')
// @ts-expect-error
r.string().format((text) => text.length)
// @ts-expect-error
r.string().header('X', { style: 'matrix' })
// @ts-expect-error
r.variant('kind', [r.object({ type: r.literal('a') })])

// A default has the converted type, not the transformed one.
r.string().transform(Number).default('1')
r.int().nullable().default(null)
r.object({ page: r.int().default(1) }).default({})

const shout: Formatter<string> = (text) => `${text}!`
expectTypeOf(r.string().optional().format(shout).trim).toBeFunction()

const User = r.schema({
  id: r.int().path(),
  role: r.enum(['user', 'admin']).default('user'),
  name: r.string(),
  by: r.string().context(),
})

expectTypeOf<Infer<ReturnType<typeof User.partial>>>().toEqualTypeOf<{
  id: number
  role?: 'user' | 'admin'
  name?: string
  by: string
}>()
expectTypeOf<Input<typeof User>>().toEqualTypeOf<{
  id: number
  role?: 'user' | 'admin' | undefined
  name: string
  by?: string | undefined
}>()

const Extended = User.extend({ name: r.int(), more: r.boolean() })
expectTypeOf<Infer<typeof Extended>>().toEqualTypeOf<{
  id: number
  role: 'user' | 'admin'
  name: number
  by: string
  more: boolean
}>()

const Search = r.schema({ q: r.string(), note: r.string().json() }, { from: 'query' }).partial()
expectTypeOf<Infer<typeof Search>>().toEqualTypeOf<{ q: string; note?: string }>()

const Named = User.after(async (user, request) => ({ label: `${user.name} ${request.method}` }))
expectTypeOf(compile(Named).parse).returns.resolves.toEqualTypeOf<{ label: string }>()
// @ts-expect-error: the fields are settled once `after` has seen them
Named.extend({})

const Basket = r.schema({
  apple: r.int().groups('fruit', 'red'),
  pear: r.int().groups('fruit'),
  rose: r.int().groups('red'),
  other: r.int(),
})
const Red = Basket.group('red')
expectTypeOf<Infer<typeof Red>>().toEqualTypeOf<{ apple: number; rose: number }>()
// @ts-expect-error
Basket.group('blue')

r.schema({}, { naming: (key) => key.toUpperCase() })

interface Tree {
  name: string
  children: Tree[]
}
const TreeField: Field<Tree> = r.object({ name: r.string(), children: r.array(r.lazy(() => TreeField)).default([]) })
const Forest = r.schema({ tree: TreeField.wholeBody() })
expectTypeOf<Infer<typeof Forest>>().toEqualTypeOf<{ tree: Tree }>()

const result = await compile(User).safeParse(new Request('http://localhost'))
if (result.ok) expectTypeOf(result.value).toEqualTypeOf<Infer<typeof User>>()
else expectTypeOf(result.error.issues[0]?.field).toEqualTypeOf<string | undefined>()
