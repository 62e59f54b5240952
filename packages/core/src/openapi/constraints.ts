/** Checks as constraints. A check sees the value after the formatters before it, but a constraint describes what is sent. */
import { atLeast, atMost } from '../checks/checks.ts'
import type { Step, TypeDef } from '../model/def.ts'
import { membersOf, type ResolvedDef, resolve } from '../model/inspect.ts'
import { memberPlaces } from '../model/layout.ts'
import type { StandardSchema } from '../model/standard-schema.ts'
import { both, noted } from './keywords.ts'
import { patternOf } from './pattern.ts'
import { stampOf } from './scalars.ts'
import { standardSchema } from './standard.ts'
import type { JsonSchema } from './types.ts'
import type { Usage } from './usage.ts'

type Side = 'min' | 'max'

/** The formatters that a check outlasts: what is long enough after `trim` was so before it. */
const OUTLASTS: Readonly<Record<string, RegExp>> = {
  min: /^(sort|sortDesc|reverse|trim|trimPrefix|trimSuffix|truncate|substring|unique|compact|limit)$/,
  max: /^(sort|sortDesc|reverse|lower|upper|title|padLeft|padRight|escapeHtml)$/,
}

const MEASURES: Readonly<Record<string, string>> = {
  string: 'Length',
  bytes: 'Length',
  file: 'Length',
  array: 'Items',
  record: 'Properties',
}

/** Adds the field's checks to the schema of its type. */
export function constrained(base: JsonSchema, { type, steps }: ResolvedDef, usage: Usage, hint: string): JsonSchema {
  return steps.reduce((schema, step, index) => {
    const changes = steps.slice(0, index).filter(({ role }) => role !== 'check')
    const holds = changes.every(({ name }) => type.kind in MEASURES && OUTLASTS[step.name]?.test(name))
    return step.role === 'check' && holds ? withCheck(schema, step, type, usage, hint) : schema
  }, base)
}

function withCheck(
  schema: JsonSchema,
  { name, argument }: Step,
  type: TypeDef,
  usage: Usage,
  hint: string,
): JsonSchema {
  if (name === 'min' || name === 'max') return withBound(schema, name, argument as number | bigint | Date, type)
  if (name === 'accept') {
    const choices = (argument as string[]).map((contentMediaType) => ({ contentMediaType }))
    return choices.length === 1 ? { ...schema, ...choices[0] } : { ...schema, anyOf: choices }
  }
  if (name === 'pattern') {
    const pattern = patternOf(argument as RegExp)
    if (pattern === undefined) return noted(schema, `Expected text that matches \`${argument}\`.`)
    return schema.pattern === undefined ? { ...schema, pattern } : both(schema, { pattern })
  }
  if (name !== 'validate' || !arrivesAsSent(type, usage)) return schema
  // The validator's default is never used, as it only sees a value that is there.
  const { default: _, ...rules } = standardSchema(argument as StandardSchema, usage, hint)
  // Nor does it see an object's unknown keys, so what it says about them does not count.
  const mindsKeys = /"(\$ref|(additional|unevaluated|max|pattern)Properties|propertyNames)":/.test(
    JSON.stringify(rules),
  )
  return mindsKeys && !usage.strict && holdsObject(type) ? schema : both(schema, rules)
}

function withBound(schema: JsonSchema, side: Side, bound: number | bigint | Date, type: TypeDef): JsonSchema {
  const inWords = (unit?: string): JsonSchema => noted(schema, (side === 'min' ? atLeast : atMost)(bound, unit).message)
  const tighten = (base: JsonSchema, value: number): JsonSchema => {
    const keyword = side + (MEASURES[type.kind] ?? 'imum')
    return Number.isFinite(value)
      ? { ...base, [keyword]: Math[side === 'min' ? 'max' : 'min'](value, Number(base[keyword] ?? value)) }
      : base
  }
  const value = Number(bound)
  if (type.kind === 'date') return type.unix ? tighten(schema, stampOf(type, value)) : inWords()
  if (type.kind === 'bigint' && !Number.isSafeInteger(value)) return inWords()
  if (type.kind !== 'bytes' || schema.contentEncoding === undefined) return tighten(schema, value)
  // The shortest base64 has no padding, and the longest has all of it.
  return tighten(inWords('byte'), side === 'min' ? Math.ceil((value * 4) / 3) : Math.ceil(value / 3) * 4)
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
