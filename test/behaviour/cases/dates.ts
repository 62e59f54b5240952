import { r } from 'roamer'
import { type Case, gives, on, refuses } from '../case.ts'
import { asJson, asText } from './types.ts'

const asDates = (label, field, rows) =>
  asText(
    label,
    field,
    rows.map(([text, iso]) => [text, iso.startsWith('!') ? iso : new Date(iso)]),
  )
const newYork = r.date().timezone('America/New_York')

export const dates: Case[] = [
  ...asDates('date', r.date(), [
    ['2024-03-10', '2024-03-10T00:00Z'],
    ['2024/03/10', '2024-03-10T00:00Z'],
    ['2024-03-10T08:30', '2024-03-10T08:30Z'],
    ['2024-03-10 08:30:15', '2024-03-10T08:30:15Z'],
    ['2024-03-10t08:30:15.123456789z', '2024-03-10T08:30:15.123Z'],
    ['2024-03-10T08:30:15,5Z', '2024-03-10T08:30:15.500Z'],
    ['2024-03-10T08:30:00+05:30', '2024-03-10T03:00Z'],
    ['2024-03-10T08:30:00-0800', '2024-03-10T16:30Z'],
    ['2024-03-10 08:30:00+02', '2024-03-10T06:30Z'],
    ['2024-03-10T08:30:00 05:30', '2024-03-10T03:00Z'],
    ['2024-03-10 08:30:00 +0100', '2024-03-10T07:30Z'],
    ['2024-03-10 08:30:00 UTC', '2024-03-10T08:30Z'],
    ['20240310T083000Z', '2024-03-10T08:30Z'],
    ['0001-01-01T00:00:00Z', '0001-01-01T00:00Z'],
    ['2024-02-29', '2024-02-29T00:00Z'],
    ['Sun, 06 Nov 1994 08:49:37 GMT', '1994-11-06T08:49:37Z'],
    ['Sunday, 06-Nov-94 08:49:37 GMT', '1994-11-06T08:49:37Z'],
    ['Sun Nov  6 08:49:37 1994', '1994-11-06T08:49:37Z'],
    ['6 Nov 1994 08:49 -0330', '1994-11-06T12:19Z'],
    ['Sun, 6 Nov 1994 08:49:37  0100 (CET)', '1994-11-06T07:49:37Z'],
    ['Sun, 6 Nov 1994 08:49:37 EST', '1994-11-06T13:49:37Z'],
    ['2024-02-30', '!invalid_value'],
    ['2023-02-29', '!invalid_value'],
    ['2024-13-01', '!invalid_value'],
    ['2024-03-10T24:00', '!invalid_value'],
    ['Mon, 06 Nov 1994 08:49:37 GMT', '!invalid_value'],
    ['1710000000', '!invalid_type'],
    ['tomorrow', '!invalid_type'],
    ['2024-03-10T08:30+25:00', '!invalid_type'],
    ['', '!required'],
  ]),
  ...on(
    r.schema({ v: r.date().query() }),
    ['an unescaped + is read as one', '?v=2024-03-10T08:30:00+05:30', gives({ v: new Date('2024-03-10T03:00Z') })],
    [
      'day and month in an unknown order are refused',
      '?v=03/04/2024',
      refuses({ code: 'invalid_value', message: /ambiguous/ }),
    ],
  ),
  ...asJson('date', r.date(), [
    ['"2024-03-10"', new Date('2024-03-10')],
    ['1710000000', '!invalid_type'],
    ['""', '!invalid_type'],
  ]),
  ...asDates('dd/MM/yyyy', r.date({ format: 'dd/MM/yyyy' }), [
    ['03/04/2024', '2024-04-03T00:00Z'],
    ['31/04/2024', '!invalid_value'],
    ['2024-04-03', '!invalid_type'],
  ]),
  ...asDates('a format with names', r.date({ format: "MMM d, yyyy 'at' h:mm a" }).timezone('Asia/Tokyo'), [
    ['Mar 9, 2024 at 12:05 AM', '2024-03-08T15:05Z'],
    ['mar 9, 2024 at 1:05 pm', '2024-03-09T04:05Z'],
  ]),
  ...asDates('seconds', r.date({ unix: 'seconds' }), [
    ['1710000000', '2024-03-09T16:00Z'],
    ['-1.5', '1969-12-31T23:59:58.500Z'],
    ['1e20', '!invalid_value'],
    ['2024-03-10', '!invalid_type'],
  ]),
  ...asJson('milliseconds', r.date({ unix: 'milliseconds' }), [
    ['1710000000123', new Date(1710000000123)],
    ['"0"', new Date(0)],
  ]),
  ...asDates('New York', newYork, [
    ['2024-01-15T12:00', '2024-01-15T17:00Z'],
    ['2024-07-15', '2024-07-15T04:00Z'],
    ['2024-07-15T12:00Z', '2024-07-15T12:00Z'],
    ['1800-01-01T00:00', '1800-01-01T04:56:02Z'],
    ['2024-03-10T02:30', '!invalid_value'],
    ['2024-11-03T01:30', '!invalid_value'],
    ['2024-03-10T03:00', '2024-03-10T07:00Z'],
  ]),
  ...asDates('startOfDay', r.date().startOfDay(), [
    ['2024-03-10T23:30:00Z', '2024-03-10T00:00Z'],
    ['2024-03-10T01:00+05:30', '2024-03-09T18:30Z'],
    ['1969-07-20T20:17', '1969-07-20T00:00Z'],
  ]),
  ...asDates('endOfDay', r.date().endOfDay(), [
    ['2024-03-10', '2024-03-10T23:59:59.999Z'],
    ['2024-03-10T23:00-08:00', '2024-03-11T07:59:59.999Z'],
  ]),
  ...asDates('startOfDay in New York', newYork.startOfDay(), [
    ['2024-03-10T20:00Z', '2024-03-10T05:00Z'],
    ['2024-03-10T01:00+05:30', '2024-03-09T05:00Z'],
  ]),
  ...asDates('endOfDay in New York', r.date().endOfDay().timezone('America/New_York'), [
    ['2024-03-10', '2024-03-11T03:59:59.999Z'],
    ['2024-11-03', '2024-11-04T04:59:59.999Z'],
  ]),
  ...asDates('a day with no midnight', r.date().timezone('America/Sao_Paulo').startOfDay(), [
    ['2018-11-04T12:00', '2018-11-04T03:00Z'],
    ['2018-11-04', '2018-11-04T03:00Z'],
  ]),
  ...asDates('a day with two midnights', r.date().timezone('America/Havana').startOfDay(), [
    ['2023-11-05T12:00', '2023-11-05T04:00Z'],
  ]),
  ...asDates('truncate to the hour', r.date().truncate('hour'), [
    ['2024-03-10T08:45:10Z', '2024-03-10T08:00Z'],
    ['2024-03-10T08:45+05:30', '2024-03-10T02:30Z'],
  ]),
  ...asDates('truncate to the minute', r.date().truncate('minute'), [['2024-03-10T08:45:10Z', '2024-03-10T08:45Z']]),
  ...asDates('truncate to the second', r.date().truncate('second'), [
    ['2024-03-10T08:45:10.9Z', '2024-03-10T08:45:10Z'],
  ]),
  ...asDates('truncate to 1h30m', r.date().truncate('1h30m'), [['2024-03-10T08:45Z', '2024-03-10T07:30Z']]),
  ...asDates('truncate in a repeated hour', newYork.truncate('hour'), [
    ['2024-11-03T05:30Z', '2024-11-03T05:00Z'],
    ['2024-11-03T06:30Z', '2024-11-03T06:00Z'],
  ]),
  ...asDates('truncate into a skipped hour', newYork.truncate('2h'), [['2024-03-10T03:30', '2024-03-10T07:00Z']]),
]
