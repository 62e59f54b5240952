/** Letter case conversions, for the string formatters and for a schema's `naming`. */

/** Splits at punctuation, before a capital that follows a small letter or digit, and after an acronym. */
function words(text: string): string[] {
  return text
    .replace(/([\p{Ll}\p{N}]\p{M}*)(?=\p{Lu})|(\p{Lu}\p{M}*)(?=\p{Lu}\p{M}*\p{Ll})/gu, '$& ')
    .toLowerCase()
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .filter(Boolean)
}

function capitalize(word: string): string {
  return word.replace(/[\p{L}\p{N}]/u, (first) => first.toUpperCase())
}

export const snake = (text: string): string => words(text).join('_')
export const kebab = (text: string): string => words(text).join('-')
export const pascal = (text: string): string => words(text).map(capitalize).join('')
export const camel = (text: string): string =>
  words(text)
    .map((word, index) => (index === 0 ? word : capitalize(word)))
    .join('')
export const title = (text: string): string => text.toLowerCase().replace(/\S+/g, capitalize)
