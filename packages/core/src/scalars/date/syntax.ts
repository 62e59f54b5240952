/** The ways to write a date. Each is a pattern whose named groups are {@link DateParts}. */

/** What a written date says, still as text. */
export type DateParts = Partial<
  Record<'year' | 'month' | 'day' | 'weekday' | 'hour' | 'half' | 'minute' | 'second' | 'fraction' | 'offset', string>
>

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(' ')
export const WEEKDAYS: readonly string[] = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')

/** The zone names of RFC 2822, in hours. */
export const NAMED_OFFSETS: Readonly<Record<string, number>> = {
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
}

const shortNames = (names: readonly string[]): string => names.map((name) => name.slice(0, 3)).join('|')

// A query turns an unescaped `+` into a space, so a space may stand for it.
const OFFSET = String.raw`[-+ ](?:[01]\d|2[0-3])(?::?[0-5]\d)?`
const FRACTION = String.raw`(?:[.,](?<fraction>\d+))?`
const TIME = String.raw`(?<hour>\d\d):(?<minute>\d\d)(?::(?<second>\d\d)${FRACTION})?`
const MONTH = `(?<month>${shortNames(MONTHS)})`
const WEEKDAY = `(?<weekday>${shortNames(WEEKDAYS)}|${WEEKDAYS.join('|')})`
const ZONE = `(?<offset>Z|UTC?|GMT|${Object.keys(NAMED_OFFSETS).join('|')}|${OFFSET})`

const wholeText = (source: string): RegExp => new RegExp(`^${source}$`, 'i')

/** ISO 8601 in its extended and basic forms, RFC 2822 with HTTP's two variants, and asctime. */
export const STANDARD_SYNTAXES: readonly RegExp[] = [
  String.raw`(?<year>\d{4}|[+-]\d{6})([-/])(?<month>\d\d?)\2(?<day>\d\d?)(?:[T ]${TIME}(?: ??${ZONE})?)?`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?:T(?<hour>\d\d)(?<minute>\d\d)(?:(?<second>\d\d)${FRACTION})?(?<offset>Z|${OFFSET})?)?`,
  String.raw`(?:${WEEKDAY}, ?)?(?<day>\d\d?)[ -]${MONTH}[ -](?<year>\d{4}|\d\d(?= .*GMT))(?: ${TIME}(?: ${ZONE}(?: \([^()]*\))?)?)?`,
  String.raw`${WEEKDAY} ${MONTH} {1,2}(?<day>\d\d?) ${TIME} (?<year>\d{4})`,
].map(wholeText)

/** Day, month and year in an order that only the sender knows. */
export const AMBIGUOUS_DATE: RegExp = /^\d\d?([-/.])\d\d?\1\d{2,4}\b/

const TOKENS = {
  yyyy: ['year', String.raw`\d{4}`],
  yy: ['year', String.raw`\d\d`],
  MMMM: ['month', MONTHS.join('|')],
  MMM: ['month', shortNames(MONTHS)],
  MM: ['month', String.raw`\d\d`],
  M: ['month', String.raw`\d\d?`],
  dd: ['day', String.raw`\d\d`],
  d: ['day', String.raw`\d\d?`],
  HH: ['hour', String.raw`\d\d`],
  H: ['hour', String.raw`\d\d?`],
  hh: ['hour', '0[1-9]|1[0-2]'],
  h: ['hour', '0?[1-9]|1[0-2]'],
  a: ['half', '[AP]M'],
  mm: ['minute', String.raw`\d\d`],
  ss: ['second', String.raw`\d\d`],
  SSS: ['fraction', String.raw`\d{3}`],
  XXX: ['offset', `Z|${OFFSET}`],
} as const

export type DateToken = keyof typeof TOKENS
export type FormatPiece = { readonly token: DateToken } | { readonly literal: string }

/** Cuts a `format` into tokens and literal text. Letters that are no token must be in single quotes. */
export function splitFormat(format: string): FormatPiece[] {
  return Array.from(format.matchAll(/'([^']*)'|([a-z])\2*|./gis), ([text, quoted]): FormatPiece => {
    if (Object.hasOwn(TOKENS, text)) return { token: text as DateToken }
    return { literal: quoted === undefined ? text : quoted || "'" }
  })
}

/** What is wrong with a `format`, if anything. */
export function formatMistake(format: string): string | undefined {
  const tokens: string[] = format.replace(/'[^']*'/g, ' ').match(/([a-z])\1*/gi) ?? []
  const stray = tokens.find((token) => !Object.hasOwn(TOKENS, token))
  if (stray) return `"${stray}" is not a date token. Use ${Object.keys(TOKENS).join(' ')}, and quote other letters.`
  const parts: string[] = tokens.map((token) => TOKENS[token as DateToken][0])
  if (!parts.includes('year') || new Set(parts).size < parts.length) {
    return 'a date format needs a year, and each part at most once.'
  }
  const twelveHour = tokens.some((token) => token.startsWith('h'))
  return twelveHour === parts.includes('half') ? undefined : 'use "h" together with "a", or else "H".'
}

/** The pattern for a valid `format`. */
export function syntaxOf(format: string): RegExp {
  const groups = splitFormat(format).map((piece) => {
    if ('literal' in piece) return piece.literal.replace(/[^\w\s]/g, '\\$&')
    const [part, pattern] = TOKENS[piece.token]
    return `(?<${part}>${pattern})`
  })
  return wholeText(groups.join(''))
}
