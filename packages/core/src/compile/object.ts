import { assembler } from '../bind/assemble.ts'
import type { Candidate } from '../bind/fallback.ts'
import type { Member, OnOtherKeys } from '../bind/member.ts'
import { withUnknownKeys } from '../bind/settle.ts'
import { Failure, NOT_AN_OBJECT } from '../errors/failure.ts'
import type { SourceOptions } from '../model/def.ts'
import type { ResolvedDef } from '../model/inspect.ts'
import type { Place } from '../model/layout.ts'
import type { WantedField } from '../model/wanted.ts'
import { Names } from '../nodes/names.ts'
import { asNode, isObject } from '../nodes/value-node.ts'
import type { Bind, Scope } from './scope.ts'
import { wantedAt } from './wanted.ts'

const NO_SLOTS: readonly unknown[] = []

/** The members of one object in one scope: how each is bound, and the names that they read. */
export class MemberTable {
  readonly members: Member[] = []
  readonly reads: { readonly def: ResolvedDef; readonly place: Place }[] = []

  /** Adds a name that is read from the object itself: by slot from a text node, by name from JSON. */
  candidate(def: ResolvedDef, place: Place, scope: Scope, convert: Bind, source?: string): Candidate {
    const slot = this.reads.push({ def, place }) - 1
    return { from: 'input', at: scope.rules === 'text' ? slot : place.name, name: place.name, source, scope, convert }
  }

  /** Makes the function that binds the members from a raw object, and from `slots` where they have other sources. */
  binder(scope: Scope, options: SourceOptions, source?: string): (raw: unknown, slots?: readonly unknown[]) => unknown {
    if (scope.rules !== 'text') {
      const assemble = assembler(this.members, scope.jit, this.onOtherKeys(scope, source))
      return (raw, slots) => (isObject(raw) ? assemble(raw, slots ?? NO_SLOTS) : NOT_AN_OBJECT)
    }
    const assemble = assembler(this.members, scope.jit)
    const wanted: WantedField[] = this.reads.map(({ def, place }, slot) => wantedAt(def, place, scope, slot))
    const names = new Names(wanted, scope.strict)
    return (raw, slots) => {
      const found = asNode(raw).members(names, options)
      if (found === undefined || found instanceof Failure) return found
      const result = assemble(found, slots ?? NO_SLOTS)
      return names.strict ? withUnknownKeys(result, found[names.size] as string[] | undefined, source) : result
    }
  }

  private onOtherKeys({ strict, skipped }: Scope, source: string | undefined): OnOtherKeys | undefined {
    if (strict) {
      const known = new Set(this.reads.map(({ place }) => place.name))
      return (result, input) =>
        withUnknownKeys(
          result,
          Object.keys(input).filter((key) => !known.has(key)),
          source,
        )
    }
    if (!skipped) return undefined
    return (result) => {
      skipped.count++
      return result
    }
  }
}
