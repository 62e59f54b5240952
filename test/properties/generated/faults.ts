/** What must hold for every schema and every request. */
import { isDeepStrictEqual } from 'node:util'
import * as roamer from 'roamer'
import { snapshot } from '../../behaviour/case.ts'
import { binderFor, type Outcome } from './bind.ts'
import { Dice } from './dice.ts'
import { ACCEPTED, isKnown, REFUSED } from './model.ts'
import { anySchema, type Generated } from './schemas.ts'

const REQUESTS = 10

/** How many requests were bound, refused, and held to an exact value. */
export const tally = { bound: 0, refused: 0, exact: 0 }

/** The first fault that the schema and the requests of this seed show, with all that it takes to see it again. */
export async function faultOf(seed: number): Promise<object | undefined> {
  const schema = anySchema(new Dice(seed))
  const about: Record<string, unknown> = { seed, schema: schema.code }
  try {
    const binders = [
      // Left to itself, a route starts without the shortcuts that both of the other settings take.
      { jit: seed % 3 === 0 ? false : undefined, waits: true },
      { jit: true, waits: true },
      { jit: seed % 2 === 0, waits: false },
    ].map((mode) => binderFor(roamer, schema.code, mode))
    for (let count = 0; count < REQUESTS; count++) {
      const { written, expected } = schema.request()
      about.request = written
      const outcomes = await unlessStuck(Promise.all(binders.map((bind) => bind(written))))
      if (!outcomes) return { fault: 'the request never settles', ...about }
      const fault = disagreement(outcomes) ?? (await wrongOutcome(outcomes[0], schema, expected))
      if (fault) return { fault, ...about, expected, outcomes: outcomes.map(({ value, summary }) => value ?? summary) }
    }
  } catch (error) {
    return { fault: 'something other than a RoamerError came out', ...about, error }
  }
}

/** The generated steps wait for no timer, so this only runs out for a request that would never be answered. */
const PATIENCE = 10_000

function unlessStuck<T>(work: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout
  const stuck = new Promise<undefined>((resolve) => {
    timer = setTimeout(resolve, PATIENCE)
  })
  return Promise.race([work, stuck]).finally(() => clearTimeout(timer))
}

function disagreement([interpreted, generated, atOnce]: Outcome[]): string | undefined {
  if (!isDeepStrictEqual(interpreted.summary, generated.summary)) return 'generated and interpreted code differ'
  // Which issues fill a report depends on the order in which they were found.
  const areFull = interpreted.issues?.length === 100 && atOnce.issues?.length === 100
  if (!areFull && !isDeepStrictEqual(interpreted.summary, atOnce.summary)) return 'async and sync steps differ'
}

async function wrongOutcome({ value, summary, issues, status }: Outcome, schema: Generated, expected: unknown) {
  tally[issues ? 'refused' : 'bound']++
  if (issues) {
    if (status < 400 || status > 499) return 'the status is no 4xx'
    if (issues.length === 0 || issues.length > 100) return 'there are no issues, or too many'
    if (issues.some(({ code, message }) => !code || !message)) return 'an issue has no code or no message'
    return isKnown(expected) || expected === ACCEPTED ? 'a valid request is refused' : undefined
  }
  if (!schema.fits(value)) return 'the value does not fit its type and checks'
  if (expected === REFUSED) return 'an invalid request is bound'
  if (!isKnown(expected)) return undefined
  tally.exact++
  return isDeepStrictEqual(summary, await snapshot(expected)) ? undefined : 'the value is not the one that was sent'
}
