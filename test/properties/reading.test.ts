import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { compile, multipartDecoder, RoamerError, r, release } from 'roamer'
import { describe, expect, test } from 'vitest'
import { BOUNDARY, bytes, MULTIPART, part, partsOf, snapshot } from '../behaviour/case.ts'
import { runsOf } from '../support/extent.ts'

const seeded = (numRuns: number) => ({ seed: Number(process.env.SEED ?? 20_240_310), numRuns })
const joined = (pieces: string[], maxLength = 12) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((list) => list.join(''))
const post = (body, headers) => new Request('http://localhost/', { method: 'POST', body, headers, duplex: 'half' })

describe('a single query value', () => {
  const binder = compile(r.schema({ q: r.string().query().optional() }))

  test('is what URLSearchParams wrote', async () => {
    const text = fc.string({ unit: 'binary' })
    const property = fc.asyncProperty(
      text,
      fc.array(
        fc.tuple(
          text.filter((key) => !key.startsWith('q')),
          text,
        ),
      ),
      async (q, others) => {
        const query = new URLSearchParams([...others.slice(0, 2), ['q', q], ...others.slice(2)])
        expect(await binder.parse(new Request(`http://localhost/?${query}`))).toEqual({ q })
      },
    )
    await fc.assert(property, seeded(runsOf(500)))
  })

  test('is what URLSearchParams reads, unless that would garble it', async () => {
    const value = joined(
      [
        'a',
        '+',
        '%',
        '%2',
        '%41',
        '%2B',
        '%26',
        '%25',
        '%C3',
        '%A9',
        '%F0%9F%98%80',
        '%EF%BB%BF',
        '%ED%A0%80',
        '=',
        ',',
        '?',
        ';',
        '[',
        '&x',
        'é',
      ],
      6,
    )
    const property = fc.asyncProperty(fc.constantFrom('q=', '%71=', '&a=1&q='), value, async (start, text) => {
      const request = new Request(`http://localhost/?${start}${text}`)
      const expected = new URL(request.url).searchParams.get('q')
      const result = await binder.safeParse(request)
      expect(result.ok ? result.value.q : result.error.issues[0].code).toBe(
        expected.includes('\ufffd') ? 'encoding' : expected,
      )
    })
    await fc.assert(property, seeded(runsOf(2000)))
  })
})

test('a number is what Number() reads', async () => {
  const binder = compile(r.schema({ n: r.number().query() }))
  const digits = fc.stringMatching(/^\d{1,10}$/)
  const property = fc.asyncProperty(digits, digits, async (whole, fraction) => {
    expect((await binder.parse(new Request(`http://localhost/?n=${whole}.${fraction}`))).n).toBe(
      Number(`${whole}.${fraction}`),
    )
  })
  await fc.assert(property, seeded(runsOf(2000)))
})

