import { checkedDefinition } from '../compile/mistakes.ts'
import { SchemaError } from '../errors/errors.ts'
import type { FieldDef, SchemaOptions } from '../model/def.ts'
import { resolve } from '../model/inspect.ts'
import type { Validator } from '../model/validator.ts'
import { Field } from '../schema/fields/field.ts'
import type { AnyField } from '../schema/marks.ts'
import { r } from '../schema/r.ts'
import { definitionOf } from '../schema/shape.ts'
import { isValidator } from '../standard/recognize.ts'
import type { Definitions } from './definitions.ts'
import { fieldSchema } from './field.ts'
import { homeOf, type Target, withDefinitions } from './home.ts'
import type { JsonSchema } from './types.ts'
import { jsonUsage, responseUsage, type Usage } from './usage.ts'

/** Options of `toJsonSchema`. Those of `r.schema` have their meaning there, and do not apply to a response. */
export interface JsonSchemaOptions extends Target, Pick<SchemaOptions, 'naming' | 'unknownKeys' | 'coerce' | 'empty'> {
  /** What to describe: the JSON that a client sends, or the field's result as JSON. Default: `'request'`. */
  readonly as?: 'request' | 'response' | undefined
}

/** The JSON Schema (2020-12) of a field, or of a validator. Throws `SchemaError` for a mistake. */
export function toJsonSchema(field: AnyField | Validator, options: JsonSchemaOptions = {}): JsonSchema {
  const { components, version, as = 'request', ...schemaOptions } = options
  if (as !== 'request' && as !== 'response') throw new SchemaError("The option as is 'request' or 'response'.")
  const def = resolve(definitionOf(isValidator(field) ? r.standard(field) : field))
  const key = def.named?.name ?? 'value'
  checkField(key, def, schemaOptions)

  const home = homeOf({ components, version })
  const usageIn = (definitions: Definitions): Usage =>
    as === 'response' ? responseUsage(definitions, home.owners) : jsonUsage(schemaOptions, definitions, home.owners)
  const { schema } = withDefinitions(home, (definitions) => ({ schema: fieldSchema(def, usageIn(definitions), key) }))
  return home.dialect(schema)
}

/** Whether a value is something that `toJsonSchema` describes. */
export const isDescribable = (value: unknown): value is AnyField | Validator =>
  value instanceof Field || isValidator(value)

/** A member may have a name in any source, as the field may be used in any. */
function checkField(key: string, def: FieldDef, options: SchemaOptions): void {
  const sources = ['body', 'query', 'header', 'cookie', 'path'].map((source) => ({ source }))
  checkedDefinition(
    { def: { fields: { [key]: { ...def, sources: [...def.sources, ...sources] } }, options, checks: [], after: [] } },
    [],
  )
}
