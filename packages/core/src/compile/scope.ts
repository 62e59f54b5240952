import type { Bind, CompiledField } from '../bind/bind.ts'
import type { SourceOptions, TypeDef } from '../model/def.ts'
import type { ResolvedDef } from '../model/inspect.ts'
import type { Setting } from '../model/places.ts'
import { separatorInside } from '../nodes/styles.ts'
import type { Limits } from '../request/limits.ts'
import type { KeptDigits } from '../scalars/number.ts'

/**
 * How values are read: as JSON, as text, or as a default, which has the field's type already and is
 * keyed as the result is.
 */
export type Rules = 'json' | 'text' | 'default'

/** What holds for everything below one source of a field. Routes with equal scopes share converters, so it holds only settings. */
export interface Scope extends Setting {
  readonly rules: Rules
  /** Which JSON values also follow the text rules: strings, or `'all'`. */
  readonly coerce: boolean | 'all'
  /** What is blank has no value. */
  readonly unset: boolean
  /** It is inside an option of a union, and another option may bind the same value after it. */
  readonly isTrial: boolean
  readonly limits: Limits
  /** Unknown keys are refused. */
  readonly strict: boolean
  /** The numbers that JSON holds as `JsonNumber`s. */
  readonly exact: KeptDigits
  readonly jit: boolean
  /** These are the functions that a route starts on, and leaves once it is in real use. So they get no shortcuts. */
  readonly isCold: boolean
  /** Text that PostgreSQL cannot store is refused. */
  readonly safeText: boolean
  /** The separator of a field further out, which holds for the lists inside it that give none. */
  readonly separator?: string | false | undefined
  /** The recursive lists and unions that are binding this very value already, and so must not be handed it again. */
  readonly entered?: readonly TypeDef[]
}

/** Compiles the two halves of a field. A container is handed it, for what it holds. */
export interface FieldCompiler {
  /** From what was sent to the field's type, or `undefined` if it is absent. */
  converter(def: ResolvedDef, scope: Scope, options: SourceOptions, isWhole?: boolean): Bind
  /** From there to the result: the default, then formatters and checks. */
  finisher(def: ResolvedDef, scope: Scope): Bind
  /** Both halves in one. */
  whole(def: ResolvedDef, scope: Scope, options: SourceOptions, isWhole?: boolean): CompiledField
}

/** The separator that the lists inside a field inherit. In a header or a path, the outermost list or object uses it up. */
export function separatorBelow(
  { source, rules, separator }: Scope,
  options: SourceOptions,
): string | false | undefined {
  return rules === 'text' && (source === 'query' || source === 'form') ? separatorInside(options, separator) : undefined
}
