/** What a JSON Schema lets one value be. */

import { jsonSchemaOf, matchesPattern, NATIVE, type TypeSchema, targetOf } from '../model/json-schema.ts'
import type { StandardSchema } from '../model/standard-schema.ts'
import type { Structure } from '../nodes/node.ts'
import { readMember } from '../support/own.ts'

type Subschema = TypeSchema | boolean | undefined

/** One type that a value may have. */
export interface Option {
  readonly type: string | undefined
  readonly shape: Structure
  /** The only values that it takes. */
  readonly literals: readonly unknown[] | undefined
  readonly schema: TypeSchema
}

/** What a validator's JSON Schema lets its value be. */
export function expectationOf(schema: StandardSchema): Expectation {
  const root = jsonSchemaOf(schema)
  return new Expectation([root], root)
}

/** A hand-written schema often leaves out the `type` that its other keywords imply. */
function typeOf(schema: TypeSchema): TypeSchema['type'] {
  return schema[NATIVE] ?? schema.type ?? (schema.properties ? 'object' : schema.items ? 'array' : undefined)
}

/** The types that a value may have, with references and unions opened. With none, anything goes. */
export class Expectation {
  /** `null` is not among them, as no text stands for it. */
  readonly options: Option[] = []
  admitsNull = false
  private readonly root: TypeSchema | undefined
  /** The schemas that hold for every value, as opposed to the options of a union. */
  private readonly certain: Set<Subschema>

  constructor(schemas: readonly Subschema[], root: TypeSchema | undefined) {
    this.root = root
    // A set visits what is added on the way, and each schema once.
    const open = new Set<Subschema>(schemas.filter((schema) => typeof schema === 'object'))
    this.certain = new Set(open.size === 1 ? open : [])
    for (const schema of open) {
      if (typeof schema !== 'object' || schema[NATIVE] === 'sent') continue
      const { $ref, anyOf = [], oneOf = [], allOf = [] } = schema
      const target = $ref ? targetOf($ref, root) : undefined
      for (const inner of [target, ...anyOf, ...oneOf, ...allOf]) open.add(inner)
      if (this.certain.has(schema)) for (const inner of [target, ...allOf]) this.certain.add(inner)
      const literals = 'const' in schema ? [schema.const] : schema.enum
      for (const type of [typeOf(schema)].flat()) {
        const shape = type === 'array' ? 'list' : type === 'object' ? type : 'scalar'
        this.admitsNull ||= type === 'null'
        if (type !== 'null' && (type || literals)) this.options.push({ type, shape, literals, schema })
      }
    }
  }

  get isOpen(): boolean {
    return this.options.length === 0
  }

  get isScalar(): boolean {
    return !this.isOpen && this.options.every(({ shape }) => shape === 'scalar')
  }

  /** Any text may be meant as it stands. */
  get takesText(): boolean {
    return this.isOpen || this.options.some(({ type, literals }) => type === 'string' && !literals)
  }

  /** Whether this text is one of its values as it stands. A format with no pattern, such as a URL, is taken to refuse it. */
  fits(text: string): boolean {
    return this.options.some(({ type, literals, schema: { pattern, format } }) =>
      literals ? literals.includes(text) : type === 'string' && (pattern ? matchesPattern(pattern, text) : !format),
    )
  }

  /** Whether it takes a JSON number or boolean as what it is. */
  takesJson(value: unknown): boolean {
    const types = typeof value === 'boolean' ? ['boolean'] : ['number', 'integer', 'bigint']
    return this.options.some(({ type = '', literals }) => (literals ? literals.includes(value) : types.includes(type)))
  }

  has(type: string): boolean {
    return this.options.some((option) => option.type === type)
  }

  schemasOf(shape: Structure): TypeSchema[] {
    return this.options.filter((option) => option.shape === shape).map(({ schema }) => schema)
  }

  /** What a list's item may be: the one at `index`, or any. */
  item(index?: number): Expectation {
    const schemas = this.schemasOf('list').flatMap(({ items, prefixItems = [] }) =>
      index === undefined ? [items, ...prefixItems] : (prefixItems[index] ?? items),
    )
    return new Expectation(schemas, this.root)
  }

  /** What the member at `key` may be, in any of these objects. */
  member(key: string, objects: readonly TypeSchema[]): Expectation {
    const schemas = objects.flatMap(
      ({ properties = {}, patternProperties = {}, additionalProperties }) =>
        (readMember(properties, key) as Subschema) ?? [
          additionalProperties,
          ...Object.keys(patternProperties).map(
            (pattern) => matchesPattern(pattern, key) && patternProperties[pattern],
          ),
        ],
    )
    return new Expectation(schemas, this.root)
  }

  /** Whether this schema of one of its options holds whichever option of a union is meant. */
  isCertain(schema: TypeSchema): boolean {
    return this.certain.has(schema)
  }

  /** Whether every value has to have this key. */
  requires(key: string): boolean {
    return this.schemasOf('object').some((object) => this.isCertain(object) && object.required?.includes(key))
  }

  /** The keys that its objects declare. */
  keys(): string[] {
    return this.schemasOf('object').flatMap(({ properties = {} }) => Object.keys(properties))
  }

  /** Whether these objects declare keys, and say nothing of others. */
  ignoresOthers(objects: readonly TypeSchema[] = this.schemasOf('object')): boolean {
    return this.keys().length > 0 && objects.every((object) => object.additionalProperties === undefined)
  }
}
