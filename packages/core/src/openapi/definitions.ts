/** Schemas that refer to themselves. Everything else is written out in place. */
import { pascal } from '../encoding/letter-case.ts'
import { both, sameJson } from './keywords.ts'
import type { JsonSchema } from './types.ts'

/** The document that schemas are written for. */
export interface Home {
  readonly components: { schemas?: Record<string, unknown> } | undefined
  /** Rewrites a finished schema for the document's version. */
  readonly dialect: (schema: JsonSchema) => JsonSchema
}

/** The recursive schemas below one parameter or one media type. */
export class Definitions {
  readonly schemas: Record<string, JsonSchema> = {}
  private readonly prefix: string
  private readonly suffix: string
  /** The types that are being written out, and those that turned out to need a name. */
  private readonly met: { readonly type: object; readonly setting: object; readonly hint: string; name?: string }[] = []

  constructor(prefix: string, suffix = '') {
    this.prefix = prefix
    this.suffix = suffix
  }

  /** What `build` gives or, if it meets the same type in the same setting on its way, a reference to that. */
  of(type: object, setting: object, hint: string, build: () => JsonSchema): JsonSchema {
    const known = this.met.find((each) => each.type === type && each.setting === setting)
    if (known) {
      known.name ??= this.freeName(known.hint)
      return { $ref: this.prefix + known.name }
    }
    const entry: (typeof this.met)[number] = { type, setting, hint }
    this.met.push(entry)
    const schema = build()
    if (entry.name === undefined) {
      this.met.splice(this.met.indexOf(entry), 1)
      return schema
    }
    this.schemas[entry.name] = schema
    return { $ref: this.prefix + entry.name }
  }

  /** The definition that a reference stands for. Any other schema stands for itself. */
  follow(schema: JsonSchema): JsonSchema {
    return (typeof schema.$ref === 'string' && this.schemas[schema.$ref.slice(this.prefix.length)]) || schema
  }

  private freeName(hint: string): string {
    let name = (pascal(hint).replace(/\W/g, '') || 'Value') + this.suffix
    while (this.met.some((each) => each.name === name)) name += '_'
    return name
  }
}

/** No two schemas of a document may share an `$id`, and it is unknown which operations will share a document. */
let lastId = 0

/**
 * Builds something with a schema, and gives the definitions that it needs a home: `components` if
 * there are any, else the schema itself, whose `$id` lets references resolve wherever it is put.
 */
export function withDefinitions<T extends { schema: JsonSchema } | undefined>(
  { components, dialect }: Home,
  build: (definitions: Definitions) => T,
): T {
  if (!components) {
    const $id = `urn:roamer:schema:${lastId + 1}`
    const definitions = new Definitions('#/$defs/')
    const built = build(definitions)
    if (!built || Object.keys(definitions.schemas).length === 0) return built
    lastId++
    const { $ref, ...rest } = built.schema
    // Beside an `$id`, tools disagree on what a `$ref` is relative to.
    const schema = $ref ? both({ $id, ...rest }, { $ref }) : { $id, ...rest }
    return { ...built, schema: { ...schema, $defs: definitions.schemas } }
  }
  for (let round = 1; ; round++) {
    const definitions = new Definitions('#/components/schemas/', round > 1 ? String(round) : '')
    const built = build(definitions)
    const entries = Object.entries(definitions.schemas).map(([name, schema]) => [name, dialect(schema)] as const)
    if (!built || entries.length === 0) return built
    components.schemas ??= {}
    const { schemas } = components
    if (entries.every(([name, schema]) => sameJson(schemas[name] ?? schema, schema))) {
      Object.assign(schemas, Object.fromEntries(entries))
      return built
    }
  }
}
