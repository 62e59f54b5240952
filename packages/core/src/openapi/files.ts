/** Where the files are in a schema. */
import type { Definitions } from './definitions.ts'
import { branchesOf, itemsOf, mapSubschemas, propertiesOf, requiredOf } from './keywords.ts'
import type { JsonSchema } from './types.ts'

export const isFile = (schema: JsonSchema): boolean => schema.format === 'binary'

/** The schema of the file, if this one is for a file or a list of them. */
export function uploadIn(given: JsonSchema, definitions: Definitions): JsonSchema | undefined {
  const schema = definitions.opened(given)
  return [schema, definitions.opened(itemsOf(schema))].find(isFile)
}

/** Whether there is a file anywhere in the schema. */
export const holdsFile = (schema: JsonSchema, definitions: Definitions): boolean =>
  definitions.textOf(schema).includes('"format":"binary"')

/** Whether no value will do that has no file in it. */
export function needsFile(root: JsonSchema, definitions: Definitions): boolean {
  // Each reference is answered once, as named schemas may lead to each other in very many ways.
  const answers = new Map<unknown, boolean>()
  const needs = (given: JsonSchema): boolean => {
    const key = given.$ref ?? given
    if (!answers.has(key)) {
      answers.set(key, false)
      const schema = definitions.opened(given)
      const choices = (schema.oneOf ?? schema.anyOf ?? []) as JsonSchema[]
      const members = Object.entries(propertiesOf(schema)).filter(([name]) => requiredOf(schema).includes(name))
      const isUpload = uploadIn(schema, definitions) !== undefined
      answers.set(
        key,
        isUpload || members.some(([, member]) => needs(member)) || (choices.length > 0 && choices.every(needs)),
      )
    }
    return answers.get(key) === true
  }
  return needs(root)
}

/** The schema in a format that has no files. */
export function withoutFiles(schema: JsonSchema, definitions: Definitions): JsonSchema {
  const isPossible = (each: JsonSchema): boolean => !needsFile(each, definitions)
  if (!isPossible(schema)) return { not: {} }
  const possible = { ...schema }
  if (schema.properties)
    possible.properties = Object.fromEntries(
      Object.entries(propertiesOf(schema)).filter(([, each]) => isPossible(each)),
    )
  return mapSubschemas(possible, (inner) => withoutFiles(inner, definitions))
}

/** The media types that a file may have. None means any. */
export function mediaTypesOf(file: JsonSchema): string[] {
  return [file, ...branchesOf(file)].flatMap(({ contentMediaType }) => (contentMediaType as string | undefined) ?? [])
}
