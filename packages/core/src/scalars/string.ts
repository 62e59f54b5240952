import { breach, type Failure } from '../errors/failure.ts'
import type { Converter, ScalarKind, TypeOf } from './kind.ts'

export const NOT_A_STRING: Failure = breach('string.type')

const AS_SENT: Converter = {
  fromText: (text) => text,
  fromValue: (value) => (typeof value === 'string' ? value : NOT_A_STRING),
  keepsText: true,
}

export const string: ScalarKind<TypeOf<'string'>> = {
  converter: () => AS_SENT,
  sentAs: () => ['text'],
  isCommaFree: () => false,
  neverJoined: false,
}

/** What is wrong with a string's declaration, if anything. */
export function stringMistake({ protocols }: TypeOf<'string'>): string | false {
  return protocols?.length === 0 && "protocols lists schemes, such as ['https']."
}
