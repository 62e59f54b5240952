import { breach, type Failure } from '../errors/failure.ts'
import type { Converter, ScalarKind, TypeOf } from './kind.ts'

export const NOT_A_STRING: Failure = breach('string.type')

const AS_SENT: Converter = {
  fromText: (text) => text,
  fromValue: (value) => (typeof value === 'string' ? value : NOT_A_STRING),
}

export const string: ScalarKind<TypeOf<'string'>> = {
  converter: () => AS_SENT,
  isCommaFree: () => false,
  neverJoined: false,
}
