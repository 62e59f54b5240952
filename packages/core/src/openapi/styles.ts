/** OpenAPI's words for how a list or an object is spelled. */
import type { SourceOptions } from '../model/def.ts'
import type { Definitions } from './definitions.ts'
import { branchesOf, itemsOf, typesOf } from './keywords.ts'
import type { JsonSchema, Spelling } from './types.ts'

/** `'rows'` is a list of objects or of lists. */
export type Arrangement = 'scalar' | 'list' | 'rows' | 'object'

const DELIMITED: Readonly<Record<string, string>> = { ',': 'form', ' ': 'spaceDelimited', '|': 'pipeDelimited' }

export function shapeOf(given: JsonSchema, definitions: Definitions, above: readonly JsonSchema[] = []): Arrangement {
  const schema = definitions.follow(given)
  if (above.includes(schema)) return 'object'
  const inner = (each: JsonSchema): Arrangement => shapeOf(each, definitions, [...above, schema])
  const types = typesOf(schema)
  if (types.includes('object')) return 'object'
  if (types.includes('array')) return inner(itemsOf(schema)) === 'scalar' ? 'list' : 'rows'
  // The style of an object serves for a list and a single value too, but not the other way round.
  const shapes = branchesOf(schema).map(inner)
  return (
    shapes.find((shape) => shape === 'object' || shape === 'rows') ??
    shapes.find((shape) => shape === 'list') ??
    'scalar'
  )
}

/** The spelling in a query or a form. None is OpenAPI's default, a repeated key, which every list takes. */
export function pairSpelling(shape: Arrangement, { style, explode, separator }: SourceOptions): Spelling {
  if (style) return { style, explode: style === 'deepObject' || (explode ?? style === 'form') }
  if (shape === 'scalar') return {}
  // No style covers rows. Tools that write them at all do so for this one.
  if (shape === 'rows' || (shape === 'object' && explode === undefined)) return { style: 'deepObject', explode: true }
  const delimited = separator ? DELIMITED[separator] : undefined
  if (delimited && shape === 'list') return { style: delimited, explode: false }
  return explode === undefined || separator !== undefined ? {} : { style: 'form', explode }
}

/** The spelling in a path or a header. */
export function textSpelling({ style, explode }: SourceOptions): Spelling {
  return style || explode ? { style: style ?? 'simple', explode: explode ?? false } : {}
}
