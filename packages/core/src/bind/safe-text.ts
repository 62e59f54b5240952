/** The schema option `safeText`: no text that PostgreSQL cannot store gets into the result, or to the user's code. */
import { breach, type Failure } from '../errors/failure.ts'
import type { Step } from '../model/steps.ts'
import type { Converter } from '../scalars/kind.ts'

export const UNSAFE_TEXT: Failure = breach('field.unsafe')

/** With the `u` flag, only a surrogate that lacks its other half is in the category `Cs`. */
const UNSAFE = /[\0\p{Cs}]/u

/** Whether a text, or the name of a file, holds U+0000 or a lone surrogate. */
export function isUnsafe(value: unknown): boolean {
  if (typeof value === 'string') return UNSAFE.test(value)
  return typeof value === 'object' && value instanceof File && UNSAFE.test(value.name)
}

/** A converter that refuses such text before it reads it. */
export function refusingUnsafe(converter: Converter): Converter {
  const guarded =
    <T>(read: (value: T) => unknown) =>
    (value: T): unknown =>
      isUnsafe(value) ? UNSAFE_TEXT : read(value)
  const { fromText, fromValue, fromJsonString } = converter
  return {
    ...converter,
    fromText: guarded(fromText),
    fromValue: guarded(fromValue),
    ...(fromJsonString && { fromJsonString: guarded(fromJsonString) }),
  }
}

/** A built-in formatter such as `urlDecode` can make such text out of harmless text, so what it gives is checked too. */
export function checkingFormatted(step: Step): Step {
  if (step.role !== 'format' || step.isCustom) return step
  const apply: Step['apply'] = (value, zone) => {
    const formatted = step.apply(value, zone)
    return isUnsafe(formatted) ? UNSAFE_TEXT : formatted
  }
  return { ...step, apply }
}
