/** Every type of single value, with spellings and what they stand for. */
import { bare, type Leaf, type Model, quoted, REFUSED } from './model.ts'

type Spelling = [sent: Leaf, value: unknown]

function scalar(code: string, fits: Model['fits'], given: string | undefined, ...spellings: Spelling[]): Model {
  const sample: Model['sample'] = (dice) => {
    const [sent, value] = dice.pick(spellings)
    return { sent, value }
  }
  const kind = /\w+(?=\()/.exec(code)[0]
  return { code, kind, fits, sample, given: given === undefined ? undefined : [given, spellings[0][1]] }
}

const texts = (...all: string[]) => all.map((text): Spelling => [quoted(text), text])
const numbers = (...all: string[]) => all.map((text): Spelling => [bare(text), Number(text)])
const bigints = (...all: string[]) =>
  all.flatMap((text) => [bare, quoted].map((spell): Spelling => [spell(text), BigInt(text)]))
const matching = (pattern: RegExp) => (value) => typeof value === 'string' && pattern.test(value)
const among =
  (...choices: unknown[]) =>
  (value) =>
    choices.includes(value)

const DAY = new Date('2024-03-10T00:00Z')
const MORNING = new Date('2024-03-10T08:30Z')
const UUID = '123e4567-e89b-42d3-a456-426614174000'
const date = (options: string, ...spellings: Spelling[]) =>
  scalar(
    `r.date(${options})`,
    (value) => value instanceof Date && !Number.isNaN(value.getTime()),
    `new Date(${DAY.getTime()})`,
    ...spellings,
  )

export const STRING = scalar(
  'r.string()',
  (value) => typeof value === 'string',
  "'ab'",
  ...texts('ab', 'A b', '12', 'é😀', 'a+b&c=%41', '<i>;', 'A text that is rather long'),
)
export const INT = scalar('r.int()', Number.isSafeInteger, '2', ...numbers('2', '0', '-7', '3.0', '1e3'), [
  bare('9007199254740993'),
  REFUSED,
])
export const BOOLEAN = scalar(
  'r.boolean()',
  among(true, false),
  'true',
  [bare('true'), true],
  [bare('false'), false],
  [{ json: 'false', text: 'OFF' }, false],
)
export const DATE = date(
  '',
  [quoted('2024-03-10'), DAY],
  [quoted('2024-03-10T09:30:00+01:00'), MORNING],
  [quoted('Sun Mar 10 2024 09:30:00 GMT+0100 (CET)'), MORNING],
  [quoted('Sun, 10 Mar 2024 08:30:00 GMT'), MORNING],
  [quoted('2024-03-10T09:30+01:00[Europe/Paris]'), MORNING],
  [quoted('2023-02-29'), REFUSED],
)

const UPLOAD = { ...quoted('content'), isFile: true }
const isFile = (value) => value instanceof File
export const FILES: Model[] = [
  scalar('r.file()', isFile, undefined, [UPLOAD, new File(['content'], 'a.txt', { type: 'text/plain' })]),
  scalar("r.file().accept('text/*', { detect: () => ({ mime: 'text/csv' }) })", isFile, undefined, [
    UPLOAD,
    new File(['content'], 'a.txt', { type: 'text/csv' }),
  ]),
  {
    ...scalar(
      'r.file().store(async ({ stream }) => ({ stored: await new Response(stream).text() }))',
      (value) => typeof value?.stored === 'string',
      undefined,
      [UPLOAD, { stored: 'content' }],
    ),
    kind: 'stored',
  },
]

export const SCALARS: Model[] = [
  ...[STRING, INT].flatMap((common) => [common, common, common]),
  BOOLEAN,
  DATE,
  scalar('r.email()', matching(/^\S+@\S+$/), "'a@b.co'", ...texts('a@b.co', 'Zoë+x@Example.org')),
  scalar('r.url()', matching(/^https?:\S+$/i), "'http://a.b'", ...texts('http://a.b', 'https://a.b/?c=d#e')),
  scalar("r.url({ protocols: ['ftp'] })", matching(/^ftp:\S+$/i), undefined, ...texts('ftp://a.b'), [
    quoted('http://a.b'),
    REFUSED,
  ]),
  scalar('r.uuid()', matching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i), `'${UUID}'`, ...texts(UUID)),
  scalar('r.number()', Number.isFinite, '1.5', ...numbers('1.5', '-2', '1e21', '0.1234567890123456789')),
  scalar(
    "r.int('uint8')",
    (value) => Number.isInteger(value) && value >= 0 && value < 256,
    '255',
    ...numbers('255', '1'),
    [bare('256'), REFUSED],
  ),
  scalar('r.bigint()', (value) => typeof value === 'bigint', '5n', ...bigints('5', '-123456789012345678901')),
  scalar(
    "r.bigint('int64')",
    (value) => typeof value === 'bigint' && BigInt.asIntN(64, value) === value,
    '1n',
    ...bigints('1', '9223372036854775807'),
  ),
  date("{ format: 'dd/MM/yyyy' }", [quoted('10/03/2024'), DAY]),
  date("{ unix: 'seconds' }", [bare('1710028800'), DAY], [bare('1710059400'), MORNING]),
  date("{ unix: 'milliseconds' }", [bare('1710028800000'), DAY]),
  date(").timezone('Europe/Paris'", [quoted('2024-03-10T01:00'), DAY], [quoted('2024-03-10T08:30Z'), MORNING]),
  scalar("r.enum(['red', 'ab'])", among('red', 'ab'), "'red'", ...texts('red', 'ab'), [quoted('RED'), REFUSED]),
  scalar('r.enum([1, 2])', among(1, 2), '1', ...numbers('1', '2')),
  scalar("r.enum(['Red'], { ignoreCase: true })", among('Red'), "'Red'", [quoted('rED'), 'Red']),
  scalar('r.literal(true)', among(true), 'true', [bare('true'), true]),
  scalar('r.bytes()', (value) => value instanceof Uint8Array, 'Uint8Array.of(251, 255)', [
    quoted('+/8='),
    Uint8Array.of(251, 255),
  ]),
  ...['point', '(text) => later(() => point(text))'].map((parse) =>
    scalar(
      `r.custom({ parse: ${parse} })`,
      (value) => Number.isInteger(value?.x),
      undefined,
      [quoted('x3'), { x: 3 }],
      [quoted('y3'), REFUSED],
    ),
  ),
]

/** The `parse` of the custom type. */
export function point(text: string) {
  if (!/^x\d$/.test(text)) throw new Error('Not a point.')
  return { x: Number(text[1]) }
}