describe('nothing but a RoamerError comes of', () => {
  const Node = r.object({ a: r.lazy(() => Node).optional(), b: r.array(r.int()).optional() })
  const scalars = [
    r.string().urlEncode().slug().base64Encode().reverse(),
    r.string().urlDecode().base64Decode(),
    r.int('int8'),
    r.number().round(),
    r.bigint(),
    r.boolean().nullable(),
    r.bytes(),
    r.enum(['a', 1]),
    r.date().timezone('Asia/Kolkata').endOfDay(),
    r.date({ unix: 'seconds' }).timezone('Europe/Oslo').truncate('hour'),
    r.custom({ parse: (text) => new URL(text) }),
  ]
  const lists = scalars.map((item) => r.array(item).unique().sort())
  const nested = [
    Node,
    r.array(Node).unique(),
    r.array(r.unknown()).unique(),
    r.array(r.array(r.string())),
    r.record(r.array(r.int())),
    r.record(r.string()),
    r.unknown(),
    r.variant('a', [r.object({ a: r.literal('a'), b: r.int() }), r.object({ a: r.literal(1) })]),
  ]
  const bindersOf = (fields, source, options = {}) =>
    fc.constantFrom(
      ...fields.flatMap((field) =>
        ['ignore', 'reject'].map((unknownKeys) => compile(r.schema({ a: source(field) }, { unknownKeys, ...options }))),
      ),
    )

  const value = joined(
    [
      '',
      'a',
      '1',
      '-',
      '.',
      'e9',
      ',',
      '%',
      '%FF',
      '%2C',
      '+',
      '8640000000000',
      '2024-03-10',
      'T25:00',
      '%2B275760-09-13',
      '=',
      '%00',
      '%22',
    ],
    3,
  )
  const key = joined(
    [
      '[a]',
      '[b]',
      '[]',
      '[0]',
      '[1]',
      '.a',
      '.',
      '[',
      ']',
      '%5B',
      '%FF',
      '[__proto__]',
      '[constructor]',
      '[toJSON]',
      '[length]',
    ],
    3,
  ).map((rest) => `a${rest}`)
  const entries = fc.array(fc.tuple(key, value), { maxLength: 4 })
  const pairs = entries.map((list) => list.map(([name, text]) => (text === 'a' ? name : `${name}=${text}`)).join('&'))
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.jsonValue({ maxDepth: 0 }),
      value,
      fc.constant('\ud800'),
      fc.array(tie('json'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b', '__proto__', 'toJSON', 'toString', 'valueOf', 'then'), tie('json'), {
        maxKeys: 3,
      }),
    ),
  }))
  const { markup } = fc.letrec((tie) => ({
    markup: fc.oneof(
      { maxDepth: 4 },
      value,
      fc
        .tuple(
          fc.constantFrom('a', 'a', 'b', 'x:a'),
          fc.constantFrom('', ' a="1"', ' xsi:nil="true"'),
          fc.array(tie('markup'), { maxLength: 3 }),
        )
        .map(([name, attributes, inner]) => `<${name}${attributes}>${inner.join('')}</${name}>`),
    ),
  }))
  const parts = fc.array(
    fc.tuple(
      key,
      fc.oneof(
        value,
        json.map((each) => JSON.stringify(each)),
      ),
      fc.record(
        {
          filename: fc.constantFrom('', 'f'),
          type: fc.constantFrom('application/json', 'text/plain; charset=x', 'a/b'),
        },
        { requiredKeys: [] },
      ),
    ),
    { maxLength: 3 },
  )
  const wellFormed = fc.oneof(
    json.map((a) => ['application/json', bytes(JSON.stringify({ a }))]),
    pairs.map((text) => ['application/x-www-form-urlencoded', bytes(text)]),
    fc.array(markup, { maxLength: 3 }).map((inner) => ['text/xml', bytes(`<r>${inner.join('')}</r>`)]),
    parts.map((list) => [MULTIPART, partsOf(...list.map((args) => part(...args)))]),
  )
  const damaged = fc
    .tuple(wellFormed, fc.nat(), fc.uint8Array({ maxLength: 3 }))
    .map(([[type, body], at, noise]) => [
      type,
      bytes(body.subarray(0, at % (body.length + 1)), noise, body.subarray((at % (body.length + 1)) + 2)),
    ])

  /** Runs the property, and makes sure that it met both outcomes often. */
  async function onlyRoamerErrors(binders, requests, numRuns) {
    let bound = 0
    const property = fc.asyncProperty(binders, requests, async (binder, [request, route]) => {
      const result = await binder.safeParse(request(), route)
      if (result.ok) bound++
      else expect(result.error).toBeInstanceOf(RoamerError)
    })
    await fc.assert(property, seeded(numRuns))
    expect(bound).toBeGreaterThan(numRuns / 50)
    expect(bound).toBeLessThan(numRuns * 0.98)
    expect(Object.keys(Object.prototype)).toEqual([])
  }

  const all = [...scalars, ...lists, ...nested]
  const styled = (source, styles) =>
    all.flatMap((field) => [
      field[source](),
      ...(scalars.includes(field) ? [] : styles.map((options) => field[source]('a', options))),
    ])

  test('any query', () =>
    onlyRoamerErrors(
      bindersOf(
        styled('query', [{ style: 'form', explode: false }, { style: 'form' }, { separator: '.' }]),
        (field) => field,
      ),
      pairs.map((query) => [() => new Request(`http://localhost/?${query}`)]),
      runsOf(6000),
    ))

  test('any cookie or header', () =>
    onlyRoamerErrors(
      bindersOf(
        [...[...scalars, ...lists].map((field) => field.cookie()), ...styled('header', [{ explode: true }])],
        (field) => field,
      ),
      joined(['a=', 'a', '1', '; ', '"', '%', '%FF', '\xe9', ',', '\\', '=']).map((text) => [
        () => new Request('http://localhost/', { headers: { cookie: text, a: text } }),
      ]),
      runsOf(3000),
    ))

  test('any path param', () =>
    onlyRoamerErrors(
      bindersOf(
        [
          ...styled('path', [
            { style: 'label', explode: true },
            { style: 'matrix' },
            { style: 'matrix', explode: true },
          ]),
          ...all.map((field) => field.pathPairs('a')),
        ],
        (field) => field,
      ),
      joined([';a', '=', '1', 'a', '.', ',', '/', '%25', '%2C'], 5).map((text) => [
        () => new Request(`http://localhost/${text}`),
        { params: { a: decodeURIComponent(text) } },
      ]),
      runsOf(3000),
    ))

  test('any body', () =>
    onlyRoamerErrors(
      bindersOf([...all, r.file(), r.array(r.file()), ...nested.map((field) => field.wholeBody())], (field) => field, {
        accept: ['json', 'xml', 'form', 'multipart'],
      }),
      fc.oneof(wellFormed, wellFormed, damaged).map(([type, body]) => [() => post(body, { 'content-type': type })]),
      runsOf(12_000),
    ))
})

