import type { SchemaOptions } from '../model/def.ts'
import { refusesUnknownKeys, type Setting } from '../model/places.ts'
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
  options: SchemaOptions,
  where: Pick<Usage, 'source' | 'inBody' | 'json' | 'definitions'>,
): Usage {
  const { naming, coerce = false } = options
  const strict = refusesUnknownKeys(options, where.source, where.inBody)
  return { ...where, naming, coerce: coerce !== false && where.json, strict }
}
