import { breach } from '../errors/failure.ts'
import type { Choice } from '../model/def.ts'
import { parseBoolean } from './boolean.ts'
import { type Converter, isBlank, type ScalarKind, type TypeOf } from './kind.ts'
import { asDouble, parseNumber } from './number.ts'

/** Up to this many choices, comparing with each is quicker than hashing the text. */
const FEW = 16

/** By way of capitals, so that `ß` meets `SS`, and the two small sigmas each other. */
const folded = (text: string): string => text.toUpperCase().toLowerCase()

const textsOf = (choices: readonly Choice[]): string[] => choices.filter((each) => typeof each === 'string')

/** Takes one of `choices`. With `ignoreCase`, text in another letter case gives the declared spelling. */
export function oneOf(choices: readonly Choice[], ignoreCase = false): Converter {
  const wrong = breach('enum.choice', { choices })
  const many = choices.length > FEW ? new Set<unknown>(choices) : undefined
  const has = (value: unknown): boolean => (many ? many.has(value) : choices.includes(value as Choice))
  const spellings = ignoreCase ? new Map(textsOf(choices).map((each) => [folded(each), each])) : undefined
  const declared = (text: string): string | undefined => spellings?.get(folded(text))
  return {
    fromText(text) {
      if (has(text)) return text
      if (isBlank(text)) return undefined
      return declared(text) ?? [parseNumber(text), parseBoolean(text)].find(has) ?? wrong
    },
    keepsText: true,
    fromValue(value) {
      if (has(value)) return value
      if (typeof value === 'string') return declared(value) ?? wrong
      return has(asDouble(value)) ? asDouble(value) : wrong
    },
  }
}

export const choice: ScalarKind<TypeOf<'enum'>> = {
  converter: ({ choices, ignoreCase }) => oneOf(choices, ignoreCase),
  sentAs: ({ choices }) =>
    choices.map((each) => (typeof each === 'string' ? 'text' : (typeof each as 'number' | 'boolean'))),
  isCommaFree: ({ choices }) => !choices.join('').includes(','),
  neverJoined: false,
}

/** What is wrong with an enum's declaration, if anything. */
export function enumMistake({ choices, ignoreCase }: TypeOf<'enum'>): string | false {
  if (choices.length === 0) return 'r.enum() needs at least one value.'
  const texts = ignoreCase ? textsOf(choices) : []
  const areAlike = new Set(texts.map(folded)).size < new Set(texts).size
  return areAlike && 'with ignoreCase, the values must differ in more than their letter case.'
}
