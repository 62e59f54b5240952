/** What schemas and objects both do with their fields by key. */
import { SchemaError } from '../errors/errors.ts'
import type { FieldDef } from '../model/def.ts'
import { asStandard, uncompiledMistake, validatorMistake, withJsonSchema } from '../standard/recognize.ts'
import { isPlainObject } from '../support/own.ts'
import { Field } from './fields/field.ts'
import type { Shape } from './marks.ts'

/** A field's definition. Anything else becomes a mistake, which is thrown once it has a name. */
export function definitionOf(field: unknown): FieldDef {
  if (field instanceof Field) return field.def
  return { type: { kind: 'unknown' }, sources: [], steps: [], mistake: notAField(field) }
}

function notAField(given: unknown): string {
  if ((given as { def?: { fields?: unknown } } | undefined)?.def?.fields)
    return 'a schema is not a field. Nest it as r.object(Schema.shape).'
  const uncompiled = uncompiledMistake(given)
  if (uncompiled) return `${uncompiled} Then wrap that in r.standard().`
  return "expected a field, such as r.string(). Wrap another library's schema in r.standard(), and an object of fields in r.object()."
}

/** The definition of a field that a validator checks. `jsonSchema` replaces the validator's own. */
export function standardDefinition(validator: unknown, jsonSchema?: object): FieldDef {
  const isDescribed = jsonSchema !== undefined
  const mistake =
    validatorMistake(validator) ??
    (isDescribed && !isPlainObject(jsonSchema) && 'jsonSchema is a JSON Schema, as plain data.')
  const own = asStandard(validator)
  const schema = isDescribed && !mistake ? withJsonSchema(own, jsonSchema) : own
  return { type: { kind: 'standard', schema }, sources: [], steps: [], ...(mistake && { mistake }) }
}

/** The definitions of a shape's fields, by key. */
export function definitionsOf(shape: Shape): Readonly<Record<string, FieldDef>> {
  return Object.freeze(Object.fromEntries(Object.entries(shape).map(([key, field]) => [key, definitionOf(field)])))
}

export const picked = (shape: Shape, keys: readonly string[]): Shape => filtered(shape, keys, true)
export const omitted = (shape: Shape, keys: readonly string[]): Shape => filtered(shape, keys, false)

function filtered(shape: Shape, keys: readonly string[], keep: boolean): Shape {
  checkKeys(keep ? 'pick' : 'omit', shape, keys)
  return Object.fromEntries(Object.entries(shape).filter(([key]) => keys.includes(key) === keep))
}

/** Throws unless each key is one of the shape's. */
export function checkKeys(method: string, shape: Shape, keys: readonly string[]): void {
  const stranger = keys.findIndex((key) => typeof key !== 'string' || !Object.hasOwn(shape, key))
  if (stranger === -1) return
  const known = Object.keys(shape).join(', ')
  throw new SchemaError(`${method}() was given ${JSON.stringify(keys[stranger])}, which is no key. They are ${known}.`)
}
