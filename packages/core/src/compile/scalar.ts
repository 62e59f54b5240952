import type { Bind, Shortcut } from '../bind/bind.ts'
import { checkingFormatted, refusingUnsafe } from '../bind/safe-text.ts'
import { coercingAll, detaching, scalarFromJson, scalarFromText, scalarFromValue } from '../bind/scalar.ts'
import { blankIsAbsent } from '../bind/unset.ts'
import { Failure } from '../errors/failure.ts'
import type { ScalarType, SchemaOptions, SourceOptions, TypeDef } from '../model/def.ts'
import { alternativesOf, holds, isScalar, type ResolvedDef, resolve } from '../model/inspect.ts'
import { KINDS } from '../model/kinds.ts'
import type { Step } from '../model/steps.ts'
import { type Converter, FROM_CLIENT } from '../scalars/kind.ts'
import { converterFor } from '../scalars/kinds.ts'
import type { KeptDigits } from '../scalars/number.ts'
import { withStructuredItems } from '../scalars/structured.ts'
import type { Scope } from './scope.ts'

/** A type's readers, as the scope's source and the schema's options change them. */
function converterIn(type: ScalarType, { rules, source, inBody, coerce, unset, safeText }: Scope): Converter {
  const isText = rules === 'text'
  const plusIsSpace = isText && (source === 'query' || source === 'form')
  let converter = converterFor(type, { isSent: isText ? inBody : rules === 'json', plusIsSpace })
  if (isText && inBody && converter.keepsText) converter = detaching(converter)
  if (isText && source === 'header' && type.kind !== 'string' && !converter.isCustom)
    converter = withStructuredItems(converter)
  if (safeText && (converter.keepsText || type.kind === 'file')) converter = refusingUnsafe(converter)
  if (rules === 'json' && coerce === 'all' && !converter.isExact) converter = coercingAll(converter)
  return unset ? blankIsAbsent(converter) : converter
}

/** Compiles the converter of a single value, under the scope's rules. */
export function compileScalar(type: ScalarType, nullable: boolean, scope: Scope): Bind {
  const converter = converterIn(type, scope)
  if (scope.rules === 'default') return scalarFromValue(converter, nullable)
  if (scope.rules === 'text') return scalarFromText(converter, nullable)
  return scalarFromJson(converter, nullable, scope.coerce !== false, scope.unset)
}

/** Which numbers have to keep their digits in JSON that is read by fields of these types. */
export function digitsToKeep(types: readonly TypeDef[], coerce: SchemaOptions['coerce']): KeptDigits {
  if (types.some((type) => holds(type, 'decimal'))) return 'all'
  return (coerce === 'all' || types.some((type) => holds(type, 'bigint'))) && 'long'
}

/** Whether the text `null` could be a value of a container, such as the one item of a list of strings. */
export function holdsNullText(def: ResolvedDef, above: readonly unknown[] = []): boolean {
  return alternativesOf(def).some(({ type, nullable }) => {
    if (above.includes(type)) return false
    if (above.length > 0 && (nullable || type.kind === 'null')) return true
    if (type.kind === 'array') return holdsNullText(resolve(type.item), [...above, type])
    if (!isScalar(type)) return KINDS[type.kind].shape === 'any'
    const { isCustom, fromText } = converterFor(type, FROM_CLIENT)
    return isCustom || !(fromText('null') instanceof Failure)
  })
}

/** A field's steps, as the schema's options change them. */
export function stepsIn({ type, steps }: ResolvedDef, { safeText }: Scope): readonly Step[] {
  return safeText && type.kind === 'string' ? steps.map(checkingFormatted) : steps
}

/** The calls that bind a valid value, if none of them has a side effect or needs a time zone. */
export function shortcutFor(def: ResolvedDef, scope: Scope, { style }: SourceOptions): Shortcut | undefined {
  const { type } = def
  if (scope.isCold || scope.rules === 'default' || style === 'json' || !isScalar(type)) return undefined
  const steps = stepsIn(def, scope)
  const converter = converterIn(type, scope)
  if (converter.isCustom || steps.some(({ isCustom }) => isCustom)) return undefined
  if (converter.zoneOf && steps.some(({ role }) => role === 'format')) return undefined
  const fromText = scope.rules === 'text' ? converter.fromText : converter.fromJsonString
  // With `coerce`, a JSON string is read by the text rules, which the full converter knows.
  if (scope.rules === 'json' && scope.coerce && fromText) return undefined
  return {
    fromText: fromText !== undefined,
    calls: [(fromText ?? converter.fromValue) as Bind, ...steps.map(({ apply }) => apply as Bind)],
  }
}
