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
const shape = {
  s: r.string().optional(),
  s2: r.boolean().optional(),
  t: r.array(r.string()).optional(),
  n: r.array(r.int()).optional(),
  o: Row.optional(),
  rows: r.array(Row).optional(),
  map: r.record(r.string()).optional(),
}
const binders = ['query', 'form'].flatMap((from) =>
  [
    [{}, {}],
    [{ unknownKeys: 'reject' }, {}],
    [{}, { fields: 3, depth: 3 }],
  ].map(([options, limits]) => compile(r.schema(shape, { from, ...options }), { limits })),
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
  '',
)
const text = fc
  .array(fc.tuple(key, value), { maxLength: 4 })
  .map((pairs) => pairs.map((pair) => pair.join('')).join('&'))

test('reading a query or a form directly gives what reading its pairs gives', async () => {
  const outcome = async (binder, sent, open) => {
    direct.open = open
    const headers = { 'content-type': 'application/x-www-form-urlencoded' }
    const inQuery = binders.indexOf(binder) < 3
    const result = await binder.safeParse(
      new Request(`http://localhost/?${inQuery ? sent : ''}`, { method: 'POST', headers, body: sent }),
    )
    return result.ok ? result.value : result.error.issues
  }
  const property = fc.asyncProperty(fc.constantFrom(...binders), text, async (binder, sent) => {
    expect(await outcome(binder, sent, true)).toStrictEqual(await outcome(binder, sent, false))
  })
  await fc.assert(property, { seed: 20_240_310, numRuns: 8000 })
  expect(direct.successes).toBeGreaterThan(2000)
}, 60_000)
