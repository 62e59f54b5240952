import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { testEveryCase } from './run.ts'
import { type Target, targets } from './targets.ts'

test("the host's time zone is not UTC", () => {
  expect(new Date('2024-01-01T00:00:00Z').getTimezoneOffset()).toBe(210)
})

describe.each(targets)('%s', (_name, start) => {
  describe.each([true, false])('jit: %s', (jit) => {
    let target: Target
    beforeAll(async () => {
      target = await start(jit)
    })
    afterAll(() => target.close())
    testEveryCase((path, request) => target.exchange(path, request))
  })
})
