/** Whether a field's value may be, or hold, one of the very lists and objects that the decoder gave. */
import type { TypeDef } from '../model/def.ts'
import { anywhere } from '../model/inspect.ts'
import { jsonSchemaOf, NATIVE, type RawSchema, subschemasOf } from '../model/json-schema.ts'

/** Keywords of which one says what a value is. */
const TELLING = ['type', '$ref', 'anyOf', 'oneOf', 'allOf', 'const', 'enum']

function leavesOpen(schema: RawSchema): boolean {
  return (
    schema[NATIVE] === 'sent' || !TELLING.some((keyword) => keyword in schema) || subschemasOf(schema).some(leavesOpen)
  )
}

function passesOn(type: TypeDef): boolean {
  if (type.kind !== 'standard') return type.kind === 'unknown'
  // Zod builds lists and objects of its own, except for a value of any type.
  const described = type.schema['~standard'].vendor === 'zod' && jsonSchemaOf(type.schema)
  return !described || leavesOpen(described as RawSchema)
}

export const mayPassThrough: (type: TypeDef) => boolean = /* @__PURE__ */ anywhere(passesOn)
