import { fromBase64 } from '../encoding/base64.ts'
import { breach } from '../errors/failure.ts'
import { type Converter, isBlank, type Medium, type ScalarKind, type TypeOf } from './kind.ts'

const NOT_BYTES = breach('bytes.type')

function converter(_type: TypeOf<'bytes'>, { plusIsSpace }: Medium): Converter {
  const fromText = (text: string): unknown => (isBlank(text) ? undefined : (fromBase64(text, plusIsSpace) ?? NOT_BYTES))
  return {
    fromText,
    fromValue: (value) => (value instanceof Uint8Array ? value : NOT_BYTES),
    fromJsonString: (text) => (text === '' ? new Uint8Array(0) : fromText(text)),
  }
}

export const bytes: ScalarKind<TypeOf<'bytes'>> = {
  converter,
  sentAs: () => ['text'],
  isCommaFree: () => true,
  neverJoined: false,
}
