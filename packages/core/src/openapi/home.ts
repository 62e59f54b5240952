/** Where definitions end up: among a document's components or, without those, in the schema that needs them. */
import { SchemaError } from '../errors/errors.ts'
import { type Dialect, WrittenComponents } from './components.ts'
import { Definitions, type Finished } from './definitions.ts'
import { downgrade } from './downgrade.ts'
import { both, mapSubschemas } from './keywords.ts'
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
  readonly dialect: Dialect
  /** Absent without `components`. */
  readonly written: WrittenComponents | undefined
}

const asItIs: Dialect = (modern) => modern

/** One for each dialect. They share their `owners`. */
const homesIn = new WeakMap<Components, Home[]>()

export function homeOf({ components, version = '3.1' }: Target): Home {
  const isOld = version.startsWith('3.0')
  if (isOld && !components) throw new SchemaError("For OpenAPI 3.0, pass the document's components too.")
  const dialect = isOld ? downgrade : asItIs
  if (!components) return { components, owners: new Owners(), dialect, written: undefined }
  const homes = homesIn.get(components) ?? []
  const known = homes.find((each) => each.dialect === dialect)
  if (known) return known
  const owners = homes[0]?.owners ?? new Owners()
  const home = { components, owners, dialect, written: new WrittenComponents(components, dialect) }
  homesIn.set(components, [...homes, home])
  return home
}

/** Builds something with a schema, and gives the definitions that it needs a home. The schema then has their final names. */
export function withDefinitions<T extends { schema: JsonSchema } | undefined>(
  { written }: Home,
  build: (definitions: Definitions) => T,
): T {
  const { built, definitions } = written ? draftedBeside(written, build) : drafted(undefined, build)
  if (!built) return built
  dropUnused(built.schema, definitions)
  if (written) return { ...built, schema: written.add(built.schema, definitions) }
  return definitions.byKey.size === 0 ? built : { ...built, schema: selfContained(built.schema, definitions) }
}

interface Draft<T> {
  readonly built: T
  readonly definitions: Definitions
}

function drafted<T>(finished: Finished | undefined, build: (definitions: Definitions) => T): Draft<T> {
  const definitions = new Definitions(finished)
  return { built: build(definitions), definitions }
}

/**
 * Refers to the components that are there already. A recursion with no name is called after the key where it is first met.
 * So if the draft has one, any component that holds one is written again, and the two share a definition if they are the same.
 */
function draftedBeside<T>(written: WrittenComponents, build: (definitions: Definitions) => T): Draft<T> {
  const reusing = (mayUse: (name: string) => boolean): Finished => ({
    definitionOf: (name) => written.definitionOf(name),
    nameOf(origin) {
      const name = written.nameOf(origin)
      return name !== undefined && mayUse(name) ? name : undefined
    },
  })
  let reusesMadeUpName = false
  const noting = (name: string): boolean => {
    reusesMadeUpName ||= written.leadsToMadeUpName(name)
    return true
  }
  const draft = drafted(reusing(noting), build)
  const makesUpName = [...draft.definitions.byKey.values()].some(({ form }) => form === undefined)
  if (!makesUpName || !reusesMadeUpName) return draft
  return drafted(
    reusing((name) => !written.leadsToMadeUpName(name)),
    build,
  )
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
