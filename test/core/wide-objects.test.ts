// Without generated code, `{}` gets a copy of what the first one gave. Nobody may be able to tell.
import { compile, r } from 'roamer'
import { expect, test } from 'vitest'

const defaults = Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`f${at}`, r.int().default(at)]))

function binderOf(more) {
  const binder = compile(r.schema({ v: r.array(r.object({ ...defaults, ...more })) }), { jit: false })
  const headers = { 'content-type': 'application/json' }
  return (v) => binder.safeParse(new Request('http://host/', { method: 'POST', headers, body: JSON.stringify({ v }) }))
}

test('each empty object has a result of its own, in this request and the next', async () => {
  const parse = binderOf({})
  const { v } = (await parse([{}, {}, { f1: 7 }])).value
  v[0].f1 = v[1].f2 = -1
  expect(v.map(({ f1, f2 }) => [f1, f2])).toEqual([
    [-1, 2],
    [1, -1],
    [7, 2],
  ])
  expect((await parse([{}])).value.v).toMatchObject([{ f1: 1, f2: 2 }])
})

test('a default that is an object or a function is not shared', async () => {
  let count = 0
  const dated = (await binderOf({ at: r.date().default(new Date(0)) })([{}, {}])).value.v
  expect(dated[0].at).not.toBe(dated[1].at)
  expect((await binderOf({ n: r.int().default(() => ++count) })([{}, {}])).value.v).toMatchObject([{ n: 1 }, { n: 2 }])
})

test('each one that lacks a required member has its issue', async () => {
  const { error } = await binderOf({ n: r.int() })([{}, {}])
  expect(error.issues.map(({ field }) => field)).toEqual(['v[0].n', 'v[1].n'])
})

test('a report that has filled up does not shorten the next one, and fills up again', async () => {
  const required = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`n${at}`, r.int()]))
  const parse = binderOf(required)
  const issuesOf = async (items) => (await parse(items)).error.issues.length
  const first = { f0: 0 }
  expect(await issuesOf([first, first, first, {}])).toBe(100)
  expect([await issuesOf([{}]), await issuesOf([{}, {}]), await issuesOf(Array(9).fill({}))]).toEqual([30, 60, 100])
})
