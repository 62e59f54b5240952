// Fallbacks and deep patches beside stored files, and as OpenAPI and the client see them.
import { compile, r, SchemaError } from 'roamer'
import { toRequest } from 'roamer/client'
import { toOpenAPI } from 'roamer/openapi'
import { describe, expect, test } from 'vitest'
import { Shelf } from '../support/shelf.ts'

function upload(entries, query = '') {
  const body = new FormData()
  for (const [name, value] of entries) body.append(name, value)
  return new Request(`http://host/${query}`, { method: 'POST', body })
}
const file = (name, size = 1) => new File(['x'.repeat(size)], name)

test('an optional body is absent if only the file beside it is sent', async () => {
  const body = r.object({ n: r.int() })
  const parse = (part, ...more) =>
    compile(r.request({ body: part }).extend({ doc: r.file() })).safeParse(upload([['doc', file('a')], ...more]))
  expect((await parse(body.optional())).value).toEqual({ doc: expect.any(File) })
  expect((await parse(body.optional(), ['n', '1'])).value.body).toEqual({ n: 1 })
  expect((await parse(body.optional(), ['n', ''])).error.issues).toMatchObject([{ field: 'body.n' }])
  expect((await parse(body)).error.issues).toMatchObject([{ field: 'body.n' }])
})

describe('stored files', () => {
  test('save is not called with a name that safeText refuses', async () => {
    const shelf = new Shelf()
    const binder = compile(r.schema({ doc: shelf.field() }, { safeText: true }))
    const { error } = await binder.safeParse(upload([['doc', file('a\0b')]]))
    expect([error.issues[0].code, shelf.started]).toEqual(['encoding', []])
  })

  test('one that was stored for a value which is replaced is discarded, and the others are kept', async () => {
    const shelf = new Shelf()
    const row = r.object({ n: r.int(), doc: shelf.field() }).nullable().catch(null)
    const sent = upload([
      ['a[doc]', file('a')],
      ['a[n]', 'x'],
      ['b[doc]', file('b')],
      ['b[n]', '1'],
    ])
    expect(await compile(r.schema({ a: row, b: row })).parse(sent)).toEqual({ a: null, b: { n: 1, doc: 'b' } })
    expect([...shelf.files.keys()]).toEqual(['b'])
  })

  test('one that is refused and caught does not stop the next from being stored', async () => {
    const shelf = new Shelf()
    const small = shelf.field(r.file().max(3)).catch(undefined)
    const schema = r.schema({ page: r.int().query().catch(1), a: small, list: r.array(small), b: shelf.field() })
    const sent = upload(
      [
        ['a', file('a', 9)],
        ['list', file('l', 9)],
        ['b', file('b')],
      ],
      '?page=x',
    )
    expect(await compile(schema).parse(sent)).toEqual({ page: 1, list: [undefined], b: 'b' })
    expect([...shelf.files.keys()]).toEqual(['b'])
  })

  test('a save is given the fallback of a field that it needs', async () => {
    const schema = r
      .schema({ folder: r.string().max(3).catch('tmp'), doc: r.file() })
      .store('doc', ['folder'], ({ name }, { folder }) => `${folder}/${name}`)
    const { doc } = await compile(schema).parse(
      upload([
        ['folder', 'too long'],
        ['doc', file('a')],
      ]),
    )
    expect(doc).toBe('tmp/a')
  })

  test('after a deep partial(), a save is still given all of a field that it needs', async () => {
    const schema = r
      .schema({ place: r.object({ folder: r.string(), disk: r.string() }), doc: r.file() })
      .store('doc', ['place'], (_file, { place }) => place.folder.toUpperCase())
      .partial({ deep: true })
    const binder = compile(schema)
    expect(await binder.parse(upload([['place[disk]', 'c']]))).toEqual({ place: { disk: 'c' } })
    const { error } = await binder.safeParse(
      upload([
        ['place[disk]', 'c'],
        ['doc', file('a')],
      ]),
    )
    expect(error.issues).toMatchObject([{ field: 'place', code: 'required' }])
  })
})

