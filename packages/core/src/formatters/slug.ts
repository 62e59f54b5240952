import { LETTER_OR_DIGIT, WORD } from '../encoding/letter-case.ts'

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

/** A Latin letter that may have accents. Its marks are dropped unread, as putting a long run in order is slow. */
const ACCENTED = /(?![a-z](?!\p{M}))(\p{Script=Latin})\p{M}*/gu

/** By letter, of which Latin has under 2,000. */
const bases = new Map<string, string>()

function baseOf(letter: string): string {
  let base = bases.get(letter)
  if (base === undefined) {
    const bare = letter.normalize('NFKD').replace(/\p{M}/gu, '')
    base = UNACCENTED[bare] ?? bare
    bases.set(letter, base)
  }
  return base
}

export function slug(text: string): string {
  const plain = text.toLowerCase().replace(ACCENTED, (_accented, letter: string) => baseOf(letter))
  return (plain.match(WORD) ?? []).filter((word) => LETTER_OR_DIGIT.test(word)).join('-')
}
