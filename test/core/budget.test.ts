// What one request may cost, in things that can be counted.
import { compile, r } from 'roamer'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'

const post = (value) =>
  new Request('http://host/', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(value),
  })
const tick = () => new Promise((resolve) => setImmediate(resolve))
const twenty = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`f${index}`, r.int()]))

/** An async predicate that knows how many of its calls were ever in flight at once. */
function watched(verdict = () => true) {
  const seen = { calls: 0, inFlight: 0, most: 0 }
  const predicate = async (value) => {
    seen.calls++
    seen.most = Math.max(seen.most, ++seen.inFlight)
    await tick()
    seen.inFlight--
    return verdict(value)
  }
  return { seen, predicate }
}

describe.each([true, false])('jit: %s', (jit) => {
  const parse = (field, value) => compile(r.schema({ v: field }), { jit }).safeParse(post({ v: value }))

  test('nested lists share one budget of issues', async () => {
    const made = vi.fn(() => 1)
    const row = r.object({ id: r.int().default(made), ...twenty })
    const { error } = await parse(r.array(r.array(r.array(row))), Array(30).fill(Array(30).fill(Array(30).fill({}))))
    expect(error.issues).toHaveLength(100)
    expect(error.issues.at(-1).field).toBe('v[0][0][4].f19')
    expect(made).toHaveBeenCalledTimes(5)
  })

  test('so do objects that are waiting for an async step', async () => {
    const { seen, predicate } = watched()
    const { error } = await parse(
      r.array(r.object({ id: r.int().default(1).check(predicate), ...twenty })),
      Array(5000).fill({}),
    )
    expect(error.issues).toHaveLength(100)
    expect(seen.calls).toBe(5)
  })

  test('and a tree with no list in it', async () => {
    const made = vi.fn(() => 1)
    const Node = r.object({
      id: r.int().default(made),
      ...twenty,
      a: r.lazy(() => Node).optional(),
      b: r.lazy(() => Node).optional(),
    })
    const tree = (depth) => (depth === 0 ? {} : { a: tree(depth - 1), b: tree(depth - 1) })
    expect((await parse(Node, tree(12))).error.issues).toHaveLength(100)
    expect(made.mock.calls.length).toBeLessThan(25)
  })

  test('issues that are found before an upload is read are reported, even if they fill the report', async () => {
    const schema = r.schema({ ids: r.array(r.int()).query(), note: r.string(), f: r.file().optional() })
    const { error } = await compile(schema, { jit }).safeParse(
      new Request(`http://host/?ids=${Array(120).fill('x')}`, post({ note: 'a' })),
    )
    expect(error.issues).toHaveLength(100)
    expect(error.issues[0].field).toBe('ids[0]')
  })

  test("a validator's issues and unknown keys count too", async () => {
    const refine = vi.fn(() => false)
    const item = r.standard(z.array(z.number().refine(refine)))
    expect((await parse(r.array(item), Array(100).fill(Array(50).fill(1)))).error.issues).toHaveLength(100)
    expect(refine).toHaveBeenCalledTimes(100)

    const made = vi.fn(() => 1)
    const strict = r.object({ id: r.int().default(made) }, { unknownKeys: 'reject' })
    expect((await parse(r.array(strict), Array(500).fill({ a: 1, b: 1 }))).error.issues).toHaveLength(100)
    expect(made).toHaveBeenCalledTimes(50)
  })

  test('no later field runs a check once the budget is spent', async () => {
    const check = vi.fn(() => true)
    const { error } = await parse(r.object({ list: r.array(r.int()), last: r.int().check(check) }), {
      list: Array(200).fill('x'),
      last: 1,
    })
    expect(error.issues).toHaveLength(100)
    expect(check).not.toHaveBeenCalled()
  })

  test('async failures stop the binding too', async () => {
    const { seen, predicate } = watched(() => false)
    expect((await parse(r.array(r.int().check(predicate)), Array(5000).fill(1))).error.issues).toHaveLength(100)
    expect(seen.calls).toBeLessThanOrEqual(200)
  })

  test('two requests at once have a budget each', async () => {
    const binder = compile(
      r.schema({
        v: r.array(
          r
            .int()
            .check(watched((n) => n > 0).predicate)
            .check(watched().predicate),
        ),
      }),
      { jit },
    )
    const [bad, good] = await Promise.all([0, 1].map((n) => binder.safeParse(post({ v: Array(500).fill(n) }))))
    expect(bad.error.issues).toHaveLength(100)
    expect(good.value.v).toEqual(Array(500).fill(1))
  })

  const Tree = (leaf) => {
    const node = r.object({ n: leaf, a: r.lazy(() => node).optional(), b: r.lazy(() => node).optional() })
    return node
  }
  const tree = (depth) => (depth === 0 ? { n: 1 } : { n: 1, a: tree(depth - 1), b: tree(depth - 1) })
  const keyed = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, value]))

  test.each([
    ['a list', (step) => r.array(r.int().check(step)), Array(1023).fill(1)],
    ['nested lists', (step) => r.array(r.array(r.int().check(step))), Array(33).fill(Array(31).fill(1))],
    ['a record', (step) => r.record(r.int().check(step)), keyed(1023, 1)],
    ['a tree', (step) => Tree(r.int().check(step)), tree(9)],
    [
      'a custom type',
      (step) => r.array(r.custom({ parse: (text) => step(text).then(() => text) })),
      Array(1023).fill('a'),
    ],
    ['a validator', (step) => r.array(r.standard(z.number().refine(step))), Array(1023).fill(1)],
    ['a union', (step) => r.array(r.union([r.string(), r.int().check(step)])), Array(1023).fill(1)],
  ])('100 async steps are in flight at most, in %s', async (_title, fieldOf, value) => {
    const { seen, predicate } = watched()
    expect((await parse(fieldOf(predicate), value)).value).toEqual({ v: value })
    expect(seen).toEqual({ calls: 1023, inFlight: 0, most: 100 })
  })

  test('a step that throws is a bug, and no more are started', async () => {
    const { seen, predicate } = watched(() => JSON.parse('{'))
    await expect(parse(r.array(r.int().check(predicate)), Array(5000).fill(1))).rejects.toThrow(SyntaxError)
    await tick()
    expect(seen.calls).toBe(100)
  })

  test("max is tested before a list's or a record's items", async () => {
    const check = vi.fn(() => true)
    const item = r.int().check(check)
    expect((await parse(r.array(item).min(1).sort().max(10), Array(11).fill(1))).error.issues).toMatchObject([
      { field: 'v', code: 'too_big' },
    ])
    expect((await parse(r.record(item).max(10, 'Many.'), keyed(11, 1))).error.issues).toMatchObject([
      { field: 'v', message: 'Many.' },
    ])
    expect(check).not.toHaveBeenCalled()
  })

  test('unless an earlier step could shorten it', async () => {
    expect((await parse(r.array(r.int()).unique().max(1), [1, 1])).value).toEqual({ v: [1] })
    expect(
      (
        await parse(
          r
            .array(r.int())
            .format((list) => list.slice(1))
            .max(1),
          [1, 2],
        )
      ).value,
    ).toEqual({ v: [2] })
    expect((await parse(r.record(r.int().transform((n) => n || undefined)).max(1), { a: 0, b: 1 })).value).toEqual({
      v: { b: 1 },
    })
  })

  test('one list type may have different bounds in different fields', async () => {
    const list = r.array(r.int())
    const { error } = await parse(r.object({ a: list.max(1), b: list.max(2), c: list }), {
      a: [1, 2],
      b: [1, 2],
      c: [1, 2, 3],
    })
    expect(error.issues).toMatchObject([{ field: 'v.a' }])
  })

  test('nested unions check each value once for each option', async () => {
    const check = vi.fn(() => true)
    const option = (key) =>
      r.object({ n: r.int().check(check), next: r.lazy(() => Link).optional(), [key]: r.array(r.int()) })
    const Link = r.union([option('a'), option('b').transform((link) => link)])
    const chain = (depth) => ({ n: 1, b: [], ...(depth > 1 && { next: chain(depth - 1) }) })
    expect((await parse(Link, chain(60))).value).toEqual({ v: chain(60) })
    expect(check).toHaveBeenCalledTimes(120)
  })

  test('an option that loses by a single value leaves its lists alone', async () => {
    const transform = vi.fn((items) => items)
    const below = r.array(r.lazy(() => Tree))
    const Tree = r.union([r.object({ below: below.transform(transform), a: r.int() }), r.object({ below })])
    const tree = (depth) => ({ below: depth > 0 ? [tree(depth - 1)] : [] })
    expect((await parse(Tree, tree(20))).value).toEqual({ v: tree(20) })
    expect(transform).not.toHaveBeenCalled()
  })
})

test('Zod stops early in a large value, and only there', async () => {
  const binder = compile(r.schema({ v: r.standard(z.array(z.object({ a: z.number() }))) }))
  const issuesFor = async (count) => (await binder.safeParse(post({ v: Array(count).fill({}) }))).error.issues
  expect(await issuesFor(9000)).toHaveLength(100)
  expect(await issuesFor(11_000)).toMatchObject([{ field: 'v[0].a' }])
})
