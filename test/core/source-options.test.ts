// Each option of a source, on each kind of field, as JavaScript may give it. It has its effect, or is a SchemaError.
import { compile, cookieParser, r, SchemaError } from 'roamer'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'

const texts = r.array(r.string())
const Pair = r.object({ a: r.string(), b: r.string() })

const SINGLES = {
  string: [r.string(), 'a|b', 'a|b'],
  int: [r.int(), '7', 7],
  boolean: [r.boolean(), 'true', true],
  enum: [r.enum(['a']), 'a', 'a'],
  custom: [r.custom({ parse: (text) => text }), 'a', 'a'],
  'union of single values': [r.union([r.int(), r.string()]), '7', 7],
}
const LISTS = {
  list: texts,
  'lazy list': r.lazy(() => texts),
  'list of unions': r.array(r.union([r.object({}), r.string()])),
  'list of validators': r.array(r.standard(z.string())),
  'list of unknowns': r.array(r.unknown()),
  'union with a list': r.union([r.int(), texts]),
  "validator's list": r.standard(z.array(z.string())),
  unknown: r.unknown(),
}
const OBJECTS = { object: Pair, record: r.record(r.string()), 'lazy object': r.lazy(() => Pair) }
const OPEN_OBJECTS = {
  'union of objects': r.union([Pair, r.record(r.string())]),
  "validator's object": r.standard(z.object({ a: z.string(), b: z.string() })),
}
const CONTAINERS = { ...LISTS, ...OBJECTS, ...OPEN_OBJECTS }
const ALL = { ...Object.fromEntries(Object.entries(SINGLES).map(([kind, [field]]) => [kind, field])), ...CONTAINERS }

const post = (type, body) => ({ method: 'POST', headers: { 'content-type': type }, body })
const FORM = 'application/x-www-form-urlencoded'

/** For each method that takes options, the request that carries a text under the name `v`. */
const SENDERS = {
  query: (text) => [`?v=${text}`],
  form: (text) => ['', post(FORM, `v=${text}`)],
  header: (text) => ['', { headers: { v: text } }],
  cookie: (text) => ['', { headers: { cookie: `v=${text.replaceAll('"', '%22')}` } }],
  path: (text) => [text, {}, { params: { v: text } }],
}
const SPELLED = Object.keys(SENDERS)
const NAMED = ['body', 'json', 'xml', 'multipart', 'context']

