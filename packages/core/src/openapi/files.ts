/** Where the files are in a schema. */
import type { Definitions } from './definitions.ts'
import { branchesOf, itemsOf, mapSubschemas, propertiesOf, requiredOf } from './keywords.ts'
import type { JsonSchema } from './types.ts'

export const isFile = (schema: JsonSchema): boolean => schema.format === 'binary'

/** Whether the schema is for a file, or a list of them. */
export const isUpload = (schema: JsonSchema): boolean => isFile(schema) || isFile(itemsOf(schema))

/** Whether there is a file anywhere in the schema. */
export const holdsFile = (schema: JsonSchema): boolean => JSON.stringify(schema).includes('"format":"binary"')

/** Whether no value will do that has no file in it. */
export function needsFile(schema: JsonSchema): boolean {
  const choices = (schema.oneOf ?? schema.anyOf ?? []) as JsonSchema[]
  return (
    isUpload(schema) ||
    Object.entries(propertiesOf(schema)).some(
      ([name, member]) => requiredOf(schema).includes(name) && needsFile(member),
    ) ||
    (choices.length > 0 && choices.every(needsFile))
  )
}

/** The schema in a format that has no files. */
export function withoutFiles(schema: JsonSchema, definitions: Definitions): JsonSchema {
  const isPossible = (each: JsonSchema): boolean => !needsFile(definitions.expanded(each))
  if (!isPossible(schema)) return { not: {} }
  const possible = { ...schema }
  if (schema.properties)
    possible.properties = Object.fromEntries(
      Object.entries(propertiesOf(schema)).filter(([, each]) => isPossible(each)),
    )
  return mapSubschemas(possible, (inner) => withoutFiles(inner, definitions))
}

/** The media types that a file, or each of a list, may have. None means any. */
export function mediaTypesOf(schema: JsonSchema): string[] {
  const file = isFile(schema) ? schema : itemsOf(schema)
  return [file, ...branchesOf(file)].flatMap(({ contentMediaType }) => (contentMediaType as string | undefined) ?? [])
}
