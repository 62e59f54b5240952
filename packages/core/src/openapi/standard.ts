/** What a validator says about itself. */
import type { FieldDef } from '../model/def.ts'
import { isRequired, judgeOfAbsence } from '../model/inspect.ts'
import { jsonSchemaOf, NATIVE, type TypeSchema, targetOf } from '../model/json-schema.ts'
import { originalOf, type StandardSchema } from '../model/standard-schema.ts'
import { admitsUndefined } from '../standard/absent.ts'
import { Memo } from '../support/memo.ts'
import { both, mapSubschemas } from './keywords.ts'
import type { Owners } from './owners.ts'
import type { JsonSchema } from './types.ts'
import { givenName, type Usage } from './usage.ts'

/** The library's JSON Schema of what it takes or gives, made fit to stand inside another. Without one, anything goes. */
export function standardSchema(
  standard: StandardSchema,
  usage: Usage,
  hint: string,
  side: 'input' | 'output',
): JsonSchema {
  const root = jsonSchemaOf(side === 'input' ? standard : outputOf(standard))
  if (!root) return {}
  const embed = (schema: TypeSchema, name: string): JsonSchema =>
    usage.definitions.of(schema, usage, name, () => adapt(schema as JsonSchema))

  const embedNamed = (schema: TypeSchema, $ref: string, name: string): JsonSchema => {
    const first = firstCopiesIn(root, side, usage.owners).get(schema) ?? schema
    return usage.definitions.named(first, usage, givenName(name, usage), () => {
      const taken = targetOf($ref, jsonSchemaOf(standard))
      if (taken) usage.owners.claim(name, taken, { inFull: () => likenessOf(taken) })
      return adapt(schema as JsonSchema)
    })
  }

  const adapt = ({ $schema, $id, $defs, $ref, [NATIVE]: native, ...rest }: JsonSchema): JsonSchema => {
    const schema = mapSubschemas(rest, adapt)
    // TypeBox's bounds and defaults may be bigints or functions, which JSON lacks.
    for (const [keyword, value] of Object.entries(schema))
      if (typeof value === 'bigint' || typeof value === 'function') delete schema[keyword]
    // ArkType gives a default that JSON lacks as `{}`, and Zod calls a file's bytes an encoding.
    if (native && typeof schema.default === 'object') delete schema.default
    if (native === 'file') delete schema.contentEncoding
    // Zod closes what it gives. A client must not break when a response gains a key.
    if (side === 'output' && schema.additionalProperties === false) delete schema.additionalProperties
    if (typeof $ref !== 'string') return schema
    const target = targetOf($ref, root)
    if (!target) return schema
    const name = $ref.slice($ref.lastIndexOf('/') + 1)
    const id = idIn($ref, standard)
    const inner = id ? embedNamed(target, $ref, id) : embed(target, /^[a-z]/i.test(name) ? name : hint)
    const clashes = Object.keys(schema).some((keyword) => keyword !== 'description' && keyword in inner)
    return clashes ? both(schema, inner) : { ...inner, ...schema }
  }
  return embed(root, hint)
}

/** A reference to the root, or to a definition that Zod has numbered. It means something else in each JSON Schema. */
const LOCAL_REFERENCE = /"#(\/\$defs\/__schema\d+)?"/g

/** For each document and side, the first copy of each of Zod's named definitions, and its JSON. */
const firstCopies = /* @__PURE__ */ new Memo<{ readonly schema: TypeSchema; readonly text: string }>()
const copiesByRoot = /* @__PURE__ */ new Memo<ReadonlyMap<TypeSchema, TypeSchema>>()

/**
 * Zod repeats a named definition in the JSON Schema of every schema that leads to it. This gives the document's first copy of
 * each in `root`, so that they count as one. It gives none if any differs from its first copy, as the others may lead to that one.
 */
function firstCopiesIn(root: TypeSchema, side: string, owners: Owners): ReadonlyMap<TypeSchema, TypeSchema> {
  const known = copiesByRoot.of(owners, root)
  const earlier = known.get(side)
  if (earlier) return earlier
  const firsts = firstCopies.of(owners)
  const named = Object.entries(((root as JsonSchema).$defs ?? {}) as Record<string, TypeSchema>)
    .filter(([name]) => !/^__schema\d+$/.test(name))
    .map(([name, schema]) => ({ key: `${side} ${name}`, schema, text: JSON.stringify(schema) }))
  const areAllAlike = named.every(
    ({ key, text }) => text.search(LOCAL_REFERENCE) === -1 && text === (firsts.get(key)?.text ?? text),
  )
  const copies = new Map<TypeSchema, TypeSchema>()
  for (const each of areAllAlike ? named : []) {
    const first = firsts.get(each.key) ?? each
    firsts.set(each.key, first)
    copies.set(each.schema, first.schema)
  }
  known.set(side, copies)
  return copies
}

type Converter = NonNullable<StandardSchema['~standard']['jsonSchema']>

const outputs = new WeakMap<StandardSchema, StandardSchema>()

/** A schema that describes, as what it takes, what this one gives. */
function outputOf(standard: StandardSchema): StandardSchema {
  const own = standard['~standard']
  const converter: (Converter & { output?: Converter['input'] }) | undefined = own.jsonSchema
  const input: Converter['input'] = (options) => converter?.output?.(options) ?? {}
  const output = outputs.get(standard) ?? { '~standard': { ...own, jsonSchema: { input } } }
  outputs.set(standard, output)
  return output
}

/** The `id` of Zod's metadata that a reference leads to, as a component's name. Zod numbers its other definitions. */
function idIn($ref: string | undefined, standard: StandardSchema): string | undefined {
  if (standard['~standard'].vendor !== 'zod') return undefined
  return /^#\/\$defs\/(?!__schema\d+$)([^/]+)$/.exec($ref ?? '')?.[1]?.replace(/~\d|[^\w.-]/g, '_')
}

/** The name that the schema has of its own. */
export const idOf = (standard: StandardSchema): string | undefined => idIn(jsonSchemaOf(standard)?.$ref, standard)

/** The same text for one definition, whichever schema it was found in. */
const likenessOf = (schema: TypeSchema): string => JSON.stringify(schema).replace(LOCAL_REFERENCE, '"#"')

/** Whether a request that lacks the field is refused. Another library's schema is asked. */
export function mustBeSent(def: FieldDef): boolean {
  const schema = judgeOfAbsence(def)
  return schema ? !(admitsUndefined(schema) ?? seemsOptional(originalOf(schema))) : isRequired(def)
}

/** For an async schema. Zod only turns async once the type has passed, and Valibot says what it expects. */
function seemsOptional(standard: StandardSchema & { readonly expects?: string }): boolean {
  return standard['~standard'].vendor === 'zod' || /\bundefined\b/.test(standard.expects ?? '')
}
