import { FieldError } from '../errors/errors.ts'
import { type Failure, failureOf, INVALID } from '../errors/failure.ts'
import { Pending } from '../errors/pending.ts'
import type { CustomType } from '../model/def.ts'
import { isThenable } from '../support/promises.ts'
import { type Converter, isBlank, type ScalarKind } from './kind.ts'
import { NOT_A_STRING } from './string.ts'

/** The thrown message may quote the text, so only a FieldError's message is passed on. */
const refuse = (error: unknown): Failure => (error instanceof FieldError ? failureOf(error) : INVALID)

function converter(type: CustomType, sent: boolean): Converter {
  const fromText = (text: string): unknown => {
    if (isBlank(text)) return undefined
    try {
      const value = type.parse(text)
      return isThenable(value) ? new Pending(Promise.resolve(value).catch(refuse)) : (value ?? INVALID)
    } catch (error) {
      return refuse(error)
    }
  }
  // The type cannot be tested, so only the program's own values are trusted to have it.
  return { fromText, fromJsonString: fromText, fromValue: (value) => (sent ? NOT_A_STRING : value), isCustom: true }
}

export const custom: ScalarKind<CustomType> = { converter, isCommaFree: () => false, neverJoined: false }
