import type { SchemaOptions } from '../schema/def.ts'
import type { Setting } from '../schema/layout.ts'
import type { Definitions } from './definitions.ts'

/** What holds for everything below one source of a field. */
export interface Scope extends Setting {
  /** Values follow the JSON rules, not the text rules. */
  readonly json: boolean
  /** A JSON string may stand for a number or a boolean. */
  readonly coerce: boolean
  /** Unknown keys are refused. */
  readonly strict: boolean
  readonly definitions: Definitions
}

export function scopeOf(
  { naming, coerce = false, unknownKeys }: SchemaOptions,
  where: Pick<Scope, 'source' | 'inBody' | 'json' | 'definitions'>,
): Scope {
  const strict = unknownKeys === 'reject' && (where.inBody || where.source === 'query')
  return { ...where, naming, coerce: coerce && where.json, strict }
}
