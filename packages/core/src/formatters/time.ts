import type { Failure } from '../errors/failure.ts'
import type { Zone } from '../model/steps.ts'
import { dateAt } from '../scalars/date/read.ts'
import { DAY, firstInstantFrom, instantsAt, offsetAt } from '../scalars/date/zone.ts'

const NAMED_DURATIONS: Readonly<Record<string, string>> = { hour: '1h', minute: '1m', second: '1s' }

/** Milliseconds in `'hour'`, `'minute'`, `'second'` or a duration such as `'1h30m'`, or 0 if it is none. */
export function parseDuration(text: string): number {
  const match = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s)?(?:(\d+)ms)?$/.exec(NAMED_DURATIONS[text] ?? text)
  const [, hours = 0, minutes = 0, seconds = 0, milliseconds = 0] = match ?? []
  return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Number(milliseconds)
}

const wallOf = (date: Date, zone: Zone): number => date.getTime() + offsetAt(zone, date.getTime())
const midnightOf = (wall: number): number => Math.floor(wall / DAY) * DAY

export function startOfDay(date: Date, zone: Zone): Date | Failure {
  return dateAt(firstInstantFrom(zone, midnightOf(wallOf(date, zone))))
}

export function endOfDay(date: Date, zone: Zone): Date | Failure {
  return dateAt(firstInstantFrom(zone, midnightOf(wallOf(date, zone)) + DAY) - 1)
}

/** Goes back to the last time that the zone's clocks showed a multiple of `step` since midnight. */
export function truncate(date: Date, zone: Zone, step: number): Date | Failure {
  const wall = wallOf(date, zone)
  const target = wall - ((wall - midnightOf(wall)) % step)
  const latest = instantsAt(zone, target).findLast((instant) => instant <= date.getTime())
  return dateAt(latest ?? firstInstantFrom(zone, target))
}
