/**
 * A field's structure as a guide, in the form that a validator's JSON Schema gives one. So a rule that has to look
 * ahead into a value, before it is bound, is written once for Roamer's own fields and for validators.
 */
import type { Guide } from '../bind/guide.ts'
import type { FieldDef, TypeDef } from '../model/def.ts'
import { isRequired, membersOf, type ResolvedDef, resolve } from '../model/inspect.ts'
import { jsonSchemaOf, type TypeSchema } from '../model/json-schema.ts'
import { memberPlaces, type Setting } from '../model/places.ts'
import { Expectation } from '../standard/expectation.ts'
import { guideFor, guideOf } from '../standard/guide.ts'

export function outlineOf(def: ResolvedDef, setting: Setting): Guide {
  if (def.type.kind === 'standard') return guideFor(def.type.schema)
  const known = new Map<TypeDef, TypeSchema>()

  const ofField = (field: FieldDef): TypeSchema => {
    const { type, nullable } = resolve(field)
    let schema = known.get(type)
    if (!schema) {
      // It is entered before it is filled, as a recursive type comes back to it.
      schema = {}
      known.set(type, schema)
      Object.assign(schema, ofType(type))
    }
    return nullable ? { anyOf: [schema, { type: 'null' }] } : schema
  }

  const ofType = (type: TypeDef): TypeSchema | undefined => {
    if ('options' in type) return { anyOf: type.options.map(ofField) }
    if (type.kind === 'array') return { type: 'array', items: ofField(type.item) }
    if (type.kind === 'record') return { type: 'object', additionalProperties: ofField(type.item) }
    if (type.kind === 'standard') return jsonSchemaOf(type.schema)
    if (type.kind !== 'object') return type.kind === 'unknown' ? undefined : { type: 'string' }
    const named = membersOf(type).flatMap(([key, member]) =>
      memberPlaces(key, member, setting).map(({ name }, alias) => ({ name, member, alias })),
    )
    return {
      type: 'object',
      properties: Object.fromEntries(named.map(({ name, member }) => [name, ofField(member)])),
      required: named.filter(({ member, alias }) => alias === 0 && isRequired(member)).map(({ name }) => name),
    }
  }

  return guideOf(new Expectation([ofField(def)], undefined))
}
