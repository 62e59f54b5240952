/** A field in a response. A handler answers with a result, so it is that which is described, as JSON writes it. */
import { catchIndex, fallbackOf, isRequired, type ResolvedDef } from '../model/inspect.ts'
import { jsonSchemaOf } from '../model/json-schema.ts'
import { mustBeSent } from './standard.ts'

export function asResult(def: ResolvedDef): ResolvedDef {
  const { type, steps } = def
  // Only the compiler knows what the user's code gives.
  if (type.kind === 'custom' || steps.some(({ role }) => role === 'transform'))
    return { ...def, type: { kind: 'unknown' }, steps: [], examples: undefined, named: undefined }
  // A fallback has not been through the checks before it.
  const result = catchIndex(def) > 0 ? { ...def, steps: steps.slice(catchIndex(def)), named: undefined } : def
  return type.kind === 'date' ? { ...result, type: { kind: 'date' } } : result
}

/** Whether a result always has the field. */
export function isInResult(def: ResolvedDef): boolean {
  const fallback = fallbackOf(def)
  if (fallback) return fallback.value !== undefined
  if (def.default) return !(def.optional && typeof def.default.value === 'function')
  if (def.type.kind !== 'standard' || !isRequired(def)) return isRequired(def)
  return mustBeSent(def) || 'default' in (jsonSchemaOf(def.type.schema) ?? {})
}
