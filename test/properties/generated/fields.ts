/** Fields of any type, nested, with their steps and their rules of presence. */
import {
  ACCEPTED,
  bare,
  isBlank,
  isKnown,
  isLeaf,
  isRecord,
  type Model,
  NULL,
  ofParts,
  quoted,
  REFUSED,
  type Sample,
  type Setting,
  UNSURE,
} from './model.ts'
import { OPEN } from './open.ts'
import { FILES, SCALARS } from './scalars.ts'
import { fitsAfter, stepsFor, valueAfter } from './steps.ts'

export const KEYS = ['a', 'b', 'a', 'b', 'itemId', 'rows', 'valueOf', '7']

/** A type, with no steps yet. */
export function anyType(setting: Setting, depth: number): Model {
  const { dice, inBody } = setting
  if (depth > 0 && setting.nests && dice.oneIn(2)) return nesting(setting, depth - 1)
  if (depth > 0 && !dice.oneIn(3))
    return dice.pick([list, list, object, object, record, variant, union, union, tree])(setting, depth - 1)
  if (inBody && dice.oneIn(15)) return dice.pick(FILES)
  return dice.pick(dice.oneIn(7) ? OPEN : SCALARS)
}

/** The type with steps, and perhaps nullable. With `mayLack`, it may also be optional or have a default. */
export function asField(type: Model, { dice, unset }: Setting, mayLack: boolean): Model {
  const steps = stepsFor(type, dice)
  const nullable = dice.oneIn(5)
  const given = mayLack && dice.oneIn(5) ? type.given : undefined
  const optional = mayLack && !given && dice.oneIn(2)
  const presence = [
    nullable && '.nullable()',
    given && `.default(${dice.pick(['', '() => '])}(${given[0]}))`,
    optional && '.optional()',
  ]
  const messages = dice.oneIn(12) && dice.pick([".message('Wrong.')", ".message({ required: 'Missing.' })"])
  const catches = mayLack && dice.oneIn(12) && `.catch(${dice.pick([`'${CAUGHT}'`, `() => later(() => '${CAUGHT}')`])})`
  const code = [type.code, ...presence, ...steps.map((step) => step.code), catches, messages].filter(Boolean).join('')
  const fits = fitsAfter(steps, type.fits)
  const absent = () => (given ? valueAfter(steps, given[1]) : optional ? undefined : REFUSED)
  const sample: Model['sample'] = (dice) => {
    if (mayLack && dice.oneIn(given || optional ? 3 : 30)) return { sent: undefined, value: absent() }
    if (nullable && dice.oneIn(4)) return { sent: NULL, value: null }
    const { sent, value } = unset && dice.oneIn(8) ? { sent: quoted(''), value: UNSURE } : type.sample(dice)
    if (!unset || !isBlank(sent)) return { sent, value: valueAfter(steps, value) }
    if (!mayLack || ['union', 'open'].includes(type.kind) || Array.isArray(sent)) return { sent, value: UNSURE }
    // In JSON, but not in a form, a blank object may be a patch of a nullable one.
    if (!isLeaf(sent) && code.includes('.nullable()')) return { sent, value: UNSURE }
    return { sent, value: nullable ? null : absent() }
  }
  return {
    kind: type.kind,
    code: dice.oneIn(12) ? `lazy(${code})` : code,
    fits: (value) =>
      (catches && value === CAUGHT) || (value === undefined ? optional : (value === null && nullable) || fits(value)),
    sample: catches ? (dice) => caught(sample(dice)) : sample,
  }
}

const CAUGHT = 'caught'

const caught = ({ sent, value }: Sample): Sample => ({
  sent,
  value: value === REFUSED || value === undefined ? CAUGHT : value,
})

const anyField = (setting: Setting, depth: number, mayLack: boolean) =>
  asField(anyType(setting, depth), setting, mayLack)
const valuesOf = (samples: Sample[]) => samples.map(({ value }) => value)

export function listOf(item: Model): Model {
  const sample: Model['sample'] = (dice) => {
    const items = dice.several(dice.oneIn(8) ? 0 : 1, 3, () => item.sample(dice))
    // A list cannot leave an item out, and may drop a blank one instead of refusing it.
    const isUnsure = items.some(({ sent, value }) => sent === undefined || (value === REFUSED && isBlank(sent)))
    const value = isUnsure ? UNSURE : ofParts(valuesOf(items), () => valuesOf(items))
    return { sent: items.map(({ sent }) => sent ?? quoted('')), value }
  }
  const fits = (value) => Array.isArray(value) && Array.from(value).every(item.fits)
  return { code: `r.array(${item.code})`, kind: 'array', given: ['[]', []], fits, sample }
}

const list = (setting: Setting, depth: number) => listOf(anyField(setting, depth, setting.dice.oneIn(6)))

function record(setting: Setting, depth: number): Model {
  const item = anyField(setting, depth, false)
  const sample: Model['sample'] = (dice) => {
    const keys = dice.distinct(0, 3, ['k', 'someKey', '1023', '__proto__', 'constructor'])
    return ofMembers(keys.map((key) => ({ key, name: key, ...item.sample(dice) })))
  }
  const fits = (value) => isRecord(value) && Object.values(value).every(item.fits)
  return { code: `r.record(${item.code})`, kind: 'record', given: ['{}', {}], fits, sample }
}

export function ofMembers(members: (Sample & { key: string; name: string })[]): Sample {
  const entries = members.filter(({ value }) => value !== undefined).map(({ key, value }) => [key, value])
  return {
    sent: new Map(members.filter(({ sent }) => sent).map(({ name, sent }) => [name, sent])),
    value: ofParts(valuesOf(members), () => Object.fromEntries(entries)),
  }
}

