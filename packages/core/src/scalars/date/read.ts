import { breach, Failure } from '../../errors/failure.ts'
import type { DateType } from '../../model/def.ts'
import type { Zone } from '../../model/steps.ts'
import { parseNumber } from '../number.ts'
import { parseOffset } from './offsets.ts'
import { AMBIGUOUS_DATE, DOT_NET_DATE, SPELLINGS, type Spelling } from './spellings.ts'
import { type DateParts, MONTHS, NAMED_OFFSETS, syntaxOf, WEEKDAYS } from './syntax.ts'
import { DAY, firstInstantFrom, instantsAt } from './zone.ts'

export const NO_SUCH_DATE: Failure = breach('date.impossible')
const AMBIGUOUS = breach('date.order')
const CLOCK_CHANGE = breach('date.clockChange')
const ZONE_NAME = breach('date.zoneName')
const IN_MILLISECONDS = breach('date.unixUnit', { unit: 'seconds', seems: 'milliseconds' })
const IN_MICROSECONDS = breach('date.unixUnit', { unit: 'milliseconds', seems: 'microseconds' })

/** The instants that a timestamp may name: the years 0 to 9999, in any zone. Beyond them, its unit is the wrong one. */
const STAMP_RANGE: readonly [number, number] = [-62_167_219_200_000 - DAY, 253_402_300_800_000 + DAY]

/** A `Date` cannot carry the offset it was written with, which `startOfDay` and its kin need. */
const sentOffsets = new WeakMap<Date, number>()

/** The zone that a date's formatters work in: the field's, else the offset that was sent, else UTC. */
export function zoneOf(type: DateType, date: Date): Zone {
  return type.zone ?? sentOffsets.get(date) ?? 0
}

/** The failure for a value that is no date at all. */
export function notADate({ unix, format }: DateType): Failure {
  if (unix) return breach('date.unix', { unit: unix })
  return format ? breach('date.format', { format }) : breach('date.type')
}

/** A date at this instant, if `Date` can hold it. */
export function dateAt(instant: number): Date | Failure {
  const date = new Date(instant)
  return Number.isNaN(date.getTime()) ? NO_SUCH_DATE : date
}

/** Reads a timestamp in the field's unit. */
export function fromTimestamp(type: DateType, stamp: number): Date | Failure {
  const instant = Math.round(type.unix === 'seconds' ? stamp * 1000 : stamp)
  const date = dateAt(instant)
  if (date instanceof Failure || (instant >= STAMP_RANGE[0] && instant <= STAMP_RANGE[1])) return date
  return type.unix === 'seconds' ? IN_MILLISECONDS : IN_MICROSECONDS
}

/** Makes the reader of a date field's text. Blank text is absent. */
export function dateParser(type: DateType): (text: string) => Date | Failure | undefined {
  const wrong = notADate(type)
  const spellings: readonly Spelling[] = type.format ? [{ syntax: syntaxOf(type.format, true) }] : SPELLINGS
  return (text) => {
    const trimmed = text.trim()
    if (trimmed === '') return undefined
    if (type.unix) {
      const stamp = parseNumber(trimmed)
      return typeof stamp === 'number' ? fromTimestamp(type, stamp) : wrong
    }
    for (const { syntax, unsure } of spellings) {
      const parts: DateParts | undefined = syntax.exec(trimmed)?.groups
      if (!parts) continue
      const offset = offsetOf(parts, unsure)
      return offset instanceof Failure ? offset : dateFrom(parts, offset, type.zone)
    }
    if (type.format) return wrong
    const [, stamp, offset = ''] = DOT_NET_DATE.exec(trimmed) ?? []
    if (stamp) return sentWith(parseOffset(offset), Number(stamp))
    return AMBIGUOUS_DATE.test(trimmed) ? AMBIGUOUS : wrong
  }
}

/** The offset that the parts name, if any. A number wins over a name. */
function offsetOf({ offset, zone, region }: DateParts, unsure: Spelling['unsure']): number | Failure | undefined {
  const name = (offset ?? zone ?? region)?.toUpperCase()
  if (name === undefined) return undefined
  const hours = NAMED_OFFSETS[name]
  if (hours !== undefined) return unsure?.includes(name) ? ZONE_NAME : hours * 3_600_000
  return offset === undefined ? ZONE_NAME : parseOffset(offset)
}

function sentWith(offset: number, instant: number): Date | Failure {
  const date = dateAt(instant)
  if (offset !== 0 && !(date instanceof Failure)) sentOffsets.set(date, offset)
  return date
}

function dateFrom(parts: DateParts, offset: number | undefined, zone: string | undefined): Date | Failure {
  const wall = wallTime(parts)
  if (Number.isNaN(wall)) return NO_SUCH_DATE
  if (offset !== undefined) return sentWith(offset, wall - offset)
  if (zone === undefined) return dateAt(wall)
  // A day with no time means its first moment, even where the clocks skip or repeat midnight.
  if (parts.hour === undefined) return dateAt(firstInstantFrom(zone, wall))
  const [instant, other] = instantsAt(zone, wall)
  return instant === undefined || other !== undefined ? CLOCK_CHANGE : dateAt(instant)
}

/** Whether the calendar and the clock have these parts. */
export const isOnCalendar = (parts: DateParts): boolean => !Number.isNaN(wallTime(parts))

/** The parts counted as if they were UTC, or NaN if the calendar has no such moment. */
function wallTime(parts: DateParts): number {
  const { year = '', month = '1', day = 1, weekday, half, minute = 0, second = 0, fraction = '' } = parts
  // Two digits are 1970 to 2069.
  const century = year.length > 2 ? 0 : Number(year) < 70 ? 2000 : 1900
  const monthIndex = month.length > 2 ? indexOfName(MONTHS, month) : Number(month) - 1
  const clockHour = Number(parts.hour ?? 0)
  const hour = half ? (clockHour % 12) + (/p/i.test(half) ? 12 : 0) : clockHour

  const date = new Date(0)
  date.setUTCFullYear(century + Number(year), monthIndex, Number(day))
  const onCalendar = date.getUTCMonth() === monthIndex && date.getUTCDate() === Number(day)
  const onClock = (half ? clockHour >= 1 && clockHour <= 12 : hour < 24) && Number(minute) < 60 && Number(second) < 60
  if (!onCalendar || !onClock || (weekday && indexOfName(WEEKDAYS, weekday) !== date.getUTCDay())) return Number.NaN
  return date.setUTCHours(hour, Number(minute), Number(second), Number(fraction.slice(0, 3).padEnd(3, '0')))
}

function indexOfName(names: readonly string[], text: string): number {
  const start = text.charAt(0).toUpperCase() + text.slice(1).toLowerCase()
  return names.findIndex((name) => name.startsWith(start))
}
