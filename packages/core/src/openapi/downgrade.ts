/** OpenAPI 3.0 has a dialect of JSON Schema of its own. What it cannot say is left out. */
import { BOUNDS, both, branchesOf, mapSubschemas, orNull, sameJson, typesOf, withTightestBounds } from './keywords.ts'
import type { JsonSchema } from './types.ts'

const KEPT =
  /^(\$ref|title|description|default|example|deprecated|readOnly|writeOnly|xml|format|enum|multipleOf|(min|max)(imum|Length|Items|Properties)|pattern|items|uniqueItems|properties|additionalProperties|required|(all|any|one)Of|not|x-.*)$/

const ANNOTATIONS = /^(title|description|default|examples|deprecated|readOnly|writeOnly|xml|x-.*)$/

export function downgrade(given: JsonSchema): JsonSchema {
  const modern = withoutNullOption(given)
  const { $ref, ...schema }: JsonSchema = Object.fromEntries(
    Object.entries(mapSubschemas(modern, downgrade)).filter(([keyword]) => KEPT.test(keyword)),
  )
  // An option may have had nothing but what 3.0 cannot say, as the media types of a file do. Then any value fits.
  if ((schema.anyOf as JsonSchema[] | undefined)?.some((option) => sameJson(option, {}))) delete schema.anyOf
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

const NULL = { type: 'null' }

/** 3.0 has no type for null, so where a union has that option, another of its options becomes nullable in its place. */
function withoutNullOption(schema: JsonSchema): JsonSchema {
  const keyword = schema.anyOf ? 'anyOf' : 'oneOf'
  const all = (schema[keyword] ?? []) as JsonSchema[]
  const others = all.filter((option) => !sameJson(option, NULL))
  const options = others.length < all.length ? withOneNullable(others) : undefined
  if (!options) return schema
  const { [keyword]: _, ...beside } = schema
  const [only = {}] = options
  const standsAlone =
    options.length === 1 && Object.keys(beside).every((key) => ANNOTATIONS.test(key) && !(key in only))
  return standsAlone ? { ...only, ...beside } : { ...schema, [keyword]: options }
}

/** The options, with the first that can be nullable made so. `nullable` has no effect on a reference. */
function withOneNullable(options: readonly JsonSchema[]): JsonSchema[] | undefined {
  for (const [index, option] of options.entries()) {
    const widened = asNullable(option)
    if (widened) return options.with(index, widened)
  }
  return undefined
}

function asNullable(schema: JsonSchema): JsonSchema | undefined {
  if (schema.$ref || schema.not || schema.allOf || (schema.anyOf && schema.oneOf)) return undefined
  if (branchesOf(schema).length > 0) {
    const options = schema.type ? undefined : withOneNullable(branchesOf(schema))
    return options && { ...schema, [schema.anyOf ? 'anyOf' : 'oneOf']: options }
  }
  const { const: value, ...rest } = schema
  return schema.type ? orNull('const' in schema ? { ...rest, enum: [value] } : schema) : undefined
}
