/** Schemas that are referred to: those with a name, and those that hold themselves. All else is written out in place. */
import { pascal } from '../encoding/letter-case.ts'
import { mapSubschemas } from './keywords.ts'
import type { JsonSchema } from './types.ts'

export const IN_COMPONENTS = '#/components/schemas/'
export const IN_DEFS = '#/$defs/'

/** The name that a user gave, and the word that tells this wire form from the field's others, as in `PetXml`. */
export interface GivenName {
  readonly name: string
  readonly form: string
}

export interface Definition {
  readonly schema: JsonSchema
  /** The given name, or one made from the field's key. */
  readonly name: string
  /** Absent if the name was not given. */
  readonly form: string | undefined
}

/** A type that is being written out, or one that turned out to need a key. */
interface Met {
  readonly type: object
  readonly setting: object
  readonly name: string
  key?: string
}

/** The definitions below one parameter or one media type. */
export class Definitions {
  /** By key, each after those that it holds. The keys hold until the definitions get their home. */
  readonly byKey = new Map<string, Definition>()
  readonly prefix: string
  private readonly met: Met[] = []

  constructor(prefix: string) {
    this.prefix = prefix
  }

  /** What `build` gives or, if it meets the same type in the same setting on its way, a reference to that. */
  of(type: object, setting: object, hint: string, build: () => JsonSchema): JsonSchema {
    return this.define(type, setting, { name: pascal(hint).replace(/\W/g, '') || 'Value', form: undefined }, build)
  }

  /** A reference to what `build` gives. Where there are no components, a name is only used for recursion. */
  named(type: object, setting: object, given: GivenName, build: () => JsonSchema): JsonSchema {
    return this.define(type, setting, given, build)
  }

  /** The definition that a reference stands for. Any other schema stands for itself. */
  follow(schema: JsonSchema): JsonSchema {
    const target = this.targetOf(schema)
    if (!target) return schema
    return target.form === undefined ? target.schema : this.follow(target.schema)
  }

  /** The schema as it would be with no name of its own. */
  opened(schema: JsonSchema): JsonSchema {
    const target = this.targetOf(schema)
    if (target?.form === undefined) return schema
    const { $ref: _, ...beside } = schema
    return { ...this.opened(target.schema), ...beside }
  }

  /** The schema and each named one that it leads to, as JSON, for asking what it holds. References to those are left out. */
  textOf(schema: JsonSchema): string {
    const reached = new Set([schema])
    const visit = (each: JsonSchema): JsonSchema => {
      const target = this.targetOf(each)
      if (target?.form === undefined) return mapSubschemas(each, visit)
      reached.add(target.schema)
      return mapSubschemas({ ...each, $ref: undefined }, visit)
    }
    // A set's iterator also gives what is added on the way.
    return JSON.stringify(Array.from(reached, visit))
  }

  /** Replaces each definition's schema. `convert` sees them all as they were. */
  rewrite(convert: (schema: JsonSchema) => JsonSchema): void {
    const next = [...this.byKey].map(([key, each]) => [key, { ...each, schema: convert(each.schema) }] as const)
    for (const [key, each] of next) this.byKey.set(key, each)
  }

  /** The key that a schema refers to, if it refers to one. */
  keyOf({ $ref }: JsonSchema): string | undefined {
    return typeof $ref === 'string' ? $ref.slice(this.prefix.length) : undefined
  }

  private targetOf(schema: JsonSchema): Definition | undefined {
    return this.byKey.get(this.keyOf(schema) ?? '')
  }

  private define(
    type: object,
    setting: object,
    label: Omit<Definition, 'schema'>,
    build: () => JsonSchema,
  ): JsonSchema {
    const known = this.met.find((each) => each.type === type && each.setting === setting)
    if (known) return this.referenceTo(known)
    const entry: Met = { type, setting, name: label.name }
    this.met.push(entry)
    const schema = build()
    if (entry.key === undefined && (label.form === undefined || this.prefix !== IN_COMPONENTS)) {
      this.met.splice(this.met.indexOf(entry), 1)
      return schema
    }
    const reference = this.referenceTo(entry)
    this.byKey.set(entry.key as string, { ...label, schema })
    return reference
  }

  private referenceTo(entry: Met): JsonSchema {
    if (entry.key === undefined) {
      let key = entry.name
      while (this.met.some((each) => each.key === key)) key += '_'
      entry.key = key
    }
    return { $ref: this.prefix + entry.key }
  }
}
