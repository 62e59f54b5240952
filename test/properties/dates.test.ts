import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { startOfDay } from '../../packages/core/src/formatters/time.ts'
import { Offsets, parseOffset } from '../../packages/core/src/scalars/date/offsets.ts'
import { dateParser } from '../../packages/core/src/scalars/date/read.ts'
import { dateText } from '../../packages/core/src/scalars/date/write.ts'

const RUNS = { seed: 20_240_310, numRuns: 500 }
const DAY = 86_400_000

const between = (min: string, max: string) => fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true })
const wholeSeconds = (dates) => dates.map((date) => new Date(Math.floor(date / 1000) * 1000))
const anyDate = wholeSeconds(between('0001-01-03', '9999-12-29'))
const recentDate = wholeSeconds(between('1970-01-03', '2069-12-29'))
const anyOffset = fc.integer({ min: -18 * 60, max: 18 * 60 })

/** The pieces of a date, as clocks that are `minutes` ahead of UTC show it. */
function piecesOf(date: Date, minutes: number) {
  const wall = new Date(date.getTime() + minutes * 60_000)
  const [weekday, dd, month, year, time] = wall.toUTCString().replace(',', '').split(' ')
  const colon = (minutes < 0 ? '-' : '+') + new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16)
  const hour = wall.getUTCHours()
  const twelve = `${hour % 12 || 12}${time.slice(2)} ${hour < 12 ? 'AM' : 'PM'}`
  const day = wall.toISOString().slice(0, 10)
  return { weekday, dd, d: String(Number(dd)), month, year, time, twelve, day, colon, plain: colon.replace(':', '') }
}

const SPELLINGS = {
  'ISO 8601': (p) => `${p.day}T${p.time}${p.colon}`,
  'basic ISO 8601': (p) => `${p.day.replaceAll('-', '')}T${p.time.replaceAll(':', '')}${p.plain}`,
  'RFC 2822': (p) => `${p.weekday}, ${p.d} ${p.month} ${p.year} ${p.time} ${p.plain}`,
  'RFC 822': (p) => `${p.dd} ${p.month} ${p.year.slice(2)} ${p.time} ${p.plain}`,
  JavaScript: (p) => `${p.weekday} ${p.month} ${p.dd} ${p.year} ${p.time} GMT${p.plain} (GMT${p.colon})`,
  Go: (p) => `${p.day} ${p.time} ${p.plain} IST m=+0.5`,
  'Go with a nameless zone': (p) => `${p.day} ${p.time}.000 ${p.plain} ${p.plain}`,
  "Java's ZonedDateTime": (p) => `${p.day}T${p.time}${p.colon}[Etc/GMT+1]`,
  "Java's Date": (p) => `${p.weekday} ${p.month} ${p.dd} ${p.time} GMT${p.colon} ${p.year}`,
  Ruby: (p) => `${p.day} ${p.time} ${p.plain}`,
  Rails: (p) => `${p.weekday}, ${p.dd} ${p.month} ${p.year} ${p.time}.000000000 IST ${p.colon}`,
  Twitter: (p) => `${p.weekday} ${p.month} ${p.dd} ${p.time} ${p.plain} ${p.year}`,
  git: (p) => `${p.weekday} ${p.month} ${p.d} ${p.time} ${p.year} ${p.plain}`,
  'the date command': (p) => `${p.weekday} ${p.month} ${p.d.padStart(2)} ${p.twelve} ${p.plain} ${p.year}`,
  PostgreSQL: (p) => `${p.weekday} ${p.dd} ${p.month} ${p.time} ${p.year} ${p.plain}`,
  Elixir: (p) => `${p.day} ${p.time}${p.colon} IST Asia/Kolkata`,
  'a log': (p) => `${p.dd}/${p.month}/${p.year}:${p.time} ${p.plain}`,
}

test.each(Object.entries(SPELLINGS))('a date written as in %s reads back, with or without its +', (name, spell) => {
  const read = dateParser({ kind: 'date', zone: 'Asia/Tokyo' })
  const property = fc.property(name === 'RFC 822' ? recentDate : anyDate, anyOffset, (date, minutes) => {
    const text = spell(piecesOf(date, minutes))
    expect(read(text), text).toEqual(date)
    expect(read(text.replaceAll('+', ' ')), text).toEqual(date)
  })
  fc.assert(property, RUNS)
})

test('a date is written with the name of a zone, and reads back', () => {
  const zones = fc.constantFrom(undefined, 'America/Los_Angeles', 'America/Chicago', 'Asia/Kolkata')
  const property = fc.property(anyDate, zones, (date, zone) => {
    const type = { kind: 'date', format: 'HH:mm:ss MMM d, yyyy zzz', zone }
    expect(dateParser(type)(dateText(type, date))).toEqual(date)
  })
  fc.assert(property, RUNS)
  const day = { kind: 'date', format: 'yyyy-MM-dd z' }
  expect(dateText(day, new Date('2024-03-10T08:00Z'))).toBe('2024-03-10 PST')
  expect(dateText(day, new Date('2024-03-10T09:00Z'))).toBeUndefined()
})

// The last four have changed their clocks and changed them back within about a week, or will.
test.each([
  'America/Santiago',
  'Europe/Dublin',
  'Australia/Lord_Howe',
  'Pacific/Apia',
  'Asia/Manila',
  'Africa/Casablanca',
  'America/Boa_Vista',
  'America/Cambridge_Bay',
  'Africa/Tunis',
  'Asia/Gaza',
])('the offsets that are kept for %s are those of Intl', (timeZone) => {
  const offsets = new Offsets(timeZone)
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
  const dates = fc.oneof(between('1800-01-01', '2200-01-01'), fc.date({ noInvalidDate: true }))
  // Clocks change on the hour, mostly.
  const hours = dates.map((date) => Math.trunc(date / 3_600_000) * 3_600_000)
  const property = fc.property(hours, fc.constantFrom(0, 1), (hour, before) => {
    const instant = Math.max(-8.64e15, hour - before)
    expect(offsets.at(instant)).toBe(parseOffset(format.format(instant)))
  })
  fc.assert(property, RUNS)
})

test('Intl is asked little, however many dates are sent', () => {
  const asked = vi.spyOn(Intl.DateTimeFormat.prototype, 'format', 'get')
  for (let count = 0; count < 1000; count++) startOfDay(new Date('2024-09-08T12:00Z'), 'America/Santiago')
  expect(asked.mock.calls.length).toBeGreaterThan(0)
  expect(asked.mock.calls.length).toBeLessThan(30)
  for (let count = 0; count < 20_000; count++) startOfDay(new Date(5e12 + count * 131 * DAY), 'America/Santiago')
  expect(asked.mock.calls.length).toBeLessThan(3000)
  asked.mockRestore()
})
