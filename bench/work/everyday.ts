/** The small requests that make up most traffic, each with the same rules in Roamer, Zod and JSON Schema. */
import { z } from 'zod'
import type { AnySchema } from '../../dist/index.js'
import type { Work } from '../harness/race.ts'
import { r } from '../library.js'
import { closed } from './order.ts'
import { hex, int, many, pick, word, words } from './random.ts'
import { formOf, get, post, type Sent, TYPES } from './sent.ts'

export interface Route extends Required<Pick<Work<Sent>, 'name' | 'cases' | 'probes' | 'bad'>> {
  readonly roamer: AnySchema
  /** A function, as Zod decides whether to generate code when a schema is made. */
  readonly zod: () => z.ZodType
  readonly jsonSchema: object
}

const INPUTS = 256
const ROLES = ['admin', 'editor', 'viewer'] as const
const SORTS = ['newest', 'oldest', 'name'] as const

export const USER_ROUTE = '/users'

const text = (minLength: number, maxLength: number): object => ({ type: 'string', minLength, maxLength })
const integer = (minimum: number, maximum: number): object => ({ type: 'integer', minimum, maximum })

/** The inputs of a JSON route. Each of `faults` is laid over a good value, and breaks one rule. */
function bodies(url: string, make: (at: number) => object, faults: object[], indent = 0) {
  const sent = (value: object): Sent => post(url, TYPES.json, JSON.stringify(value, null, indent))
  const sample = make(0)
  return {
    cases: many(INPUTS, make).map((expected) => ({ input: sent(expected), expected })),
    probes: [{ input: sent({ ...sample, unknown: 'x' }), expected: sample }],
    bad: faults.map((fault) => sent({ ...sample, ...fault })),
  }
}

const login: Route = {
  name: 'A login of two strings',
  roamer: r.schema({ username: r.string().min(1).max(64), password: r.string().min(8).max(128) }),
  zod: () => z.object({ username: z.string().min(1).max(64), password: z.string().min(8).max(128) }),
  jsonSchema: closed({ username: text(1, 64), password: text(8, 128) }),
  ...bodies('/login', () => ({ username: `${word()}${int(1, 9999)}`, password: hex(int(8, 24)) }), [
    { username: '' },
    { password: 'short' },
    { password: 12345678 },
  ]),
}

const User = r.schema({
  name: r.string().min(1).max(100),
  email: r.email(),
  age: r.int().min(0).max(150),
  role: r.enum(ROLES),
  active: r.boolean(),
  tags: r.array(r.string().min(1).max(30)).max(10),
})

const zodUser = () =>
  z.object({
    name: z.string().min(1).max(100),
    email: z.email(),
    age: z.int().min(0).max(150),
    role: z.enum(ROLES),
    active: z.boolean(),
    tags: z.array(z.string().min(1).max(30)).max(10),
  })

const userProperties = {
  name: text(1, 100),
  email: { type: 'string', format: 'email' },
  age: integer(0, 150),
  role: { type: 'string', enum: ROLES },
  active: { type: 'boolean' },
  tags: { type: 'array', items: text(1, 30), maxItems: 10 },
}

/** One name in eight goes beyond ASCII. */
const someUser = (at: number): object => ({
  name: at % 8 === 7 ? `Zoë ${word()}` : words(2),
  email: `${word()}${int(1, 999)}@example.com`,
  age: int(18, 90),
  role: pick(ROLES),
  active: int(0, 1) === 1,
  tags: many(int(0, 3), word),
})

const userFaults = [{ name: '' }, { email: 'ada' }, { age: 1.5 }, { role: 'root' }, { active: 'yes' }, { tags: [''] }]

export const user: Route = {
  name: 'A user of six fields',
  roamer: User,
  zod: zodUser,
  jsonSchema: closed(userProperties),
  ...bodies(USER_ROUTE, someUser, userFaults),
}

const indented: Route = { ...user, name: 'The user, indented', ...bodies(USER_ROUTE, someUser, userFaults, 2) }

function someChange(at: number): object {
  const entries = Object.entries(someUser(at))
  return Object.fromEntries(many(int(1, 2), () => pick(entries)))
}

const patch: Route = {
  name: 'A PATCH of one or two fields',
  roamer: User.partial(),
  zod: () => zodUser().partial(),
  jsonSchema: closed(userProperties, ...Object.keys(userProperties)),
  ...bodies('/users/7', someChange, userFaults),
}

/** Sentences with quotes and line breaks. One text in four goes beyond ASCII. */
function prose(at: number): string {
  const ending = (): string => pick(['. ', '. ', '.\n', `, "${word()}". `, at % 4 === 3 ? ' café. ' : '! '])
  return many(40, () => words(int(4, 9)) + ending())
    .join('')
    .slice(0, 500)
}

const uuid = (): string => `${hex(8)}-${hex(4)}-4${hex(3)}-a${hex(3)}-${hex(12)}`

