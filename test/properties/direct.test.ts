import fc from 'fast-check'
import { compile, r } from 'roamer'
import { expect, test, vi } from 'vitest'

// The direct reader is a short way to the same answer. This switch closes it, and counts its successes.
const direct = vi.hoisted(() => ({ open: true, successes: 0 }))
vi.mock('../../packages/core/src/nodes/pairs/direct.ts', async (original) => {
  const { readDirect } = await original()
  return { readDirect: (...args) => direct.open && readDirect(...args) && ++direct.successes > 0 }
})

const Row = r.object({ n: r.int().optional(), t: r.array(r.string()).optional(), o: r.lazy(() => Row).optional() })
const Own = (unknownKeys) => r.object({ n: r.int().optional(), o: Row.optional() }, { unknownKeys }).optional()
const plain = {
  s: r.string().optional(),
  s2: r.boolean().optional(),
  t: r.array(r.string()).optional(),
  n: r.array(r.int()).optional(),
  o: Row.optional(),
  rows: r.array(Row).optional(),
  map: r.record(r.string()).optional(),
}
const NullRow = r.object({ n: r.int().nullable(), t: r.array(r.string()).nullable().optional() }).nullable()
const Either = r.union([r.int(), r.literal('a b')])

/** The same names, read by other types. `from` is the method of the source. */
const shapes = (from) => [
  plain,
  {
    ...Object.fromEntries(Object.entries(plain).map(([key, field]) => [key, field.nullable()])),
    o: NullRow.optional(),
    rows: r.array(NullRow).optional(),
  },
  { ...plain, t: r.array(r.string().nullable()).max(1).optional(), n: r.array(r.int().optional()).optional() },
  { ...plain, o: Own('reject'), rows: r.array(Own('ignore')).optional() },
  {
    s: Either.optional(),
    n: r.array(Either).optional(),
    t: r.union([r.string(), r.array(r.int())]).optional(),
    o: r.union([r.int(), Row]).optional(),
  },
  {
    ...plain,
    s: r.int()[from]({ style: 'json' }).optional(),
    t: plain.t[from]({ style: 'json' }),
    o: r.object({ n: plain.n[from]({ style: 'json' }) }).optional(),
  },
]
const settings = [
  [{}, {}],
  [{ unknownKeys: 'reject' }, {}],
  [{ empty: 'unset' }, {}],
  [{}, { fields: 3, depth: 3 }],
]
const binders = ['query', 'form'].flatMap((from) =>
  shapes(from).flatMap((shape, index) =>
    settings.map(([options, limits]) => ({
      ...compile(r.schema(shape, { from, ...options }), { limits }),
      from,
      [fc.toStringMethod]: () => JSON.stringify({ from, shape: index, ...options, ...limits }),
    })),
  ),
)

const everyday = fc.constantFrom(
  's',
  's2',
  't',
  't[]',
  't[0]',
  't[1]',
  'n',
  'n%5B%5D',
  'o[n]',
  'o.n',
  'o%5bt%5d',
  'o[o][t][]',
  'o[x]',
  'rows[0][n]',
  'rows[1].n',
  'rows[0][t]',
  'other',
)
const piece = fc.constantFrom(
  's',
  '%73',
  't',
  'n',
  'o',
  'rows',
  'map',
  'x',
  '2',
  '[',
  ']',
  '%5B',
  '%5D',
  '[]',
  '[0]',
  '[01]',
  '[n]',
  '[%6E]',
  '.',
  '.n',
  '+',
  '%',
  '%FF',
  '%2E',
)
const key = fc.oneof(
  { arbitrary: everyday, weight: 4 },
  fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join('')),
  fc.tuple(everyday, piece).map((pieces) => pieces.join('')),
)
const value = fc.constantFrom(
  '=1',
  '=1',
  '=1',
  '=2',
  '=a+b',
  '=1,2',
  '=1%2C2',
  '=%41,+b',
  '=%FF',
  '=a=b',
  '=,',
  '=',
  '=',
  '=+',
  '=%09',
  '=%C2%A0',
  '=null',
  '=nul%6C',
  '=[1]',
  '=%5B%22a%22%5D',
  '=+[]',
  '=[1',
  '={"n":1}',
  '=%7B%7D',
  '=12%2C50',
  '',
)
const pair = fc.tuple(key, value).map((each) => each.join(''))
const repeated = fc.tuple(everyday, value, value).map(([name, first, second]) => `${name}${first}&${name}${second}`)
const text = fc
  .array(fc.oneof({ arbitrary: pair, weight: 4 }, repeated), { maxLength: 3 })
  .map((pairs) => pairs.join('&'))

test('reading a query or a form directly gives what reading its pairs gives', async () => {
  const outcome = async (binder, sent, open) => {
    direct.open = open
    const headers = { 'content-type': 'application/x-www-form-urlencoded' }
    const inQuery = binder.from === 'query'
    const result = await binder.safeParse(
      new Request(`http://localhost/?${inQuery ? sent : ''}`, { method: 'POST', headers, body: sent }),
    )
    return result.ok ? result.value : result.error.issues
  }
  const property = fc.asyncProperty(fc.constantFrom(...binders), text, async (binder, sent) => {
    expect(await outcome(binder, sent, true)).toStrictEqual(await outcome(binder, sent, false))
  })
  await fc.assert(property, {
    seed: Number(process.env.ROAMER_SEED ?? 20_240_310),
    numRuns: Number(process.env.ROAMER_RUNS ?? 8000),
  })
  expect(direct.successes).toBeGreaterThan(2000)
}, 0)
