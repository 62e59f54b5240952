/** Checks as constraints. A check sees the value after the formatters before it, but a constraint describes what is sent. */
import { type Bound, type Measured, outOfBounds, type Side } from '../checks/bounds.ts'
import type { TypeDef } from '../model/def.ts'
import { fallbackOf, isContainer, membersOf, type ResolvedDef, resolve } from '../model/inspect.ts'
import type { Kind } from '../model/kinds.ts'
import type { StandardSchema } from '../model/standard-schema.ts'
import type { CheckName, SizeEffect } from '../model/steps.ts'
import { LONG_NUMBER } from '../scalars/number.ts'
import { isFile } from './files.ts'
import { both, noted, typesOf, withPattern, withTightestBounds } from './keywords.ts'
import { patternOf } from './pattern.ts'
import { stampOf } from './scalars.ts'
import { standardSchema } from './standard.ts'
import type { JsonSchema } from './types.ts'
import { isStrict, namesOf, type Usage } from './usage.ts'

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
  decimal: ['decimal', 'imum'],
  isoDate: ['isoDate', 'imum'],
  isoTime: ['isoTime', 'imum'],
  boolean: undefined,
  null: undefined,
  basic: undefined,
  enum: undefined,
  custom: undefined,
  object: undefined,
  variant: undefined,
  union: undefined,
  unknown: undefined,
  standard: undefined,
  lazy: undefined,
}

const KEYWORD_STARTS: Readonly<Record<Side, string>> = {
  min: 'min',
  max: 'max',
  gt: 'exclusiveMin',
  lt: 'exclusiveMax',
}

/** A check that holds for what a growing formatter is given holds for what a shrinking one gives, and the reverse. */
const REVERSED: Readonly<Record<SizeEffect, SizeEffect>> = {
  keeps: 'keeps',
  grows: 'shrinks',
  shrinks: 'grows',
  any: 'any',
}

interface Constraint {
  /** The formatters before it that it holds through: what is long enough after `trim` was so before it. */
  readonly outlasts: readonly SizeEffect[]
  add(schema: JsonSchema, argument: unknown, type: TypeDef, usage: Usage, hint: string): JsonSchema
}

const CONSTRAINTS: Readonly<Record<CheckName, Constraint>> = {
  min: { outlasts: ['keeps', 'shrinks'], add: (schema, bound: Bound, type) => withBound(schema, 'min', bound, type) },
  max: { outlasts: ['keeps', 'grows'], add: (schema, bound: Bound, type) => withBound(schema, 'max', bound, type) },
  gt: { outlasts: [], add: (schema, bound: Bound, type) => withBound(schema, 'gt', bound, type) },
  lt: { outlasts: [], add: (schema, bound: Bound, type) => withBound(schema, 'lt', bound, type) },
  pattern: { outlasts: [], add: withRegex },
  accept: { outlasts: [], add: withMediaTypes },
  validate: { outlasts: [], add: withValidator },
  check: { outlasts: [], add: (schema) => schema },
}

/** Adds the field's checks, from the step at `start` on, to the schema of its type. */
export function constrained(
  base: JsonSchema,
  { type, steps }: ResolvedDef,
  usage: Usage,
  hint: string,
  start = 0,
): JsonSchema {
  return steps.reduce((schema, step, index) => {
    if (step.role !== 'check' || index < start) return schema
    const { outlasts, add } = CONSTRAINTS[step.name]
    // A response shows the value after all steps, and a request before any.
    const between = usage.isResponse ? steps.slice(index) : steps.slice(0, index)
    const holds = between.every(
      (other) => other.role === 'check' || outlasts.includes(usage.isResponse ? REVERSED[other.size] : other.size),
    )
    return holds ? add(schema, step.argument, type, usage, hint) : schema
  }, base)
}

function withMediaTypes(schema: JsonSchema, types: readonly string[]): JsonSchema {
  const choices = types.map((contentMediaType) => ({ contentMediaType }))
  return choices.length === 1 ? { ...schema, ...choices[0] } : { ...schema, anyOf: choices }
}

function withRegex(schema: JsonSchema, regex: RegExp): JsonSchema {
  const pattern = patternOf(regex)
  if (pattern === undefined) return noted(schema, `Expected text that matches \`${regex}\`.`)
  return withPattern(schema, pattern)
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
  const { default: _, ...rules } = standardSchema(validator, usage, hint, 'input')
  // Nor does it see an object's unknown keys, so what it says about them does not count.
  const mindsKeys = usage.definitions.holds(
    rules,
    /"(\$ref|(additional|unevaluated|max|pattern)Properties|propertyNames)":/,
  )
  return mindsKeys && dropsKeys(type, usage) ? schema : both(schema, rules)
}

function withBound(schema: JsonSchema, side: Side, bound: Bound, type: TypeDef): JsonSchema {
  const measure = MEASURES[type.kind]
  if (!measure) return schema
  const [of, suffix] = measure
  const inWords = (): JsonSchema => noted(schema, outOfBounds(of, side, bound).message)
  const tighten = (base: JsonSchema, value: number): JsonSchema => {
    if (!Number.isFinite(value)) return base
    const keyword = KEYWORD_STARTS[side] + suffix
    const tighter = side === 'min' || side === 'gt' ? Math.max : Math.min
    return withTightestBounds({ ...base, [keyword]: tighter(value, Number(base[keyword] ?? value)) })
  }
  const value = Number(bound)
  if (type.kind === 'date') return type.unix ? tighten(schema, stampOf(type, value)) : inWords()
  // No keyword bounds what a string means. Where a decimal may be a number, one does if a double holds the bound.
  if (typeof bound === 'string') {
    const isKeywordExact = typesOf(schema).includes('number') && bound.length < LONG_NUMBER
    return isKeywordExact ? tighten(inWords(), value) : inWords()
  }
  if (type.kind === 'bigint' && !Number.isSafeInteger(value)) return inWords()
  if (type.kind !== 'bytes' || isFile(schema)) return tighten(schema, value)
  // The shortest base64 has no padding, and the longest has all of it.
  return tighten(inWords(), side === 'min' ? Math.ceil((value * 4) / 3) : Math.ceil(value / 3) * 4)
}

/** Whether the type holds an object that ignores unknown keys. */
function dropsKeys(type: TypeDef, usage: Usage): boolean {
  if ('item' in type) return dropsKeys(resolve(type.item).type, usage)
  if (type.kind !== 'object') return false
  return !isStrict(type, usage) || membersOf(type).some(([, member]) => dropsKeys(member.type, usage))
}

/** Whether conversion leaves a value of this type as its schema describes it. */
function arrivesAsSent(type: TypeDef, usage: Usage, above: readonly TypeDef[] = []): boolean {
  if (above.includes(type)) return false
  // Blank items and members are dropped, and a lone value becomes a list.
  if ((usage.unset || usage.coerce === 'all') && isContainer(type)) return false
  const isKept = (def: ResolvedDef): boolean =>
    !def.default &&
    !fallbackOf(def) &&
    def.steps.every(({ role }) => role === 'check') &&
    arrivesAsSent(def.type, usage, [...above, type])
  if ('item' in type) return isKept(resolve(type.item))
  if (type.kind === 'object') {
    return membersOf(type).every(([key, def]) => isKept(def) && namesOf(key, def, usage).every((name) => name === key))
  }
  if (type.kind === 'isoDate') return true
  if (type.kind === 'string') return usage.coerce !== 'all'
  return ['unknown', ...(usage.coerce ? [] : ['number', 'int', 'boolean', 'enum'])].includes(type.kind)
}
