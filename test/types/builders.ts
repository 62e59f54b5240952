// Checked by tsc. Nothing here runs.
import { type AnySchema, compile, type Field, type Infer, type Input, type Rule, type RuleIssue, r } from 'roamer'
import { expectTypeOf } from 'vitest'

interface User {
  id: number
}

const Pet = r.object({ id: r.int(), name: r.string().min(1, 'Short.'), age: r.int().gt(0).default(1) }).named('Pet')

const All = r.schema(
  {
    email: r.email().lower(),
    site: r.url({ protocols: ['https'] }).optional(),
    id: r.uuid().path(),
    order: r.enum(['asc', 'desc'], { ignoreCase: true }).message({ required: 'Choose.' }),
    either: r.union([r.int(), r.string().nullable(), r.array(r.date()), Pet.pick('name')]),
    patch: Pet.omit('id').partial().optional(),
    more: Pet.extend({ id: r.uuid(), tag: r.string().optional() }),
    user: r.context<User>(),
    token: r.bearer().min(8),
    session: r.int().cookie({ signed: true }),
    filter: r.record(r.int()).query({ style: 'json' }),
  },
  { empty: 'unset', coerce: 'all', unknownKeys: { body: 'reject' } },
)

expectTypeOf<Infer<typeof All>>().toEqualTypeOf<{
  email: string
  site?: string
  id: string
  order: 'asc' | 'desc'
  either: number | string | null | Date[] | { name: string }
  patch?: { name?: string; age?: number }
  more: { id: string; name: string; age: number; tag?: string }
  user: User
  token: string
  session: number
  filter: Record<string, number>
}>()
expectTypeOf<Input<typeof All>['either']>().toEqualTypeOf<number | string | null | readonly Date[] | { name: string }>()

const Picked = All.pick('email', 'site')
expectTypeOf<Infer<typeof Picked>>().toEqualTypeOf<{ email: string; site?: string }>()
const Omitted = Picked.omit('email')
expectTypeOf<Infer<typeof Omitted>>().toEqualTypeOf<{ site?: string }>()
const Spread = r.schema(Pet.shape)
expectTypeOf<Infer<typeof Spread>>().toEqualTypeOf<{ id: number; name: string; age: number }>()
const Queried = r.schema({ pet: Pet.query().optional().pick('id') })
expectTypeOf<Infer<typeof Queried>>().toEqualTypeOf<{ pet?: { id: number } }>()

All.check(['email', 'site'], async (fields) => expectTypeOf(fields).toEqualTypeOf<{ email: string; site?: string }>())
// @ts-expect-error: there is no such key
All.check(['mail'], () => true)
// @ts-expect-error: only the named fields are known to be valid
All.check(['email'], (fields) => fields.id)
// @ts-expect-error: there is no such member
Pet.pick('tag')
// @ts-expect-error: text has no order
r.string().gt(1)
// @ts-expect-error: a path is never JSON
r.int().path({ style: 'json' })

// A field's own type has its `null` and its absence.
const nullable = r.int().nullable()
const optional = r.int().optional()
const defaulted = r.int().optional().default(1)
expectTypeOf<Infer<typeof nullable>>().toEqualTypeOf<number | null>()
expectTypeOf<Infer<typeof optional>>().toEqualTypeOf<number | undefined>()
expectTypeOf<Infer<typeof defaulted>>().toEqualTypeOf<number>()

interface Link {
  next: Link | null
}
const Link: Field<Link | null> = r.object({ next: r.lazy(() => Link) }).nullable()
const List = r.schema({ head: Link })
expectTypeOf<Infer<typeof List>>().toEqualTypeOf<{ head: Link | null }>()

declare const isStrict: boolean
// TypeScript reduces a choice between a field and the same one, optional, to the plain one. Naming both keeps them apart.
const text = r.string()
const maybeText = text.optional()
const choose = (): typeof text | typeof maybeText => (isStrict ? text : maybeText)
const Chosen = r.schema({ other: isStrict ? r.int() : r.string().optional(), same: choose() })
expectTypeOf<Infer<typeof Chosen>>().toEqualTypeOf<{ other?: number | string; same?: string }>()

// Generic code still goes from a schema's result to `Infer`, and back to its constraint.
export const resultOf = <S extends AnySchema<User>>(value: S['~output']): Infer<S> => value
export const idOf = <S extends AnySchema<User>>(value: Infer<S>): number => value.id

compile(All, {
  messages(issue, request) {
    expectTypeOf(request.header('accept-language')).toEqualTypeOf<string | undefined>()
    if (issue.rule === 'string.min') expectTypeOf(issue.params).toEqualTypeOf<{ readonly min: number }>()
    if (issue.rule === 'date.gt') expectTypeOf(issue.params.gt).toEqualTypeOf<Date>()
    return undefined
  },
})
expectTypeOf<RuleIssue['rule']>().toEqualTypeOf<Rule>()
// @ts-expect-error: a translation with gaps
export const partial: Record<Rule, string> = { 'field.required': 'Requis.' }
