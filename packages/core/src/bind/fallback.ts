/** A member with several places to look in: the first that has a value wins. */
import { Failure, foundAt, type Origin } from '../errors/failure.ts'
import { Pending, whenConverted, whenReady } from '../errors/pending.ts'
import type { Bind } from './bind.ts'
import { type Address, type Member, readRaw } from './member.ts'

/** One place to look. If there is an `ask`, it fetches the raw value when its turn comes. */
export interface Candidate extends Origin, Address {
  readonly convert: Bind
  readonly ask?: ((slots: readonly unknown[]) => unknown) | undefined
}

export function firstOf(candidates: readonly Candidate[], finish: Bind): Member['bind'] {
  const finishAt = (candidate: Candidate, value: unknown): unknown =>
    whenReady(finish(value), (result) => (result instanceof Failure ? foundAt(result, candidate) : result))
  const orNext = (index: number, converted: unknown, input: object, slots: readonly unknown[]): unknown =>
    whenConverted(converted, (value) =>
      value === undefined ? tryFrom(index + 1, input, slots) : finishAt(candidates[index] as Candidate, value),
    )
  const tryFrom = (start: number, input: object, slots: readonly unknown[]): unknown => {
    for (let index = start; index < candidates.length; index++) {
      const candidate = candidates[index] as Candidate
      const raw = candidate.ask ? candidate.ask(slots) : readRaw(candidate, input, slots)
      if (raw instanceof Pending)
        return whenReady(raw, (ready) => orNext(index, candidate.convert(ready), input, slots))
      const value = candidate.convert(raw)
      if (value instanceof Pending) return orNext(index, value, input, slots)
      if (value !== undefined) return finishAt(candidate, value)
    }
    return finish(undefined)
  }
  return (input, slots) => tryFrom(0, input as object, slots as readonly unknown[])
}
