import { PHRASES, type Phrase } from './french/phrases.ts'

/** Gives a phrase of the page in the reader's language. One that has no translation does not compile. */
export type Translate = (phrase: Phrase) => string

export function translator(language: string): Translate {
  return (phrase) => (language === 'fr' ? PHRASES[phrase] : phrase)
}

const isPhrase = (text: string): text is Phrase => Object.hasOwn(PHRASES, text)

/** Roamer's messages come translated by the `messages` option. The schema's own are phrases of the page. */
export const translateMessage = (t: Translate, message: string): string => (isPhrase(message) ? t(message) : message)
