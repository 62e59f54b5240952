import type { Bind } from '../bind/bind.ts'
import { firstThatFits } from '../bind/union.ts'
import type { UnionOption } from '../bind/union-memory.ts'
import { SENT_KINDS, type SentKind } from '../errors/catalogue/fields.ts'
import type { SourceOptions } from '../model/def.ts'
import {
  anywhere,
  isRequired,
  isScalar,
  judgeOfAbsence,
  membersOf,
  type ResolvedDef,
  resolve,
} from '../model/inspect.ts'
import { KINDS } from '../model/kinds.ts'
import { memberPlaces } from '../model/places.ts'
import { isEmpty } from '../nodes/node.ts'
import { isObject } from '../nodes/value-node.ts'
import { scalarKind } from '../scalars/kinds.ts'
import type { FieldCompiler, Scope } from './scope.ts'

export function compileUnion(
  defs: readonly ResolvedDef[],
  scope: Scope,
  options: SourceOptions,
  isWhole: boolean,
  compiler: FieldCompiler,
): Bind {
  const inside: Scope = { ...scope, isTrial: scope.isTrial || defs.filter(({ type }) => !isScalar(type)).length > 1 }
  const compiled = defs.map((def) => ({
    convert: compiler.converter(def, inside, options, isWhole),
    finish: compiler.finisher(def, inside),
    kinds: kindsOf(def, scope),
    rulesOut: lackOfMember(def, scope),
  }))
  const nests = scope.isTrial && defs.some(({ type }) => holdsUnion(type))
  // A default has the type already, which for a date or bytes is none of JSON's kinds.
  return firstThatFits(compiled, scope.rules !== 'json' || scope.coerce === 'all', nests)
}

/** For an object in JSON, the test of whether a value lacks one of its required members. */
function lackOfMember({ type }: ResolvedDef, scope: Scope): UnionOption['rulesOut'] {
  if (type.kind !== 'object' || scope.rules !== 'json') return undefined
  const members = membersOf(type)
  // The user's own steps see each value once for each option.
  if (members.some(([, { steps }]) => steps.some(({ isCustom }) => isCustom))) return undefined
  const required = members
    .filter(([, member]) => isRequired(member) && !judgeOfAbsence(member))
    .map(([key, member]) => memberPlaces(key, member, scope))
    .flatMap(([{ name }, alias]) => (alias ? [] : [name]))
  return (raw) => {
    if (!isObject(raw)) return false
    // An object that is blank is absent, and not wrong.
    for (const name of required) if (!(name in raw)) return !(scope.unset && isEmpty(raw))
    return false
  }
}

const holdsUnion = anywhere((type) => type.kind === 'union')

/** The kinds of value that a field is meant for. */
function kindsOf(def: ResolvedDef, scope: Scope): readonly SentKind[] {
  const { type, nullable } = def
  const own =
    type.kind === 'union' ? type.options.flatMap((each) => kindsOf(resolve(each), scope)) : ownKinds(def, scope)
  return nullable ? [...own, 'null'] : own
}

function ownKinds({ type }: ResolvedDef, { rules, coerce }: Scope): readonly SentKind[] {
  if (isScalar(type)) {
    const kinds = scalarKind(type.kind).sentAs(type)
    if (kinds.includes('file')) return kinds
    return rules === 'text' ? ['text'] : [...kinds, ...(coerce ? (['text'] as const) : [])]
  }
  const { shape } = KINDS[type.kind]
  if (shape === 'any') return SENT_KINDS
  return [shape === 'list' ? 'list' : 'object']
}
