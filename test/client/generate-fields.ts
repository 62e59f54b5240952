// Generates a field together with a value of it. An "ordinary" value stays within what docs/clients.md
// says its source can carry; any other may be anything that the schema's types admit.
import fc from 'fast-check'
import { r } from 'roamer'

const AWKWARD = [...',,"\'&=+%/?#;|.[]<> \\é日😀', '%2C', '%22', '&amp;', ']]>', 'a', 'b', '0']
const UNSAFE = ['\r', '\n', '\r\n', '\t', '\0', '\ufeff', '\u2028', '\xa0', '\ud800', '..', '{', 'null']
/** Texts that a reader could take for JSON, alone or once they are joined in a row. */
const LIKE_JSON = ['[]', '["a"]', '[1]', '[[]]', '[a]', '[', '[1', '2]', '{}', '{"a":1}', '{a', 'null', '1', '"a"']
const NAMES = ['id', 'userName', 'sortBy', 'item', 'line1', 'größe']

const textOf = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 4 })

function textIn(setting, inRow: boolean) {
  const texts = fc.oneof({ weight: 2, arbitrary: awkwardTextIn(setting, inRow) }, fc.constantFrom(...LIKE_JSON))
  return setting.ordinary && setting.unset ? texts.filter((text) => text.trim() !== '') : texts
}

function awkwardTextIn({ source, ordinary }, inRow: boolean) {
  if (!ordinary) return fc.oneof({ weight: 8, arbitrary: textOf(AWKWARD) }, textOf([...AWKWARD, ...UNSAFE]))
  if (source === 'header')
    return textOf(AWKWARD).map((text) => (inRow ? `"${text.replace(/["\\=]/g, '')}"` : text.trim()))
  if (source === 'path' || source === 'pathPairs') return textOf(AWKWARD).map((text) => `x${text}`)
  return textOf([...AWKWARD, '\r', '\n', '\t'])
}

const instants = fc.date({ noInvalidDate: true })
const days = fc.integer({ min: -20_000, max: 40_000 }).map((day) => new Date(day * 86_400_000))
const nameOf = (name) => name.replace(/[/\\]/g, '_')

/** It is stored as the file that it was. */
const storedFile = r
  .file()
  .store(async ({ name, type, stream }) => new File([await new Response(stream).blob()], name, { type }))

/** A field, and the arbitrary of its values. */
const typed = (field, values) => ({ field, values })

/** Where the source has no spelling for an empty value, one is rare, and never ordinary. */
function sized({ ordinary }, needsContent: boolean, withMinimum) {
  if (!needsContent) return withMinimum(0)
  return ordinary ? withMinimum(1) : fc.oneof({ weight: 3, arbitrary: withMinimum(1) }, withMinimum(0))
}

function scalar(setting, inRow: boolean) {
  const text = textIn(setting, inRow)
  const files = fc
    .tuple(text, fc.uint8Array({ maxLength: 8 }), fc.constantFrom('image/png', 'text/plain', 'application/json'))
    .map(([name, bytes, type]) => new File([bytes], `f${nameOf(name)}`, { type }))
  return fc.constantFrom(
    ...Array(5).fill(typed(r.string(), text)),
    typed(r.int(), fc.maxSafeInteger()),
    typed(r.number(), fc.double({ noNaN: true, noDefaultInfinity: true })),
    typed(r.bigint(), fc.bigInt()),
    typed(r.boolean(), fc.boolean()),
    typed(r.enum(['a b', 'é', 7, '[a]']), fc.constantFrom('a b', 'é', 7, '[a]')),
    typed(r.enum(['Red', 'GREEN'], { ignoreCase: true }), fc.constantFrom('Red', 'GREEN')),
    typed(r.email(), fc.constantFrom('a+b@example.com', "o'neil@example.com", 'jörg@example.de')),
    typed(r.url(), fc.constantFrom('https://example.com/a?b=c+d&e=%2C#f', 'http://example.com')),
    typed(r.uuid(), fc.uuid()),
    typed(
      r.bytes(),
      sized(setting, true, (minLength) => fc.uint8Array({ minLength, maxLength: 6 })),
    ),
    typed(r.date(), instants),
    typed(r.date({ unix: 'seconds' }), days),
    typed(r.date({ format: 'd/M/yyyy' }), days),
    typed(
      r.custom({ parse: (sent) => ({ id: sent.slice(3) }), serialize: ({ id }) => `id:${id}` }),
      text.map((id) => ({ id })),
    ),
    ...(setting.source === 'multipart' ? [r.file(), r.file(), storedFile].map((field) => typed(field, files)) : []),
  )
}

function listOf({ field, values }, setting) {
  const needsItem = ['cookie', 'path'].includes(setting.source) || setting.unset
  return typed(
    r.array(field),
    sized(setting, needsItem, (minLength) => fc.array(values, { minLength, maxLength: 3 })),
  )
}

