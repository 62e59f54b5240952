/** Checks as constraints. A check sees the value after the formatters before it, but a constraint describes what is sent. */
import { type Bound, type Measured, outOfBounds } from '../checks/bounds.ts'
import type { TypeDef } from '../model/def.ts'
import { membersOf, type ResolvedDef, resolve } from '../model/inspect.ts'
import type { Kind } from '../model/kinds.ts'
import { memberPlaces } from '../model/places.ts'
import type { StandardSchema } from '../model/standard-schema.ts'
import type { CheckName, SizeEffect } from '../model/steps.ts'
import { both, noted } from './keywords.ts'
import { patternOf } from './pattern.ts'
import { stampOf } from './scalars.ts'
import { standardSchema } from './standard.ts'
import type { JsonSchema } from './types.ts'
import type { Usage } from './usage.ts'

type Side = 'min' | 'max'

/** What `min` and `max` bound for a kind, and the end of their keywords, as in `minLength` and `minimum`. */
const MEASURES: Readonly<Record<Kind, readonly [of: Measured, keyword: string] | undefined>> = {
  string: ['string', 'Length'],
  bytes: ['bytes', 'Length'],
  file: ['file', 'Length'],
  array: ['array', 'Items'],
  record: ['record', 'Properties'],
  number: ['number', 'imum'],
  int: ['number', 'imum'],
  bigint: ['bigint', 'imum'],
  date: ['date', 'imum'],
  boolean: undefined,
  enum: undefined,
  custom: undefined,
  object: undefined,
  variant: undefined,
  union: undefined,
  unknown: undefined,
  standard: undefined,
  lazy: undefined,
}

interface Constraint {
  /** The formatters before it that it holds through: what is long enough after `trim` was so before it. */
  readonly outlasts: readonly SizeEffect[]
  add(schema: JsonSchema, argument: unknown, type: TypeDef, usage: Usage, hint: string): JsonSchema
}

const CONSTRAINTS: Readonly<Record<CheckName, Constraint>> = {
  min: { outlasts: ['keeps', 'shrinks'], add: (schema, bound: Bound, type) => withBound(schema, 'min', bound, type) },
  max: { outlasts: ['keeps', 'grows'], add: (schema, bound: Bound, type) => withBound(schema, 'max', bound, type) },
  gt: { outlasts: [], add: (schema, bound: Bound, type) => inWordsOnly(schema, 'gt', bound, type) },
  lt: { outlasts: [], add: (schema, bound: Bound, type) => inWordsOnly(schema, 'lt', bound, type) },
  pattern: { outlasts: [], add: withPattern },
  accept: { outlasts: [], add: withMediaTypes },
  validate: { outlasts: [], add: withValidator },
  check: { outlasts: [], add: (schema) => schema },
}

/** Adds the field's checks to the schema of its type. */
export function constrained(base: JsonSchema, { type, steps }: ResolvedDef, usage: Usage, hint: string): JsonSchema {
  return steps.reduce((schema, step, index) => {
    if (step.role !== 'check') return schema
    const { outlasts, add } = CONSTRAINTS[step.name]
    const holds = steps.slice(0, index).every((earlier) => earlier.role === 'check' || outlasts.includes(earlier.size))
    return holds ? add(schema, step.argument, type, usage, hint) : schema
  }, base)
}

function withMediaTypes(schema: JsonSchema, types: readonly string[]): JsonSchema {
  const choices = types.map((contentMediaType) => ({ contentMediaType }))
  return choices.length === 1 ? { ...schema, ...choices[0] } : { ...schema, anyOf: choices }
}

function withPattern(schema: JsonSchema, regex: RegExp): JsonSchema {
  const pattern = patternOf(regex)
  if (pattern === undefined) return noted(schema, `Expected text that matches \`${regex}\`.`)
  return schema.pattern === undefined ? { ...schema, pattern } : both(schema, { pattern })
}

function withValidator(
  schema: JsonSchema,
  validator: StandardSchema,
  type: TypeDef,
  usage: Usage,
  hint: string,
): JsonSchema {
  if (!arrivesAsSent(type, usage)) return schema
  // The validator's default is never used, as it only sees a value that is there.
  const { default: _, ...rules } = standardSchema(validator, usage, hint)
  // Nor does it see an object's unknown keys, so what it says about them does not count.
  const mindsKeys = /"(\$ref|(additional|unevaluated|max|pattern)Properties|propertyNames)":/.test(
    JSON.stringify(rules),
  )
  return mindsKeys && !usage.strict && holdsObject(type) ? schema : both(schema, rules)
}

function inWordsOnly(schema: JsonSchema, side: 'gt' | 'lt', bound: Bound, type: TypeDef): JsonSchema {
  return noted(schema, outOfBounds(MEASURES[type.kind]?.[0] ?? 'number', side, bound).message)
}

function withBound(schema: JsonSchema, side: Side, bound: Bound, type: TypeDef): JsonSchema {
  const measure = MEASURES[type.kind]
  if (!measure) return schema
  const [of, suffix] = measure
  const inWords = (): JsonSchema => noted(schema, outOfBounds(of, side, bound).message)
  const tighten = (base: JsonSchema, value: number): JsonSchema => {
    const keyword = side + suffix
    return Number.isFinite(value)
      ? { ...base, [keyword]: Math[side === 'min' ? 'max' : 'min'](value, Number(base[keyword] ?? value)) }
      : base
  }
  const value = Number(bound)
  if (type.kind === 'date') return type.unix ? tighten(schema, stampOf(type, value)) : inWords()
  if (type.kind === 'bigint' && !Number.isSafeInteger(value)) return inWords()
  if (type.kind !== 'bytes' || schema.contentEncoding === undefined) return tighten(schema, value)
  // The shortest base64 has no padding, and the longest has all of it.
  return tighten(inWords(), side === 'min' ? Math.ceil((value * 4) / 3) : Math.ceil(value / 3) * 4)
}

function holdsObject(type: TypeDef): boolean {
  return type.kind === 'object' || ('item' in type && holdsObject(resolve(type.item).type))
}

/** Whether conversion leaves a value of this type as its schema describes it. */
function arrivesAsSent(type: TypeDef, usage: Usage, above: readonly TypeDef[] = []): boolean {
  if (above.includes(type)) return false
  const isKept = (def: ResolvedDef): boolean =>
    !def.default && def.steps.every(({ role }) => role === 'check') && arrivesAsSent(def.type, usage, [...above, type])
  if ('item' in type) return isKept(resolve(type.item))
  if (type.kind === 'object') {
    return membersOf(type).every(
      ([key, def]) => isKept(def) && memberPlaces(key, def, usage).every(({ name }) => name === key),
    )
  }
  return ['string', 'unknown', ...(usage.coerce ? [] : ['number', 'int', 'boolean', 'enum'])].includes(type.kind)
}
