// r.decimal(), r.isoDate(), r.isoTime() and r.null().
import { jsonDecoder, r } from 'roamer'
import { z } from 'zod'
import { form, gives, json, jsonText, multipart, on, part, refuses, xml } from '../case.ts'
import { everywhere } from './string-formats.ts'
import { asJson, asText } from './types.ts'

const LONG = '12345678901234567890.123456789012345678900'
const failing = (code, ...texts) => texts.map((text) => [text, `!${code}`])
const saying = (code, message) => refuses({ code, message })

const Others = r.schema({
  price: r.decimal(),
  text: r.string().optional(),
  count: r.int().optional(),
  id: r.bigint().optional(),
  ratio: r.number().optional(),
  level: r.enum([1, 2]).optional(),
  at: r.date({ unix: 'seconds' }).optional(),
  box: r.object({ n: r.int().optional() }).optional(),
  list: r.array(r.int()).optional(),
  any: r.unknown().optional(),
  zod: r.standard(z.object({ n: z.number() }).optional()),
})
const beside = (members) => jsonText(`{"price":1.10,${members}}`)

const decimals = [
  ...everywhere('a decimal', r.decimal(), LONG, LONG),
  ...asText('decimal', r.decimal(), [
    ...Object.entries({
      '19.90': '19.90',
      ' +007.50 ': '7.50',
      '.5': '0.5',
      '5.': '5',
      '-0.00': '0.00',
      '-1.5': '-1.5',
    }),
    ...Object.entries({
      '1.50e1': '15.0',
      '1E3': '1000',
      '-15e-4': '-0.0015',
      '0e9999': '0',
      '1e999': `1${'0'.repeat(999)}`,
    }),
    ...failing('invalid_type', '1,5', 'NaN', 'Infinity', '0x10', '1e', '.', '1_000', '١'),
    ...failing('limit_exceeded', '1e1000', '1e-1000', `1e${'9'.repeat(400)}`, `1e-${'9'.repeat(400)}`),
    ['', '!required'],
  ]),
  ...asText('decimal with a scale', r.decimal({ scale: 2 }), [
    ...Object.entries({ '1.5': '1.5', '1.2500': '1.2500', '1.234e1': '12.34' }),
    ...failing('invalid_value', '1.251', '1.25000000000000000001', '1e-3'),
  ]),
  ...asText('decimal with bounds', r.decimal().min('-10.5').max(1e21), [
    ...['-10.50', '-9.75', '0', '1000000000000000000000.0'].map((text) => [text, text]),
    ...failing('too_small', '-10.500000000000000000001', '-100'),
    ...failing('too_big', '1000000000000000000000.000001'),
  ]),
  ...asText('decimal with open bounds', r.decimal().gt(0).lt('0.1'), [
    ['0.09999999999999999999', '0.09999999999999999999'],
    ...failing('too_small', '0.000', '-0'),
    ...failing('too_big', '0.10', '1'),
  ]),
  ...[{}, { coerce: true }, { coerce: 'all', empty: 'unset' }].flatMap((options) =>
    asJson(
      `decimal with ${JSON.stringify(options)}`,
      r.decimal(),
      [
        ...Object.entries({
          '19.90': '19.90',
          '"19.90"': '19.90',
          7: '7',
          '-0': '0',
          '1e-7': '0.0000001',
          [LONG]: LONG,
        }),
        ['1e400', `1${'0'.repeat(400)}`],
        ['1e-1500', '!limit_exceeded'],
        ...failing('invalid_type', 'true', '{"digits":"1"}', '"x"'),
      ],
      options,
    ),
  ),
  ...asJson('a list of decimals', r.array(r.decimal().nullable()).sort(), [
    ['[10.0, null, "9.50", -2, -11]', ['-11', '-2', '9.50', '10.0', null]],
  ]),
  ...asJson('a record of decimals', r.record(r.decimal()), [
    ['{"1.0":1.0,"a\\"2":2.50}', { '1.0': '1.0', 'a"2': '2.50' }],
  ]),
  ...asJson('a union with a decimal', r.union([r.int(), r.decimal(), r.array(r.lazy(() => r.decimal()))]), [
    ['2', 2],
    ['2.50', '2.50'],
    ['[2.0]', ['2.0']],
  ]),
  ...on(r.schema({ v: r.decimal().wholeBody() }), [
    'a decimal as the whole body',
    jsonText(' 1.0 '),
    gives({ v: '1.0' }),
  ]),
  ...on(r.schema({ v: r.decimal().default('1e2') }), ['a default is written out', '', gives({ v: '100' })]),
  ...on(
    Others,
    [
      'the numbers beside a decimal are as ever',
      beside('"count":2.0,"id":1e3,"ratio":0.50,"level":2.0,"at":1.0,"any":[1.50,{"a":2}],"zod":{"n":1.0}'),
      gives({
        price: '1.10',
        count: 2,
        id: 1000n,
        ratio: 0.5,
        level: 2,
        at: new Date(1000),
        any: [1.5, { a: 2 }],
        zod: { n: 1 },
      }),
    ],
    [
      'and no field becomes lenient',
      beside('"text":1,"count":"2","ratio":"1","box":1,"list":1,"zod":{"n":"1"}'),
      refuses(...['text', 'count', 'ratio', 'box', 'list'].map((field) => `${field}:invalid_type`), { field: 'zod.n' }),
    ],
  ),
  ...on(
    r.schema({ price: r.decimal(), text: r.string(), zod: r.standard(z.literal(2).or(z.string())) }, { coerce: 'all' }),
    [
      'a number that is coerced beside a decimal has its usual text',
      beside('"text":1.50,"zod":2'),
      gives({ price: '1.10', text: '1.5', zod: 2 }),
    ],
  ),
  ...on(
    r.schema(
      {
        line: r.object({ price: r.decimal() }).optional(),
        one: r.decimal().optional(),
        q: r.decimal().query({ style: 'json' }).optional(),
      },
      { accept: ['form', 'multipart'] },
    ),
    ['a decimal in the JSON of a form', form('line={"price":1.10}'), gives({ line: { price: '1.10' } })],
    ['in the JSON of a query', '?q=1.10', gives({ q: '1.10' })],
    [
      'in JSON parts',
      multipart(
        part('line', '{"price":1.10}', { type: 'application/json' }),
        part('one', '2.20', { type: 'application/json' }),
      ),
      gives({ line: { price: '1.10' }, one: '2.20' }),
    ],
  ),
  ...on({ schema: [r.schema({ v: r.number() }), r.schema({ v: r.decimal() })], options: { preserveBody: true } }, [
    'a decimal after another roamer',
    jsonText('{"v":1.10}'),
    gives({ v: '1.10' }),
  ]),
  ...on(
    {
      schema: r.schema({ v: r.decimal().optional(), id: r.bigint().optional() }, { coerce: 'all' }),
      options: { decoders: [{ ...jsonDecoder(), decode: async (body) => JSON.parse(await body.text()) }] },
    },
    ['a double of another parser is no decimal', jsonText('{"v":1.10}'), saying('invalid_value', /as a string/)],
    ['nor a long integer', jsonText('{"id":9007199254740993}'), saying('invalid_value', /as a string/)],
    ['but its string is', json({ v: '1.10' }), gives({ v: '1.10' })],
  ),
]

