/** Checks and times contenders in this process. */
import assert from 'node:assert/strict'
import { setImmediate } from 'node:timers/promises'
import { compare, joined } from './compare.ts'
import { interleave, named } from './rounds.ts'
import type { Options, Report, Role } from './types.ts'

export interface Contender<Input> {
  readonly name: string
  readonly role: Role
  /** Gives the value or a promise of it, and throws or rejects to refuse. */
  readonly run: (input: Input) => unknown
  /** As `run`, for the check, where the value takes work to read that is not to be timed. */
  readonly inspect?: (input: Input) => unknown
}

export interface Case<Input> {
  readonly input: Input
  readonly expected: unknown
}

export interface Work<Input> {
  readonly name: string
  readonly contenders: readonly Contender<Input>[]
  /** What is timed, in rotation. */
  readonly cases: readonly Case<Input>[]
  /** Checked but not timed, and not asked of a bare floor: defaults and unknown keys. */
  readonly probes?: readonly Case<Input>[]
  /** One input for each rule, which breaks it. */
  readonly bad: readonly Input[]
  /** It leaves megabytes of garbage, which must not be charged to the next contender. */
  readonly heavy?: boolean
}

/** Thrown for a refused request, to tell it from a contender that crashed. */
export class Refused extends Error {}

export async function verify<Input>({ name, contenders, cases, probes = [], bad }: Work<Input>): Promise<void> {
  for (const { name: who, role, run, inspect = run } of contenders) {
    for (const { input, expected } of role === 'bare' ? cases : [...cases, ...probes])
      assert.deepEqual(structuredClone(await inspect(input)), expected, `${name}: ${who} gives another value.`)
    for (const [at, input] of role === 'bare' ? [] : bad.entries())
      await assert.rejects(async () => run(input), Refused, `${name}: ${who} takes bad input ${at}.`)
  }
}

/** Makes a function that runs for about so many milliseconds, and gives the milliseconds of one operation. */
export function sampler<Input>(
  { run }: Contender<Input>,
  { cases, heavy }: Work<Input>,
): (span: number) => Promise<number> {
  const inputs = cases.map(({ input }) => input)
  let next = 0
  let batch = 1
  return async (span) => {
    await setImmediate()
    if (heavy) gc?.()
    else gc?.({ type: 'minor' })
    let count = 0
    let elapsed = 0
    const start = performance.now()
    while (elapsed < span) {
      for (let left = batch; left > 0; left--) {
        const result = run(inputs[next] as Input)
        if ((result instanceof Promise ? await result : result) === undefined) throw new Error('No value was bound.')
        next = next + 1 === inputs.length ? 0 : next + 1
      }
      count += batch
      elapsed = performance.now() - start
      // The clock is read about once a millisecond.
      batch = Math.ceil(count / elapsed)
    }
    return elapsed / count
  }
}

/** Warms the samplers, then gives each one's samples. */
export async function measure(samplers: readonly ReturnType<typeof sampler>[], quick: boolean): Promise<number[][]> {
  const span = quick ? 30 : 100
  await interleave(samplers, quick ? 4 : 8, (sample) => sample(span))
  return interleave(samplers, quick ? 5 : 24, (sample) => sample(span))
}

export async function race<Input>(works: readonly Work<Input>[], options: Options): Promise<Report> {
  const reports: Report[] = []
  for (const whole of named(works, options.work)) {
    const work = { ...whole, contenders: named(whole.contenders, options.only) }
    await verify(work)
    const samplers = work.contenders.map((contender) => sampler(contender, work))
    const samples = await measure(samplers, options.quick)
    const timed = work.contenders.map(({ name, role }, at) => ({ name, role, samples: samples[at] ?? [] }))
    reports.push(compare(work.name, timed))
  }
  return joined(reports)
}
