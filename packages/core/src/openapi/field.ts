/** The JSON Schema of one field. */
import type { FieldDef } from '../model/def.ts'
import { isScalar, membersOf, type ResolvedDef, resolve } from '../model/inspect.ts'
import { memberPlaces } from '../model/places.ts'
import { constrained } from './constraints.ts'
import { noted, orNull } from './keywords.ts'
import { objectSchema } from './object.ts'
import { scalarSchema } from './scalars.ts'
import { mustBeSent, standardSchema } from './standard.ts'
import type { JsonSchema } from './types.ts'
import type { Usage } from './usage.ts'
import { wireValue } from './values.ts'

/** `hint` is the field's key, after which a recursive schema is named. */
export function fieldSchema(def: ResolvedDef, usage: Usage, hint: string): JsonSchema {
  const checked = constrained(typeSchema(def.type, usage, hint), def, usage, hint)
  const schema = described(def.nullable && (usage.json || usage.source === 'xml') ? orNull(checked) : checked, def)
  const given = def.default?.value
  // A function may give another default for each request.
  const fallback = typeof given === 'function' ? undefined : wireValue(given, def, usage)
  const examples = def.examples?.map((each) => wireValue(each, def, usage)).filter((each) => each !== undefined)
  return { ...schema, ...(fallback !== undefined && { default: fallback }), ...(examples?.length && { examples }) }
}

/** Puts the field's own description before any notes. */
export function described(schema: JsonSchema, { description, deprecated }: FieldDef): JsonSchema {
  const titled = description ? noted({ ...schema, description }, schema.description) : schema
  return deprecated ? { ...titled, deprecated } : titled
}

function typeSchema(type: ResolvedDef['type'], usage: Usage, hint: string): JsonSchema {
  if (isScalar(type)) return scalarSchema(type, usage)
  if (type.kind === 'unknown') return {}
  if (type.kind === 'standard') return standardSchema(type.schema, usage, hint)
  return usage.definitions.of(type, usage, hint, () => {
    if (type.kind === 'union') return { anyOf: type.options.map((option) => fieldSchema(resolve(option), usage, hint)) }
    if (type.kind === 'variant')
      return { oneOf: taggedOptions(type.key, type.options).map((option) => fieldSchema(option, usage, hint)) }
    if (type.kind === 'object') {
      const members = membersOf(type).map(([key, def]) => ({
        names: memberPlaces(key, def, usage).map(({ name }) => name),
        schema: fieldSchema(def, usage, key),
        required: mustBeSent(def),
      }))
      return objectSchema(members, usage)
    }
    const item = fieldSchema(resolve(type.item), usage, hint)
    return type.kind === 'array' ? { type: 'array', items: item } : { type: 'object', additionalProperties: item }
  })
}

/** A variant's objects as it reads them: the tag is never null, and only the last default stands in for it. */
function taggedOptions(key: string, options: readonly FieldDef[]): ResolvedDef[] {
  const shapes = options.map((option) => Object.fromEntries(membersOf(resolve(option).type)))
  const implied = shapes.findLast((shape) => shape[key]?.default)
  return shapes.map((shape, index) => {
    const tag = shape[key] as ResolvedDef
    const read = { ...tag, optional: false, nullable: false, default: shape === implied ? tag.default : undefined }
    const option = resolve(options[index] as FieldDef)
    return { ...option, nullable: false, type: { kind: 'object', shape: { ...shape, [key]: read } } }
  })
}
