/** Reading and combining JSON Schemas. */
import { copy } from '../bind/copy.ts'
import { mapSubschemas as mapRawSubschemas } from '../model/json-schema.ts'
import { isPlainObject } from '../support/own.ts'
import type { JsonSchema } from './types.ts'

export const typesOf = (schema: JsonSchema): string[] => [schema.type ?? []].flat() as string[]
export const propertiesOf = (schema: JsonSchema): Record<string, JsonSchema> =>
  (schema.properties ?? {}) as Record<string, JsonSchema>
export const requiredOf = (schema: JsonSchema): string[] => (schema.required ?? []) as string[]
export const itemsOf = (schema: JsonSchema): JsonSchema => (isPlainObject(schema.items) ? schema.items : {})
export const branchesOf = (schema: JsonSchema): JsonSchema[] =>
  [schema.anyOf ?? [], schema.oneOf ?? [], schema.allOf ?? []].flat() as JsonSchema[]

export const sameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

/** A copy with each schema that it holds converted. Values, such as a default, are copied. */
export function mapSubschemas(schema: JsonSchema, convert: (inner: JsonSchema) => JsonSchema): JsonSchema {
  return mapRawSubschemas(schema, convert, copy)
}

/** The schema for what both admit. */
export function both(schema: JsonSchema, other: JsonSchema): JsonSchema {
  if (Object.keys(other).length === 0 || sameJson(schema, other)) return schema
  if (Object.keys(schema).length === 0) return other
  return { ...schema, allOf: [...((schema.allOf ?? []) as JsonSchema[]), other] }
}

/** Adds a paragraph to the description, for what no keyword can say. */
export function noted<T extends { description?: string }>(described: T, note: string | undefined): T {
  if (!note) return described
  return { ...described, description: described.description ? `${described.description}\n\n${note}` : note }
}

/** The schema that also admits `null`. */
export function orNull(schema: JsonSchema): JsonSchema {
  const { description, ...rules } = schema
  if (Object.keys(rules).length === 0) return schema
  if (!schema.type || schema.$ref || schema.not || 'const' in schema || branchesOf(schema).length > 0)
    return noted<JsonSchema>({ anyOf: [rules, { type: 'null' }] }, description)
  return {
    ...schema,
    type: [...new Set([...typesOf(schema), 'null'])],
    ...(Array.isArray(schema.enum) && { enum: [...new Set([...schema.enum, null])] }),
  }
}

/** The keywords that bound a number from below and from above. */
export const BOUNDS = [
  { inclusive: 'minimum', exclusive: 'exclusiveMinimum', sign: 1 },
  { inclusive: 'maximum', exclusive: 'exclusiveMaximum', sign: -1 },
] as const

/** Of an inclusive and an exclusive bound on one side, keeps the one that says more. */
export function withTightestBounds(schema: JsonSchema): JsonSchema {
  const tightest = { ...schema }
  for (const { inclusive, exclusive, sign } of BOUNDS) {
    if (!(inclusive in schema && exclusive in schema)) continue
    delete tightest[sign * Number(schema[inclusive]) > sign * Number(schema[exclusive]) ? exclusive : inclusive]
  }
  return tightest
}

export function withPattern(schema: JsonSchema, pattern: string): JsonSchema {
  return schema.pattern === undefined ? { ...schema, pattern } : both(schema, { pattern })
}
