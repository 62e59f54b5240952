import { Failure, NOT_AN_OBJECT } from '../errors/failure.ts'
import type { WantedField } from '../request/wanted.ts'
import type { SourceOptions } from '../schema/def.ts'
import type { ResolvedDef } from '../schema/inspect.ts'
import type { Place } from '../schema/layout.ts'
import { Names } from '../text/names.ts'
import { asNode, isObject } from '../text/value-node.ts'
import { assembler, type Member } from './assemble.ts'
import type { Bind, Scope } from './scope.ts'
import { withUnknownKeys } from './settle.ts'
import { type Candidate, wantedAt } from './sources.ts'

const NO_SLOTS: readonly unknown[] = []

/** The members of one object in one scope: how each is bound, and the names that they read. */
export class MemberTable {
  readonly members: Member[] = []
  readonly wanted: WantedField[] = []

  /** Adds a name that is read from the object itself: by slot from a text node, by name from JSON. */
  candidate(def: ResolvedDef, place: Place, scope: Scope, convert: Bind, source?: string): Candidate {
    const slot = this.wanted.push(wantedAt(def, place, scope, this.wanted.length)) - 1
    return { from: 'input', at: scope.rules === 'text' ? slot : place.name, name: place.name, source, convert }
  }

  /** Makes the function that binds the members from a raw object, and from `slots` where they have other sources. */
  binder(
    { rules, strict, jit }: Scope,
    options: SourceOptions,
    source?: string,
  ): (raw: unknown, slots?: readonly unknown[]) => unknown {
    const assemble = assembler(this.members, jit)
    if (rules === 'text') {
      const names = new Names(this.wanted, strict)
      return (raw, slots = NO_SLOTS) => {
        const found = asNode(raw).members(names, options)
        if (found === undefined || found instanceof Failure) return found
        return withUnknownKeys(assemble(found, slots), found[names.size] as string[] | undefined, source)
      }
    }
    if (!strict) return (raw, slots = NO_SLOTS) => (isObject(raw) ? assemble(raw, slots) : NOT_AN_OBJECT)
    const known = new Set(this.wanted.map(({ name }) => name))
    return (raw, slots = NO_SLOTS) =>
      isObject(raw)
        ? withUnknownKeys(
            assemble(raw, slots),
            Object.keys(raw).filter((key) => !known.has(key)),
            source,
          )
        : NOT_AN_OBJECT
  }
}
