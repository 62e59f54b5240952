/** The worst input that is known for lists, objects, unions and other libraries' schemas. */
import { z } from 'zod'
import type { Field } from '../../dist/index.js'
import { r } from '../library.js'
import { type Cases, fill, json, key, list, long, wide } from './case.ts'

const required = wide(() => r.int())
const later = r
  .int()
  .default(1)
  .check(async () => true)
const zodRow = z.object(Object.fromEntries(Array.from({ length: 10 }, (_, at) => [`f${at}`, z.number()])))

const Branch: Field<unknown> = r.object({
  ...required,
  a: r.lazy(() => Branch).optional(),
  b: r.lazy(() => Branch).optional(),
})
const branches = (count: number): string =>
  count < 2 ? '{}' : `{"a":${branches(count >> 1)},"b":${branches(count >> 1)}}`

const option = (tag: string) => r.object({ c: r.array(r.lazy(() => Either)).optional(), [tag]: r.int() })
const Either: Field<unknown> = r.union([option('a'), option('b')])
const Changed: Field<unknown> = r.union(
  ['a', 'b'].map((tag) =>
    r.object({ c: r.array(r.lazy(() => Changed)).optional(), [tag]: r.int() }).transform((each) => each),
  ),
)
/** Thirty levels, each of which only the last option takes, over as many leaves as fit. */
const deepUnion = (size: number): string =>
  `{"v":${'{"b":1,"c":['.repeat(30)}${fill(size - 500, '{"b":1}')}${']}'.repeat(30)}}`

const AnyJson: Field<unknown> = r.union([
  r.string(),
  r.number(),
  r.boolean().nullable(),
  r.array(r.lazy(() => AnyJson)),
  r.record(r.lazy(() => AnyJson)),
])
const SIXTY_DEEP = `${'['.repeat(60)}${']'.repeat(60)}`

/** Ten objects that each need a member, and a last one that takes `{}`. */
const eleven = (member: (index: number) => Parameters<typeof r.array>[0]) =>
  r.union([...Array.from({ length: 10 }, (_, at) => r.object({ [`f${at}`]: member(at) })), r.object({})])
const Eleven: Field<unknown> = eleven(() => r.array(r.lazy(() => Eleven)))

const Blank: Field<unknown> = r.object({ l: r.array(r.string()).optional(), o: r.lazy(() => Blank).optional() })
const Cleared: Field<unknown> = r.object({
  n: r.int().nullable(),
  l: r.array(r.string()).optional(),
  o: r.lazy(() => Cleared).optional(),
})
const tagged = Array.from({ length: 20 }, (_, at) => r.object({ t: r.literal(at) }))

export const containers: Cases = {
  'array: empty lists': json(r.array(r.array(r.int())), list('[]')),
  'record: keys like positions': json(r.array(r.record(r.int())), list('{"1023":1}')),
  'record: many keys': json(r.record(r.int()).max(1e6), (size) => `{"v":{${fill(size, (at) => `"${key(at)}":1`)}}}`),
  'record: many numbered keys': json(r.record(r.int()), (size) => `{"v":{${fill(size, (at) => `"${at * 7}":1`)}}}`),
  'object: a member named like a position': json(r.array(r.object({ 1000: r.int() })), list('{"1000":1}')),
  'object: twenty defaults': json(r.array(r.object(wide(() => r.int().default(1)))), list('{}')),
  'object: twenty missing, and an async check': json(r.array(r.object({ ...required, later })), list('{}'), 400),
  'object: twenty missing, in nested lists': json(
    r.array(r.array(r.array(r.object(required)))),
    list(`[${fill(30_000, `[${fill(300, '{}')}]`)}]`),
    400,
  ),
  'object: twenty missing, in a tree': json(Branch, (size) => `{"v":${branches(size / 13)}}`, 400),
  'object: unknown keys': json(r.object({}), (size) => `{"v":{${fill(size, (at) => `"${key(at)}":1`)}}}`, 400, {
    unknownKeys: 'reject',
  }),
  'variant: the last of twenty': json(r.array(r.variant('t', tagged)), list('{"t":19}')),
  'union: a wide option loses each time': json(r.array(r.union([r.object(required), r.object({})])), list('{}')),
  'union: scalars': json(r.array(r.union([r.int().min(5), r.number().min(2), r.number()])), list('1')),
  'union: any JSON, of empty objects': json(AnyJson, list('{}')),
  'union: any JSON, of lists sixty deep': json(AnyJson, list(SIXTY_DEEP)),
  'union: any JSON, coerced, of empty objects': json(AnyJson, list('{}'), 200, { coerce: 'all' }),
  'union: any JSON, coerced, of lists sixty deep': json(AnyJson, list(SIXTY_DEEP), 200, { coerce: 'all' }),
  'union: any JSON, coerced, of objects sixty deep': json(
    AnyJson,
    list(`${'{"":'.repeat(59)}{}${'}'.repeat(59)}`),
    200,
    {
      coerce: 'all',
    },
  ),
  'union: the last of eleven objects': json(r.array(eleven(() => r.int())), list('{}')),
  'union: the last of eleven recursive objects': json(r.array(Eleven), list('{}')),
  'union: nested': json(Either, deepUnion),
  'union: nested, with transforms': json(Changed, deepUnion),
  'unknown: keys like positions': json(
    r.object({ n: r.bigint().optional(), any: r.unknown() }),
    (size) => `{"v":{"any":[${fill(size, '{"1023":1}')}]}}`,
  ),
  'unset: blanks under sixty levels': json(
    Blank,
    (size) => `{"v":${'{"o":'.repeat(60)}{"l":[${fill(size - 400, '""')},"x"]}${'}'.repeat(60)}}`,
    200,
    { empty: 'unset' },
  ),
  'unset: nulls under sixty levels': json(
    Cleared,
    (size) => `{"v":${'{"n":null,"o":'.repeat(60)}{"l":[${fill(size - 1000, '""')}],"n":null}${'}'.repeat(60)}}`,
    200,
    { empty: 'unset' },
  ),
  'coerce: a list with gaps': json(r.array(r.int()), (size) => `{"v":{${fill(size, (at) => `"${at * 7}":1`)}}}`, 200, {
    coerce: 'all',
  }),
  'catch: every item': json(r.array(r.int().min(2).catch(2)), list('1')),
  'catch: twenty missing in every item': json(r.array(r.object(required).nullable().catch(null)), list('{}')),
  'safeText: items': json(r.array(r.string().trim()), list('"é"'), 200, { safeText: true }),
  'safeText: keys and texts of no type': json(r.unknown(), list('{"a":""}'), 200, { safeText: true }),
  'safeText: pairs, then half of one': json(r.string(), long('𐐀', '', '\\ud800'), 400, { safeText: true }),
  'standard: each item on its own': json(r.array(r.standard(zodRow)), list('{}'), 400),
  'standard: valid items, with dates': json(r.standard(z.array(z.object({ at: z.date().optional() }))), list('{}')),
  'standard: items that come out undefined': json(
    r.array(r.standard(z.number().transform(() => undefined))),
    list('1'),
  ),
  'standard: one list of invalid items': json(r.standard(z.array(zodRow)), list('{}'), 400),
  'validate: items': json(r.array(r.int().validate(z.number())), list('1')),
}
