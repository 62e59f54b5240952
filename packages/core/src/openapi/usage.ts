import type { SchemaOptions } from '../model/def.ts'
import type { Setting } from '../model/layout.ts'
import type { Definitions } from './definitions.ts'

/** What holds for everything below one source of a field. */
export interface Usage extends Setting {
  /** Values follow the JSON rules, not the text rules. */
  readonly json: boolean
  /** A JSON string may stand for a number or a boolean. */
  readonly coerce: boolean
  /** Unknown keys are refused. */
  readonly strict: boolean
  readonly definitions: Definitions
}

export function usageOf(
  { naming, coerce = false, unknownKeys }: SchemaOptions,
  where: Pick<Usage, 'source' | 'inBody' | 'json' | 'definitions'>,
): Usage {
  const strict = unknownKeys === 'reject' && (where.inBody || where.source === 'query')
  return { ...where, naming, coerce: coerce && where.json, strict }
}