describe('OpenAPI', () => {
  const bodyOf = (schema) => toOpenAPI(schema, { components: {} }).requestBody.content['application/json'].schema

  test('a field with a fallback is optional, and keeps its constraints', () => {
    const { parameters } = toOpenAPI(
      r.schema(
        {
          page: r.number().min(1).catch(1),
          made: r.number().catch(() => 1),
          size: r.string().transform(Number).catch(0),
        },
        { from: 'query' },
      ),
    )
    expect(parameters.map(({ required, schema }) => [required ?? false, schema])).toEqual([
      [false, { type: 'number', minimum: 1, default: 1 }],
      [false, { type: 'number' }],
      [false, { type: 'string' }],
    ])
  })

  test('a token with a fallback is still required', () => {
    expect(toOpenAPI(r.schema({ user: r.bearer().catch('guest') })).security).toEqual([{ bearerAuth: [] }])
  })

  test('a deep partial() requires nothing in an object, and does not take the name of the whole one', () => {
    const Point = r.object({ x: r.number(), y: r.number().default(0) }).named('Point')
    const { properties } = bodyOf(r.schema({ at: Point, route: r.array(Point) }).partial({ deep: true }))
    expect(properties.at).toEqual({ type: 'object', properties: { x: { type: 'number' }, y: { type: 'number' } } })
    expect(properties.route.items.$ref).toMatch(/Point$/)
  })

  test('safeText rules out U+0000, and only in its own schema', () => {
    const shape = { v: r.object({ text: r.string() }) }
    const textIn = (options) => bodyOf(r.schema(shape, options)).properties.v.properties.text
    const pattern = RegExp(textIn({ safeText: true }).pattern, 'u')
    expect([pattern.test('a\nb'), pattern.test('a\0')]).toEqual([true, false])
    expect(textIn({})).toEqual({ type: 'string' })
  })
})

describe('toRequest', () => {
  const url = 'http://host/'
  const roundTrip = (schema, value) => compile(schema).parse(toRequest(schema, value, { url }))

  test('a field with a fallback may be left out, but a value that would be replaced is not hidden', async () => {
    const schema = r.schema({ page: r.int().query().catch(1) })
    expect(await roundTrip(schema, {})).toEqual({ page: 1 })
    expect(await roundTrip(schema, { page: 2 })).toEqual({ page: 2 })
    expect(() => toRequest(schema, { page: 1.5 }, { url })).toThrow(/page/)
  })

  test.each(['json', 'form', 'xml', 'multipart'])('a deep patch as %s', async (format) => {
    const home = r.object({ city: r.string(), at: r.object({ x: r.int(), y: r.int().default(0) }) })
    const patch = { home: { at: { x: 1 } } }
    expect(await roundTrip(r.schema({ home }, { accept: [format] }).partial({ deep: true }), patch)).toEqual(patch)
  })

  test('it refuses what safeText would', () => {
    expect(() => toRequest(r.schema({ v: r.string() }, { safeText: true }), { v: '\0' }, { url })).toThrow(/U\+0000/)
  })

  test('the lists inside a field with a separator', async () => {
    const value = { f: { plain: ['a,b', 'c'], held: ['a|b', 'c'], one: ['a|b'] } }
    expect(await roundTrip(r.schema({ f: r.record(r.array(r.string())).query({ separator: '|' }) }), value)).toEqual(
      value,
    )
  })
})

test.each([
  [
    'a fallback on an option',
    () => compile(r.schema({ v: r.union([r.int().catch(1)]) })),
    /catch\(\), .* belong on the r\.union/,
  ],
  [
    "a fallback on a variant's tag",
    () => compile(r.schema({ v: r.variant('k', [r.object({ k: r.literal('a').catch('a') })]) })),
    /belongs on the r\.variant/,
  ],
  ['a misspelt option of partial()', () => r.schema({}).partial({ depth: true }), /\{ deep: true \}/],
  ['safeText as text', () => compile(r.schema({}, { safeText: 'yes' })), /true or false/],
])('%s is a mistake', (_title, attempt, message) => {
  expect(attempt).toThrow(SchemaError)
  expect(attempt).toThrow(message)
})
