/** The schemas that Roamer has put among one document's components, so that each is worked out once, however many routes use it. */
import { readMember, writeMember } from '../support/own.ts'
import {
  componentOf,
  type Definition,
  type Definitions,
  type Finished,
  IN_COMPONENTS,
  type Origin,
} from './definitions.ts'
import { mapSubschemas } from './keywords.ts'
import type { Components, JsonSchema } from './types.ts'

/** Rewrites a finished schema for the document's version. */
export type Dialect = (schema: JsonSchema) => JsonSchema

/** What became of one named field in one wire form. */
interface Entry {
  readonly name: string
  /** The object among the components. If the user has removed or replaced it, the entry no longer counts. */
  readonly component: unknown
}

export class WrittenComponents implements Finished {
  private readonly components: Components
  private readonly dialect: Dialect
  private readonly byName = new Map<string, Definition>()
  private readonly entries = new WeakMap<object, Map<string, Entry>>()
  /** The components with a made-up name, and those that lead to one. */
  private readonly madeUp = new Set<string>()

  constructor(components: Components, dialect: Dialect) {
    this.components = components
    this.dialect = dialect
  }

  nameOf({ field, wireForm }: Origin): string | undefined {
    const entry = this.entries.get(field)?.get(wireForm)
    return entry && readMember(this.components.schemas ?? {}, entry.name) === entry.component ? entry.name : undefined
  }

  definitionOf(name: string): Definition | undefined {
    return this.byName.get(name)
  }

  leadsToMadeUpName(name: string): boolean {
    return this.madeUp.has(name)
  }

  /** Adds the definitions that `root` needs, and returns a copy of it that refers to them by their final names. */
  add(root: JsonSchema, definitions: Definitions): JsonSchema {
    const names = new Names(definitions)
    if (definitions.byKey.size === 0) return names.applyTo(root)
    this.components.schemas ??= {}
    const { schemas } = this.components
    const holders = holdersIn(definitions)
    names.choose(schemas, this.dialect, holders)

    for (const [key, each] of definitions.byKey) {
      const name = names.of(key)
      const schema = names.applyTo(each.schema)
      this.byName.set(name, { ...each, schema })
      if (!readMember(schemas, name)) writeMember(schemas, name, this.dialect(schema))
      if (!each.origin) continue
      const { field, wireForm } = each.origin
      const entry = { name, component: readMember(schemas, name) }
      this.entries.set(field, (this.entries.get(field) ?? new Map()).set(wireForm, entry))
    }
    this.noteMadeUp(definitions, holders, names)
    return names.applyTo(root)
  }

  private noteMadeUp(definitions: Definitions, holders: Holders, names: Names): void {
    const refs = new Set([
      ...[...definitions.byKey].flatMap(([key, { form }]) => (form === undefined ? [definitions.prefix + key] : [])),
      ...[...holders.keys()].filter((ref) => this.madeUp.has(componentOf({ $ref: ref }) ?? '')),
    ])
    // A set's iterator also gives what is added on the way.
    for (const $ref of refs) {
      const key = definitions.keyOf({ $ref })
      if (key !== undefined) this.madeUp.add(names.of(key))
      for (const holder of holders.get($ref) ?? []) refs.add(definitions.prefix + holder)
    }
  }
}

/** For each reference, the keys of the definitions that hold it. */
type Holders = ReadonlyMap<string, ReadonlySet<string>>

function holdersIn(definitions: Definitions): Holders {
  const holders = new Map<string, Set<string>>()
  for (const [key, { schema }] of definitions.byKey) {
    const visit = (each: JsonSchema): JsonSchema => {
      if (typeof each.$ref === 'string') holders.set(each.$ref, (holders.get(each.$ref) ?? new Set<string>()).add(key))
      return mapSubschemas(each, visit)
    }
    visit(schema)
  }
  return holders
}

/** The names that definitions have among the components. */
class Names {
  private readonly definitions: Definitions
  /** How many names were taken by something else. Made-up names share one count, so that the parts of one recursion share a number. */
  private readonly attempts = new Map<string, number>()

  constructor(definitions: Definitions) {
    this.definitions = definitions
  }

  /** A definition tries these in turn: `Pet`, `PetInput`, `PetInput2` if its name was given, else `Tree`, `Tree2`. */
  of(key: string): string {
    const { name, form } = this.definitions.byKey.get(key) as Definition
    const attempt = this.attempts.get(this.counterOf(key)) ?? 0
    if (attempt === 0) return form === undefined ? key : name
    if (form === undefined) return name + (attempt + 1) + key.slice(name.length)
    return name + form + (attempt > 1 ? attempt : '')
  }

  /** A copy of the schema, whose references have the present names. */
  applyTo(schema: JsonSchema): JsonSchema {
    const key = this.definitions.keyOf(schema)
    const copy = mapSubschemas(schema, (inner) => this.applyTo(inner))
    return key === undefined ? copy : { ...copy, $ref: IN_COMPONENTS + this.of(key) }
  }

  /** Gives each definition the first name that is free, or that has an equal schema. */
  choose(schemas: Record<string, unknown>, dialect: Dialect, holders: Holders): void {
    const { byKey, prefix } = this.definitions
    const keys = [...byKey.keys()]
    const positions = new Map(keys.map((key, position) => [key, position]))
    /** The JSON of each definition under the present names. */
    const texts = new Map<string, string>()
    /** The definitions whose names were found free or equal, and have not changed since. */
    const settled = new Set<string>()
    /** The keys of all the definitions that have tried each name. */
    const triedBy = new Map<string, Set<string>>()

    const textOf = (key: string): string => {
      const text = texts.get(key) ?? JSON.stringify(dialect(this.applyTo((byKey.get(key) as Definition).schema)))
      texts.set(key, text)
      return text
    }
    const clashes = (key: string): boolean => {
      const name = this.of(key)
      const rivals = (triedBy.get(name) ?? new Set<string>()).add(key)
      triedBy.set(name, rivals)
      const isEarlier = (other: string): boolean => (positions.get(other) as number) < (positions.get(key) as number)
      const earlier = [...rivals].find((other) => isEarlier(other) && this.of(other) === name)
      // One that shares an earlier one's name is never settled, as the earlier one may still change.
      if (earlier !== undefined) return textOf(earlier) !== textOf(key)
      const existing = readMember(schemas, name)
      if (existing != null && JSON.stringify(existing) !== textOf(key)) return true
      settled.add(key)
      return false
    }
    // Only the first clash counts, as a new name for a part changes the schemas that hold it.
    const firstClash = (): string | undefined => keys.find((key) => !settled.has(key) && clashes(key))

    for (let key = firstClash(); key !== undefined; key = firstClash()) {
      const counter = this.counterOf(key)
      this.attempts.set(counter, (this.attempts.get(counter) ?? 0) + 1)
      for (const moved of counter === key ? [key] : keys.filter((each) => this.counterOf(each) === counter)) {
        // A later definition may have settled on the name that this one tries next.
        for (const other of [moved, ...(triedBy.get(this.of(moved)) ?? [])]) settled.delete(other)
        for (const holder of holders.get(prefix + moved) ?? []) {
          texts.delete(holder)
          settled.delete(holder)
        }
      }
    }
  }

  private counterOf(key: string): string {
    return this.definitions.byKey.get(key)?.form === undefined ? '' : key
  }
}
