/** How a field that `S.store` needs is told to be complete, from the parts that come before the file. */
import type { Member } from '../bind/member.ts'
import { readRaw } from '../bind/member.ts'
import { Failure } from '../errors/failure.ts'
import type { TypeDef } from '../model/def.ts'
import { alternativesOf, isScalar, membersOf, type ResolvedDef } from '../model/inspect.ts'
import type { TypeSchema } from '../model/json-schema.ts'
import type { Layout } from '../model/layout.ts'
import { isUndecoded, memberPlaces, type Place, type PlacedField, placesIn } from '../model/places.ts'
import type { Names } from '../nodes/names.ts'
import { isEmpty, SentNode } from '../nodes/node.ts'
import { hasName, isBracketed, nameStart, nextSegment } from '../nodes/pairs/key.ts'
import type { Pair } from '../nodes/pairs/pair.ts'
import type { PairNode } from '../nodes/pairs/pair-node.ts'
import { SLOT } from '../run/plan.ts'
import { type Expectation, expectationOf } from '../standard/expectation.ts'
import type { NeededParts } from '../uploads/field-values.ts'
import { takenByOthers } from './parts.ts'
import type { Scope } from './scope.ts'

/** The top level of a schema in one body format. */
export interface TopLevel {
  readonly scope: Scope
  readonly names: Names
  readonly members: readonly Member[]
}

/** Ends the path to a value whose keys the client chooses. Only one part that holds all of it, as JSON, completes that. */
const ANY_KEY = null

/** The wire names that lead to a single value or to a list. A field is complete once each of its paths has a part. */
type Path = readonly (string | typeof ANY_KEY)[]

/** There is none for a field that is known only when the body ends, such as one that takes every upload. */
export function neededParts(layout: Layout, field: PlacedField, top: TopLevel): NeededParts | undefined {
  const { key, def } = field
  const [place, ...fallbacks] = placesIn(field, top.scope.source).filter(({ inBody }) => inBody)
  if (!place || place.takes === 'files' || isUndecoded(place, def.type)) return undefined
  const ownPairs = pairsReader(layout, def, place, top.scope)
  if (!ownPairs) return undefined
  const paths = pathsIn(def, top.scope, []).map((path) => (place.takes ? path : [place.name, ...path]))
  const member = top.members.find((each) => each.key === key) as Member
  return {
    isComplete(parts) {
      const pairs = ownPairs(parts)
      // Unreadable text may be readable in a charset that is yet to be declared, and a blank gives way to the next name.
      const mayChange = ({ value }: Pair): boolean =>
        value instanceof Failure || (fallbacks.length > 0 && isEmpty(value))
      return !pairs.some(mayChange) && paths.every((path) => pairs.some((pair) => leadsAlong(pair.key, path)))
    },
    bind(parts, slots) {
      const withParts = slots.with(SLOT.body, parts)
      return member.bind(readRaw(member, parts.members(top.names, {}) as object, withParts), withParts)
    },
    hasChanged(earlier, all) {
      const [before, after] = [ownPairs(earlier), ownPairs(all)]
      return before.length !== after.length || before.some((pair, at) => textOf(pair) !== textOf(after[at] as Pair))
    },
  }
}

/** Picks out the parts that have a say in the field. There is no such function if the file itself may be one of them. */
function pairsReader(
  layout: Layout,
  def: ResolvedDef,
  place: Place,
  scope: Scope,
): ((parts: PairNode) => readonly Pair[]) | undefined {
  const { type } = def
  const named = (names: readonly string[]) => (parts: PairNode) =>
    parts.pairs.filter(({ key }) => names.some((name) => hasName(key, name)))
  if (!place.takes) return named([place.name])
  if (type.kind === 'standard' && expectationOf(type.schema).ignoresOthers())
    return named(expectationOf(type.schema).keys())
  if (type.kind === 'object' && !(type.unknownKeys ? type.unknownKeys === 'reject' : scope.strict))
    return named(membersOf(type).flatMap(([key, member]) => memberPlaces(key, member, scope).map(({ name }) => name)))
  const taken = takenByOthers(layout, def, place, scope)
  return taken && ((parts) => parts.without(taken).pairs)
}

function pathsIn(def: ResolvedDef, scope: Scope, above: readonly TypeDef[]): Path[] {
  return alternativesOf(def).flatMap(({ type }): Path[] => {
    if (isScalar(type) || type.kind === 'array') return [[]]
    if (type.kind === 'standard') return pathsOfValidator(expectationOf(type.schema), [])
    const members = above.includes(type) ? [] : membersOf(type)
    if (members.length === 0) return [[ANY_KEY]]
    return members.flatMap(([key, member]) => {
      const [{ name }] = memberPlaces(key, member, scope)
      return pathsIn(member, scope, [...above, type]).map((path) => [name, ...path])
    })
  })
}

function pathsOfValidator(expected: Expectation, above: readonly TypeSchema[]): Path[] {
  const objects = expected.schemasOf('object')
  if (objects.length === 0) return expected.isOpen ? [[ANY_KEY]] : [[]]
  const keys = expected.keys()
  const isOpen = (object: TypeSchema): boolean =>
    Boolean(object.additionalProperties || object.patternProperties) || above.includes(object)
  if (keys.length === 0 || objects.some(isOpen)) return [[ANY_KEY]]
  return keys.flatMap((key) =>
    pathsOfValidator(expected.member(key, objects), [...above, ...objects]).map((path) => [key, ...path]),
  )
}

/** Whether the name of a part follows the path to its end, or stops at an object on the way, whose JSON the part then is. */
function leadsAlong(key: string, path: Path): boolean {
  let at = 0
  for (const name of path) {
    if (at > 0 && at >= key.length) return true
    if (name === ANY_KEY) return false
    const start = nameStart(key, at)
    const matches = isBracketed(key, at) ? key.startsWith(`${name}]`, start) : hasName(key, name, start)
    if (!matches) return false
    at = nextSegment(key, at, start + name.length)
  }
  return true
}

/** A `_charset_` that comes later changes the text of a part. */
function textOf({ value }: Pair): string | undefined {
  const single = value instanceof SentNode ? value.value() : value
  return typeof single === 'string' ? single : undefined
}
