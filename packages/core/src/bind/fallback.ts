/** A member with the places that it is looked for in: the first that has a value wins. */

import type { Bind, Scope } from '../compile/scope.ts'
import { Failure, foundAt, type Origin } from '../errors/failure.ts'
import { Pending, whenReady } from '../errors/pending.ts'
import type { ResolvedDef } from '../model/inspect.ts'
import { type Member, readRaw } from './member.ts'
import { shortcutFor } from './scalar.ts'

/** One place to look. If there is an `ask`, it fetches the raw value when its turn comes. */
export interface Candidate extends Origin, Pick<Member, 'from' | 'at'> {
  readonly convert: Bind
  readonly scope: Scope
  readonly ask?: ((slots: readonly unknown[]) => unknown) | undefined
}

/** `origin` is where the member is reported when it is absent everywhere. */
export function memberFrom(
  key: string,
  def: ResolvedDef,
  origin: Origin,
  candidates: readonly Candidate[],
  finish: Bind,
): Member {
  const mayLack = !def.default && (def.optional === true || def.type.kind === 'standard')
  const [only] = candidates
  if (only && candidates.length === 1 && !only.ask) {
    const { from, at, name, source, scope, convert } = only
    return {
      key,
      name,
      source,
      mayLack,
      from,
      at,
      bind: (raw) => finish(convert(raw)),
      shortcut: shortcutFor(def, scope),
    }
  }

  const finishAt = (candidate: Candidate, value: unknown): unknown =>
    whenReady(finish(value), (result) => (result instanceof Failure ? foundAt(result, candidate) : result))
  const tryFrom = (start: number, input: object, slots: readonly unknown[]): unknown => {
    for (let index = start; index < candidates.length; index++) {
      const candidate = candidates[index] as Candidate
      const raw = candidate.ask ? candidate.ask(slots) : readRaw(candidate, input, slots)
      if (raw instanceof Pending) {
        return whenReady(raw, (ready) => {
          const value = candidate.convert(ready)
          return value === undefined ? tryFrom(index + 1, input, slots) : finishAt(candidate, value)
        })
      }
      const value = candidate.convert(raw)
      if (value !== undefined) return finishAt(candidate, value)
    }
    return finish(undefined)
  }
  const { name, source } = candidates[0] ?? origin
  return {
    key,
    name,
    source,
    mayLack,
    from: 'both',
    at: 0,
    bind: (input, slots) => tryFrom(0, input as object, slots as readonly unknown[]),
  }
}
