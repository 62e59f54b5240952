/** `r.isoDate()` and `r.isoTime()`: a day and a time of day with no zone. They stay text, so they never shift. */
import { breach, type Failure } from '../errors/failure.ts'
import { isOnCalendar, NO_SUCH_DATE } from './date/read.ts'
import type { DateParts } from './date/syntax.ts'
import type { Converter, ScalarKind, TypeOf } from './kind.ts'

const ISO_DATE = /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)$/
const ISO_TIME = /^(?<hour>\d\d):(?<minute>\d\d)(?::(?<second>\d\d)(?:\.\d+)?)?$/

function isoKind(syntax: RegExp, wrong: Failure): ScalarKind<TypeOf<'isoDate' | 'isoTime'>> {
  const fromText = (text: string): unknown => {
    const trimmed = text.trim()
    if (trimmed === '') return undefined
    const parts: DateParts | undefined = syntax.exec(trimmed)?.groups
    if (!parts) return wrong
    if (!isOnCalendar(parts)) return NO_SUCH_DATE
    return parts.minute && !parts.second ? `${trimmed}:00` : trimmed
  }
  const converter: Converter = {
    fromText,
    fromJsonString: fromText,
    fromValue: (value) => (typeof value === 'string' ? (fromText(value) ?? wrong) : wrong),
    keepsText: true,
  }
  return { converter: () => converter, sentAs: () => ['text'], isCommaFree: () => true, neverJoined: true }
}

export const isoDate: ScalarKind<TypeOf<'isoDate'>> = isoKind(ISO_DATE, breach('isoDate.type'))
export const isoTime: ScalarKind<TypeOf<'isoTime'>> = isoKind(ISO_TIME, breach('isoTime.type'))
