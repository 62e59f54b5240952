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

/** Latin letters that Unicode does not decompose into a base and an accent. */
const UNACCENTED: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
}

export function slug(text: string): string {
  return text
    .toLowerCase()
    .replace(/\p{Script=Latin}\p{M}*/gu, (letter) => {
      const base = letter.normalize('NFKD').replace(/\p{M}/gu, '')
      return UNACCENTED[base] ?? base
    })
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .filter((word) => /[\p{L}\p{N}]/u.test(word))
    .join('-')
}