/** Every way to hand options to a source method. */
const CALLS = {
  ...Object.fromEntries(
    [...SPELLED, ...NAMED].flatMap((method) => [
      [`${method}(options)`, (field, options) => field[method](options)],
      [`${method}(name, options)`, (field, options) => field[method]('v', options)],
    ]),
  ),
  'query(null, options)': (field, options) => field.query(null, options),
  'from(source, name, options)': (field, options) => field.from('cookie', 'v', options),
  'pathPairs(param, name, options)': (field, options) => field.pathPairs('rest', 'v', options),
  'wholeBody(options)': (field, options) => field.wholeBody(options),
  'wholeQuery(options)': (field, options) => field.wholeQuery(options),
}
const takesNone = (call) => !SPELLED.includes(call.replace(/\(.*/, ''))

const binderOf = (field) => compile(r.schema({ v: field }), { parsers: [cookieParser({ secret: 's' })] })
const read = async (field, [url, init, route]) =>
  (await binderOf(field).parse(new Request(`http://host/${url}`, init), route)).v

function expectMistake(field, message) {
  expect(() => binderOf(field)).toThrow(SchemaError)
  expect(() => binderOf(field)).toThrow(message)
}

describe.each(SPELLED)('%s()', (method) => {
  const send = SENDERS[method]

  test.each(Object.entries(LISTS))('a separator splits a %s, and false does not', async (kind, field) => {
    expect(await read(field[method]({ separator: '|' }), send('a,b|c'))).toEqual(['a,b', 'c'])
    expect(await read(field[method]({ separator: false }), send('a,b'))).toEqual(kind === 'unknown' ? 'a,b' : ['a,b'])
  })

  test.each(Object.entries(SINGLES))(
    'separator and explode do no harm on a %s',
    async (_kind, [field, text, value]) => {
      for (const options of [{ separator: '|' }, { separator: false }, { explode: true }, { explode: false }])
        expect(await read(field[method](options), send(text))).toEqual(value)
    },
  )

  test.each(Object.entries(ALL))("the style 'json' on a %s", async (kind, field) => {
    if (method === 'path') return expectMistake(field.path({ style: 'json' }), /path style is one of/)
    const value = kind in SINGLES ? SINGLES[kind][2] : kind in LISTS ? ['a,b'] : { a: '1', b: '2' }
    expect(await read(field[method]({ style: 'json' }), send(JSON.stringify(value)))).toEqual(value)
  })

  test.each(Object.entries(CONTAINERS))('an option of the wrong type on a %s is a mistake', (_kind, field) => {
    expectMistake(field[method]({ separator: /,/ }), /a text, or false/)
    expectMistake(field[method]({ separator: true }), /a text, or false/)
    expectMistake(field[method]({ explode: 'false' }), /true or false/)
    expectMistake(field[method]({ style: 'pipe' }), /style is one of/)
  })
})

describe.each(['query', 'form'])('the styles of %s()', (method) => {
  const pairs = (text) => (method === 'query' ? [`?${text}`] : ['', post(FORM, text)])
  const both = { a: '1', b: '2' }

  test.each(Object.entries(LISTS))('on a %s', async (_kind, field) => {
    expect(await read(field[method]({ style: 'pipeDelimited' }), pairs('v=a,b|c'))).toEqual(['a,b', 'c'])
    expect(await read(field[method]({ style: 'spaceDelimited' }), pairs('v=a%20b'))).toEqual(['a', 'b'])
    for (const options of [{ style: 'form' }, { explode: true }])
      expect(await read(field[method](options), pairs('v=a,b&v=c'))).toEqual(['a,b', 'c'])
  })

  test.each(Object.entries({ ...OBJECTS, ...OPEN_OBJECTS }))('on a %s', async (kind, field) => {
    expect(await read(field[method]({ style: 'pipeDelimited' }), pairs('v=a|1|b|2'))).toEqual(both)
    expect(await read(field[method]({ explode: false }), pairs('v=a,1,b,2'))).toEqual(both)
    expect(await read(field[method]({ style: 'deepObject' }), pairs('v[a]=1&v[b]=2'))).toEqual(both)
    for (const options of [{ style: 'form' }, { explode: true }]) {
      if (kind in OBJECTS) expect(await read(field[method](options), pairs('a=1&b=2'))).toEqual(both)
      else expectMistake(field[method](options), /cannot be spread/)
    }
  })

  test('an object cannot be spread among its own members', () => {
    const Loop = r.object({
      a: r.int(),
      next: r
        .lazy(() => Loop)
        [method]({ explode: true })
        .optional(),
    })
    expectMistake(Loop[method](), /spread among its own members/)
  })
})

test.each(Object.entries({ ...OBJECTS, ...OPEN_OBJECTS }))('a %s in a header and a path', async (_kind, field) => {
  const both = { a: '1', b: '2' }
  for (const method of ['header', 'path']) {
    expect(await read(field[method]({ explode: true }), SENDERS[method]('a=1,b=2'))).toEqual(both)
    expect(await read(field[method]({ separator: '|' }), SENDERS[method]('a|1|b|2'))).toEqual(both)
  }
  expect(await read(field.path({ style: 'label', explode: true }), SENDERS.path('.a=1.b=2'))).toEqual(both)
  expect(await read(field.path({ style: 'matrix' }), SENDERS.path(';v=a,1,b,2'))).toEqual(both)
})

test("the separator of a member of a header's object", async () => {
  const field = r.object({ a: texts.header({ separator: '|' }) }).header({ explode: true })
  expect(await read(field, SENDERS.header('a=1|2'))).toEqual({ a: ['1', '2'] })
})

describe.each(Object.entries(CALLS))('%s', (name, call) => {
  test('a misspelt option is a mistake on every kind of field', () => {
    for (const field of Object.values(ALL))
      for (const option of ['sigend', 'seperator', 'Style', 'exploded'])
        expectMistake(call(field, { [option]: true }), `"${option}" is not an option`)
  })

  test('signed is verified, or is a mistake', async () => {
    for (const [kind, field] of Object.entries(ALL)) {
      if (!name.startsWith('cookie')) expectMistake(call(field, { signed: true }), /verifies no signature/)
      else {
        const signed = call(field, kind in OBJECTS ? { signed: true, style: 'json' } : { signed: true })
        await expect(read(signed, SENDERS.cookie('7'))).rejects.toMatchObject({ issues: [{ message: /not signed/ }] })
      }
    }
  })

  if (takesNone(name)) {
    test('a spelling that it cannot follow is a mistake', () => {
      for (const field of Object.values(ALL)) expectMistake(call(field, { style: 'json' }), /takes no style/)
      for (const field of Object.values(CONTAINERS)) {
        expectMistake(call(field, { separator: '|' }), /takes no separator/)
        expectMistake(call(field, { explode: true }), /takes no explode/)
      }
    })
  }
})

test('options that are no object are a mistake', () => {
  expectMistake(r.string().cookie('v', true), /options of cookie\(\) are an object/)
  expectMistake(texts.query('v', '|'), /options of query\(\) are an object/)
})

test('options that ask for nothing do no harm', async () => {
  const body = ['', post('application/json', '{"v":"a,b"}')]
  expect(await read(r.string().body('v', { separator: ',' }), body)).toBe('a,b')
  expect(await read(texts.query({ signed: false, other: undefined }), ['?v=a,b'])).toEqual(['a', 'b'])
  expect(await read(texts.json('v', { separator: false }), ['', post('application/json', '{"v":["a"]}')])).toEqual([
    'a',
  ])
})
