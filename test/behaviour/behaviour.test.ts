import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { testEveryCase } from './run.ts'
import { http2Targets, type Target, targets } from './targets.ts'

test("the host's time zone is not UTC", () => {
  expect(new Date('2024-01-01T00:00:00Z').getTimezoneOffset()).toBe(210)
})

function testTarget(start: () => Target | Promise<Target>) {
  let target: Target
  beforeAll(async () => {
    target = await start()
  })
  afterAll(() => target.close())
  testEveryCase((path, request) => target.exchange(path, request))
}

describe.each(targets)('%s', (_name, start) => {
  describe.each([true, false])('jit: %s', (jit) => testTarget(() => start(jit)))
})

describe.each(http2Targets)('%s over HTTP/2', (_name, start) => testTarget(start))
