/** How standards and programming languages write a date, where the order of its parts is beyond doubt. */
import { MONTHS, OFFSET, shortNames, WEEKDAYS, wholeText } from './syntax.ts'

export interface Spelling {
  /** Its named groups are `DateParts`. */
  readonly syntax: RegExp
  /** The zone names of RFC 2822 that may mean another zone here. */
  readonly unsure?: readonly string[]
}

const YEAR = String.raw`(?<year>\d{4})`
const MONTH = `(?<month>${shortNames(MONTHS)}|Sept|${MONTHS.join('|')})`
const DAY = String.raw`(?<day>\d\d?)`
const WEEKDAY = `(?<weekday>${shortNames(WEEKDAYS)}|${WEEKDAYS.join('|')})`
const YEAR_FIRST = String.raw`(?<year>\d{4}|[+-]\d{6})([-/])(?<month>\d\d?)\2${DAY}`

const FRACTION = String.raw`(?:[.,](?<fraction>\d+))?`
const HALF = String.raw`(?:[ \u202f]?(?<half>[AP]M)\b)?`
const TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)${FRACTION})?${HALF}`

/** Any name: which of them can be read is decided later. With two letters it would be `PM` or `BC`. */
const NAME = '(?!BCE)[a-z]{3,5}'
const REGION = String.raw`[a-z]{2,10}/[\w/+-]{1,40}`
/** With the seconds that some zones once had, or with one digit as in `GMT+1`. */
const LONG_OFFSET = String.raw`${OFFSET}(?:(?<=:\d\d):[0-5]\d)?|(?<=GMT|UTC)[-+ ]\d(?::[0-5]\d)?`
/** After a name, ` 2024` is a year, and no offset that has lost its `+`. */
const NO_YEAR = '(?!(?<=[a-z]) (?:19|2)\\d)'
/** At least one of a name and an offset, as in `GMT+0100` and `CET +01:00`. */
const ZONE = String.raw`(?! *(?:[[(]|$))(?<zone>Z(?! ?[-+\d])|UT|${NAME}|${REGION})?(?: ??${NO_YEAR}(?<offset>${LONG_OFFSET}))?`
/** What follows a zone for people to read, in any language. */
const COMMENT = String.raw`(?: \([^]*\))?`
/** RFC 9557's `[Europe/Paris][u-ca=iso8601]`. */
const BRACKETS = String.raw`(?:\[!?(?<region>[\w/+: -]{1,50})\])?(?:\[!?u-ca=[a-z\d-]{1,30}\])?`

const OPTIONAL_TIME = `(?:(?:,| at)? ${TIME}(?: ${ZONE}${COMMENT})?)?`

/** A spelling that programs fill in with their host's name for its zone, and China's is CST too. */
const withHostZone = (source: string): Spelling => ({ syntax: wholeText(source), unsure: ['CST', 'CDT'] })
const spelling = (source: string): Spelling => ({ syntax: wholeText(source) })

/** In the order they are tried. */
export const SPELLINGS: readonly Spelling[] = [
  // ISO 8601 and SQL; Python, Ruby, Java's and Temporal's classes: 2024-03-10T09:30+01:00[Europe/Paris]
  spelling(`${YEAR_FIRST}(?:[T ]${TIME}(?: ??${ZONE})?)?${BRACKETS}`),
  // XML Schema's date: 2024-03-10+01:00
  spelling(String.raw`${YEAR_FIRST}(?<offset>Z|[-+](?:[01]\d|2[0-3]):[0-5]\d)`),
  // ISO 8601's basic form: 20240310T083000Z
  spelling(
    String.raw`${YEAR}(?<month>\d\d)(?<day>\d\d)(?:T(?<hour>\d\d)(?<minute>\d\d)(?:(?<second>\d\d)${FRACTION})?(?<offset>Z|${OFFSET})?)?`,
  ),
  // Go: 2024-03-10 09:30:00 +0100 CET m=+0.001
  spelling(
    String.raw`${YEAR_FIRST} ${TIME} (?<offset>${OFFSET})(?<=\d{4}) (?:${NAME}(?:[-+ ][\d:]{1,5})?|${OFFSET}|${REGION})(?: m=[-+ ][\d.]+)?`,
  ),
  // Elixir: 2024-03-10 09:30:00+01:00 CET Europe/Paris
  spelling(`${YEAR_FIRST} ${TIME}(?<offset>${OFFSET}) (?:${NAME}|${OFFSET}) ${REGION}`),
  // RFC 822 and 2822, HTTP, PHP: Sun, 10 Mar 2024 09:30:00 +0100. Only a zone shows that two digits are the year.
  spelling(
    String.raw`(?:${WEEKDAY}(?:, ?| ))?${DAY}[ -]${MONTH}[ -](?<year>\d{4}|\d\d(?= \S+ (?![AP]M$)))${OPTIONAL_TIME}`,
  ),
  // JavaScript, Gson, .NET's long form: Sun Mar 10 2024 09:30:00 GMT+0100 (Central European Standard Time)
  withHostZone(`(?:${WEEKDAY},? )?${MONTH} ${DAY},? ${YEAR}${OPTIONAL_TIME}`),
  ...[`${MONTH} {1,2}${DAY}`, ` ?${DAY} ${MONTH}`].flatMap((day) => [
    // C's asctime, git, PostgreSQL's own style: Sun Mar 10 09:30:00 2024 +0100
    withHostZone(`${WEEKDAY} ${day} ${TIME} ${YEAR}(?: ${ZONE})?`),
    // Java's Date, the date command, Twitter: Sun Mar 10 08:30:00 UTC 2024
    withHostZone(`${WEEKDAY} ${day} ${TIME} ${ZONE} ${YEAR}`),
  ]),
  // Web servers' logs: 10/Mar/2024:09:30:00 +0100
  spelling(`${DAY}/${MONTH}/${YEAR}:${TIME} (?<offset>${OFFSET})`),
]

/** The JSON of older .NET: milliseconds since 1970, and the sender's offset. */
export const DOT_NET_DATE: RegExp = wholeText(String.raw`/Date\((-?\d{1,16})(${OFFSET})?\)/`)

/** Day, month and year in an order that only the sender knows. */
export const AMBIGUOUS_DATE: RegExp = /^\d\d?([-/.])\d\d?\1\d{2,4}\b/
