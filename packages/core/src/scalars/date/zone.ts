/**
 * Time zone arithmetic. An *instant* is milliseconds since the epoch. A *wall* time is what
 * a zone's clocks show, counted as if it were UTC. The host's own zone is never consulted.
 */
import type { Zone } from '../../model/steps.ts'
import { offsetsOf } from './offsets.ts'

export const DAY = 86_400_000

/** How far the zone's clocks are ahead of UTC at an instant, in milliseconds. */
export function offsetAt(zone: Zone, instant: number): number {
  return typeof zone === 'number' ? zone : offsetsOf(zone).at(instant)
}

/** Whether this runtime knows the zone. */
export function isZone(zone: unknown): boolean {
  try {
    return typeof zone === 'string' && Boolean(offsetsOf(zone))
  } catch {
    return false
  }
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
  // Most often they jump from that very time, as at midnight.
  if (high - 1 + offsetAt(zone, high - 1) < wall) return high
  while (high - low > 1) {
    const middle = low + Math.floor((high - low) / 2)
    if (middle + offsetAt(zone, middle) >= wall) high = middle
    else low = middle
  }
  return high
}
