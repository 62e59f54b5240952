/** A converted value on its way through its formatters and checks. */
import { Failure, Unbound } from '../errors/failure.ts'
import { whenReady } from '../errors/pending.ts'
import type { Apply, Step, Zone } from '../model/steps.ts'
import type { Bind } from './bind.ts'

/** Runs one step, then the rest unless it failed. */
function link(apply: Apply<unknown>, rest: Apply<unknown>): Apply<unknown> {
  return (value, zone) => {
    const next = apply(value, zone)
    return next instanceof Unbound ? resume(next, rest, zone) : rest(next, zone)
  }
}

function resume(unbound: Unbound, rest: Apply<unknown>, zone: Zone): unknown {
  return whenReady(unbound, (ready) => (ready instanceof Failure ? ready : rest(ready, zone)))
}

/** Runs at least one step. Only a date has a `zoneOf`. */
export function throughSteps(steps: readonly Step[], nullable: boolean, zoneOf?: (value: never) => Zone): Bind {
  const run = steps.map(({ apply }) => apply as Apply<unknown>).reduceRight((rest, apply) => link(apply, rest))
  const stepped: Bind = (value) => {
    if (value === null && nullable) return null
    if (value instanceof Unbound)
      return whenReady(value, (ready) => (ready instanceof Failure ? ready : stepped(ready)))
    return run(value, zoneOf ? zoneOf(value as never) : 0)
  }
  return stepped
}
