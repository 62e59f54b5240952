/** The types whose shape Roamer does not declare: `r.unknown()`, and the schemas of other libraries. */
import { bare, isRecord, type Model, quoted, REFUSED, type Sample } from './model.ts'

const open = (code: string, fits: Model['fits'], ...samples: Sample[]): Model => ({
  code,
  kind: 'open',
  fits,
  sample: (dice) => dice.pick(samples),
})

/** Nothing of Roamer's own, such as a node, a failure or a symbol, is left in it. */
function isPlainData(value): boolean {
  if (Array.isArray(value) || isRecord(value)) return Object.values(value).every(isPlainData)
  return value === null || value instanceof File || ['string', 'number', 'boolean'].includes(typeof value)
}

const isRow = (value) => isRecord(value) && typeof value.n === 'number' && value.n >= 1
const ROWS: Sample[] = [
  { sent: new Map([['n', bare('4')]]), value: { n: 4 } },
  { sent: new Map([['n', bare('0')]]), value: REFUSED },
]
const isNumbers = (value) => Array.isArray(value) && value.every(Number.isFinite)
const NUMBERS: Sample = { sent: [bare('1'), bare('2.5')], value: [1, 2.5] }

export const OPEN: Model[] = [
  open(
    'r.unknown()',
    isPlainData,
    { sent: quoted('ab'), value: 'ab' },
    { sent: new Map([['k', [quoted('a'), quoted('b')]]]), value: { k: ['a', 'b'] } },
  ),
  open('r.standard(z.object({ n: z.number().min(1) }))', isRow, ...ROWS),
  open('r.standard(z.object({ n: z.number().refine((n) => later(() => n >= 1)) }))', isRow, ...ROWS),
  open('r.standard(described(v.object({ n: v.pipe(v.number(), v.minValue(1)) })))', isRow, ...ROWS),
  open("r.standard(type({ n: 'number >= 1' }))", isRow, ...ROWS),
  open(
    'r.standard(((nest) => (nest = z.union([z.number(), z.array(z.lazy(() => nest))])))())',
    (value) => [value].flat(Infinity).every(Number.isFinite),
    NUMBERS,
    { sent: quoted('ab'), value: REFUSED },
  ),
  open('r.standard(z.array(z.number()))', isNumbers, NUMBERS),
  open('r.standard(z.record(z.string(), z.boolean()))', isRecord, {
    sent: new Map([['k', bare('true')]]),
    value: { k: true },
  }),
  open('r.standard(z.union([z.bigint(), z.literal("ab")]))', (value) => typeof value === 'bigint' || value === 'ab', {
    sent: bare('12345678901234567890'),
    value: 12345678901234567890n,
  }),
  open('r.standard(v.string())', (value) => typeof value === 'string', { sent: quoted('ab'), value: 'ab' }),
]