const comment: Route = {
  name: 'A UUID and 500 characters with escapes',
  roamer: r.schema({ postId: r.uuid(), text: r.string().min(1).max(2000) }),
  zod: () => z.object({ postId: z.uuid(), text: z.string().min(1).max(2000) }),
  jsonSchema: closed({ postId: { type: 'string', format: 'uuid' }, text: text(1, 2000) }),
  ...bodies('/comments', (at) => ({ postId: uuid(), text: prose(at) }), [
    { postId: hex(32) },
    { text: '' },
    { text: 'x'.repeat(2001) },
  ]),
}

const someEvent = (): object =>
  pick([
    () => ({ type: 'click', x: int(0, 1920), y: int(0, 1080) }),
    () => ({ type: 'view', page: `/${word()}/${int(1, 999)}`, ms: int(0, 60_000) }),
    () => ({ type: 'buy', sku: hex(8), price: int(50, 50_000) / 100, gift: int(0, 1) === 1 }),
  ])()

const events: Route = {
  name: 'Twelve events of a tagged union',
  roamer: r.schema({
    events: r
      .array(
        r.variant('type', [
          r.object({ type: r.literal('click'), x: r.int().min(0).max(9999), y: r.int().min(0).max(9999) }),
          r.object({ type: r.literal('view'), page: r.string().min(1).max(200), ms: r.int().min(0).max(1e6) }),
          r.object({
            type: r.literal('buy'),
            sku: r.string().min(1).max(20),
            price: r.number().min(0),
            gift: r.boolean(),
          }),
        ]),
      )
      .max(100),
  }),
  zod: () =>
    z.object({
      events: z
        .array(
          z.discriminatedUnion('type', [
            z.object({ type: z.literal('click'), x: z.int().min(0).max(9999), y: z.int().min(0).max(9999) }),
            z.object({ type: z.literal('view'), page: z.string().min(1).max(200), ms: z.int().min(0).max(1e6) }),
            z.object({
              type: z.literal('buy'),
              sku: z.string().min(1).max(20),
              price: z.number().min(0),
              gift: z.boolean(),
            }),
          ]),
        )
        .max(100),
    }),
  jsonSchema: closed({
    events: {
      type: 'array',
      maxItems: 100,
      items: {
        type: 'object',
        discriminator: { propertyName: 'type' },
        required: ['type'],
        oneOf: [
          closed({ type: { const: 'click' }, x: integer(0, 9999), y: integer(0, 9999) }),
          closed({ type: { const: 'view' }, page: text(1, 200), ms: integer(0, 1e6) }),
          closed({
            type: { const: 'buy' },
            sku: text(1, 20),
            price: { type: 'number', minimum: 0 },
            gift: { type: 'boolean' },
          }),
        ],
      },
    },
  }),
  ...bodies('/events', () => ({ events: many(12, someEvent) }), [
    { events: [{ type: 'scroll' }] },
    { events: [{ type: 'click', x: -1, y: 0 }] },
    { events: [{ type: 'view', x: 1, y: 1 }] },
    { events: many(101, someEvent) },
  ]),
}

export const BODY_ROUTES: readonly Route[] = [login, user, indented, patch, comment, events]

const withId = (id: unknown): Sent => get(`/users/${id}`, {}, { id: String(id) })

export const byId: Route = {
  name: 'One integer in the path',
  roamer: r.schema({ id: r.int().min(1).path() }),
  zod: () => z.object({ id: z.coerce.number().int().min(1) }),
  jsonSchema: closed({ id: { type: 'integer', minimum: 1 } }),
  cases: many(INPUTS, () => int(1, 999_999)).map((id) => ({ input: withId(id), expected: { id } })),
  probes: [],
  bad: [0, 1.5, 'me'].map(withId),
}

const withQuery = (query: object): Sent => get(`/users?${formOf(query)}`)

export const listing: Route = {
  name: 'Three query params',
  roamer: r.schema(
    { page: r.int().min(1).default(1), limit: r.int().min(1).max(100).default(20), sort: r.enum(SORTS) },
    { from: 'query' },
  ),
  zod: () =>
    z.object({
      page: z.coerce.number().int().min(1).default(1),
      limit: z.coerce.number().int().min(1).max(100).default(20),
      sort: z.enum(SORTS),
    }),
  jsonSchema: closed(
    {
      page: { type: 'integer', minimum: 1, default: 1 },
      limit: { ...integer(1, 100), default: 20 },
      sort: { type: 'string', enum: SORTS },
    },
    'page',
    'limit',
  ),
  cases: many(INPUTS, () => ({ page: int(1, 500), limit: int(1, 100), sort: pick(SORTS) })).map((expected) => ({
    input: withQuery(expected),
    expected,
  })),
  probes: [{ input: withQuery({ sort: 'name', unknown: 'x' }), expected: { page: 1, limit: 20, sort: 'name' } }],
  bad: [{ page: 0, sort: 'name' }, { limit: 101, sort: 'name' }, { sort: 'size' }].map(withQuery),
}
