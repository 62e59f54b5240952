import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { rowsToRun } from '../support/extent.ts'
import { testEveryCase } from './run.ts'
import { http2Targets, type Target, targets } from './targets.ts'

test("the host's time zone is not UTC", () => {
  expect(new Date('2024-01-01T00:00:00Z').getTimezoneOffset()).toBe(210)
})

const servers = [
  ...targets.flatMap(([name, start]) =>
    [true, false].map((jit) => [`${name}, jit: ${jit}`, () => start(jit)] as const),
  ),
  ...http2Targets.map(([name, start]) => [`${name} over HTTP/2`, start] as const),
]

/** `npm test` runs every case on each framework, and both with and without generated code. */
const QUICK = ['Express 5, jit: false', 'Fastify 5, jit: true', 'Hono 5, jit: true']

test('the servers that `npm test` names exist', () => {
  expect(servers.map(([name]) => name)).toEqual(expect.arrayContaining(QUICK))
})

describe.each(rowsToRun(servers, ([name]) => QUICK.includes(name)))('%s', (_name, start) => {
  let target: Target
  beforeAll(async () => {
    target = await start()
  })
  afterAll(() => target.close())
  testEveryCase((path, request) => target.exchange(path, request))
})
