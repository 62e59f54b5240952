import { duration, times } from '../report/table.ts'
import { ratioOf, spreadOf } from './rounds.ts'
import type { Report, Role, Target, Verdict } from './types.ts'

export interface Timed {
  readonly name: string
  readonly role: Role
  /** Milliseconds for one operation, by round. */
  readonly samples: readonly number[]
}

/** Sets each contender beside Roamer, and Roamer beside its targets. */
export function compare(work: string, timed: readonly Timed[], targets: readonly Target[]): Report {
  const roamer = timed.find(({ role }) => role === 'roamer')
  const [fastest] = timed
    .filter(({ role }) => role === 'peer')
    .sort((a, b) => spreadOf(a.samples).median - spreadOf(b.samples).median)
  const verdicts = targets.flatMap((target): Verdict[] => {
    const other = target.against ? timed.find(({ name }) => name === target.against) : fastest
    return roamer && other ? [{ work, against: other.name, ratio: ratioOf(other.samples, roamer.samples), target }] : []
  })
  const rows = timed.map(({ name, role, samples }, at) => [
    at === 0 ? work : '',
    name,
    duration(spreadOf(samples)),
    roamer && role !== 'roamer' ? times(ratioOf(samples, roamer.samples)) : '',
    verdicts
      .filter(({ against }) => against === name)
      .map(describe)
      .join('; '),
  ])
  return { columns: ['Work', 'Contender', 'Time', "Roamer's speed", 'Target'], rows, verdicts }
}

export const isMet = ({ ratio, target }: Verdict): boolean => ratio.median >= target.ratio

function describe(verdict: Verdict): string {
  const { ratio, target } = verdict
  const close = ratio.low < target.ratio && target.ratio < ratio.high ? ' (within the spread)' : ''
  return `${target.aim ? 'aim ' : ''}${Number(target.ratio.toFixed(2))}× ${isMet(verdict) ? 'met' : 'missed'}${close}`
}

export function joined(reports: readonly Report[]): Report {
  return {
    columns: reports[0]?.columns ?? [],
    rows: reports.flatMap(({ rows }) => rows),
    verdicts: reports.flatMap(({ verdicts = [] }) => verdicts),
  }
}
