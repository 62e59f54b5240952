/** Filling in the defaults of a JSON Schema, for a validator that has no way to do so. */
import { copy } from '../bind/copy.ts'
import { matchesPattern, subschemasOf, type TypeSchema, targetOf } from '../model/json-schema.ts'
import { isPlainObject, readMember, writeMember } from '../support/own.ts'

type Subschema = TypeSchema | boolean | undefined

/** Whether there is a default anywhere in the schema. */
export function hasDefaults(schema: TypeSchema): boolean {
  return 'default' in schema || subschemasOf(schema).some(hasDefaults)
}

/** Gives the value with each absent key that has a default filled in. It changes the value in place. */
export function withDefaults(given: unknown, schema: Subschema, root: TypeSchema): unknown {
  if (typeof schema !== 'object') return given
  const { $ref, allOf = [], anyOf = [], oneOf = [], prefixItems = [], items, properties = {} } = schema
  let value = given === undefined ? defaultOf(schema) : given

  const option = [...anyOf, ...oneOf].find((each) => seemsToFit(value, each, root))
  for (const inner of [$ref ? targetOf($ref, root) : undefined, ...allOf, option])
    value = withDefaults(value, inner, root)

  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) withDefaults(item, prefixItems[index] ?? items, root)
  } else if (isPlainObject(value)) {
    for (const key of new Set([...Object.keys(properties), ...Object.keys(value)])) {
      const member = readMember(value, key)
      const filled = withDefaults(member, memberSchema(schema, key), root)
      if (filled !== member) writeMember(value, key, filled)
    }
  }
  return value
}

/** TypeBox lets a function make the default. */
const defaultOf = ({ default: given }: TypeSchema): unknown => (typeof given === 'function' ? given() : copy(given))

function memberSchema(
  { properties = {}, patternProperties = {}, additionalProperties }: TypeSchema,
  key: string,
): Subschema {
  const byPattern = (): Subschema => Object.entries(patternProperties).find(([each]) => matchesPattern(each, key))?.[1]
  return (readMember(properties, key) as Subschema) ?? byPattern() ?? additionalProperties
}

/** Whether an option of a union is the one that a list or an object is meant for, by its required keys and its tags. */
function seemsToFit(value: unknown, option: TypeSchema, root: TypeSchema): boolean {
  const { $ref, type, allOf = [], anyOf = option.oneOf, required = [], properties = {} } = option
  const fits = (inner: TypeSchema | undefined): boolean => inner !== undefined && seemsToFit(value, inner, root)
  if (!Array.isArray(value) && !isPlainObject(value)) return false
  if (type && ![type].flat().includes(Array.isArray(value) ? 'array' : 'object')) return false
  if (($ref && !fits(targetOf($ref, root))) || !allOf.every(fits) || anyOf?.some(fits) === false) return false
  const hasOtherTag = ([key, tag]: [string, TypeSchema]): boolean => {
    const sent = readMember(value, key)
    return sent !== undefined && (tag.const === undefined ? tag.enum : [tag.const])?.includes(sent) === false
  }
  return required.every((key) => Object.hasOwn(value, key)) && !Object.entries(properties).some(hasOtherTag)
}
