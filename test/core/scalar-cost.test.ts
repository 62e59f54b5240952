import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { compile, r } from 'roamer'
import { afterEach, expect, test, vi } from 'vitest'
import { unique } from '../../packages/core/src/formatters/unique.ts'

afterEach(() => vi.restoreAllMocks())

const bind = async (v, sent) => {
  const init = { method: 'POST', body: JSON.stringify({ v: sent }), headers: { 'content-type': 'application/json' } }
  return (await compile(r.schema({ v })).parse(new Request('http://host/', init))).v
}

/** An object that counts how often its one member is read. */
const watched = (value, reads) => ({
  get value() {
    reads.count++
    return value
  },
})

test('slug never normalizes a run of marks', async () => {
  const normalize = vi.spyOn(String.prototype, 'normalize')
  expect(await bind(r.string().slug(), `ḉ${'\u0301\u0316'.repeat(1000)}`)).toBe('c')
  expect(normalize.mock.contexts.map(String)).toEqual(['ḉ'])
})

test('unique compares no two of many different items', () => {
  const reads = { count: 0 }
  const list = Array.from({ length: 2000 }, (_, index) => watched(BigInt(index) << 64n, reads))
  expect(unique(list).length).toBe(2000)
  expect(reads.count).toBeLessThan(2100)
})

test('unique does not read the bulk of a tree at each level', () => {
  const reads = { count: 0 }
  let tree: unknown[] = Array.from({ length: 2000 }, (_, index) => watched(index, reads))
  for (let level = 0; level < 30; level++) tree = unique([tree, [], [level]])
  expect(tree.length).toBe(3)
  expect(reads.count).toBeLessThan(2000)
})

test('what hides its contents is unique by identity', () => {
  const [a, b] = [new Map([[1, 1]]), new Map([[2, 2]])]
  const urls = ['a', 'b', 'a'].map((host) => new URL(`http://${host}`))
  expect(unique([a, b, a, ...urls, 0, -0, Number.NaN, Number.NaN])).toEqual([a, b, urls[0], urls[1], 0, Number.NaN])
})

const ID = '123e4567e89b12d3a456426614174000'
const PADDING = ' '.repeat(500_000)

test.each([
  ['trim', r.string().trim()],
  ['trimSuffix', r.string().trimSuffix(PADDING)],
  ['truncate', r.string().truncate(ID.length)],
  ['substring', r.string().substring(0, ID.length)],
  ['replace', r.string().replace(PADDING, '')],
  ['slug', r.string().slug()],
  ['snake', r.string().snake()],
  ['a URL', r.url({ protocols: ['id'] }), `id:${ID}`],
])('what %s cuts from a long text does not keep that alive', async (_name, field, text = ID) => {
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc')
  const heap = () => {
    collect()
    return process.memoryUsage().heapUsed
  }
  const kept = []
  const before = heap()
  for (let count = 0; count < 20; count++) kept.push(await bind(field, text + PADDING))
  // The 20 texts are 10 MB.
  expect(heap() - before).toBeLessThan(4_000_000)
  expect(kept).toEqual(Array(20).fill(text))
})
