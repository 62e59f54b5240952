/** A member with the places that it is looked for in: the first that has a value wins. */
import { Failure, foundAt, type Origin } from '../errors/failure.ts'
import { Pending, whenReady } from '../errors/pending.ts'
import type { WantedField } from '../request/wanted.ts'
import type { TypeDef } from '../schema/def.ts'
import { holds, isScalar, membersOf, type ResolvedDef, resolve } from '../schema/inspect.ts'
import { memberPlaces, type Place, type Setting } from '../schema/layout.ts'
import { type Member, readRaw } from './assemble.ts'
import type { Bind } from './scope.ts'

/** One place to look. With `from: 'both'`, `ask` fetches the raw value when its turn comes. */
export interface Candidate extends Origin, Pick<Member, 'from' | 'at'> {
  readonly convert: Bind
  readonly ask?: (slots: readonly unknown[]) => unknown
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
    const { from, at, name, source, convert } = only
    return { key, name, source, mayLack, from, at, bind: (raw) => finish(convert(raw)) }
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
  return { key, name, source, mayLack, from: 'both', at: 0, bind: (input, slots) => tryFrom(0, input as object, slots) }
}

/** The wire names of the members of an object or variant. */
export function memberNames(type: TypeDef, setting: Setting): string[] {
  return membersOf(type).flatMap(([key, def]) => memberPlaces(key, def, setting).map(({ name }) => name))
}

/** Describes a field's place to the parser, decoder or node that will fill its slot. */
export function wantedAt(
  def: ResolvedDef,
  place: Place,
  setting: Setting,
  slot: number,
  required = false,
): WantedField {
  const { type } = def
  const { name, options, takes, pairsIn } = place
  const shapes = {
    array: 'list',
    object: 'object',
    variant: 'object',
    record: 'record',
    unknown: 'any',
    standard: 'any',
  } as const
  return {
    name,
    slot,
    shape: isScalar(type) ? 'scalar' : shapes[type.kind],
    type: type.kind === 'array' ? resolve(type.item).type.kind : type.kind,
    members: memberNames(type, setting),
    required,
    nullable: def.nullable === true,
    holdsFile: holds(type, 'file'),
    options,
    takes,
    pairsIn,
  }
}
