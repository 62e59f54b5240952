/** Describing fields to the parser, decoder or node that will fill their slots. */

import type { TypeDef } from '../model/def.ts'
import { holds, isScalar, membersOf, type ResolvedDef, resolve } from '../model/inspect.ts'
import { memberPlaces, type Place, type Setting } from '../model/layout.ts'
import type { WantedField } from '../model/wanted.ts'
import { declaredKeys } from '../standard/read.ts'

const SHAPES = {
  array: 'list',
  object: 'object',
  variant: 'object',
  record: 'record',
  unknown: 'any',
  standard: 'any',
} as const

/** The wire names of the members of an object or variant. */
export function memberNames(type: TypeDef, setting: Setting): string[] {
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
  // In the order in which an object's binder numbers its slots.
  const inner = (): WantedField[] =>
    membersOf(item)
      .flatMap(([key, member]) => memberPlaces(key, member, setting).map((at) => [member, at] as const))
      .map(([member, at], index) => wantedAt(member, at, setting, index))
  return {
    name,
    slot,
    shape: isScalar(type) ? 'scalar' : SHAPES[type.kind],
    type: item.kind,
    members: type.kind === 'standard' ? declaredKeys(type.schema) : memberNames(type, setting),
    inner: item.kind === 'object' ? inner : undefined,
    required,
    nullable: def.nullable === true,
    holdsFile: holds(type, 'file') || holds(type, 'unknown'),
    options,
    takes,
    pairsIn,
  }
}
