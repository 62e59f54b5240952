/** Schemas that are referred to: those with a name, and those that hold themselves. All else is written out in place. */
import { pascal } from '../encoding/letter-case.ts'
import { mapSubschemas } from './keywords.ts'
import type { JsonSchema } from './types.ts'

export const IN_COMPONENTS = '#/components/schemas/'
const IN_DEFS = '#/$defs/'
/** For definitions that are bound for the components, until they have their names there. */
const IN_DRAFTS = '#/drafts/'

/** The name that a user gave, and the word that tells this wire form from the field's others, as in `PetXml`. */
export interface GivenName {
  readonly name: string
  readonly form: string
  /** The same text for all the uses in which a field is written alike. */
  readonly wireForm: string
}

/** What a named definition was made from. */
export interface Origin {
  readonly field: object
  readonly wireForm: string
}

export interface Definition {
  readonly schema: JsonSchema
  /** The given name, or one made from the field's key. */
  readonly name: string
  /** Absent if the name was not given. */
  readonly form: string | undefined
  readonly origin?: Origin
}

/** The components that earlier parameters and media types have added to the document. */
export interface Finished {
  nameOf(origin: Origin): string | undefined
  definitionOf(name: string): Definition | undefined
}

/** A schema's JSON without its references to named schemas, and those schemas. */
interface Outline {
  readonly text: string
  readonly named: readonly Definition[]
  /** It refers to a draft, which may still be written or rewritten. */
  readonly hasDrafts: boolean
}

const outlines = new WeakMap<Definition, Outline>()

/** A type that is being written out, or one that turned out to need a key. */
interface Met {
  readonly name: string
  key?: string
}

const refBelow = (prefix: string, { $ref }: JsonSchema): string | undefined =>
  typeof $ref === 'string' && $ref.startsWith(prefix) ? $ref.slice(prefix.length) : undefined

/** The name of the finished component that a schema refers to, if it refers to one. */
export const componentOf = (schema: JsonSchema): string | undefined => refBelow(IN_COMPONENTS, schema)

/** The definitions below one parameter or one media type. */
export class Definitions {
  /** By key, each after those that it holds. The keys hold until the definitions get their home. */
  readonly byKey = new Map<string, Definition>()
  readonly prefix: string
  private readonly finished: Finished | undefined
  /** By setting, then by type. */
  private readonly met = new Map<object, Map<object, Met>>()
  private readonly keys = new Set<string>()

  /** Without `finished`, there are no components, and the definitions are bound for `$defs`. */
  constructor(finished?: Finished) {
    this.finished = finished
    this.prefix = finished ? IN_DRAFTS : IN_DEFS
  }

  /** What `build` gives or, if it meets the same type in the same setting on its way, a reference to that. */
  of(type: object, setting: object, hint: string, build: () => JsonSchema): JsonSchema {
    return this.define(type, setting, { name: pascal(hint).replace(/\W/g, '') || 'Value', form: undefined }, build)
  }

  /** A reference to what `build` gives. Where there are no components, a name is only used for recursion. */
  named(field: object, setting: object, { name, form, wireForm }: GivenName, build: () => JsonSchema): JsonSchema {
    const origin = { field, wireForm }
    const component = this.finished?.nameOf(origin)
    if (component !== undefined) return { $ref: IN_COMPONENTS + component }
    return this.define(field, setting, { name, form, origin }, build)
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

  /** Whether the JSON of the schema, or of a named one that it leads to, matches. References to those do not count. */
  holds(schema: JsonSchema, pattern: RegExp): boolean {
    const own = this.outlineOf(schema)
    if (pattern.test(own.text)) return true
    const reached = new Set(own.named)
    // A set's iterator also gives what is added on the way.
    for (const each of reached) {
      const outline = outlines.get(each) ?? this.outlineOf(each.schema)
      if (!outline.hasDrafts) outlines.set(each, outline)
      if (pattern.test(outline.text)) return true
      for (const next of outline.named) reached.add(next)
    }
    return false
  }

  /** Replaces each definition's schema. `convert` sees them all as they were. */
  rewrite(convert: (schema: JsonSchema) => JsonSchema): void {
    const next = [...this.byKey].map(([key, each]) => [key, { ...each, schema: convert(each.schema) }] as const)
    for (const [key, each] of next) this.byKey.set(key, each)
  }

  /** The key of the definition here that a schema refers to, if it refers to one. */
  keyOf(schema: JsonSchema): string | undefined {
    return refBelow(this.prefix, schema)
  }

  private targetOf(schema: JsonSchema): Definition | undefined {
    const component = componentOf(schema)
    return component === undefined ? this.byKey.get(this.keyOf(schema) ?? '') : this.finished?.definitionOf(component)
  }

  private outlineOf(schema: JsonSchema): Outline {
    const named: Definition[] = []
    let hasDrafts = false
    const visit = (each: JsonSchema): JsonSchema => {
      hasDrafts ||= this.keyOf(each) !== undefined
      const target = this.targetOf(each)
      if (target?.form === undefined) return mapSubschemas(each, visit)
      named.push(target)
      return mapSubschemas({ ...each, $ref: undefined }, visit)
    }
    const text = JSON.stringify(visit(schema))
    return { text, named, hasDrafts }
  }

  private define(
    type: object,
    setting: object,
    label: Omit<Definition, 'schema'>,
    build: () => JsonSchema,
  ): JsonSchema {
    const met = this.met.get(setting) ?? new Map<object, Met>()
    this.met.set(setting, met)
    const known = met.get(type)
    if (known) return this.referenceTo(known)
    const entry: Met = { name: label.name }
    met.set(type, entry)
    const schema = build()
    if (entry.key === undefined && (label.form === undefined || !this.finished)) {
      met.delete(type)
      return schema
    }
    const reference = this.referenceTo(entry)
    this.byKey.set(entry.key as string, { ...label, schema })
    return reference
  }

  private referenceTo(entry: Met): JsonSchema {
    if (entry.key === undefined) {
      let key = entry.name
      while (this.keys.has(key)) key += '_'
      this.keys.add(key)
      entry.key = key
    }
    return { $ref: this.prefix + entry.key }
  }
}
