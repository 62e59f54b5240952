// For a long run: ROAMER_SEED=1000000 ROAMER_RUNS=50000 npx vitest run test/properties/schemas.test.ts
import { inspect } from 'node:util'
import { expect, test } from 'vitest'
import { runsOf } from '../support/extent.ts'
import { faultOf, tally } from './generated/faults.ts'

const FIRST_SEED = Number(process.env.ROAMER_SEED ?? 1)
const RUNS = Number(process.env.ROAMER_RUNS ?? runsOf(400))

test('any schema gives any request a value of its type or clear issues, however its code is run', async () => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
    const fault = await faultOf(seed)
    if (fault) expect.fail(inspect(fault, { depth: null }))
  }
  // The requests must reach each of the outcomes, or they would show little. One seed alone need not.
  if (RUNS >= 100) for (const count of Object.values(tally)) expect(count).toBeGreaterThan(RUNS)
}, 0)
