/** Which names of its source a part of `r.request` reads. */
import type { Bind } from '../bind/bind.ts'
import type { Naming } from '../model/def.ts'
import { alternativesOf, holds, isRequired, membersOf, type ResolvedDef } from '../model/inspect.ts'
import type { Layout } from '../model/layout.ts'
import { isKeyedPart, memberPlaces, type Place, type PlacedField, placesIn, type Setting } from '../model/places.ts'
import type { Taken } from '../nodes/node.ts'
import { PairNode } from '../nodes/pairs/pair-node.ts'
import { without } from '../nodes/value-node.ts'
import { expectationOf } from '../standard/expectation.ts'
import { onFirstUse } from '../support/first-use.ts'

/** The keys that a part declares, each as a field of its own. A record and a validator with no JSON Schema have none. */
function declaredBy(def: ResolvedDef, setting: Setting): PlacedField[] {
  return alternativesOf(def).flatMap(({ type }): PlacedField[] => {
    if (type.kind !== 'standard') {
      const isCertain = def.type.kind === 'object'
      return membersOf(type).map(([key, member]) => ({
        key,
        def: isCertain ? member : { ...member, optional: true },
        places: memberPlaces(key, member, setting),
      }))
    }
    const expected = expectationOf(type.schema)
    const objects = expected.schemasOf('object')
    const keys = new Set([...expected.keys(), ...objects.flatMap(({ required = [] }) => required)])
    return [...keys].map((key) => ({
      key,
      // This only tells the parser what shape to give the value. The validator's JSON Schema converts it.
      def: {
        type: { kind: expected.member(key, objects).isScalar ? 'string' : 'unknown' },
        sources: [],
        steps: [],
        optional: def.type !== type || !expected.requires(key),
      },
      places: [{ source: setting.source, inBody: setting.inBody, name: key, options: {} }],
    }))
  })
}

/**
 * The params, headers or cookies that a part names. Its parser is asked for them one by one, as for any field.
 * If there are none, the part is any other field or takes all of its source.
 */
export function membersOfPart({ def }: PlacedField, place: Place, naming: Naming | undefined): PlacedField[] {
  if (!isKeyedPart(place)) return []
  const members = declaredBy(def, { source: place.source, inBody: false, naming })
  return isRequired(def) ? members : members.map((each) => ({ ...each, def: { ...each.def, optional: true } }))
}

/**
 * What other fields read of the query or the body, such as a file beside the body. The part does not see that unless it
 * declares the name too, so a strict object does not refuse it.
 */
export function takenByOthers({ fields }: Layout, def: ResolvedDef, place: Place, setting: Setting): Taken | undefined {
  if (!place.isPart || isKeyedPart(place)) return undefined
  const own = onFirstUse(() => declaredBy(def, setting).flatMap(({ places }) => places.map(({ name }) => name)))
  const others = fields
    .flatMap((field) => placesIn(field, setting.source))
    .filter(({ source, inBody }) => (place.inBody ? inBody : source === place.source))
  const names = others.filter(({ name, takes }) => !takes && !own().includes(name)).map(({ name }) => name)
  const files = others.some(({ takes }) => takes === 'files') && !holds(def.type, 'file')
  return names.length > 0 || files ? { names, files } : undefined
}

/** Converts a part from what the other fields leave. An optional body is absent if they take all of a form, as a lone file does. */
export function fromWhatIsLeft(convert: Bind, taken: Taken, isOptionalBody: boolean): Bind {
  return (raw) => {
    const rest = without(raw, taken)
    return convert(isOptionalBody && rest instanceof PairNode && rest.pairs.length === 0 ? undefined : rest)
  }
}
