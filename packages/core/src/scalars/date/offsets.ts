/**
 * A zone's offsets from UTC. Asking Intl is slow, so its answers are kept. They are few, whichever
 * dates are sent: about 35,000 for a zone, once every day of its history has been asked for.
 */

const SECOND = 1000
/** Intl is asked at this interval. No zone has changed its clocks and changed them back within it. */
const SPAN = 2 ** 18 * SECOND

/** No zone changed its clocks before this. */
const HISTORY_START = Date.UTC(1840, 0)
/** From this year on only yearly rules apply, so two years with the same calendar have the same offsets. */
const FIRST_REGULAR_YEAR = 2101
const REGULAR_START = Date.UTC(FIRST_REGULAR_YEAR, 0)
const LAST_YEAR_START = Date.UTC(275_760, 0)

/** One of 14 calendars, by the weekdays on which January and March start. */
const calendarOf = (year: number): number =>
  new Date(Date.UTC(year, 0)).getUTCDay() * 7 + new Date(Date.UTC(year, 2)).getUTCDay()

/** The start of a regular year for each calendar. */
const YEAR_STARTS = new Map(
  Array.from({ length: 28 }, (_, index) => FIRST_REGULAR_YEAR + index).map((year) => [
    calendarOf(year),
    Date.UTC(year, 0),
  ]),
)

/** The same by a year's place in the cycle of 400, after which the calendars repeat. */
const twinStarts: number[] = []

/** An instant from 1840 to 2128 that has the same offset. */
function twinOf(instant: number): number {
  if (instant < REGULAR_START) return Math.max(instant, HISTORY_START)
  const year = new Date(Math.min(instant, LAST_YEAR_START)).getUTCFullYear()
  twinStarts[year % 400] ??= YEAR_STARTS.get(calendarOf(year)) as number
  return (twinStarts[year % 400] as number) + instant - Date.UTC(year, 0)
}

/** Milliseconds in an offset such as `+05:30`, `-0800` or `+2`. Text with no offset, such as `Z`, gives 0. */
export function parseOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([-+ ])(\d\d?)(?::?(\d\d))?(?::(\d\d))?$/.exec(text) ?? []
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
}

interface Change {
  readonly instant: number
  readonly offset: number
}

export class Offsets {
  private readonly format: Intl.DateTimeFormat
  /** By the number of a span: the offset at its start. */
  private readonly starts = new Map<number, number>()
  /** By the number of a span whose ends differ: the changes in it, earliest first. */
  private readonly changes = new Map<number, Change[]>()

  constructor(zone: string) {
    this.format = new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' })
  }

  /** How far the clocks are ahead of UTC at an instant, in milliseconds. */
  at(given: number): number {
    const instant = twinOf(given)
    const span = Math.floor(instant / SPAN)
    let offset = this.atStartOf(span)
    if (offset === this.atStartOf(span + 1)) return offset
    for (const change of this.changesIn(span)) if (change.instant <= instant) offset = change.offset
    return offset
  }

  private ask(instant: number): number {
    return parseOffset(this.format.format(instant))
  }

  private atStartOf(span: number): number {
    let offset = this.starts.get(span)
    if (offset === undefined) {
      offset = this.ask(span * SPAN)
      this.starts.set(span, offset)
    }
    return offset
  }

  private changesIn(span: number): Change[] {
    let changes = this.changes.get(span)
    if (!changes) {
      changes = this.search(span * SPAN, SPAN, this.atStartOf(span), this.atStartOf(span + 1))
      this.changes.set(span, changes)
    }
    return changes
  }

  /** The changes in the time after `start`, whose ends have the offsets `first` and `last`. */
  private search(start: number, length: number, first: number, last: number): Change[] {
    if (first === last) return []
    if (length === SECOND) return [{ instant: start + length, offset: last }]
    const half = length / 2
    const middle = this.ask(start + half)
    return [...this.search(start, half, first, middle), ...this.search(start + half, half, middle, last)]
  }
}

/** Only schemas name zones, never requests. */
const zones = new Map<string, Offsets>()

/** Throws if this runtime does not know the zone. */
export function offsetsOf(zone: string): Offsets {
  let offsets = zones.get(zone)
  if (!offsets) {
    offsets = new Offsets(zone)
    zones.set(zone, offsets)
  }
  return offsets
}
