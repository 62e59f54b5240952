/** Describing fields to the parser, decoder or node that will fill their slots. */

import type { FieldDef, SourceOptions, TypeDef } from '../model/def.ts'
import {
  admitsNull,
  alternativesOf,
  fileSupport,
  isScalar,
  membersOf,
  type ResolvedDef,
  resolve,
  shapeOf,
} from '../model/inspect.ts'
import { KINDS } from '../model/kinds.ts'
import type { Layout } from '../model/layout.ts'
import { isUndecoded, memberPlaces, type Place, type PlacedField, placesIn, type Setting } from '../model/places.ts'
import type { StandardSchema } from '../model/standard-schema.ts'
import { type WantedField, wantedAsSent } from '../model/wanted.ts'
import type { WantedList } from '../nodes/node.ts'
import { namedSeparator } from '../nodes/styles.ts'
import { SLOT } from '../run/plan.ts'
import { isCommaFree } from '../scalars/kinds.ts'
import { declaredKeys, guideFor } from '../standard/guide.ts'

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

/** Whether it is an object that leaves it to the schema what becomes of unknown keys. */
const followsSchema = (type: TypeDef): boolean => type.kind === 'object' && type.unknownKeys === undefined

const isOrdinaryVariant = (type: TypeDef): boolean =>
  type.kind === 'variant' && type.options.every((option) => followsSchema(resolve(option).type))

const declaredIn = (schema: StandardSchema): WantedField[] =>
  guideFor(schema).keys.flatMap((name) => wantedAsSent(name).fields)

export function wantedAt(
  def: ResolvedDef,
  place: Place,
  setting: Setting,
  slot: number,
  required = false,
): WantedField {
  const { type } = def
  const { name, options, takes, pairsIn, signed } = place
  // To its parser, JSON text is a string like any other.
  if (options.style === 'json')
    return wantedAt({ ...def, type: { kind: 'string' } }, { ...place, options: {} }, setting, slot, required)
  const itemDef = type.kind === 'array' ? resolve(type.item) : def
  const item = itemDef.type
  // In the order in which `MemberTable` numbers its slots.
  const inner = (): WantedField[] =>
    membersOf(item)
      .flatMap(([key, member]) => memberPlaces(key, member, setting).map((at) => [member, at] as const))
      .map(([member, at], index) => wantedAt(member, at, setting, index))
  return {
    name,
    slot,
    shape: shapeOf(def),
    // A decoder has to keep an upload if any option of a union takes it.
    type: alternativesOf(itemDef).some((each) => each.type.kind === 'file') ? 'file' : item.kind,
    members: type.kind === 'standard' ? declaredKeys(type.schema) : memberNames(type, setting),
    inner: followsSchema(item) ? inner : undefined,
    mayHold: isOrdinaryVariant(item) ? inner : item.kind === 'standard' ? () => declaredIn(item.schema) : undefined,
    choices: item.kind === 'enum' ? item.choices : undefined,
    required,
    nullable: admitsNull(def),
    holdsFile: fileSupport(type) !== 'none',
    options,
    takes,
    pairsIn,
    signed,
  }
}

function mayBeSingle({ type }: ResolvedDef): boolean {
  if (type.kind === 'standard') return guideFor(type.schema).structureFor('scalar') === 'scalar'
  return isScalar(type) || type.kind === 'unknown'
}

export function wantedList(item: FieldDef, setting: Setting, options: SourceOptions): WantedList {
  const def = resolve(item)
  const commaFree = isCommaFree(def)
  const alternatives = alternativesOf(def)
  const textual = !commaFree && alternatives.some(({ type }) => isScalar(type) || KINDS[type.kind].shape === 'any')
  const members = alternatives.flatMap(({ type }) => memberNames(type, setting))
  return {
    options,
    // A separator says that the text is several items, even if an item could also be a list or an object.
    scalar: shapeOf(def) === 'scalar' || (Boolean(namedSeparator(options)) && alternatives.some(mayBeSingle)),
    commaFree,
    textual,
    holdsLists: def.type.kind === 'array',
    members,
  }
}
