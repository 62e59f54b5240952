/**
 * Time zone arithmetic on Intl. An *instant* is milliseconds since the epoch. A *wall* time is what
 * a zone's clocks show, counted as if it were UTC. The host's own zone is never consulted.
 */
import type { Zone } from '../../model/steps.ts'

export const DAY = 86_400_000

const formats = new Map<string, Intl.DateTimeFormat>()

function formatFor(zone: string): Intl.DateTimeFormat {
  let format = formats.get(zone)
  if (!format) {
    format = new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' })
    formats.set(zone, format)
  }
  return format
}

/** Whether this runtime knows the zone. */
export function isZone(zone: unknown): boolean {
  try {
    return typeof zone === 'string' && Boolean(formatFor(zone))
  } catch {
    return false
  }
}

/** Milliseconds in an offset such as `+05:30`, `-0800` or `+02`. Text with no offset, such as `Z`, gives 0. */
export function parseOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([-+ ])(\d\d)(?::?(\d\d))?(?::(\d\d))?$/.exec(text) ?? []
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
}

/** How far the zone's clocks are ahead of UTC at an instant, in milliseconds. */
export function offsetAt(zone: Zone, instant: number): number {
  if (typeof zone === 'number') return zone
  const lastInstant = 8.64e15
  return parseOffset(formatFor(zone).format(Math.max(-lastInstant, Math.min(lastInstant, instant))))
}

/** The instants at which the zone's clocks show `wall`, earliest first: none in a gap, two in a repeat. */
export function instantsAt(zone: Zone, wall: number): number[] {
  const before = offsetAt(zone, wall - DAY)
  const after = offsetAt(zone, wall + DAY)
  if (before === after) return [wall - before]
  return [wall - before, wall - after].filter((instant) => instant + offsetAt(zone, instant) === wall)
}

/** The first instant at which the zone's clocks show `wall` or later. */
export function firstInstantFrom(zone: Zone, wall: number): number {
  const [first] = instantsAt(zone, wall)
  if (first !== undefined) return first
  // The clocks jumped over `wall`: search for the moment of the jump.
  let low = wall - offsetAt(zone, wall + DAY)
  let high = wall - offsetAt(zone, wall - DAY)
  while (high - low > 1) {
    const middle = low + Math.floor((high - low) / 2)
    if (middle + offsetAt(zone, middle) >= wall) high = middle
    else low = middle
  }
  return high
}
