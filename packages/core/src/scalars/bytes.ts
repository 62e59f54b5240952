import { fromBase64 } from '../encoding/base64.ts'
import { breach } from '../errors/failure.ts'
import { type Converter, isBlank, type ScalarKind, type TypeOf } from './kind.ts'

const NOT_BYTES = breach('bytes.type')

const fromText = (text: string): unknown => (isBlank(text) ? undefined : (fromBase64(text) ?? NOT_BYTES))

const CONVERTER: Converter = {
  fromText,
  fromValue: (value) => (value instanceof Uint8Array ? value : NOT_BYTES),
  fromJsonString: (text) => (text === '' ? new Uint8Array(0) : fromText(text)),
}

export const bytes: ScalarKind<TypeOf<'bytes'>> = {
  converter: () => CONVERTER,
  sentAs: () => ['text'],
  isCommaFree: () => true,
  neverJoined: false,
}
