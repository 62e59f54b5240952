/** Where definitions end up: among a document's components or, without those, in the schema that needs them. */
import { SchemaError } from '../errors/errors.ts'
import { readMember, writeMember } from '../support/own.ts'
import { type Definition, Definitions, IN_COMPONENTS, IN_DEFS } from './definitions.ts'
import { downgrade } from './downgrade.ts'
import { both, mapSubschemas, sameJson } from './keywords.ts'
import { Owners } from './owners.ts'
import type { Components, JsonSchema } from './types.ts'

/** The options that say which document a schema is for. */
export interface Target {
  /** The document's `components`. Named and recursive schemas are added to it. Default: they stay in place. */
  readonly components?: Components | undefined
  /** The document's `openapi`. For 3.0, which needs `components`, schemas are written in its dialect. Default: `'3.1'`. */
  readonly version?: string | undefined
}

/** The document that schemas are written for. */
export interface Home {
  readonly components: Components | undefined
  readonly owners: Owners
  /** Rewrites a finished schema for the document's version. */
  readonly dialect: (schema: JsonSchema) => JsonSchema
}

const ownersIn = new WeakMap<Components, Owners>()

export function homeOf({ components, version = '3.1' }: Target): Home {
  const isOld = version.startsWith('3.0')
  if (isOld && !components) throw new SchemaError("For OpenAPI 3.0, pass the document's components too.")
  const owners = (components && ownersIn.get(components)) ?? new Owners()
  if (components) ownersIn.set(components, owners)
  return { components, owners, dialect: isOld ? downgrade : (modern) => modern }
}

/** Builds something with a schema, and gives the definitions that it needs a home. They then have their final keys. */
export function withDefinitions<T extends { schema: JsonSchema } | undefined>(
  { components, dialect }: Home,
  build: (definitions: Definitions) => T,
): T {
  const definitions = new Definitions(components ? IN_COMPONENTS : IN_DEFS)
  const built = build(definitions)
  if (!built) return built
  dropUnused(built.schema, definitions)
  if (definitions.byKey.size === 0) return built
  if (!components) return { ...built, schema: selfContained(built.schema, definitions) }
  components.schemas ??= {}
  return { ...built, schema: addTo(components.schemas, built.schema, definitions, dialect) }
}

/** A named field may have been left out after all, as a file is from JSON. */
function dropUnused(root: JsonSchema, definitions: Definitions): void {
  const unused = new Map(definitions.byKey)
  const visit = (schema: JsonSchema): JsonSchema => {
    const key = definitions.keyOf(schema) ?? ''
    const target = unused.get(key)
    unused.delete(key)
    if (target) visit(target.schema)
    return mapSubschemas(schema, visit)
  }
  visit(root)
  for (const [key, { form }] of unused) if (form === undefined) visit({ $ref: definitions.prefix + key })
  for (const key of unused.keys()) definitions.byKey.delete(key)
}

/** No two schemas of a document may share an `$id`, and it is unknown which operations will share a document. */
let lastId = 0

/** The `$id` lets references resolve wherever the schema is put. */
function selfContained({ $ref, ...rest }: JsonSchema, definitions: Definitions): JsonSchema {
  const $id = `urn:roamer:schema:${++lastId}`
  // Beside an `$id`, tools disagree on what a `$ref` is relative to.
  const schema = $ref ? both({ $id, ...rest }, { $ref }) : { $id, ...rest }
  return { ...schema, $defs: Object.fromEntries([...definitions.byKey].map(([key, each]) => [key, each.schema])) }
}

/** The names that a definition tries in turn: `Pet`, `PetInput`, `PetInput2` if given, else `Tree`, `Tree2`. */
function candidate(key: string, { name, form }: Definition, attempt: number): string {
  if (attempt === 0) return form === undefined ? key : name
  if (form === undefined) return name + (attempt + 1) + key.slice(name.length)
  return name + form + (attempt > 1 ? attempt : '')
}

/** Gives each definition the first name that is free, or that has an equal schema. Returns `root` with those names. */
function addTo(
  schemas: Record<string, unknown>,
  root: JsonSchema,
  definitions: Definitions,
  dialect: Home['dialect'],
): JsonSchema {
  const all = new Map(definitions.byKey)
  // Made-up names move together, so that the parts of one recursion share a number.
  const attempts = new Map<string, number>()
  const counterOf = (key: string): string => (all.get(key)?.form === undefined ? '' : key)
  const nameOf = (key: string): string => candidate(key, all.get(key) as Definition, attempts.get(counterOf(key)) ?? 0)
  const renamed = (schema: JsonSchema): JsonSchema => {
    const key = definitions.keyOf(schema)
    const copy = mapSubschemas(schema, renamed)
    return key === undefined ? copy : { ...copy, $ref: IN_COMPONENTS + nameOf(key) }
  }
  // Only the first clash counts, as a new name for a part changes the schemas that hold it.
  const firstClash = (): string | undefined => {
    const added = new Map<string, JsonSchema>()
    for (const [key, each] of all) {
      const schema = dialect(renamed(each.schema))
      if (!sameJson(added.get(nameOf(key)) ?? readMember(schemas, nameOf(key)) ?? schema, schema)) return key
      added.set(nameOf(key), schema)
    }
    return undefined
  }
  for (let key = firstClash(); key !== undefined; key = firstClash())
    attempts.set(counterOf(key), (attempts.get(counterOf(key)) ?? 0) + 1)

  definitions.byKey.clear()
  for (const [key, each] of all) {
    const schema = renamed(each.schema)
    definitions.byKey.set(nameOf(key), { ...each, schema })
    writeMember(schemas, nameOf(key), dialect(schema))
  }
  return renamed(root)
}
