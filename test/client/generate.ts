// Generates a schema together with a value of it. An "ordinary" value stays within what docs/clients.md
// says its source can carry; any other may be anything that the schema's types admit.
import fc from 'fast-check'
import { r } from 'roamer'
import { FORMATS } from './support.ts'

const AWKWARD = [...',,"\'&=+%/?#;|.[]<> \\é日😀', '%2C', '%22', '&amp;', ']]>', 'a', 'b', '0']
const UNSAFE = ['\r', '\n', '\r\n', '\t', '\0', '\ufeff', '\u2028', '\xa0', '\ud800', '..', '{', 'null']
const NAMES = ['id', 'userName', 'sortBy', 'item', 'line1', 'größe']

const textOf = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 4 })

function textIn({ source, ordinary }, inRow: boolean) {
  if (!ordinary) return fc.oneof({ weight: 8, arbitrary: textOf(AWKWARD) }, textOf([...AWKWARD, ...UNSAFE]))
  if (source === 'header')
    return textOf(AWKWARD).map((text) => (inRow ? `"${text.replace(/["\\=]/g, '')}"` : text.trim()))
  if (source === 'path' || source === 'pathPairs') return textOf(AWKWARD).map((text) => `x${text}`)
  return textOf([...AWKWARD, '\r', '\n', '\t'])
}

const instants = fc.date({ noInvalidDate: true })
const days = fc.integer({ min: -20_000, max: 40_000 }).map((day) => new Date(day * 86_400_000))
const nameOf = (name) => name.replace(/[/\\]/g, '_')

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
    typed(r.enum(['a b', 'é', 7]), fc.constantFrom('a b', 'é', 7)),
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
    ...(setting.source === 'multipart' ? Array(2).fill(typed(r.file(), files)) : []),
  )
}

function listOf({ field, values }, setting) {
  const needsItem = ['cookie', 'path'].includes(setting.source)
  return typed(
    r.array(field),
    sized(setting, needsItem, (minLength) => fc.array(values, { minLength, maxLength: 3 })),
  )
}

function recordOf({ field, values }, setting) {
  const { source, ordinary } = setting
  const plain = fc.constantFrom(...NAMES)
  const keys = source === 'json' ? textOf(AWKWARD) : ordinary ? plain : fc.oneof(plain, plain, textOf(AWKWARD))
  const records = (minKeys) => fc.dictionary(keys, values, { minKeys, maxKeys: 3, noNullPrototype: true })
  return typed(r.record(field), sized(setting, source !== 'json', records))
}

/** The shape of some members, and its values. Those that may be absent come after the first. */
function shapeOf(members, keys = NAMES) {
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

const someOf = (member, maxLength = 3) =>
  fc.array(
    fc.tuple(member, fc.boolean()).map(([each, optional]) => ({ ...each, optional })),
    { minLength: 1, maxLength },
  )

const objectOf = (member) =>
  someOf(member)
    .map(shapeOf)
    .map(({ shape, values }) => typed(r.object(shape), values))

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

/** Sometimes admits null, where the source has it or the value need not be ordinary. */
function sometimesNull(arbitrary, { source, ordinary }) {
  if (ordinary && source !== 'json') return arbitrary
  const nullable = arbitrary.map(({ field, values }) => typed(field.nullable(), fc.option(values, { freq: 4 })))
  return fc.oneof({ weight: source === 'json' || source === 'xml' ? 5 : 20, arbitrary }, nullable)
}

function fieldIn(setting, depth: number, inList = false) {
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
  const any = fc.oneof({ weight: 2, arbitrary: single }, ...lists, ...lists, ...objects)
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

const STYLES = {
  query: [
    { style: 'form', explode: false },
    { style: 'pipeDelimited' },
    { style: 'spaceDelimited' },
    { separator: ';' },
    { separator: false },
  ],
  header: [{ style: 'simple', explode: true }],
  path: ['simple', 'label', 'matrix'].flatMap((style) => [{ style }, { style, explode: true }]),
}

/** A field that has yet to get its key, by way of `at`. */
function placed(setting) {
  const { source } = setting
  const styles = STYLES[source === 'form' ? 'query' : source] ?? [{}]
  return fc
    .tuple(fieldIn(setting, 2), fc.oneof(fc.constant({}), fc.constantFrom(...styles)), fc.boolean())
    .map(([{ field, values }, options, isRenamed]) => {
      const { kind } = (field.def.type.get?.() ?? field.def).type
      const isContainer = ['array', 'object', 'record', 'variant'].includes(kind)
      const fits = isContainer || !options.style?.endsWith('Delimited')
      const xmlName = (key) => (isContainer ? `${key}s>${key}` : `@${key}`)
      const nameFor = (key) =>
        !isRenamed || source === 'path' ? undefined : source === 'xml' ? xmlName(key) : `x.${key}`
      const at = (key) =>
        source === 'pathPairs' ? field.pathPairs('*', nameFor(key)) : field[source](nameFor(key), fits ? options : {})
      return { source, at, values }
    })
}

const KEYS = ['firstField', 'b', 'thirdOne']

/** A schema, a value, and the route and format to write it with. `'*'` in the route is its wildcard. */
export function requests(ordinary: boolean) {
  const byFormat = FORMATS.map((format) => {
    const sources = [format, format, format, 'query', 'query', 'header', 'cookie', 'path', 'pathPairs']
    const field = fc.oneof(...sources.map((source) => placed({ source, ordinary })))
    return fc.record({
      format: fc.constant(format),
      fields: someOf(field),
      naming: fc.constantFrom(undefined, 'snake', 'pascal'),
      unknownKeys: fc.constantFrom('ignore', 'reject'),
    })
  })
  return fc.oneof(...byFormat).chain(({ format, fields, naming, unknownKeys }) => {
    const { shape, values } = shapeOf(
      fields.map((each, index) => ({
        ...each,
        field: each.at(KEYS[index]),
        optional: each.optional && each.source !== 'path',
      })),
      KEYS,
    )
    const sources = fields.map(({ source }) => source)
    const params = sources.flatMap((source, index) => (source === 'path' ? [`/:${KEYS[index]}`] : []))
    const route = `/x${params.join('')}${sources.includes('pathPairs') ? '/*' : ''}`
    const schema = r.schema(shape, { naming, unknownKeys })
    return values.map((value) => ({ schema, value, route, format, sources }))
  })
}
