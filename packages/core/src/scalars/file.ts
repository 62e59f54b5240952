import { breach } from '../errors/failure.ts'
import { type Converter, isBlank, type ScalarKind, type TypeOf } from './kind.ts'

const NOT_A_FILE = breach('file.type')

const CONVERTER: Converter = {
  fromText: (text) => (isBlank(text) ? undefined : NOT_A_FILE),
  fromValue: (value) => (value instanceof File ? value : NOT_A_FILE),
}

export const file: ScalarKind<TypeOf<'file'>> = {
  converter: () => CONVERTER,
  sentAs: () => ['file'],
  isCommaFree: () => false,
  neverJoined: false,
}
