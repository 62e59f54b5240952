/** The parts of a written date, and the `format` that puts them in an order. */

type DayPart = 'year' | 'month' | 'day' | 'weekday'
type TimePart = 'hour' | 'half' | 'minute' | 'second' | 'fraction'
/** `zone` is a name, and `region` one that stands after it or in brackets. */
type ZonePart = 'offset' | 'zone' | 'region'

/** What a written date says, still as text: the named groups of a pattern. */
export type DateParts = Partial<Record<DayPart | TimePart | ZonePart, string>>

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(' ')
export const WEEKDAYS: readonly string[] = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')

/** The zone names of RFC 2822 and of ISO 8601, in hours. */
export const NAMED_OFFSETS: Readonly<Record<string, number>> = {
  UTC: 0,
  UT: 0,
  GMT: 0,
  Z: 0,
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
}

export const shortNames = (names: readonly string[]): string => names.map((name) => name.slice(0, 3)).join('|')

// A query turns an unescaped `+` into a space, so a space may stand for it.
export const OFFSET: string = String.raw`[-+ ](?:[01]\d|2[0-3])(?::?[0-5]\d)?`

export const wholeText = (source: string): RegExp => new RegExp(`^${source}$`, 'i')

const ZONE_NAME = Object.keys(NAMED_OFFSETS).join('|')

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
  zzz: ['offset', ZONE_NAME],
  z: ['offset', ZONE_NAME],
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

/** The pattern for a valid `format`. With `anyZone`, it matches the zone names too that cannot be read. */
export function syntaxOf(format: string, anyZone = false): RegExp {
  const groups = splitFormat(format).map((piece) => {
    if ('literal' in piece) return piece.literal.replace(/[^\w\s]/g, '\\$&')
    const [part, pattern] = TOKENS[piece.token]
    return anyZone && pattern === ZONE_NAME ? '(?<zone>[a-z]{1,5})' : `(?<${part}>${pattern})`
  })
  return wholeText(groups.join(''))
}
