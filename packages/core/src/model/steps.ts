/** Formatters and checks, as a field's definition holds them. */

/** An IANA zone name, or a fixed offset from UTC in milliseconds. */
export type Zone = string | number

/** Returns the next value, a `Failure` or a `Pending`. Only a date's steps use the zone. */
export type Apply<T> = (value: T, zone: Zone) => unknown

/** What a formatter can do to the count of characters or items. */
export type SizeEffect = 'keeps' | 'shrinks' | 'grows' | 'any'

/** The methods that add a check. OpenAPI has a table of them, which does not compile if one is left out. */
export type CheckName = 'min' | 'max' | 'gt' | 'lt' | 'pattern' | 'accept' | 'check' | 'validate'

interface AnyStep {
  readonly apply: Apply<never>
  /** It runs the user's code, and so must run exactly once for each value. */
  readonly isCustom?: boolean
}

/** Refuses a value, or leaves it as it is. */
export interface Check extends AnyStep {
  readonly role: 'check'
  readonly name: CheckName
  /** What it compares with: a bound, a pattern, media types, a Standard Schema. */
  readonly argument?: unknown
}

/** Changes a value. A transform may change its type too. */
export interface Change extends AnyStep {
  readonly role: 'format' | 'transform'
  readonly size: SizeEffect
}

export type Step = Check | Change

/** `.catch()` stands among the steps, as its fallback goes through those that follow it. It lets every value pass. */
export interface CatchStep extends Check {
  /** `value` is the fallback itself, or a function that makes it. */
  readonly fallback: { readonly value: unknown }
}

export const isCatch = (step: Step): step is CatchStep => 'fallback' in step
