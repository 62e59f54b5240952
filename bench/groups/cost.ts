import { type Cost, HEAP_MEBIBYTES, runCapped, runLarger } from '../cost/capped.ts'
import type { WorstCase } from '../cost/case.ts'
import { families } from '../cost/index.ts'
import type { Options, Report } from '../harness/types.ts'

const MAX_MILLISECONDS = 1000
/** Linear work gives 10 and quadratic work 100. This leaves room for the processor's caches. */
const MAX_GROWTH = 15
/** Below this many milliseconds at the full size, a ratio shows the clock's grain more than the work. */
const TOO_QUICK = 20

interface Measured {
  readonly name: string
  /** Infinite if the process died. */
  readonly time: number
  readonly growth: number
}

async function measure(name: string, quick: boolean): Promise<Measured> {
  const died = (error: Error): Cost => {
    console.error(error.message)
    return { first: Number.POSITIVE_INFINITY }
  }
  const { first, large = 0, small = 1 } = await runCapped(name, quick).catch(died)
  const growth = large < TOO_QUICK ? 0 : large / small
  // This only tells a step in the cost of memory from work that is more than linear. The case fails either way.
  const again = growth > MAX_GROWTH ? await runLarger(name).catch(died) : undefined
  const further = again && (again.large ?? Number.POSITIVE_INFINITY) / (again.small ?? 1)
  const times = [first, large].map((time) => `${time.toFixed(0).padStart(5)} ms`)
  const ratios = [growth, further].map((ratio) => (ratio ? `${ratio.toFixed(1)}×` : '').padStart(7))
  console.log([name.padEnd(56), ...times, ...ratios].join(' '))
  return { name, time: Math.max(first, large), growth }
}

export default async function cost({ work, quick }: Options): Promise<Report> {
  const rows: string[][] = []
  const exceptions: string[] = []
  const beyond: string[] = []
  for (const [family, cases] of Object.entries(families)) {
    const all: Measured[] = []
    for (const name of Object.keys(cases))
      if (name.toLowerCase().includes(work.toLowerCase())) all.push(await measure(name, quick))
    const [slowest] = all.toSorted((a, b) => b.time - a.time)
    const [steepest] = all.toSorted((a, b) => b.growth - a.growth)
    if (!slowest || !steepest) continue
    for (const { name, time, growth } of all) {
      const { bound } = cases[name] as WorstCase
      if (bound) exceptions.push(`${bound} ms for "${name}"`)
      if (time > (bound ?? MAX_MILLISECONDS) || growth > MAX_GROWTH) beyond.push(name)
    }
    rows.push([
      family,
      `${all.length}`,
      `${all.filter(({ time }) => time <= MAX_MILLISECONDS / 4).length}`,
      `${slowest.time.toFixed(0)} ms (${slowest.name})`,
      steepest.growth > 0 ? `${steepest.growth.toFixed(1)}×` : '',
    ])
  }
  const bounds = `a heap of ${HEAP_MEBIBYTES} MiB, ${MAX_MILLISECONDS} ms, and ${MAX_GROWTH}× for ten times the size`
  return {
    columns: ['Inputs for', 'Cases', 'Within 250 ms', 'Slowest', 'Steepest growth'],
    rows,
    note: [
      `${beyond.length > 0 ? 'A case is beyond' : 'Every case is within'} the bounds: ${bounds}.`,
      exceptions.length > 0 ? ` Instead of a second, the bound is ${exceptions.join(', ')}.` : '',
      beyond.length > 0 ? ` Beyond them: "${beyond.join('", "')}".` : '',
    ].join(''),
    broken: beyond.length > 0,
  }
}
