/** What a Zod, Valibot or ArkType schema says about itself. */
import type { FieldDef } from '../model/def.ts'
import { isRequired } from '../model/inspect.ts'
import { jsonSchemaOf, NATIVE, type TypeSchema, targetOf } from '../model/json-schema.ts'
import type { StandardSchema } from '../model/standard-schema.ts'
import { admitsUndefined } from '../standard/absent.ts'
import { both, mapSubschemas } from './keywords.ts'
import type { JsonSchema } from './types.ts'
import type { Usage } from './usage.ts'

/** The library's JSON Schema, made fit to stand inside another. Without one, anything goes. */
export function standardSchema(standard: StandardSchema, usage: Usage, hint: string): JsonSchema {
  const root = jsonSchemaOf(standard)
  if (!root) return {}
  const embed = (schema: TypeSchema, name: string): JsonSchema =>
    usage.definitions.of(schema, usage, name, () => adapt(schema as JsonSchema))

  const adapt = ({ $schema, $id, $defs, $ref, [NATIVE]: native, ...rest }: JsonSchema): JsonSchema => {
    const schema = mapSubschemas(rest, adapt)
    // ArkType gives a default that JSON lacks as `{}`, and Zod calls a file's bytes an encoding.
    if (native && typeof schema.default === 'object') delete schema.default
    if (native === 'file') delete schema.contentEncoding
    if (typeof $ref !== 'string') return schema
    const target = targetOf($ref, root)
    if (!target) return schema
    const name = $ref.slice($ref.lastIndexOf('/') + 1)
    const inner = embed(target, /^[a-z]/i.test(name) ? name : hint)
    const clashes = Object.keys(schema).some((keyword) => keyword !== 'description' && keyword in inner)
    return clashes ? both(schema, inner) : { ...inner, ...schema }
  }
  return embed(root, hint)
}

/** Whether a request that lacks the field is refused. Another library's schema is asked. */
export function mustBeSent(def: FieldDef): boolean {
  if (!isRequired(def) || def.type.kind !== 'standard') return isRequired(def)
  return !(admitsUndefined(def.type.schema) ?? seemsOptional(def.type.schema))
}

/** For an async schema. Zod only turns async once the type has passed, and Valibot says what it expects. */
function seemsOptional(standard: StandardSchema & { readonly expects?: string }): boolean {
  return standard['~standard'].vendor === 'zod' || /\bundefined\b/.test(standard.expects ?? '')
}
