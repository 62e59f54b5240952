/** Letter case conversions, for the string formatters and for a schema's `naming`. */

/** The end of a word that a capital follows: a small letter or a digit, or an acronym's last letter. */
const BEFORE_CAPITAL = /[\p{Ll}\p{N}]\p{M}*(?=\p{Lu})|\p{Lu}\p{M}*(?=\p{Lu}\p{M}*\p{Ll})/gu
export const WORD: RegExp = /[\p{L}\p{M}\p{N}]+/gu
export const LETTER_OR_DIGIT: RegExp = /[\p{L}\p{N}]/u

/** Splits at punctuation, before a capital that follows a small letter or digit, and after an acronym. */
function words(text: string): string[] {
  return text.replace(BEFORE_CAPITAL, '$& ').toLowerCase().match(WORD) ?? []
}

function capitalize(word: string): string {
  const code = word.charCodeAt(0)
  if (code >= 97 && code <= 122) return String.fromCharCode(code - 32) + word.slice(1)
  const at = word.search(LETTER_OR_DIGIT)
  if (at === -1) return word
  const first = String.fromCodePoint(word.codePointAt(at) as number)
  return word.slice(0, at) + first.toUpperCase() + word.slice(at + first.length)
}

export const snake = (text: string): string => words(text).join('_')
export const kebab = (text: string): string => words(text).join('-')
export const pascal = (text: string): string => words(text).map(capitalize).join('')
export const camel = (text: string): string =>
  words(text)
    .map((word, index) => (index === 0 ? word : capitalize(word)))
    .join('')
export const title = (text: string): string => text.toLowerCase().replace(/\S+/g, capitalize)
