/** Describing fields to the parser, decoder or node that will fill their slots. */

import type { FieldDef, SourceOptions, TypeDef } from '../model/def.ts'
import { fileSupport, isScalar, membersOf, type ResolvedDef, resolve } from '../model/inspect.ts'
import { KINDS } from '../model/kinds.ts'
import type { Layout } from '../model/layout.ts'
import { isUndecoded, memberPlaces, type Place, type PlacedField, placesIn, type Setting } from '../model/places.ts'
import type { WantedField } from '../model/wanted.ts'
import type { WantedList } from '../nodes/node.ts'
import { SLOT } from '../run/plan.ts'
import { isCommaFree } from '../scalars/kinds.ts'
import { declaredKeys } from '../standard/guide.ts'

/** The fields that are read from what a format's decoder gives, each with its place. */
export function decodedIn({ fields }: Layout, format: string): [PlacedField, Place][] {
  return fields.flatMap((field) =>
    placesIn(field, format)
      .filter((place) => place.inBody && !isUndecoded(place, field.def.type))
      .map((place): [PlacedField, Place] => [field, place]),
  )
}

/** The slot of a place that takes the body as a whole. */
export function wholeSlot({ takes }: Place, type: TypeDef): number {
  return SLOT[takes === 'files' ? takes : (KINDS[type.kind].undecoded ?? 'body')]
}

/** The wire names of the members of an object or variant. */
function memberNames(type: TypeDef, setting: Setting): string[] {
  return membersOf(type).flatMap(([key, def]) => memberPlaces(key, def, setting).map(({ name }) => name))
}

export function wantedAt(
  def: ResolvedDef,
  place: Place,
  setting: Setting,
  slot: number,
  required = false,
): WantedField {
  const { type } = def
  const { name, options, takes, pairsIn } = place
  const item = type.kind === 'array' ? resolve(type.item).type : type
  // In the order in which `MemberTable` numbers its slots.
  const inner = (): WantedField[] =>
    membersOf(item)
      .flatMap(([key, member]) => memberPlaces(key, member, setting).map((at) => [member, at] as const))
      .map(([member, at], index) => wantedAt(member, at, setting, index))
  return {
    name,
    slot,
    shape: KINDS[type.kind].shape,
    type: item.kind,
    members: type.kind === 'standard' ? declaredKeys(type.schema) : memberNames(type, setting),
    inner: item.kind === 'object' ? inner : undefined,
    required,
    nullable: def.nullable === true,
    holdsFile: fileSupport(type) !== 'none',
    options,
    takes,
    pairsIn,
  }
}

export function wantedList(item: FieldDef, setting: Setting, options: SourceOptions): WantedList {
  const { type } = resolve(item)
  const scalar = isScalar(type)
  const commaFree = isCommaFree(type)
  const textual = KINDS[type.kind].shape === 'any' || (scalar && !commaFree)
  return { options, scalar, commaFree, textual, members: memberNames(type, setting) }
}
