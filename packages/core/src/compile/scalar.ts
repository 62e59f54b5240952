import type { Bind, Shortcut } from '../bind/bind.ts'
import { scalarFromJson, scalarFromText, scalarFromValue } from '../bind/scalar.ts'
import type { ScalarType } from '../model/def.ts'
import { isScalar, type ResolvedDef } from '../model/inspect.ts'
import { converterFor } from '../scalars/kinds.ts'
import type { Scope } from './scope.ts'

/** Compiles the converter of a single value, under the scope's rules. */
export function compileScalar(type: ScalarType, nullable: boolean, { rules, inBody, coerce }: Scope): Bind {
  if (rules === 'default') return scalarFromValue(converterFor(type, false), nullable)
  if (rules === 'json') return scalarFromJson(converterFor(type, true), nullable, coerce)
  return scalarFromText(converterFor(type, inBody), nullable)
}

/** The calls that bind a valid value, if none of them has a side effect or needs a time zone. */
export function shortcutFor({ type, steps }: ResolvedDef, { rules, jit }: Scope): Shortcut | undefined {
  if (!jit || rules === 'default' || !isScalar(type)) return undefined
  const converter = converterFor(type, true)
  if (converter.isCustom || steps.some(({ isCustom }) => isCustom)) return undefined
  if (converter.zoneOf && steps.some(({ role }) => role === 'format')) return undefined
  const fromText = rules === 'text' ? converter.fromText : converter.fromJsonString
  return {
    fromText: fromText !== undefined,
    calls: [(fromText ?? converter.fromValue) as Bind, ...steps.map(({ apply }) => apply as Bind)],
  }
}
