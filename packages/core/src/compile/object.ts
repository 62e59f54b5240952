/** An object's members: where each is looked for, and the function that assembles them. */
import type { Bind } from '../bind/bind.ts'
import { type Candidate, firstOf } from '../bind/fallback.ts'
import type { Member } from '../bind/member.ts'
import {
  type Assemble,
  assembleByLoop,
  type BindObject,
  type OnOtherKeys,
  objectFromJson,
  objectFromText,
  refuseOtherKeys,
} from '../bind/object.ts'
import type { Origin } from '../errors/failure.ts'
import type { SourceOptions } from '../model/def.ts'
import type { ResolvedDef } from '../model/inspect.ts'
import { memberPlaces, type Place } from '../model/places.ts'
import { Names } from '../nodes/names.ts'
import { generateObject } from './generate.ts'
import { shortcutFor } from './scalar.ts'
import type { FieldCompiler, Scope } from './scope.ts'
import { wantedAt } from './wanted.ts'

/** A place to look, with the scope that its value is read in. */
export type ScopedCandidate = Candidate & { readonly scope: Scope }

/** The members of one object in one scope, and the names that they read from the object itself. */
export class MemberTable {
  private readonly members: Member[] = []
  private readonly reads: { readonly def: ResolvedDef; readonly place: Place }[] = []

  get readsInput(): boolean {
    return this.reads.length > 0
  }

  /** Adds a name that is read from the object itself: by slot from a node, by name from JSON. */
  candidate(def: ResolvedDef, place: Place, scope: Scope, convert: Bind, source?: string): ScopedCandidate {
    const slot = this.reads.push({ def, place }) - 1
    return { from: 'input', at: scope.rules === 'text' ? slot : place.name, name: place.name, source, scope, convert }
  }

  /** `origin` is where the member is reported when it has no place to be looked for in. */
  add(key: string, def: ResolvedDef, origin: Origin, candidates: readonly ScopedCandidate[], finish: Bind): void {
    const mayLack = !def.default && (def.optional === true || def.type.kind === 'standard')
    const [first] = candidates
    const { name, source } = first ?? origin
    if (first && candidates.length === 1 && !first.ask) {
      const { from, at, scope, convert } = first
      const bind: Bind = (raw) => finish(convert(raw))
      this.members.push({ key, name, source, mayLack, from, at, bind, shortcut: shortcutFor(def, scope) })
    } else this.members.push({ key, name, source, mayLack, from: 'both', at: 0, bind: firstOf(candidates, finish) })
  }

  assembler(jit: boolean, onOtherKeys?: OnOtherKeys): Assemble {
    return (jit && generateObject(this.members, onOtherKeys)) || assembleByLoop(this.members, onOtherKeys)
  }

  /** `source` is where unknown keys are reported, if not at the object's own. */
  compile(scope: Scope, options: SourceOptions, source?: string): BindObject {
    const { rules, strict, jit } = scope
    if (rules === 'text') {
      const wanted = this.reads.map(({ def, place }, slot) => wantedAt(def, place, scope, slot))
      return objectFromText(this.assembler(jit), new Names(wanted, strict), options, source)
    }
    const onOtherKeys = strict ? refuseOtherKeys(new Set(this.reads.map(({ place }) => place.name)), source) : undefined
    return objectFromJson(this.assembler(jit, onOtherKeys))
  }
}

export function compileObject(
  members: [string, ResolvedDef][],
  scope: Scope,
  options: SourceOptions,
  compiler: FieldCompiler,
): Bind {
  const table = new MemberTable()
  for (const [key, def] of members) {
    const places = placesOf(key, def, scope)
    const candidates = places.map((place) =>
      table.candidate(def, place, scope, compiler.converter(def, scope, place.options)),
    )
    table.add(key, def, places[0], candidates, compiler.finisher(def, scope))
  }
  return table.compile(scope, options)
}

function placesOf(key: string, def: ResolvedDef, scope: Scope): [Place, ...Place[]] {
  return scope.rules === 'default'
    ? [{ source: scope.source, inBody: false, name: key, options: {} }]
    : memberPlaces(key, def, scope)
}
