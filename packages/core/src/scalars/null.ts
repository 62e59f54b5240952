import { breach } from '../errors/failure.ts'
import { type Converter, isBlank, type ScalarKind, type TypeOf } from './kind.ts'

const NOT_NULL = breach('null.type')

/** The field admits `null` as a nullable one does, so all that is left here is to refuse the rest. */
const CONVERTER: Converter = {
  fromText: (text) => (isBlank(text) ? undefined : NOT_NULL),
  fromValue: (value) => (value === null ? null : NOT_NULL),
}

export const onlyNull: ScalarKind<TypeOf<'null'>> = {
  converter: () => CONVERTER,
  sentAs: () => ['null'],
  isCommaFree: () => true,
  neverJoined: true,
}
