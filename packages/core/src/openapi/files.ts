/** Where the files are in a schema. */
import { isPlainObject } from '../support/own.ts'
import { componentOf, type Definitions } from './definitions.ts'
import { branchesOf, itemsOf, mapSubschemas, propertiesOf, requiredOf, sameJson } from './keywords.ts'
import type { JsonSchema } from './types.ts'

export const isFile = (schema: JsonSchema): boolean => schema.format === 'binary'

/** The schema of the file, if this one is for a file or a list of them. */
export function uploadIn(given: JsonSchema, definitions: Definitions): JsonSchema | undefined {
  const schema = definitions.opened(given)
  return [schema, definitions.opened(itemsOf(schema))].find(isFile)
}

/** Whether there is a file anywhere in the schema. */
export const holdsFile = (schema: JsonSchema, definitions: Definitions): boolean =>
  definitions.holds(schema, /"format":"binary"/)

/** What `needsFile` has said of each reference. */
const verdictsIn = new WeakMap<Definitions, Map<unknown, boolean>>()

/** Whether no value will do that has no file in it. It is asked for a format that has no files. */
export function needsFile(root: JsonSchema, definitions: Definitions): boolean {
  const verdicts = verdictsIn.get(definitions) ?? new Map<unknown, boolean>()
  verdictsIn.set(definitions, verdicts)
  // Each reference is answered once, as named schemas may lead to each other in very many ways.
  const answers = new Map<unknown, boolean>()
  const needs = (given: JsonSchema): boolean => {
    // A component that was finished for this format has lost its files already.
    if (componentOf(given) !== undefined) return false
    const key = given.$ref ?? given
    const verdict = verdicts.get(key)
    if (verdict !== undefined) return verdict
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
  const verdict = needs(root)
  // The other answers may rest on the guess that was made for a schema that holds itself.
  if (root.$ref) verdicts.set(root.$ref, verdict)
  return verdict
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

/** Whether a schema that has lost its files admits no value but objects and lists with nothing in them. */
export function isLeftEmpty(given: JsonSchema, definitions: Definitions, above: readonly JsonSchema[] = []): boolean {
  const schema = definitions.follow(given)
  if (above.includes(schema) || sameJson(schema.not, {}) || schema.type === 'null') return true
  const { properties, additionalProperties, items } = schema
  const inside = [...Object.values(propertiesOf(schema)), additionalProperties, items, ...branchesOf(schema)].filter(
    isPlainObject,
  )
  const isDescribed = properties !== undefined || inside.length > 0
  return isDescribed && inside.every((each) => isLeftEmpty(each, definitions, [...above, schema]))
}

/** The media types that a file may have. None means any. */
export function mediaTypesOf(file: JsonSchema): string[] {
  return [file, ...branchesOf(file)].flatMap(({ contentMediaType }) => (contentMediaType as string | undefined) ?? [])
}