test('how a body is cut into chunks never changes the result', async () => {
  const schema = r.schema(
    { text: r.string(), docs: r.array(r.file()).default([]) },
    { accept: ['json', 'xml', 'form', 'multipart'] },
  )
  const binder = compile(schema, { decoders: [multipartDecoder({ maxMemory: 900 })] })
  const outcome = async (chunks, headers) => {
    const result = await binder.safeParse(post(ReadableStream.from(chunks), headers))
    const seen = result.ok ? await snapshot(result.value) : result.error.issues
    await release(result.value)
    return seen
  }

  const text = joined(
    [
      'a',
      'é',
      '😀',
      '\r',
      '\n',
      '\r\n',
      '-',
      '--',
      ' ',
      `\r\n--${BOUNDARY.slice(0, 4)}`,
      `\r\n--${BOUNDARY}x`,
      `\r\n--${BOUNDARY} x`,
      'z'.repeat(600),
    ],
    8,
  )
  const bodies = fc.tuple(text, fc.array(text, { maxLength: 2 }), fc.nat(4)).map(([value, docs, format]) => {
    const parts = partsOf(part('text', value), ...docs.map((content) => part('docs', content, { filename: 'é' })))
    return [
      ['application/json', bytes('\ufeff', JSON.stringify({ text: value }))],
      ['text/xml', bytes(`<a><text>${value}</text></a>`)],
      ['application/x-www-form-urlencoded', bytes(`${new URLSearchParams({ text: value })}`)],
      [
        MULTIPART,
        parts,
        { text: value, docs: docs.map((content) => new File([content], 'é', { type: 'application/octet-stream' })) },
      ],
      [MULTIPART, parts.subarray(0, -2 - (value.length % 40))],
    ][format]
  })
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 700 })), { minLength: 1 })

  const property = fc.asyncProperty(bodies, sizes, fc.boolean(), async ([type, plain, expected], cuts, compressed) => {
    const body = compressed ? gzipSync(plain) : plain
    const headers = { 'content-type': type, 'content-encoding': compressed ? 'gzip' : 'identity' }
    const chunks = []
    for (let at = 0; at < body.length; at += chunks.at(-1).length)
      chunks.push(body.slice(at, at + cuts[chunks.length % cuts.length]))
    const whole = await outcome([body], headers)
    expect(await outcome(chunks, headers)).toEqual(whole)
    if (expected) expect(whole).toEqual(await snapshot(expected))
  })
  await fc.assert(property, seeded(runsOf(600)))
})