const calendar = [
  ...everywhere('a day', r.isoDate(), ' 2024-02-29 ', '2024-02-29'),
  ...everywhere('a time', r.isoTime(), '09:30', '09:30:00'),
  ...asText('isoDate', r.isoDate(), [
    ...['2000-02-29', '0001-01-01', '9999-12-31'].map((text) => [text, text]),
    ...failing('invalid_value', '2023-02-29', '1900-02-29', '2024-04-31', '2024-13-01', '2024-00-10', '2024-01-00'),
    ...failing(
      'invalid_type',
      '2024-03-10T00:00:00Z',
      '2024-03-10 09:30',
      '2024-03-10Z',
      '2024-3-1',
      '20240310',
      '10/03/2024',
    ),
    ['', '!required'],
  ]),
  ...asText('isoTime', r.isoTime(), [
    ...Object.entries({ '00:00': '00:00:00', '23:59:59': '23:59:59', '09:30:00.250': '09:30:00.250' }),
    ...failing('invalid_value', '24:00', '09:60', '23:59:60'),
    ...failing('invalid_type', '9:30', '09', '09:30Z', '09:30:00+01:00', '09:30.5', '09:30:00.', '09:30 PM'),
  ]),
  ...asText('isoDate with bounds', r.isoDate().min('2024-01-01').lt('2025-01-01'), [
    ['2024-01-01', '2024-01-01'],
    ['2023-12-31', '!too_small'],
    ['2025-01-01', '!too_big'],
  ]),
  ...asText('isoTime with bounds', r.isoTime().gt('09:00').max('17:00'), [
    ['17:00:00.000', '17:00:00.000'],
    ['09:00:00.000', '!too_small'],
    ['17:00:00.001', '!too_big'],
  ]),
  ...asJson('isoDate', r.isoDate(), failing('invalid_type', '20240310', '""', 'null')),
  ...on(r.schema({ days: r.array(r.isoDate()).query().default([]), at: r.isoTime().query().default('08:00') }), [
    'days in a list, and a default time',
    '?days=2024-03-10%2C2024-03-11',
    gives({ days: ['2024-03-10', '2024-03-11'], at: '08:00:00' }),
  ]),
]

