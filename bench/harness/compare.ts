import { duration, times } from '../report/table.ts'
import { ratioOf, spreadOf } from './rounds.ts'
import type { Report, Role } from './types.ts'

export interface Timed {
  readonly name: string
  readonly role: Role
  /** Milliseconds for one operation, by round. */
  readonly samples: readonly number[]
}

/** Sets each contender beside Roamer. */
export function compare(work: string, timed: readonly Timed[]): Report {
  const roamer = timed.find(({ role }) => role === 'roamer')
  const [fastest] = timed
    .filter(({ role }) => role === 'peer')
    .sort((a, b) => spreadOf(a.samples).median - spreadOf(b.samples).median)
  const verdicts =
    roamer && fastest ? [{ work, against: fastest.name, ratio: ratioOf(fastest.samples, roamer.samples) }] : []
  const rows = timed.map(({ name, role, samples }, at) => [
    at === 0 ? work : '',
    name,
    duration(spreadOf(samples)),
    roamer && role !== 'roamer' ? times(ratioOf(samples, roamer.samples)) : '',
  ])
  return { columns: ['Work', 'Contender', 'Time', "Roamer's speed"], rows, verdicts }
}

export function joined(reports: readonly Report[]): Report {
  return {
    columns: reports[0]?.columns ?? [],
    rows: reports.flatMap(({ rows }) => rows),
    verdicts: reports.flatMap(({ verdicts = [] }) => verdicts),
  }
}
