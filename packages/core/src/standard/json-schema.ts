import type { StandardSchema } from '../schema/standard-schema.ts'

/** The keywords of JSON Schema that say what type a value has. */
export interface TypeSchema {
  readonly $ref?: string
  readonly type?: string | readonly string[]
  readonly const?: unknown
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

const NATIVE_SCHEMAS: Readonly<Record<string, object>> = {
  date: { type: 'string', format: 'date-time', [NATIVE]: 'date' },
  bigint: { type: ['integer', 'string'], pattern: '^[+-]?[0-9]+$', [NATIVE]: 'bigint' },
  file: { type: 'string', format: 'binary', [NATIVE]: 'file' },
}

interface ZodNode {
  readonly _zod: {
    readonly def: { readonly type: string; readonly in?: ZodNode }
    readonly bag: { readonly Class?: unknown }
  }
}

/** What Zod leaves out of a JSON Schema. It describes `z.preprocess` by the inner type, but that wants what was sent. */
function zodKeywords({ _zod: { def, bag } }: ZodNode, written: TypeSchema): object | undefined {
  if (def.in?._zod.def.type === 'transform' && written[NATIVE] !== 'file') return { [NATIVE]: 'sent' }
  return NATIVE_SCHEMAS[bag.Class === File ? 'file' : def.type]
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
  if (!cache.has(schema)) {
    const { jsonSchema, vendor } = schema['~standard']
    try {
      cache.set(schema, jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[vendor] ?? {} }))
    } catch {
      // The standard lets a library throw for what it cannot describe. Values then pass as sent.
      cache.set(schema, undefined)
    }
  }
  return cache.get(schema)
}

/** What a `$ref` points to, if it is a JSON pointer into `root`. */
export function targetOf($ref: string, root: TypeSchema | undefined): TypeSchema | undefined {
  const [start, ...steps] = $ref.split('/')
  return steps.reduce<unknown>(
    (held, step) => (held as Record<string, unknown> | undefined)?.[step.replaceAll('~1', '/').replaceAll('~0', '~')],
    start === '#' ? root : undefined,
  ) as TypeSchema | undefined
}

/** Whether the schema takes this type that JSON lacks, anywhere in it. */
export function wantsNative(schema: StandardSchema, native: 'date' | 'bigint' | 'file'): boolean {
  const search = (value: unknown): boolean =>
    typeof value === 'object' &&
    value !== null &&
    ((value as TypeSchema)[NATIVE] === native || Object.values(value).some(search))
  return search(jsonSchemaOf(schema))
}
