import type { DateType } from '../../model/def.ts'
import { dateParser, fromTimestamp } from './read.ts'
import { type DateToken, MONTHS, NAMED_OFFSETS, splitFormat } from './syntax.ts'
import { offsetAt } from './zone.ts'

const MINUTE = 60_000

/** A name for each offset that has one, starting with UTC. The season does not matter, as the instant is the same. */
const ZONE_NAMES: ReadonlyMap<number, string> = new Map(
  ['GMT', 'EDT', 'EST', 'CST', 'PDT', 'PST'].map((name) => [(NAMED_OFFSETS[name] as number) * 60 * MINUTE, name]),
)

const pad = (number: number, width = 2): string => String(number).padStart(width, '0')

/** A date as its field reads it, or `undefined` if the field's format cannot tell it from another. */
export function dateText(type: DateType, date: Date): string | undefined {
  if (type.unix) {
    const stamp = date.getTime() / (type.unix === 'seconds' ? 1000 : 1)
    return fromTimestamp(type, stamp) instanceof Date ? String(stamp) : undefined
  }
  if (!type.format) return date.toISOString()
  const pieces = splitFormat(type.format)
  const parse = dateParser(type)
  // An offset has no room for the seconds that a zone may once have had, and few offsets have a name, so others are tried too.
  for (const offset of [offsetAt(type.zone ?? 0, date.getTime()), ...ZONE_NAMES.keys()]) {
    // In a format such as `yyyyMd`, only padding shows where a number ends.
    for (const width of [1, 2]) {
      const tokens = tokensOf(new Date(date.getTime() + offset), offset, width)
      const text = pieces.map((piece) => ('token' in piece ? tokens[piece.token] : piece.literal)).join('')
      if (Number(parse(text)) === date.getTime()) return text
    }
  }
  return undefined
}

function tokensOf(wall: Date, offset: number, width: number): Record<DateToken, string> {
  const month = MONTHS[wall.getUTCMonth()] ?? ''
  const hour = wall.getUTCHours()
  const minutes = Math.floor(Math.abs(offset) / MINUTE)
  const zone = ZONE_NAMES.get(offset) ?? 'GMT'
  return {
    yyyy: pad(wall.getUTCFullYear(), 4),
    yy: pad(wall.getUTCFullYear() % 100),
    MMMM: month,
    MMM: month.slice(0, 3),
    MM: pad(wall.getUTCMonth() + 1),
    M: pad(wall.getUTCMonth() + 1, width),
    dd: pad(wall.getUTCDate()),
    d: pad(wall.getUTCDate(), width),
    HH: pad(hour),
    H: pad(hour, width),
    hh: pad(hour % 12 || 12),
    h: pad(hour % 12 || 12, width),
    a: hour < 12 ? 'AM' : 'PM',
    mm: pad(wall.getUTCMinutes()),
    ss: pad(wall.getUTCSeconds()),
    SSS: pad(wall.getUTCMilliseconds(), 3),
    XXX: offset === 0 ? 'Z' : `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60))}:${pad(minutes % 60)}`,
    zzz: zone,
    z: zone,
  }
}
