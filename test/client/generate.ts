// Generates a schema together with a value of it, by giving fields their sources and the schema its options.
import fc from 'fast-check'
import { r } from 'roamer'
import { fieldIn, shapeOf, someOf } from './generate-fields.ts'
import { FORMATS } from './support.ts'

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
      const isContainer = ['array', 'object', 'record', 'variant', 'union'].includes(kind)
      // To a union that states a style, a list of one is a single value.
      const fits = kind === 'union' ? !setting.ordinary : isContainer || !options.style?.endsWith('Delimited')
      const xmlName = (key) => (isContainer ? `${key}s>${key}` : `@${key}`)
      const nameFor = (key) =>
        !isRenamed || source === 'path' || (source === 'xml' && kind === 'union')
          ? undefined
          : source === 'xml'
            ? xmlName(key)
            : `x.${key}`
      const at = (key) =>
        source === 'pathPairs' ? field.pathPairs('*', nameFor(key)) : field[source](nameFor(key), fits ? options : {})
      return { source, at, values }
    })
}

/** A field that is JSON text in its source, and so may hold all that JSON can. */
function placedAsJson(setting) {
  const { source } = setting
  const at = (field) => () => field[source]({ style: 'json' })
  return fieldIn({ ...setting, source: 'json' }, 2).map(({ field, values }) => ({ source, at: at(field), values }))
}

export const SECRET = 'a secret'

const signedCookie = (setting) =>
  fieldIn({ ...setting, source: 'cookie' }, 1).map(({ field, values }) => ({
    source: 'cookie',
    at: () => field.cookie({ signed: true }),
    values,
  }))

const bearer = fc.constant({
  source: 'bearer',
  at: () => r.bearer(),
  values: fc.constantFrom('abc', 'a.b-c_d~+/==', '7|x:y', '["a"]'),
})

const KEYS = ['firstField', 'b', 'thirdOne']

/** A schema, a value, and the route and format to write it with. `'*'` in the route is its wildcard. */
export function requests(ordinary: boolean) {
  const inFormat = (format: string, empty: string) => {
    const setting = { ordinary, unset: empty === 'unset' }
    const sources = [format, format, format, 'query', 'query', 'header', 'cookie', 'path', 'pathPairs']
    const jsonSources = ['query', 'header', 'cookie', ...(format === 'form' ? ['form'] : [])]
    const field = fc.oneof(
      ...sources.map((source) => ({ weight: 4, arbitrary: placed({ ...setting, source }) })),
      ...jsonSources.map((source) => placedAsJson({ ...setting, source })),
      signedCookie(setting),
      bearer,
    )
    return fc.record({
      format: fc.constant(format),
      fields: someOf(field).filter((fields) => fields.filter(({ source }) => source === 'bearer').length < 2),
      naming: fc.constantFrom(undefined, 'snake', 'pascal'),
      unknownKeys: fc.constantFrom('ignore', 'reject', { body: 'reject' }, { query: 'reject' }),
      coerce: fc.constantFrom(false, false, true, 'all'),
      empty: fc.constant(empty),
    })
  }
  const byFormat = FORMATS.flatMap((format) => [
    { weight: 3, arbitrary: inFormat(format, 'keep') },
    inFormat(format, 'unset'),
  ])
  return fc.oneof(...byFormat).chain(({ format, fields, ...options }) => {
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
    const schema = r.schema(shape, options)
    return values.map((value) => ({ schema, value, route, format, sources }))
  })
}
