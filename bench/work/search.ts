/** A product search: a path param, 9 query pairs, a header and a cookie, into 8 fields. */
import * as v from 'valibot'
import { z } from 'zod'
import type { Case } from '../harness/race.ts'
import { r } from '../library.js'
import { hex, int, many, pick, word, words } from './random.ts'
import { get, type Sent } from './sent.ts'

export const SEARCH_ROUTE = '/orgs/:org/products'

export const Search = r.schema({
  org: r.int().path().min(1),
  q: r.string().query().min(1).max(100),
  page: r.int().query().min(1).default(1),
  limit: r.int().query().min(1).max(100).default(20),
  active: r.boolean().query().default(false),
  tags: r.array(r.string()).query('tag'),
  requestId: r.string().header('x-request-id'),
  sid: r.string().cookie().min(16),
})

export const zodSearch = {
  org: z.coerce.number().int().min(1),
  q: z.string().min(1).max(100),
  page: z.coerce.number().int().min(1).default(1),
  limit: z.coerce.number().int().min(1).max(100).default(20),
  active: z.stringbool().default(false),
  tags: z.preprocess((sent) => (typeof sent === 'string' ? [sent] : sent), z.array(z.string())),
  requestId: z.string(),
  sid: z.string().min(16),
}

export const valibotSearch = v.object({
  org: v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(1)),
  q: v.pipe(v.string(), v.minLength(1), v.maxLength(100)),
  page: v.optional(v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(1)), '1'),
  limit: v.optional(v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(1), v.maxValue(100)), '20'),
  active: v.optional(v.pipe(v.string(), v.parseBoolean()), 'false'),
  tags: v.pipe(
    v.unknown(),
    v.transform((sent) => (typeof sent === 'string' ? [sent] : sent)),
    v.array(v.string()),
  ),
  requestId: v.string(),
  sid: v.pipe(v.string(), v.minLength(16)),
})

export const jsonSchemaSearch = {
  org: { type: 'integer', minimum: 1 },
  q: { type: 'string', minLength: 1, maxLength: 100 },
  page: { type: 'integer', minimum: 1, default: 1 },
  limit: { type: 'integer', minimum: 1, maximum: 100, default: 20 },
  active: { type: 'boolean', default: false },
  tags: { type: 'array', items: { type: 'string' } },
  requestId: { type: 'string' },
  sid: { type: 'string', minLength: 16 },
}

type Loose = Readonly<Record<string, unknown>>

/** The eight fields from their four sources, as a peer's user has to gather them. */
export function gather(org: unknown, query: Loose, requestId: unknown, sid: unknown): object {
  return {
    org,
    q: query.q,
    page: query.page,
    limit: query.limit,
    active: query.active,
    tags: query.tag,
    requestId,
    sid,
  }
}

function search(tagCount: number): Loose {
  return {
    org: int(1, 99_999),
    q: int(0, 7) === 0 ? `café ${word()}` : words(int(1, 3)),
    page: int(1, 40),
    limit: pick([10, 25, 50, 100]),
    active: int(0, 1) === 1,
    tags: many(tagCount, word),
    requestId: hex(32),
    sid: hex(32),
  }
}

/** Two of the pairs are no field's, and so are two of the three cookies. What is `undefined` is not sent. */
function sentOf({ org, tags, requestId, sid, ...rest }: Loose): Sent {
  const pairs = Object.entries({ ...rest, utm_source: word(), utm_campaign: word() })
  const cut = int(0, pairs.length - 1)
  const ordered = [...pairs.slice(cut), ...(tags as string[]).map((tag) => ['tag', tag]), ...pairs.slice(0, cut)]
  const query = new URLSearchParams(ordered.filter(([, value]) => value !== undefined) as string[][])
  const cookie = `theme=${word()}; sid=${sid}; _ga=GA1.2.${int(1e8, 1e9)}`
  const headers = requestId ? { 'x-request-id': String(requestId), cookie } : { cookie }
  return get(`/orgs/${org}/products?${query}`, headers, { org: String(org) })
}

/** One in four leaves `limit` to its default, and has one more tag. */
export function searches(count: number, tagCount = 3): Case<Sent>[] {
  return many(count, (at) => {
    const value = at % 4 === 3 ? { ...search(tagCount + 1), limit: undefined } : search(tagCount)
    return { input: sentOf(value), expected: { ...value, limit: value.limit ?? 20 } }
  })
}

const sparse = search(1)

export const searchProbes: Case<Sent>[] = [
  {
    input: sentOf({ ...sparse, page: undefined, active: undefined }),
    expected: { ...sparse, page: 1, active: false },
  },
]

const FAULTS: Loose[] = [
  { org: 0 },
  { org: 'acme' },
  { q: undefined },
  { q: '' },
  { q: 'x'.repeat(101) },
  { page: 1.5 },
  { page: 0 },
  { limit: 101 },
  { active: 'maybe' },
  { tags: [] },
  { requestId: undefined },
  { sid: 'short' },
]

export const badSearches: Sent[] = FAULTS.map((fault) => sentOf({ ...search(3), ...fault }))

/** Searches with one to three wrong fields, and which those are. */
export function wrongSearches(count: number): { input: Sent; fields: string[] }[] {
  return many(count, () => {
    const faults = Object.assign({}, ...many(int(1, 3), () => pick(FAULTS)))
    const fields = Object.keys(zodSearch).filter((key) => key in faults)
    return { input: sentOf({ ...search(3), ...faults }), fields }
  })
}
