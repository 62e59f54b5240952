/** An object's members: where each is looked for, and the function that assembles them. */

import { generateObject } from '#generate'
import type { Bind } from '../bind/bind.ts'
import { type Candidate, firstOf } from '../bind/fallback.ts'
import type { Member, MemberLabel } from '../bind/member.ts'
import {
  type Assemble,
  assembleByLoop,
  type BindObject,
  copyingEmpty,
  type Finish,
  failingEarly,
  type OnOtherKeys,
  objectFromJson,
  objectFromText,
  refuseOtherKeys,
} from '../bind/object.ts'
import type { Origin } from '../errors/failure.ts'
import type { SourceOptions } from '../model/def.ts'
import { fallbackOf, isScalar, mayLack, type ResolvedDef } from '../model/inspect.ts'
import { memberPlaces, type Place } from '../model/places.ts'
import { Names } from '../nodes/names.ts'
import { catching } from './presence.ts'
import { shortcutFor } from './scalar.ts'
import type { FieldCompiler, Scope } from './scope.ts'
import { wantedAt } from './wanted.ts'

/** A place to look, with the scope and options that its value is read by. */
export type ScopedCandidate = Candidate & { readonly scope: Scope; readonly options: SourceOptions }

/** The members of one object in one scope, and the names that they read from the object itself. */
export class MemberTable {
  readonly members: Member[] = []
  /** The single values among them that run none of the user's code. */
  private readonly plain: Member[] = []
  private readonly finishFor: ((members: readonly Member[]) => Finish) | undefined
  private readonly reads: { readonly def: ResolvedDef; readonly place: Place }[] = []

  /** The top level has a `finishFor` if there is more to do than to put the members' values in an object. */
  constructor(finishFor?: MemberTable['finishFor']) {
    this.finishFor = finishFor
  }

  get readsInput(): boolean {
    return this.reads.length > 0
  }

  /** Adds a name that is read from the object itself: by slot from a node, by name from JSON. */
  candidate(def: ResolvedDef, place: Place, scope: Scope, convert: Bind, source?: string): ScopedCandidate {
    const slot = this.reads.push({ def, place }) - 1
    return {
      from: 'input',
      at: scope.rules === 'text' ? slot : place.name,
      name: place.name,
      source,
      scope,
      options: place.options,
      convert,
    }
  }

  /** `origin` is where the member is reported when it has no place to be looked for in. */
  add(key: string, def: ResolvedDef, origin: Origin, candidates: readonly ScopedCandidate[], finish: Bind): void {
    const [first] = candidates
    const label = labelOf(key, def, first ?? origin)
    if (first && candidates.length === 1 && !first.ask) {
      const { from, at, scope, options, convert } = first
      const bind = catching(def, (raw) => finish(convert(raw)))
      const staysAbsent = def.optional === true && !def.default && !fallbackOf(def)
      this.members.push({ ...label, from, at, bind, shortcut: shortcutFor(def, scope, options), staysAbsent })
    } else this.members.push({ ...label, from: 'both', at: 0, bind: catching(def, firstOf(candidates, finish)) })
    if (isPlain(def)) this.plain.push(this.members.at(-1) as Member)
  }

  /** Replaces the member that was added last. */
  changeLast(change: (member: Member) => Member): void {
    this.members.push(change(this.members.pop() as Member))
  }

  assembler(jit: boolean, onOtherKeys?: OnOtherKeys): Assemble {
    const { members, finishFor } = this
    if (finishFor) return assembleByLoop(members, onOtherKeys, finishFor(members))
    return (jit && generateObject(members, onOtherKeys)) || assembleByLoop(members, onOtherKeys)
  }

  /** `source` is where unknown keys are reported, if not at the object's own. */
  compile(strict: boolean, scope: Scope, options: SourceOptions, source?: string): BindObject {
    const { rules, coerce, jit, isTrial } = scope
    const known = new Set(this.reads.map(({ place }) => place.name))
    const inFull = this.assembler(jit, strict && rules !== 'text' ? refuseOtherKeys(known, source) : undefined)
    const assemble = isTrial ? failingEarly(inFull, this.plain) : inFull
    if (rules !== 'text') {
      // Generated code writes a literal, which is quicker than a copy.
      const copies = !jit && !this.finishFor && this.plain.length === this.members.length
      return objectFromJson(copies ? copyingEmpty(assemble, this.members) : assemble, coerce === 'all')
    }
    return objectFromText(assemble, this.names(strict, scope), options, source)
  }

  /** The names that the members read from a node. */
  names(strict: boolean, scope: Scope): Names {
    return new Names(
      this.reads.map(({ def, place }, slot) => wantedAt(def, place, scope, slot)),
      strict,
    )
  }
}

export function labelOf(key: string, def: ResolvedDef, { name, source }: Origin): MemberLabel {
  return { key, name, source, mayLack: mayLack(def), messages: def.messages }
}

function isPlain({ type, steps, default: given }: ResolvedDef): boolean {
  if (!isScalar(type) || type.kind === 'custom' || type.kind === 'file') return false
  return typeof given?.value !== 'function' && !steps.some(({ isCustom }) => isCustom)
}

export function compileObject(
  members: [string, ResolvedDef][],
  strict: boolean,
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
  return table.compile(strict, scope, options)
}

/** The names of a member, in the order they are tried. */
export function placesOf(key: string, def: ResolvedDef, scope: Scope): [Place, ...Place[]] {
  return scope.rules === 'default'
    ? [{ source: scope.source, inBody: false, name: key, options: {} }]
    : memberPlaces(key, def, scope)
}
