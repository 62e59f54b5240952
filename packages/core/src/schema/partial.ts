/** `partial()`: fields as a PATCH takes them, and the checks that were written for them when they were required. */
import { SchemaError } from '../errors/errors.ts'
import type { CrossCheck, FieldDef, SchemaDef, TypeDef } from '../model/def.ts'
import { admitsNull, fallbackOf, judgeOfAbsence, membersOf, type ResolvedDef, resolve } from '../model/inspect.ts'
import { jsonSchemaOf } from '../model/json-schema.ts'
import { isCatch, type Step } from '../model/steps.ts'
import { admitsUndefined } from '../standard/absent.ts'
import { expectationOf } from '../standard/expectation.ts'
import { onFirstUse } from '../support/first-use.ts'
import { isPlainObject, readMember } from '../support/own.ts'
import { Field } from './fields/field.ts'
import type { ItemOutput, ShapeOutput } from './infer.ts'
import type { AnyField, MarksOf, Members, Optional, Values } from './marks.ts'
import { definitionOf } from './shape.ts'

/** Options of `partial()`. */
export type PartialOptions<Deep extends boolean> = {
  /** Also makes the members of nested objects optional. Lists, unions and validators stay as they are. Default: `false`. */
  readonly deep?: Deep | undefined
}

type Guarded = { readonly '~source': 'bearer' | 'basic' | 'signedCookie' | 'context' }

/** A field after `partial()`. */
export type OptionalField<F, Deep extends boolean = false> = F extends Guarded
  ? F
  : F extends AnyField
    ? (true extends Deep ? Deepened<F> : Field<F['~output'], F['~input']>) & MarksOf<F, '~default'> & Optional
    : never

type DeepShape<S> = { [K in keyof S]: OptionalField<S[K], true> }

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never

/** The field with the objects in it made partial. One that was transformed no longer gives what its members do. */
type Deepened<F extends AnyField, T = F['~output'], In = F['~input']> = unknown extends In
  ? Field<DeepValue<T>, In>
  : true extends IsUnion<In>
    ? Field<T, In>
    : [In] extends [Members<infer S>]
      ? [T, ShapeOutput<S>] extends [ShapeOutput<S>, T]
        ? Field<ShapeOutput<DeepShape<S>>, Members<DeepShape<S>>>
        : Field<T, In>
      : [In] extends [Values<infer Value extends AnyField>]
        ? [T] extends [Record<string, ItemOutput<Value>>]
          ? DeepRecord<Deepened<Value> & MarksOf<Value>>
          : Field<T, In>
        : Field<T, In>

type DeepRecord<Value> = Field<Record<string, ItemOutput<Value>>, Values<Value>>

/** For a recursive field, of which its annotation gives only the result. */
type DeepValue<T> = T extends readonly unknown[] | Date | Blob | Uint8Array | ((...args: never) => unknown)
  ? T
  : T extends object
    ? { [K in keyof T]?: DeepValue<T[K]> }
    : T

/** Whether `partial()` was asked to go into nested objects. */
export function isDeep(options: PartialOptions<boolean> = {}): boolean {
  const { deep = false, ...others } = Object(options)
  if (typeof deep !== 'boolean' || !isPlainObject(options) || Object.keys(others).length > 0)
    throw new SchemaError('partial() takes no options, or { deep: true }.')
  return deep
}

/** Whether the field says who is asking: credentials, a signed cookie or the context. A PATCH needs that as much as a POST. */
export const isGuarded = ({ sources }: FieldDef): boolean =>
  sources.some(({ scheme, signed, source }) => scheme || signed || source === 'context')

/** The field as one that may be absent, and for which nothing stands in. */
export function optionalField(field: AnyField, deep: boolean): AnyField {
  const def = definitionOf(field)
  return isGuarded(def) ? field : new Field(optional(def, deep))
}

function optional(def: FieldDef, deep: boolean): FieldDef {
  const change = (own: FieldDef): FieldDef => {
    const { steps, ...rest } = deep ? deepened(own) : own
    return { ...rest, steps: steps.filter((step) => !isCatch(step)) }
  }
  return { ...whenResolved(def, change), optional: true, default: undefined }
}

