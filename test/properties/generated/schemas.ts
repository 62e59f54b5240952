/** A whole schema, and requests to it. */
import { garbled, misshapen } from './damage.ts'
import type { Dice } from './dice.ts'
import { asField, fitsShape, KEYS, ofMembers, shapeCode } from './fields.ts'
import { Writer } from './formats.ts'
import { isKnown, type Model, quoted, REFUSED, type Sent, UNSURE } from './model.ts'
import { anySource, type Draft, wholeSource } from './sources.ts'
import { isLucky } from './steps.ts'

/** A request as plain data. */
export interface Written {
  query: string
  headers: Record<string, string>
  body: string
  params: Record<string, string>
  context: Record<string, string>
}

export interface Generated {
  code: string
  fits: Model['fits']
  /** `expected` is the value, or a verdict in its place. */
  request(): { written: Written; expected: unknown }
}

const MEDIA_TYPES = {
  json: 'application/json',
  form: 'application/x-www-form-urlencoded',
  xml: 'application/xml',
  multipart: 'multipart/form-data; boundary=edge',
}

const NAMINGS: [code: string, wireName: (key: string) => string][] = [
  ["naming: 'snake'", (key) => key.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`)],
  ['naming: (key) => key.toUpperCase()', (key) => key.toUpperCase()],
]

export function anySchema(dice: Dice): Generated {
  const [naming, wireName] = dice.oneIn(5) ? dice.pick(NAMINGS) : ['', (key) => key]
  // Recursive types are at risk from the rules that wrap and drop values, so they meet those more often.
  const nests = dice.oneIn(5)
  const setting = { dice, wireName, nests, unset: dice.oneIn(nests ? 2 : 4), inBody: true }
  const options = [
    "accept: ['json', 'form', 'xml', 'multipart']",
    naming,
    setting.unset && "empty: 'unset'",
    nests && dice.oneIn(2) ? "coerce: 'all'" : dice.oneIn(3) && `coerce: ${dice.pick(['true', "'all'"])}`,
    dice.oneIn(3) && `unknownKeys: ${dice.pick(["'reject'", "'reject'", "{ body: 'reject' }", "{ query: 'reject' }"])}`,
  ]
  const isWhole = dice.oneIn(10)
  const fields = dice.distinct(1, isWhole ? 1 : 3, KEYS).map((key, at) => {
    const { code, type, put } = isWhole ? wholeSource(setting) : anySource(key, at, setting)
    const field = asField(type, setting, !isWhole)
    // That the route lacks a required one of these is the programmer's mistake.
    const isCertain = /^\.(path|context)/.test(code)
    return { ...field, key, code: field.code + code, put, isCertain }
  })
  const members = fields.map((field): [string, Model] => [field.key, field])
  const { key: checked } = fields[0]
  const isChecked = dice.oneIn(8)
  const keys = JSON.stringify(fields.map(({ key }) => key))
  const check = isChecked ? `.check(${keys}, (all) => later(() => isLucky(all['${checked}'])))` : ''
  const passes = (value) => !isChecked || isLucky(value[checked])

  const request: Generated['request'] = () => {
    const samples = fields.map((field) => ({ ...field, name: field.key, ...field.sample(dice) }))
    const writer = new Writer(dice)
    const draft: Draft = {
      writer,
      body: new Map(),
      query: new Map(),
      pairs: [],
      headers: {},
      cookies: [],
      params: {},
      context: {},
    }
    const damage = dice.pick(['none', 'none', 'shape', 'shape', 'text'])
    const victim = damage === 'shape' ? dice.pick(samples) : undefined
    for (const each of samples) {
      const sent = each === victim ? misshapen(each.sent ?? quoted(''), dice) : each.sent
      writer.isLossy ||= !sent && each.isCertain
      if (sent || each.isCertain) each.put(sent ?? quoted('1'), draft)
    }
    if (victim && dice.oneIn(6))
      dice.pick([draft.query, draft.body].filter((each) => each instanceof Map)).set('other', quoted('1'))
    const written = writtenOut(draft, damage === 'text')
    const { value } = ofMembers(samples)
    if (damage !== 'none' || writer.isLossy) return { written, expected: UNSURE }
    if (isKnown(value)) return { written, expected: passes(value) ? value : REFUSED }
    return { written, expected: isChecked && value !== REFUSED ? UNSURE : value }
  }
  const code = `r.schema(${shapeCode(members)}, { ${options.filter(Boolean).join(', ')} })${check}`
  return { code, fits: (value) => fitsShape(members)(value) && passes(value), request }
}

function writtenOut(
  { writer, body, query, pairs, headers, cookies, params, context }: Draft,
  isGarbled: boolean,
): Written {
  const { dice } = writer
  const garble = (text: string) => (isGarbled && text ? dice.several(1, 2, () => dice).reduce(garbled, text) : text)
  // These would not get past the client.
  const garbleLine = (text: string) => garble(text).replace(/[^\t -\xff]/g, '')
  const format = dice.pick(body instanceof Map ? Object.keys(MEDIA_TYPES) : ['json', 'xml'])
  const sentHeaders = Object.entries(cookies.length > 0 ? { ...headers, cookie: cookies.join('; ') } : headers)
  return {
    query: garbleLine([writer.form(query), ...pairs].filter(Boolean).join('&')),
    headers: {
      ...Object.fromEntries(sentHeaders.map(([name, text]) => [name, garbleLine(text)])),
      'content-type': MEDIA_TYPES[format],
    },
    body: garble(writer[format](body as Sent)),
    params: Object.fromEntries(Object.entries(params).map(([name, text]) => [name, garble(text)])),
    context,
  }
}
