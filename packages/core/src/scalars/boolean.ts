import { breach, type Failure } from '../errors/failure.ts'
import { type Converter, isBlank, type ScalarKind, type TypeOf } from './kind.ts'

const NOT_A_BOOLEAN = breach('boolean.type')

const WORDS = new Map<string, boolean>([
  ...['true', '1', 'yes', 'on', 't', 'y'].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'off', 'f', 'n'].map((word) => [word, false] as const),
])

/** Reads a word for true or false. Blank text is absent. */
export function parseBoolean(text: string): boolean | Failure | undefined {
  if (text === 'true') return true
  if (text === 'false') return false
  return WORDS.get(text.trim().toLowerCase()) ?? (isBlank(text) ? undefined : NOT_A_BOOLEAN)
}

const CONVERTER: Converter = {
  fromText: parseBoolean,
  fromValue: (value) => (typeof value === 'boolean' ? value : NOT_A_BOOLEAN),
  isFlag: true,
}

export const boolean: ScalarKind<TypeOf<'boolean'>> = {
  converter: () => CONVERTER,
  sentAs: () => ['boolean'],
  isCommaFree: () => true,
  neverJoined: true,
}