export const shapeCode = (members: [string, Model][]) =>
  `{ ${members.map(([key, { code }]) => `${key}: ${code}`).join(', ')} }`

export const fitsShape = (members: [string, Model][]) => (value) =>
  isRecord(value) &&
  Object.entries(value).every(([key, held]) => held !== undefined && members.some(([known]) => known === key)) &&
  members.every(([key, { fits }]) => fits(Object.hasOwn(value, key) ? value[key] : undefined))

export function objectOf(members: [string, Model][], { dice, wireName }: Setting): Model {
  const options = dice.oneIn(6) ? `, { unknownKeys: '${dice.pick(['reject', 'ignore'])}' }` : ''
  const sample: Model['sample'] = (dice) =>
    ofMembers(members.map(([key, member]) => ({ key, name: wireName(key), ...member.sample(dice) })))
  return { code: `r.object(${shapeCode(members)}${options})`, kind: 'object', fits: fitsShape(members), sample }
}

const membersOf = (setting: Setting, depth: number, min: number) =>
  setting.dice.distinct(min, 3, KEYS).map((key): [string, Model] => [key, anyField(setting, depth, true)])

export const object = (setting: Setting, depth: number) => objectOf(membersOf(setting, depth, 1), setting)

/** An object that may hold another of its kind. */
function tree(setting: Setting, depth: number): Model {
  const next: Model = {
    code: 'itself.optional()',
    kind: 'lazy',
    fits: (value) => value === undefined || node.fits(value),
    sample(dice) {
      const { sent, value } = dice.oneIn(2) ? node.sample(dice) : { sent: undefined, value: undefined }
      return {
        sent,
        value:
          setting.unset && sent && isBlank(sent) ? (node.code.includes('.nullable()') ? UNSURE : undefined) : value,
      }
    },
  }
  const node = objectOf([...membersOf(setting, depth, 1), ['next', next]], setting)
  return { ...node, code: `recursive((itself) => ${node.code})` }
}

function variant(setting: Setting, depth: number): Model {
  const options = ['one', 'two'].map((name) => {
    const sample = () => ({ sent: quoted(name), value: name })
    const tag = { code: `r.literal('${name}')`, kind: 'literal', fits: (value) => value === name, sample }
    return objectOf([['tag', tag], ...membersOf(setting, depth, 0)], setting)
  })
  const code = `r.variant('tag', [${options.map(({ code }) => code).join(', ')}])`
  return { code, kind: 'variant', fits: fitsOne(options), sample: (dice) => dice.pick(options).sample(dice) }
}

const fitsOne = (options: Model[]) => (value) => options.some(({ fits }) => fits(value))

function union(setting: Setting, depth: number): Model {
  const options = setting.dice.several(2, 3, () => anyField(setting, depth, false))
  // Another option may take what this one refuses, and an earlier one what it takes.
  const sample: Model['sample'] = (dice) => {
    const { sent, value } = dice.pick(options).sample(dice)
    return { sent, value: (isKnown(value) && value !== null) || value === ACCEPTED ? ACCEPTED : UNSURE }
  }
  return {
    code: `r.union([${options.map(({ code }) => code).join(', ')}])`,
    kind: 'union',
    fits: fitsOne(options),
    sample,
  }
}

/** An object whose fault no rule for lists can make good, so that it is refused wherever it stands. */
function checkedRow({ wireName }: Setting): Model {
  const sample: Model['sample'] = (dice) => {
    const id = dice.pick([0, 1, 2, undefined])
    const sent = new Map([[wireName('name'), quoted('a')]])
    if (id !== undefined) sent.set(wireName('id'), bare(`${id}`))
    return { sent, value: id ? { name: 'a', id } : REFUSED }
  }
  const code = 'r.object({ name: r.string(), id: r.int().check((id) => later(() => id > 0)) })'
  return { code, kind: 'object', fits: (value) => isRecord(value) && value.id > 0, sample }
}

/** The ways in which a union or a list can hold itself, with no object in between to use up input. */
const NESTINGS = [
  (leaf: string) => `r.union([${leaf}, r.array(itself)])`,
  (leaf: string) => `r.union([r.array(itself), ${leaf}])`,
  (leaf: string) => `r.union([${leaf}, r.array(itself.check(() => later(() => true))), r.array(r.array(itself))])`,
  (leaf: string) => `r.array(r.union([${leaf}, itself]))`,
]

/** A value, or lists of such to any depth. */
function nesting(setting: Setting, depth: number): Model {
  const isRow = setting.dice.oneIn(2)
  const leaf = isRow ? checkedRow(setting) : anyField(setting, depth, false)
  const code = setting.dice.pick(NESTINGS)(leaf.code)
  const fits = (value) => leaf.fits(value) || (Array.isArray(value) && value.every(fits))
  const sample: Model['sample'] = (dice) => {
    if (dice.oneIn(3)) {
      const items = dice.several(2, 3, () => sample(dice))
      return { sent: items.map(({ sent }) => sent), value: isRow ? ofParts(valuesOf(items), () => ACCEPTED) : UNSURE }
    }
    const { sent, value } = leaf.sample(dice)
    // Only a list takes JSON's lone value, and only with `coerce`.
    if (!isRow || (code.startsWith('r.array') && value !== REFUSED)) return { sent, value: UNSURE }
    return { sent, value: value === REFUSED ? REFUSED : ACCEPTED }
  }
  return { code: `recursive((itself) => ${code})`, kind: 'union', fits, sample }
}
