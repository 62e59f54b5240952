/**
 * A hand-written JSON Schema may be of any draft, and TypeBox's have types that JSON lacks. The rest of Roamer
 * reads one dialect: 2020-12, in which each `$ref` points into the root's `$defs`, as the Standard Schemas give it.
 */
import { mapSubschemas, NATIVE_SCHEMAS, type RawSchema, type TypeSchema } from '../model/json-schema.ts'
import { isPlainObject } from '../support/own.ts'
import { referencesIn } from './references.ts'

/** What TypeBox's own type names mean on the wire. */
const TYPEBOX_TYPES = new Map<unknown, object | undefined>([
  ['bigint', NATIVE_SCHEMAS.bigint],
  ['Date', NATIVE_SCHEMAS.date],
  ['RegExp', { type: 'string' }],
  ['Uint8Array', {}],
  ['undefined', { not: {} }],
  ['void', { not: {} }],
])

/** With `fillsDefaults`, a property that has a default is not required, as it is filled in before the check. */
export function normalize(root: RawSchema, fillsDefaults: boolean): TypeSchema {
  const follow = referencesIn(root)
  const names = new Map<RawSchema, string>()
  const $defs: Record<string, RawSchema> = {}

  const referenceFrom = (schema: RawSchema): RawSchema => {
    const target = follow(schema)
    if (target === root) return { $ref: '#' }
    if (!isPlainObject(target)) return {}
    if (!names.has(target)) {
      let name = String(schema.$ref).replace(/.*[/#]|\W/g, '')
      while (name in $defs || name === '') name += '_'
      names.set(target, name)
      // The name is taken before the target is converted, which may come back to it.
      $defs[name] = {}
      $defs[name] = convert(target)
    }
    return { $ref: `#/$defs/${names.get(target)}` }
  }

  const hasDefault = (schema: unknown): boolean =>
    isPlainObject(schema) && ('default' in schema || ('$ref' in schema && 'default' in Object(follow(schema))))

  const convert = (schema: RawSchema): RawSchema => {
    const { $ref, $id, $anchor, $schema, $async, $defs: _defs, definitions, ...keywords } = schema
    const converted = { ...inModernKeywords(mapSubschemas(keywords, convert)), ...($ref ? referenceFrom(schema) : {}) }
    const { required, properties } = schema
    if (fillsDefaults && Array.isArray(required) && isPlainObject(properties))
      converted.required = required.filter((key) => !hasDefault(properties[key]))
    return converted
  }

  const converted = convert(root)
  return (names.size > 0 ? { ...converted, $defs } : converted) as TypeSchema
}

function inModernKeywords({ type, nullable, additionalItems, ...schema }: RawSchema): RawSchema {
  const modern: RawSchema = { ...(TYPEBOX_TYPES.get(type) ?? (type ? { type } : {})), ...schema }
  // Before 2020, a tuple was a list of schemas under `items`.
  if (Array.isArray(schema.items)) Object.assign(modern, { prefixItems: schema.items, items: additionalItems ?? true })
  if (nullable === true && modern.type) modern.type = [...new Set([modern.type, 'null'].flat())]
  return modern
}
