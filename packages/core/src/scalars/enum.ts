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
    keepsText: true,
    fromValue: (value) => (has(value) ? value : has(asDouble(value)) ? asDouble(value) : wrong),
  }
}

export const choice: ScalarKind<TypeOf<'enum'>> = {
  converter: ({ choices }) => oneOf(choices),
  sentAs: ({ choices }) =>
    choices.map((each) => (typeof each === 'string' ? 'text' : (typeof each as 'number' | 'boolean'))),
  isCommaFree: ({ choices }) => !choices.join('').includes(','),
  neverJoined: false,
}

/** What is wrong with an enum's declaration, if anything. */
export function enumMistake({ choices }: TypeOf<'enum'>): string | false {
  return choices.length === 0 && 'r.enum() needs at least one value.'
}
