import { FieldError } from '../errors/errors.ts'
import { type Failure, failureOf, INVALID } from '../errors/failure.ts'
import { attempt } from '../errors/pending.ts'
import type { CustomType } from '../model/def.ts'
import { type Converter, isBlank, type Medium, type ScalarKind } from './kind.ts'
import { NOT_A_STRING } from './string.ts'

/** The thrown message may quote the text, so only a FieldError's message is passed on. */
const refuse = (error: unknown): Failure => (error instanceof FieldError ? failureOf(error) : INVALID)

function converter(type: CustomType, { isSent }: Medium): Converter {
  const fromText = (text: string): unknown =>
    isBlank(text) ? undefined : (attempt(type.parse, text, refuse) ?? INVALID)
  // The type cannot be tested, so only the program's own values are trusted to have it.
  return {
    fromText,
    fromJsonString: fromText,
    fromValue: (value) => (isSent ? NOT_A_STRING : value),
    isCustom: true,
    keepsText: true,
  }
}

export const custom: ScalarKind<CustomType> = {
  converter,
  sentAs: () => ['text'],
  isCommaFree: () => false,
  neverJoined: false,
}
