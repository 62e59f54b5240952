import { breach } from '../errors/failure.ts'
import type { Choice } from '../model/def.ts'
import { parseBoolean } from './boolean.ts'
import { type Converter, isBlank, type ScalarKind, type TypeOf } from './kind.ts'
import { asDouble, parseNumber } from './number.ts'

/** Takes one of `choices`. */
export function oneOf(choices: readonly Choice[]): Converter {
  const wrong = breach('enum.choice', { choices })
  const has = (value: unknown): boolean => choices.includes(value as Choice)
  return {
    fromText(text) {
      if (has(text)) return text
      return isBlank(text) ? undefined : ([parseNumber(text), parseBoolean(text)].find(has) ?? wrong)
    },
    fromValue: (value) => (has(value) ? value : has(asDouble(value)) ? asDouble(value) : wrong),
  }
}

export const choice: ScalarKind<TypeOf<'enum'>> = {
  converter: ({ choices }) => oneOf(choices),
  isCommaFree: ({ choices }) => !choices.join('').includes(','),
  neverJoined: false,
}
