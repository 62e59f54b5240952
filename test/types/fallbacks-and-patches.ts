// Checked by tsc. Nothing here runs.
import { type Field, type Infer, type Input, r } from 'roamer'
import { expectTypeOf } from 'vitest'

const Caught = r.schema(
  {
    page: r.int().catch(1).min(1),
    sort: r.enum(['new', 'top']).catch(undefined),
    made: r
      .string()
      .optional()
      .catch(() => 'a'),
    day: r.date().nullable().catch(null),
    length: r
      .string()
      .transform((text) => text.length)
      .catch(0),
  },
  { safeText: true },
)
expectTypeOf<Infer<typeof Caught>>().toEqualTypeOf<{
  page: number
  made: string
  day: Date | null
  length: number
  sort?: 'new' | 'top'
}>()
expectTypeOf<Record<never, never>>().toExtend<Input<typeof Caught>>()
// @ts-expect-error The fallback has the field's type.
r.int().catch('1')
// @ts-expect-error Only a nullable field falls back on null.
r.int().catch(null)

interface Comment {
  text: string
  at: Date
  replies: Comment[]
}
declare const Comment: Field<Comment>

const Point = r.object({ x: r.int(), y: r.int().default(0) })
const Profile = r.schema({
  user: r.bearer().body('access_token'),
  page: Point.query(),
  home: r.object({ at: Point.nullable(), zoom: r.int().catch(1) }),
  route: r.array(Point),
  places: r.record(Point),
  sum: Point.transform(({ x, y }) => x + y),
  shape: r.variant('kind', [r.object({ kind: r.literal('a') }), r.object({ kind: r.literal('b'), x: r.int() })]),
  comment: Comment,
})
type Whole = { x: number; y: number }
type Some = { x?: number; y?: number }

const Patch = Profile.partial({ deep: true })
type Patched = Infer<typeof Patch>
expectTypeOf<Pick<Patched, 'user' | 'page'>>().toEqualTypeOf<{ user: string; page: Whole }>()
expectTypeOf<Patched['home']>().toEqualTypeOf<{ at?: Some | null; zoom?: number } | undefined>()
expectTypeOf<Patched['route']>().toEqualTypeOf<Whole[] | undefined>()
expectTypeOf<Patched['places']>().toEqualTypeOf<Record<string, Some> | undefined>()
expectTypeOf<Patched['sum']>().toEqualTypeOf<number | undefined>()
expectTypeOf<Patched['shape']>().toEqualTypeOf<{ kind: 'a' } | { kind: 'b'; x: number } | undefined>()
expectTypeOf<Patched['comment']>().toEqualTypeOf<{ text?: string; at?: Date; replies?: Comment[] } | undefined>()
expectTypeOf<{ user: string; page: { x: 1 }; home: { at: { y: 1 } } }>().toExtend<Input<typeof Patch>>()

const Shallow = Profile.partial()
expectTypeOf<Infer<typeof Shallow>['user']>().toEqualTypeOf<string>()
expectTypeOf<Infer<typeof Shallow>['home']>().toEqualTypeOf<{ at: Whole | null; zoom: number } | undefined>()

const Nested = r.object({ at: Point }).partial({ deep: true })
expectTypeOf<Infer<typeof Nested>>().toEqualTypeOf<{ at?: Some }>()
const Parts = r.request({ body: r.object({ at: Point }) }).partial({ deep: true })
expectTypeOf<Infer<typeof Parts>>().toEqualTypeOf<{ body?: { at?: Some } }>()
