import { r } from 'roamer'
import { type Case, form, gives, json, on, refuses, xml } from '../case.ts'

const HALF_PAST_EIGHT = '2024-03-10T08:30Z'
const anyDate = r.schema({ v: r.date().query().json().xml() })

/** Each text in JSON, in XML, and in a query whose sender left `+` as it is. */
const spelled = (sender: string, iso: string, ...texts: string[]): Case[] =>
  texts.flatMap((text) => {
    const expected = gives({ v: new Date(iso) })
    return on(
      anyDate,
      [`${sender}: ${text}`, json({ v: text }), expected],
      [`${sender}, in XML: ${text}`, xml(`<a><v>${text}</v></a>`), expected],
      [`${sender}, in a query: ${text}`, `?v=${encodeURIComponent(text).replaceAll('%2B', '+')}`, expected],
    )
  })

const read = (field, ...rows: [string | number, string][]): Case[] =>
  on(r.schema({ v: field }), ...rows.map(([v, iso]) => [`reads ${v}`, json({ v }), gives({ v: new Date(iso) })]))

const refused = (field, message: RegExp, ...values: (string | number)[]): Case[] =>
  on(r.schema({ v: field }), ...values.map((v) => [`refuses ${v}`, json({ v }), refuses({ field: 'v', message })]))

const payPal = r.date({ format: 'HH:mm:ss MMM d, yyyy zzz' })
const seconds = r.date({ unix: 'seconds' })

