import { breach, type Failure } from '../errors/failure.ts'
import type { StringType } from '../model/def.ts'
import { detached } from '../support/text.ts'
import { emailTest } from './email.ts'
import type { Converter, Medium, ScalarKind } from './kind.ts'
import { protocolsMistake, urlTest } from './url.ts'

export const NOT_A_STRING: Failure = breach('string.type')
const NOT_A_UUID = breach('string.uuid')

/** Of any version, as databases and .NET make ones that fit none. */
const UUID = 'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx'

/** By character code, what each stands for in that outline. */
const OUTLINE = new Uint8Array(128)
for (const char of '0123456789abcdefABCDEF-') OUTLINE[char.charCodeAt(0)] = (char === '-' ? char : 'x').charCodeAt(0)

/** A pattern takes four times as long, as it branches on whether each random character is a digit or a letter. */
function isUuid(text: string): boolean {
  if (text.length !== UUID.length) return false
  for (let at = 0; at < UUID.length; at++) if (OUTLINE[text.charCodeAt(at)] !== UUID.charCodeAt(at)) return false
  return true
}

/** Gives the failure of a text that does not have the format. */
type FormatTest = (text: string) => Failure | undefined

const FORMATS: Readonly<Record<NonNullable<StringType['format']>, (type: StringType, medium: Medium) => FormatTest>> = {
  email: (_type, medium) => emailTest(medium),
  url: urlTest,
  uuid: () => (text) => (isUuid(text) ? undefined : NOT_A_UUID),
}

const AS_SENT: Converter = {
  fromText: (text) => text,
  fromValue: (value) => (typeof value === 'string' ? value : NOT_A_STRING),
  keepsText: true,
}

function formatted(test: FormatTest): Converter {
  const fromText = (text: string): unknown => {
    const trimmed = text.trim()
    if (trimmed === '') return undefined
    return test(trimmed) ?? (trimmed.length < text.length ? detached(trimmed) : text)
  }
  return {
    fromText,
    fromJsonString: fromText,
    fromValue: (value) => (typeof value === 'string' ? (fromText(value) ?? test('')) : NOT_A_STRING),
    keepsText: true,
  }
}

export const string: ScalarKind<StringType> = {
  converter: (type, medium) => (type.format ? formatted(FORMATS[type.format](type, medium)) : AS_SENT),
  sentAs: () => ['text'],
  isCommaFree: ({ format }) => format === 'uuid',
  neverJoined: false,
}

/** What is wrong with a string's declaration, if anything. */
export function stringMistake({ protocols }: StringType): string | false {
  return protocols !== undefined && protocolsMistake(protocols)
}