const IntOrNull = r.union([r.int(), r.null()])

const nulls = [
  ...asText('null', r.null(), [
    ['null', null],
    ['NULL', '!invalid_type'],
    ['', '!required'],
  ]),
  ...asJson('null', r.null(), [['null', null], ...failing('invalid_type', '"null"', '0', 'false')]),
  ...asJson('null, coerced,', r.null(), failing('invalid_type', '"null"', '0'), { coerce: 'all' }),
  ...asJson('null with a transform', r.union([r.int(), r.null().transform(() => 0)]), [['null', 0]]),
  ...asJson('a list with nulls', r.array(IntOrNull), [['[1,null]', [1, null]]]),
  ...[r.null(), IntOrNull].flatMap((field) =>
    asJson(
      `${field.def.type.kind}, unset,`,
      field,
      [
        ['null', null],
        ['""', null],
      ],
      { empty: 'unset' },
    ),
  ),
  ...on(
    r.schema({ v: IntOrNull }, { accept: ['json', 'form', 'xml', 'multipart'] }),
    ['a union with null needs a value', json({}), refuses('v:required')],
    ['and names both kinds', json({ v: 'x' }), saying('invalid_type', 'Expected a number, or null.')],
    ['null in a form', form('v=null'), gives({ v: null })],
    [
      'in XML',
      xml('<o xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><v xsi:nil="true"/></o>'),
      gives({ v: null }),
    ],
    ['in a JSON part', multipart(part('v', 'null', { type: 'application/json' })), gives({ v: null })],
  ),
  ...on(
    {
      schema: r.schema({
        h: r.null().header(),
        c: r.null().cookie(),
        p: r.null().path(),
        x: r.null().context(),
        d: r.null().query().default(null),
      }),
      route: '/:p',
      context: { x: null },
    },
    [
      'null from the other sources',
      { url: '/null', headers: { h: 'null', cookie: 'c=null' } },
      gives({ h: null, c: null, p: null, x: null, d: null }),
    ],
  ),
]

export const exactTypes = [...decimals, ...calendar, ...nulls]
