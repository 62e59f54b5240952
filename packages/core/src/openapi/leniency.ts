/** What else a field takes with `empty: 'unset'` and `coerce: 'all'`, and what it then takes no longer. */
import { alternativesOf, type ResolvedDef } from '../model/inspect.ts'
import { both, orNull, typesOf, withPattern } from './keywords.ts'
import type { JsonSchema } from './types.ts'

/** Keywords that rule nothing out. They stay outside when a schema becomes one choice of several. */
const ANNOTATIONS = ['description', 'deprecated', 'default', 'examples']

function split(schema: JsonSchema): [rules: JsonSchema, annotations: JsonSchema] {
  const part = (isAnnotation: boolean): JsonSchema =>
    Object.fromEntries(Object.entries(schema).filter(([keyword]) => ANNOTATIONS.includes(keyword) === isAnnotation))
  return [part(false), part(true)]
}

/** The schema that also admits `''` and `null`. `opened` is the same, with its names written out. */
export function orBlank(schema: JsonSchema, opened: JsonSchema): JsonSchema {
  const [rules, annotations] = split(schema)
  const keywords = Object.keys(split(opened)[0])
  if (keywords.length === 0) return schema
  const takesEmptyText =
    typesOf(opened).includes('string') && keywords.every((each) => each === 'type' || each === 'maxLength')
  if (takesEmptyText) return { ...orNull(rules), ...annotations }
  return { anyOf: [rules, { type: ['string', 'null'], enum: ['', null] }], ...annotations }
}

/** The schema of a field that must have a value. Only a type that takes any text has to say that a blank is none. */
export function notBlank(schema: JsonSchema, opened: JsonSchema, def: ResolvedDef, isJson: boolean): JsonSchema {
  const takesAnyText = alternativesOf(def).some(({ type }) => {
    if (type.kind === 'string') return !type.format
    return type.kind === 'standard'
      ? typesOf(opened).includes('string')
      : ['bytes', 'custom', 'unknown', 'array'].includes(type.kind)
  })
  const mayBeText = opened.type === undefined || typesOf(opened).includes('string')
  const filled = takesAnyText && mayBeText ? withPattern(schema, String.raw`\S`) : schema
  const takesNull = isJson && alternativesOf(def).some(({ type }) => type.kind === 'unknown')
  return takesNull ? both(filled, { not: { type: 'null' } }) : filled
}

/** For an object that needs no member: `[]` is one, as PHP writes it. */
export const orEmptyList = (object: JsonSchema): JsonSchema => ({ anyOf: [object, { type: 'array', maxItems: 0 }] })

/** For a list: a value that is no list is a list of one. */
export function orLoneItem(list: JsonSchema, item: JsonSchema): JsonSchema {
  const [rules] = split(item)
  const types = typesOf(rules)
  const isLone = types.length > 0 && !types.includes('array') && !types.includes('null')
  return { anyOf: [list, isLone ? rules : both(rules, { not: { type: ['array', 'null'] } })] }
}

/** The fewest and the most items that a list or a record may have. */
export function countBounds({ steps }: ResolvedDef): { min: number; max: number } {
  const bounds = (name: string): number[] =>
    steps.flatMap((step) => (step.role === 'check' && step.name === name ? Number(step.argument) : []))
  return { min: Math.max(0, ...bounds('min')), max: Math.min(...bounds('max')) }
}
