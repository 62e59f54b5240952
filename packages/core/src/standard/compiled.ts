/** The compiled validators of TypeBox and Ajv, as Standard Schemas. Their verdicts and messages are kept as they are. */
import { copy } from '../bind/copy.ts'
import { INVALID } from '../errors/failure.ts'
import { MAX_ISSUES } from '../errors/issue.ts'
import { type RawSchema, stepsOf } from '../model/json-schema.ts'
import { CAUSE, type CausedIssue, type StandardResult, type StandardSchema } from '../model/standard-schema.ts'
import { hasDefaults, withDefaults } from './defaults.ts'
import { normalize } from './normalize.ts'

/** The members by which the two TypeBoxes differ. */
export interface TypeBox {
  Check(value: unknown): boolean
  Errors(value: unknown): Iterable<unknown>
  /** typebox 1 has these two. */
  Type?(): unknown
  Default?(value: unknown): unknown
  /** @sinclair/typebox has this one, and so has `typebox/schema`. */
  Schema?(): unknown
}

export interface Ajv {
  (value: unknown, context: object): boolean | Promise<unknown>
  readonly schema: unknown
  readonly errors?: readonly unknown[] | null
}

/** An error of any of the three libraries. */
interface SchemaIssue {
  readonly message?: string
  readonly keyword?: string
  /** A JSON pointer to the value. */
  readonly instancePath?: string
  /** The same, in @sinclair/typebox, which also gives the `value`. */
  readonly path?: string
  readonly value?: unknown
  readonly params?: Readonly<Record<string, unknown>>
}

type Validate = StandardSchema['~standard']['validate']

/** A Standard Schema that has this JSON Schema. */
export function describedValidator(
  vendor: string,
  validate: Validate,
  given: unknown,
  fillsDefaults: boolean,
): StandardSchema {
  // `true` and `false` are schemas too.
  const schema: RawSchema = Object(given)
  const jsonSchema = {
    input: (): RawSchema => normalize(schema, fillsDefaults) as RawSchema,
    output: (): RawSchema => normalize(schema, false) as RawSchema,
  }
  return { '~standard': { version: 1, vendor, validate, jsonSchema } }
}

export function fromTypeBox(validator: TypeBox): StandardSchema {
  const schema: RawSchema = Object(validator.Type?.() ?? validator.Schema?.())
  const fill = fillerOf(validator, schema)
  const validate: Validate = (sent) => {
    // The framework's `body` may be the same object, so defaults go into a copy.
    const value = fill ? fill(copy(sent)) : sent
    if (validator.Check(value)) return { value }
    const errors = validator.Errors(value)
    // `typebox/schema` gives its verdict first, and then the list.
    return refusalOf(Array.isArray(errors) && errors[0] === false ? errors[1] : errors, value)
  }
  return describedValidator('typebox', validate, schema, true)
}

/** What fills in the defaults, unless there can be none. */
function fillerOf(
  validator: TypeBox & { Context?(): object },
  schema: RawSchema,
): ((value: unknown) => unknown) | undefined {
  const root = normalize(schema, true)
  // `Default` knows only TypeBox's own types, and leaves plain JSON Schema alone.
  if (!validator.Default || !('~kind' in schema))
    return hasDefaults(root) ? (value) => withDefaults(value, root, root) : undefined
  const hasOtherTypes = Object.keys(validator.Context?.() ?? {}).length > 0
  return hasDefaults(root) || hasOtherTypes ? validator.Default.bind(validator) : undefined
}

export function fromAjv(validator: Ajv): StandardSchema {
  const validate: Validate = (sent) => {
    // Ajv's options may have it coerce, fill in and remove in place. To coerce a single value, it needs its holder.
    const holder = { value: copy(sent) }
    const verdict = validator(holder.value, { parentData: holder, parentDataProperty: 'value' })
    // The next call overwrites `errors`, so they are read at once.
    if (typeof verdict === 'boolean') return verdict ? holder : refusalOf(validator.errors ?? [], holder.value)
    const refused = (error: { ajv?: boolean; errors?: unknown[] }): StandardResult<unknown> => {
      if (!error?.ajv || !error.errors) throw error
      return refusalOf(error.errors, holder.value)
    }
    return verdict.then(() => holder, refused)
  }
  return describedValidator('ajv', validate, validator.schema, false)
}

/** The params by which an error about an object names the properties that are at fault. */
const PROPERTY_PARAMS = [
  'missingProperty',
  'requiredProperties',
  'additionalProperty',
  'additionalProperties',
  'unevaluatedProperty',
  'unevaluatedProperties',
]

function refusalOf(errors: Iterable<unknown>, value: unknown): StandardResult<unknown> {
  const issues = new Map<unknown, CausedIssue>()
  for (const error of errors as Iterable<SchemaIssue>) {
    const { instancePath, path = instancePath ?? '', params = {}, message = INVALID.message } = error
    const properties = PROPERTY_PARAMS.flatMap((name) => params[name] ?? []).filter((key) => typeof key === 'string')
    const steps = pathIn(value, path)
    for (const blamed of properties.length > 0 ? properties.map((key) => [...steps, key]) : [steps]) {
      // A property that is missing or not allowed is one issue, although both TypeBoxes report it twice.
      const isMissing = 'value' in error && error.value === undefined
      const isOnce = isMissing || properties.length > 0 || error.keyword === 'boolean'
      const id = isOnce ? JSON.stringify(blamed) : issues.size
      // Of the two, the clearer is @sinclair/typebox's first, and typebox 1's second.
      if (!isMissing || !issues.has(id)) issues.set(id, { message, path: blamed, [CAUSE]: error })
    }
    if (issues.size >= MAX_ISSUES) break
  }
  return { issues: [...issues.values()] }
}

/** The steps of a JSON pointer into `value`, with numbers for the positions in its lists. */
function pathIn(value: unknown, pointer: string): (string | number)[] {
  let held = value
  return stepsOf(pointer).map((step) => {
    const key = Array.isArray(held) ? Number(step) : step
    held = (held as Record<string, unknown> | undefined)?.[key]
    return key
  })
}
