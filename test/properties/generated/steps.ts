/** Formatters and checks, each beside the test's own version of it. */
import type { Dice } from './dice.ts'
import { ACCEPTED, isKnown, isRecord, type Model, REFUSED, UNSURE } from './model.ts'

/** A check has `passes`, and a formatter or a transform has `gives`, and `fits` for what it gives. */
interface Step {
  code: string
  passes?(value): boolean
  gives?(value): unknown
  fits?(value, before: Model['fits']): boolean
}

const check = (code: string, passes: Step['passes']): Step => ({ code, passes })
const format = (code: string, fits: Model['fits'], gives: Step['gives'] = () => UNSURE): Step => ({ code, fits, gives })
const counts = (count: (value) => number): Step[] => [
  check('.min(2)', (value) => count(value) >= 2),
  check(".max(2, 'Too many.')", (value) => count(value) <= 2),
  check('.max(12)', (value) => count(value) <= 12),
]
const bounds = (code: string, bound): Step[] => [
  check(`.min(${code})`, (value) => value >= bound),
  check(`.max(${code})`, (value) => value <= bound),
  check(`.gt(${code})`, (value) => value > bound),
  check(`.lt(${code})`, (value) => value < bound),
]

const isText = (value) => typeof value === 'string'
const isDate = (value) => value instanceof Date && !Number.isNaN(value.getTime())
const TEXT_FORMATTERS = `title() snake() camel() pascal() kebab() slug() base64Encode() base64Decode() urlEncode() urlDecode()
  escapeHtml() reverse() trimPrefix('a') trimSuffix('b') replace('a','$&') substring(1,3) padLeft(3) padRight(3,'😀')`
const TEXT = [
  ...counts((text) => [...text].length),
  check('.pattern(/^[a-z]/gi)', (text) => /^[a-z]/i.test(text)),
  check('.validate(z.string().max(5))', (text) => text.length <= 5 || [...text].length <= 5),
  format('.trim()', isText, (text) => text.trim()),
  format('.lower()', isText, (text) => text.toLowerCase()),
  format('.upper()', isText, (text) => text.toUpperCase()),
  format('.truncate(2)', isText, (text) => [...text].slice(0, 2).join('')),
]
const NUMBER = [
  ...bounds('2', 2),
  format('.abs()', (value) => value >= 0 && Number.isFinite(value), Math.abs),
  format('.floor()', Number.isInteger, Math.floor),
  ...['.ceil()', '.round()'].map((code) => format(code, Number.isInteger)),
  format('.clamp({ min: 1, max: 3 })', (value) => value >= 1 && value <= 3),
]

/** A formatter of a list keeps the type of its items, which a valid sample shows, but not its size. */
const LIST = [
  ...counts((list) => list.length),
  format('.limit(1)', Array.isArray, (list) => list.slice(0, 1)),
  format('.compact()', Array.isArray, (list) => list.filter(Boolean)),
  format('.unique()', Array.isArray),
  format('.format((list) => list.reverse())', Array.isArray, (list) => list.toReversed()),
]

const BY_KIND: Record<string, Step[]> = {
  string: [...TEXT, ...TEXT, ...TEXT_FORMATTERS.split(/\s+/).map((call) => format(`.${call}`, isText))],
  email: TEXT,
  url: TEXT,
  uuid: TEXT,
  int: NUMBER,
  number: NUMBER,
  bigint: [...bounds('5n', 5n), format('.abs()', (value) => typeof value === 'bigint' && value >= 0n)],
  date: [
    ...bounds('new Date(1710028800000)', new Date(1710028800000)),
    ...['.startOfDay()', '.endOfDay()', ".truncate('1h30m')"].map((code) => format(code, isDate)),
  ],
  bytes: counts((bytes) => bytes.length),
  file: [...counts((file) => file.size), check(".accept('text/*')", (file) => file.type.startsWith('text/'))],
  array: LIST,
  record: counts((record) => Object.keys(record).length),
}

/** What the user's own checks ask. It depends on the value, whatever its type. */
export const isLucky = (value): boolean => value !== 0 && value !== '' && value !== 'A b' && value?.length !== 3

const CHECKS = [
  check('.check(isLucky)', isLucky),
  check(".check((value) => later(() => isLucky(value)), 'Unlucky.')", isLucky),
  check('.check((value) => later(() => isLucky(value) || refuse()))', isLucky),
]
const TRANSFORMS = ['(value) => ({ boxed: value })', '(value) => later(() => ({ boxed: value }))'].map(
  (code): Step => ({
    code: `.transform(${code})`,
    gives: (boxed) => ({ boxed }),
    fits: (value, before) => isRecord(value) && before(value.boxed),
  }),
)

/** The steps of one field: those of its kind and the user's checks in any order, and perhaps a transform. */
export function stepsFor({ kind }: Model, dice: Dice): Step[] {
  if (dice.oneIn(2)) return []
  const steps = dice.several(0, 2, () => dice.pick(dice.oneIn(3) ? CHECKS : (BY_KIND[kind] ?? CHECKS)))
  return dice.oneIn(5) ? [...steps, dice.pick(TRANSFORMS)] : steps
}

export function fitsAfter(steps: Step[], fits: Model['fits']): Model['fits'] {
  return steps.reduce<Model['fits']>(
    (before, step) => (value) => (step.passes ? before(value) && step.passes(value) : step.fits(value, before)),
    fits,
  )
}

export function valueAfter(steps: Step[], start: unknown): unknown {
  return steps.reduce((value, { passes, gives }) => {
    if (!isKnown(value)) return value === ACCEPTED ? UNSURE : value
    if (gives) return gives(value)
    return passes(value) ? value : REFUSED
  }, start)
}