function recordOf({ field, values }, setting) {
  const { source, ordinary } = setting
  const plain = fc.constantFrom(...NAMES, ...(source === 'xml' ? [] : ['{a']))
  const keys = source === 'json' ? textOf(AWKWARD) : ordinary ? plain : fc.oneof(plain, plain, textOf(AWKWARD))
  const records = (minKeys) => fc.dictionary(keys, values, { minKeys, maxKeys: 3, noNullPrototype: true })
  return typed(r.record(field), sized(setting, source !== 'json', records))
}

/** The shape of some members, and its values. Those that may be absent come after the first. */
export function shapeOf(members, keys = NAMES) {
  const isOptional = (index) => index > 0 && members[index].optional
  const entries = (pick) => Object.fromEntries(members.map((member, index) => [keys[index], pick(member, index)]))
  const requiredKeys = keys.slice(0, members.length).filter((_key, index) => !isOptional(index))
  return {
    shape: entries(({ field }, index) => (isOptional(index) ? field.optional() : field)),
    values: fc.record(
      entries(({ values }) => values),
      { requiredKeys, noNullPrototype: true },
    ),
  }
}

export const someOf = (member, maxLength = 3) =>
  fc.array(
    fc.tuple(member, fc.boolean()).map(([each, optional]) => ({ ...each, optional })),
    { minLength: 1, maxLength },
  )

const objectOf = (member) =>
  fc
    .tuple(someOf(member).map(shapeOf), fc.constantFrom(undefined, undefined, 'ignore', 'reject'))
    .map(([{ shape, values }, unknownKeys]) => typed(r.object(shape, { unknownKeys }), values))

const unionOf = (options) =>
  typed(r.union(options.map(({ field }) => field)), fc.oneof(...options.map(({ values }) => values)))

const ints = typed(r.int(), fc.integer({ min: -9, max: 99 }))

/** Unions whose options no format confuses. */
function plainUnions({ source }) {
  const intLists = typed(r.array(r.int()), fc.array(ints.values, { minLength: 1, maxLength: 3 }))
  const withKey = (key) =>
    typed(r.object({ [key]: r.int() }), fc.record({ [key]: ints.values }, { noNullPrototype: true }))
  return [
    unionOf([ints, typed(r.literal('all'), fc.constant('all'))]),
    unionOf([typed(r.string().min(4), fc.constantFrom('1234', 'true')), ints]),
    unionOf([ints, intLists]),
    ...(source === 'pathPairs' ? [] : [unionOf([withKey('id'), withKey('item')])]),
  ]
}

function variantOf(member) {
  const choice = (tag) =>
    someOf(member, 2)
      .map(shapeOf)
      .map(({ shape, values }) =>
        typed(
          r.object({ kind: r.literal(tag), ...shape }),
          values.map((value) => ({ kind: tag, ...value })),
        ),
      )
  return fc
    .tuple(choice('a'), choice('b'))
    .map(([a, b]) => typed(r.variant('kind', [a.field, b.field]), fc.oneof(a.values, b.values)))
}

/** Sometimes admits null. For an ordinary value, only where the source has it, or `empty: 'unset'` gives it one. */
function sometimesNull(arbitrary, { source, ordinary, unset }) {
  if (ordinary && (source === 'xml' || Boolean(unset) === (source === 'json'))) return arbitrary
  const nullables = ordinary && source !== 'json' ? fc.constant(ints) : arbitrary
  const nullable = nullables.map(({ field, values }) => typed(field.nullable(), fc.option(values, { freq: 4 })))
  return fc.oneof({ weight: source === 'json' || source === 'xml' ? 5 : 20, arbitrary }, nullable)
}

export function fieldIn(setting, depth: number, inList = false) {
  const { source, ordinary } = setting
  const isFlat = ['header', 'cookie', 'path', 'pathPairs'].includes(source)
  const single = scalar(setting, isFlat && depth === 0)
  if (depth === 0) return sometimesNull(single, setting)
  const inner = (isItem) => fieldIn(setting, isFlat ? 0 : depth - 1, isItem)
  const lists = ordinary && source === 'xml' && inList ? [] : [inner(true).map((item) => listOf(item, setting))]
  const member = inner(false)
  const objects = ['cookie', 'pathPairs'].includes(source)
    ? []
    : [objectOf(member), variantOf(member), member.map((item) => recordOf(item, setting))]
  const simple = fc.oneof({ weight: 2, arbitrary: single }, ...lists, ...lists, ...objects)
  const plain = fc.constantFrom(...plainUnions(setting))
  const unions = ordinary ? plain : fc.oneof(plain, fc.array(simple, { minLength: 2, maxLength: 3 }).map(unionOf))
  const any = fc.oneof({ weight: 6, arbitrary: simple }, unions)
  return sometimesNull(
    fc.oneof(
      { weight: 9, arbitrary: any },
      any.map(({ field, values }) =>
        typed(
          r.lazy(() => field),
          values,
        ),
      ),
    ),
    setting,
  )
}