export const dateSpellings: Case[] = [
  ...spelled(
    'JavaScript',
    HALF_PAST_EIGHT,
    'Sun Mar 10 2024 09:30:00 GMT+0100 (Central European Standard Time)',
    'Sun Mar 10 2024 16:30:00 GMT+0800 (中国标准时间)',
    'Sun Mar 10 2024 05:30:00 GMT-0300 (Hora estándar (Argentina))',
    'Sun Mar 10 2024 14:00:00 GMT+0530',
    'March 10, 2024 at 9:30:00\u202fAM GMT+1',
    '2024-03-10T09:30:00+01:00[Europe/Paris][u-ca=hebrew]',
  ),
  ...spelled('JavaScript', '2024-03-10T00:00Z', 'Sun Mar 10 2024'),
  ...spelled(
    'Go',
    HALF_PAST_EIGHT,
    '2024-03-10 08:30:00 +0000 UTC',
    '2024-03-10 16:30:00.000000001 +0800 CST m=+0.000012345',
    '2024-03-10 11:30:00 +0300 +03',
    '2024-03-10 05:00:00 -0330 -0330',
    'Sun Mar 10 09:30:00 +0100 2024',
    '10 Mar 24 08:30 UTC',
  ),
  ...spelled(
    'Java',
    HALF_PAST_EIGHT,
    '2024-03-10T09:30+01:00[Europe/Paris]',
    '2024-03-10T08:30Z[UTC]',
    '2024-03-10T09:30+01:00[GMT+01:00]',
    'Sun Mar 10 08:30:00 UTC 2024',
    'Sun Mar 10 00:30:00 PST 2024',
    'Sun Mar 10 14:00:00 GMT+05:30 2024',
    'Mar 10, 2024, 8:30:00 AM',
  ),
  ...spelled(
    '.NET',
    HALF_PAST_EIGHT,
    '2024-03-10 09:30:00.0000000 +01:00',
    '/Date(1710059400000)/',
    '/Date(1710059400000+0100)/',
    'Sunday, March 10, 2024 8:30:00 AM',
    'Sunday, 10 March 2024 08:30:00',
  ),
  ...spelled('Python', HALF_PAST_EIGHT, '2024-03-10 08:39:21+00:09:21', '2024-03-10 09:30:00 CET+0100'),
  ...spelled('Ruby', HALF_PAST_EIGHT, 'Sun, 10 Mar 2024 16:30:00.000000000 CST +08:00'),
  ...spelled('PHP', HALF_PAST_EIGHT, 'Sun, 10 Mar 24 09:30:00 +0100', 'Sunday, 10-Mar-2024 09:30:00 GMT+0100'),
  ...spelled('PostgreSQL', HALF_PAST_EIGHT, 'Sun Mar 10 11:30:00.000 2024 +03', 'Sun 10 Mar 08:30:00 2024 UTC'),
  ...spelled('git', HALF_PAST_EIGHT, 'Sun Mar 10 09:30:00 2024 +0100', 'Sun Mar 10 00:30:00 2024 -0800'),
  ...spelled('date', HALF_PAST_EIGHT, 'Sun Mar 10 08:30:00 AM UTC 2024', 'Sun 10 Mar 2024 08:30:00 PM +12'),
  ...spelled('Rust', HALF_PAST_EIGHT, '2024-03-10 9:30:00.0 +01:00:00'),
  ...spelled('Elixir', HALF_PAST_EIGHT, '2024-03-10 09:30:00+01:00 CET Europe/Paris'),
  ...spelled('a log', HALF_PAST_EIGHT, '10/Mar/2024:09:30:00 +0100'),
  ...spelled('RFC 822', '2023-01-15T12:00Z', '15 Jan 23 12:00 +0000', '15 Jan 23 06:00 CST'),
  ...spelled('XML Schema', '2024-03-10T05:00Z', '2024-03-10-05:00'),
  ...spelled('XML Schema', '2024-03-10T00:00Z', '2024-03-10Z'),
  ...read(r.date(), ['2024-03-10+01:00', '2024-03-09T23:00Z']),
  ...on(anyDate, [
    'a day and an offset that lost its + are a day and a time',
    '?v=2024-03-10+01:00',
    gives({ v: new Date('2024-03-10T01:00Z') }),
  ]),
  ...read(
    r.date().startOfDay(),
    ['Sun Mar 10 2024 00:30:00 GMT+0100', '2024-03-09T23:00Z'],
    ['/Date(1710059400000-0500)/', '2024-03-10T05:00Z'],
  ),
  ...read(r.date().timezone('Asia/Tokyo'), ['Mar 10, 2024 5:30:00 PM', HALF_PAST_EIGHT]),

  ...refused(
    r.date().timezone('Asia/Tokyo'),
    /name of a time zone alone is ambiguous/,
    'Sun Mar 10 14:00:00 IST 2024',
    'Sun Mar 10 16:30:00 CST 2024',
    'Sun Mar 10 09:30:00 2024 CET',
    'Sunday, 10-Mar-2024 09:30:00 BST',
    '2024-03-10 09:30:00 AMT',
    '2024-03-10 09:30:00 Europe/Paris',
    '2024-03-10T09:30[Europe/Paris]',
  ),
  ...refused(r.date(), /order of day and month/, '3/10/2024 9:30:00 AM +01:00', '10.03.2024 09:30:00 CET'),
  ...refused(r.date(), /No such date/, '2016-12-31T23:59:60Z', 'Mon Mar 10 2024', 'Mar 10, 2024 13:30 PM'),
  ...refused(
    r.date(),
    /^Expected a date/,
    '15 Jan 23',
    '15 Jan 23 12:00',
    '0044-03-15 12:00:00+00 BC',
    '2024-03-10T08:30Z+01:00',
    '2024-03-10 08:30 15 UTC',
    '2024-03-10 08:30 EST+5',
    '10 Mar 24 08:30 GMT 2024',
    'Sun Mar 10 2024 09:30:00 (CET)',
    'Sun Mar 10 2024 09:30:00  (CET)',
    'Sun Mar 10 09:30:00 +0100 2024 +0200',
  ),

  ...on(r.schema({ v: payPal }, { from: 'form' }), [
    'a format may have the name of a zone',
    form('v=00%3A30%3A00+Mar+10%2C+2024+PST'),
    gives({ v: new Date(HALF_PAST_EIGHT) }),
  ]),
  ...read(payPal, ['01:30:00 Mar 10, 2024 PDT', HALF_PAST_EIGHT], ['08:30:00 Mar 10, 2024 GMT', HALF_PAST_EIGHT]),
  ...read(r.date({ format: 'z yyyy-MM-dd HH' }), ['cst 2024-03-10 02', '2024-03-10T08:00Z']),
  ...refused(payPal, /name of a time zone alone is ambiguous/, '14:00:00 Mar 10, 2024 IST'),

  ...refused(seconds, /in seconds, but this one looks like milliseconds/, 1710059400000, '1710059400000', -3e11),
  ...refused(r.date({ unix: 'milliseconds' }), /looks like microseconds/, 1710059400000000),
  ...read(seconds, [253402300799, '9999-12-31T23:59:59Z'], [-62135596800, '0001-01-01T00:00Z']),
]
