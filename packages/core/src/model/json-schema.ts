import { Memo } from '../support/memo.ts'
import { isPlainObject } from '../support/own.ts'
import type { StandardSchema } from './standard-schema.ts'

/** A JSON Schema of which nothing is known yet. */
export type RawSchema = Record<string, unknown>

/** The keywords of JSON Schema that say what type a value has. */
export interface TypeSchema {
  readonly $ref?: string
  readonly type?: string | readonly string[]
  readonly const?: unknown
  readonly default?: unknown
  readonly pattern?: string
  readonly format?: string
  readonly required?: readonly string[]
  readonly enum?: readonly unknown[]
  readonly items?: TypeSchema | boolean
  readonly prefixItems?: readonly TypeSchema[]
  readonly properties?: Readonly<Record<string, TypeSchema>>
  readonly patternProperties?: Readonly<Record<string, TypeSchema>>
  readonly additionalProperties?: TypeSchema | boolean
  readonly anyOf?: readonly TypeSchema[]
  readonly oneOf?: readonly TypeSchema[]
  readonly allOf?: readonly TypeSchema[]
  /** A type that JSON lacks, or `sent` for the value as it came. The other keywords then describe how it is written. */
  readonly [NATIVE]?: 'date' | 'bigint' | 'file' | 'sent'
}

/** The keyword under which a JSON Schema notes a `Date`, a `bigint` or a `File`. */
export const NATIVE = 'x-roamer-type'

export const NATIVE_SCHEMAS: Readonly<Record<string, object>> = {
  date: { type: 'string', format: 'date-time', [NATIVE]: 'date' },
  bigint: { type: ['integer', 'string'], pattern: '^[+-]?[0-9]+$', [NATIVE]: 'bigint' },
  file: { type: 'string', format: 'binary', [NATIVE]: 'file' },
}

interface ZodNode {
  readonly _zod: {
    readonly def: { readonly type: string; readonly in?: ZodNode }
    readonly bag: { readonly Class?: unknown }
    readonly parent?: ZodNode
  }
}

/** A refinement of `z.instanceof` keeps the class only in its parent. */
const takesFile = (node: ZodNode | undefined): boolean =>
  node !== undefined && ([File, Blob].includes(node._zod.bag.Class as typeof Blob) || takesFile(node._zod.parent))

/** What Zod leaves out of a JSON Schema. It describes `z.preprocess` by the inner type, but that wants what was sent. */
function zodKeywords(node: ZodNode, written: TypeSchema): object | undefined {
  const { def } = node._zod
  // Zod calls the fallback a default, and throws if it holds a bigint.
  if (def.type === 'catch') return { default: undefined }
  if (def.in?._zod.def.type === 'transform' && written[NATIVE] !== 'file') return { [NATIVE]: 'sent' }
  return NATIVE_SCHEMAS[takesFile(node) ? 'file' : def.type]
}

interface ArkFallback {
  readonly code: string
  readonly base: object
  readonly domain?: string
  readonly proto?: unknown
}

/** Left alone, the libraries throw at the first type that JSON lacks. */
const LIBRARY_OPTIONS: Readonly<Record<string, Record<string, unknown>>> = {
  zod: {
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }: { zodSchema: ZodNode; jsonSchema: TypeSchema }): object =>
      Object.assign(jsonSchema, zodKeywords(zodSchema, jsonSchema)),
  },
  valibot: { errorMode: 'ignore' },
  arktype: {
    fallback: ({ code, base, domain, proto }: ArkFallback): object => ({
      ...base,
      ...NATIVE_SCHEMAS[proto === File ? 'file' : (domain ?? code)],
    }),
  },
}

const cache = new WeakMap<StandardSchema, TypeSchema | undefined>()

/** The JSON Schema (2020-12) of what a Standard Schema takes, if it offers one. */
export function jsonSchemaOf(schema: StandardSchema): TypeSchema | undefined {
  // Zod also throws over metadata: an id that is used twice, or a bigint among the examples.
  if (!cache.has(schema)) cache.set(schema, ask(schema) ?? ask(schema, { metadata: new Map() }))
  return cache.get(schema)
}

function ask({ '~standard': { jsonSchema, vendor } }: StandardSchema, options?: object): TypeSchema | undefined {
  try {
    return jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: { ...LIBRARY_OPTIONS[vendor], ...options } })
  } catch {
    // The standard lets a library throw for what it cannot describe. Values then pass as sent.
    return undefined
  }
}

/** What a `$ref` points to, if it is a JSON pointer into `root`. */
export function targetOf($ref: string, root: TypeSchema | undefined): TypeSchema | undefined {
  const start = $ref === '#' || $ref.startsWith('#/') ? root : undefined
  return stepsOf($ref).reduce<unknown>((held, step) => (held as RawSchema | undefined)?.[step], start) as
    | TypeSchema
    | undefined
}

/** The keys in a JSON pointer. */
export function stepsOf(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
}

/** Keywords that hold a schema or a list of them, and keywords that hold schemas by name. */
const APPLICATORS =
  /^(items|prefixItems|contains|(additional|unevaluated)(Properties|Items)|propertyNames|(all|any|one)Of|not|if|then|else|contentSchema)$/
const BY_NAME = /^(properties|patternProperties|dependentSchemas|dependencies|\$defs|definitions)$/

/** A copy with each schema that it holds converted. Values, such as a default, go through `convertValue`. */
export function mapSubschemas(
  schema: object,
  convert: (inner: RawSchema) => RawSchema,
  convertValue = (value: unknown): unknown => value,
): RawSchema {
  const each = (inner: unknown): unknown =>
    Array.isArray(inner) ? inner.map(each) : isPlainObject(inner) ? convert(inner) : inner
  const byName = (inner: unknown): object =>
    Object.fromEntries(Object.entries(inner as object).map(([name, member]) => [name, each(member)]))
  return Object.fromEntries(
    Object.entries(schema).map(([keyword, value]) => [
      keyword,
      APPLICATORS.test(keyword) ? each(value) : BY_NAME.test(keyword) ? byName(value) : convertValue(value),
    ]),
  )
}

/** The schemas that stand directly inside one. */
export function subschemasOf(schema: object): RawSchema[] {
  const found: RawSchema[] = []
  mapSubschemas(schema, (inner) => {
    found.push(inner)
    return inner
  })
  return found
}

/** A pattern has lost its flags, and some are valid only with `u`, or only without. */
export function matchesPattern(pattern: string, text: string): boolean {
  try {
    return RegExp(pattern, 'u').test(text)
  } catch {
    return RegExp(pattern).test(text)
  }
}

const natives = new Memo<boolean>()

/** Whether the schema takes this type that JSON lacks, anywhere in it. */
export function wantsNative(schema: StandardSchema, native: 'date' | 'bigint' | 'file'): boolean {
  const search = (value: unknown): boolean =>
    typeof value === 'object' &&
    value !== null &&
    ((value as TypeSchema)[NATIVE] === native || Object.values(value).some(search))
  const known = natives.of(schema)
  if (!known.has(native)) known.set(native, search(jsonSchemaOf(schema)))
  return known.get(native) === true
}