/** Changes a field or, if it is lazy and so cannot be looked at yet, what it turns out to be. */
function whenResolved(def: FieldDef, change: (def: FieldDef) => FieldDef): FieldDef {
  if (def.type.kind !== 'lazy') return change(def)
  const { named: _, examples: __, ...outer } = def
  const get = onFirstUse(() => change(resolve({ ...def, sources: [] })))
  return { ...outer, steps: [], type: { kind: 'lazy', get } }
}

/** A type has one partial form, so that a recursive one still meets itself. */
const deepTypes = new WeakMap<TypeDef, TypeDef>()

/** The field with its objects made partial. A transform needs all of its value, so what it is given stays whole. */
function deepened(def: FieldDef): FieldDef {
  const { type, steps } = def
  if ((type.kind !== 'object' && type.kind !== 'record') || steps.some(({ role }) => role === 'transform')) return def
  if (!deepTypes.has(type)) deepTypes.set(type, deepType(type))
  const ifWhole = (step: Step): Step => ({
    ...step,
    apply: (value, zone) => (hasMembersOf(value, def) ? step.apply(value, zone) : value),
  })
  return {
    ...def,
    type: deepTypes.get(type) as TypeDef,
    // What a validator demands of the whole would not be true in OpenAPI, so it becomes a check like any other.
    steps: steps.map((step) => (step.isCustom && !isCatch(step) ? ifWhole(asPlainCheck(step)) : step)),
    // A name and examples belong to the old members.
    named: undefined,
    examples: undefined,
  }
}

const asPlainCheck = (step: Step): Step => (step.role === 'check' ? { ...step, name: 'check' } : step)

function deepType(type: TypeDef): TypeDef {
  if ('item' in type) return { ...type, item: whenResolved(type.item, deepened) }
  if (type.kind !== 'object') return type
  const members = Object.entries(type.shape).map(([key, member]) => [key, optional(member, true)])
  return { ...type, shape: Object.fromEntries(members), fields: {} }
}

/**
 * The check for a derived schema, in which some of its fields have changed. Its predicate was written for the fields
 * in `before`, so it does not run if one that was always there is now absent, `null`, or short of a member.
 */
export function adaptedCheck(check: CrossCheck, before: SchemaDef['fields'], after: SchemaDef['fields']): CrossCheck {
  const { keys, apply } = check
  const changed = keys.filter((key) => before[key] !== after[key])
  if (changed.length === 0) return check
  const applies = (values: object): boolean =>
    changed.every((key) => couldGive(resolve(before[key] as FieldDef), readMember(values, key)))
  return { ...check, apply: (values: object, zone) => (applies(values) ? apply(values as never, zone) : values) }
}

/** Whether a value has all that the field's results were sure to have. */
export function couldGive(def: ResolvedDef, value: unknown): boolean {
  const { type, steps } = def
  if (value === undefined) return mayBeAbsent(def)
  // Only the compiler knows what the user's code gives.
  if (steps.some(({ role }) => role === 'transform')) return true
  if (value !== null) return hasMembersOf(value, def)
  if (admitsNull(def) || type.kind !== 'standard') return admitsNull(def) || type.kind === 'unknown'
  const expected = expectationOf(type.schema)
  return expected.isOpen || expected.admitsNull
}

function hasMembersOf(value: unknown, { type }: FieldDef): boolean {
  if (!isPlainObject(value)) return true
  if (type.kind === 'record') return Object.values(value).every((each) => couldGive(resolve(type.item), each))
  return type.kind !== 'object' || membersOf(type).every(([key, def]) => couldGive(def, readMember(value, key)))
}

function mayBeAbsent(def: ResolvedDef): boolean {
  const fallback = fallbackOf(def)
  if (def.default || fallback) return fallback !== undefined && fallback.value === undefined
  const judge = judgeOfAbsence(def)
  if (!judge) return def.optional === true
  return admitsUndefined(judge) !== false && !('default' in (jsonSchemaOf(judge) ?? {}))
}
