/** OpenAPI 3.0 has a dialect of JSON Schema of its own. What it cannot say is left out. */
import { BOUNDS, both, mapSubschemas, typesOf, withTightestBounds } from './keywords.ts'
import type { JsonSchema } from './types.ts'

const KEPT =
  /^(\$ref|title|description|default|example|deprecated|readOnly|writeOnly|xml|format|enum|multipleOf|(min|max)(imum|Length|Items|Properties)|pattern|items|uniqueItems|properties|additionalProperties|required|(all|any|one)Of|not|x-.*)$/

export function downgrade(modern: JsonSchema): JsonSchema {
  const { $ref, ...schema }: JsonSchema = Object.fromEntries(
    Object.entries(mapSubschemas(modern, downgrade)).filter(([keyword]) => KEPT.test(keyword)),
  )
  if ('const' in modern) schema.enum = [modern.const]
  if (Array.isArray(modern.examples)) schema.example = modern.examples[0]
  if (modern.contentEncoding === 'base64') schema.format = 'byte'
  if (modern.patternProperties) delete schema.additionalProperties
  if (modern.prefixItems || typeof modern.items === 'boolean') schema.items = {}
  const tightest = withTightestBounds(modern)
  for (const { inclusive, exclusive } of BOUNDS) {
    if (exclusive in tightest) Object.assign(schema, { [inclusive]: tightest[exclusive], [exclusive]: true })
  }

  const types = typesOf(modern).filter((type) => type !== 'null')
  const nullable = types.length < typesOf(modern).length
  const typed = (type: string): JsonSchema => ({
    type,
    ...(nullable && { nullable }),
    ...(type === 'array' && { items: schema.items ?? {} }),
  })
  // `nullable` only counts beside a type, so `null` alone borrows one.
  if (nullable && types.length === 0) return { ...schema, ...typed('object'), enum: [null] }
  const whole =
    types.length > 1 ? both(schema, { anyOf: types.map(typed) }) : { ...(types[0] && typed(types[0])), ...schema }
  // Whatever stands beside a `$ref` is ignored.
  return $ref ? both(whole, { $ref }) : whole
}
