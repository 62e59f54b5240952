import { FieldError, r } from 'roamer'
import { bytes, type Case, form, gives, json, jsonText, multipart, on, part, refuses, xml } from '../case.ts'

/** Rows of `[text, value]` for one field in the query. A string that starts with `!` is an issue code. */
export function asText(label: string, field, rows: [string, unknown][]): Case[] {
  return on(
    r.schema({ v: field.query() }),
    ...rows.map(([text, value]) => [`${label} reads "${text}"`, `?v=${encodeURIComponent(text)}`, outcome(value)]),
  )
}

/** The same for one member of a JSON body, given as JSON text. */
export function asJson(label: string, field, rows: [string, unknown][], options = {}): Case[] {
  return on(
    r.schema({ v: field }, options),
    ...rows.map(([text, value]) => [
      `${label} reads JSON ${text.slice(0, 40)}`,
      jsonText(`{"v":${text}}`),
      outcome(value),
    ]),
  )
}

const outcome = (v) => (typeof v === 'string' && v.startsWith('!') ? refuses(`v:${v.slice(1)}`) : gives({ v }))

const Tree = r.object({ name: r.string(), children: r.array(r.lazy(() => Tree)).default([]) })
const Payment = r.variant('kind', [
  r.object({ kind: r.literal('card'), number: r.string() }),
  r.object({ kind: r.enum(['cash', 'cheque']), amount: r.number() }),
])
const url = r.custom({ parse: (text) => new URL(text) })

export const types: Case[] = [
  ...asText('string', r.string(), [
    ['007', '007'],
    ['', ''],
    [' a,b ', ' a,b '],
    ['true', 'true'],
    ['é😀', 'é😀'],
  ]),
  ...asText('number', r.number(), [
    ['1.5', 1.5],
    ['-2', -2],
    ['+3', 3],
    ['1e3', 1000],
    [' 4 ', 4],
    ['.5', 0.5],
    ['0', 0],
    ['0.1234567890123456789', 0.12345678901234568],
    ['0x10', '!invalid_type'],
    ['1,5', '!invalid_type'],
    ['NaN', '!invalid_type'],
    ['Infinity', '!invalid_type'],
    ['1e999', '!invalid_type'],
    ['.', '!invalid_type'],
    ['1.2.3', '!invalid_type'],
    ['', '!required'],
    [' ', '!required'],
  ]),
  ...asText('int', r.int(), [
    ['3', 3],
    ['3.0', 3],
    ['-0', 0],
    ['007', 7],
    ['1e3', 1000],
    ['9007199254740991', 9007199254740991],
    ['3.14', '!invalid_type'],
    ['1.00000000000000000001', '!invalid_type'],
    ['1e-1', '!invalid_type'],
    ['12abc', '!invalid_type'],
    ['9007199254740992', '!too_big'],
    ['-9007199254740993', '!too_small'],
  ]),
  ...asText('int8', r.int('int8'), [
    ['127', 127],
    ['-128', -128],
    ['128', '!too_big'],
    ['-129', '!too_small'],
  ]),
  ...asText('uint32', r.int('uint32'), [
    ['4294967295', 4294967295],
    ['4294967296', '!too_big'],
    ['-1', '!too_small'],
  ]),
  ...asText('bigint', r.bigint(), [
    ['9007199254740993', 9007199254740993n],
    ['-1', -1n],
    ['1.5', '!invalid_type'],
    ['0x10', '!invalid_type'],
  ]),
  ...asText('int64', r.bigint('int64'), [
    ['9223372036854775807', 2n ** 63n - 1n],
    ['9223372036854775808', '!too_big'],
  ]),
  ...asText('uint64', r.bigint('uint64'), [
    ['18446744073709551615', 2n ** 64n - 1n],
    ['-1', '!too_small'],
  ]),
  ...asText('boolean', r.boolean(), [
    ...['true', 'TRUE', '1', 'Yes', 'on', 't', 'Y'].map((text) => [text, true]),
    ...['false', 'False', '0', 'NO', 'off', 'F', 'n'].map((text) => [text, false]),
    ['maybe', '!invalid_type'],
    ['2', '!invalid_type'],
    ['', '!required'],
  ]),
  ...on(r.schema({ verbose: r.boolean().query(), q: r.string().query() }), [
    'a bare key is true, or an empty string',
    '?verbose&q',
    gives({ verbose: true, q: '' }),
  ]),
  ...asText('enum', r.enum(['a', 'b', 2]), [
    ['a', 'a'],
    ['2', 2],
    ['A', '!invalid_value'],
    ['', '!required'],
  ]),
  ...on(r.schema({ v: r.enum(['asc', 'desc']).query() }), [
    'an enum lists its choices',
    '?v=up',
    refuses({ message: 'Expected one of "asc", "desc".' }),
  ]),
  ...asText('a TypeScript enum', r.enum({ 0: 'Low', 1: 'High', Low: 0, High: 1 }), [
    ['1', 1],
    ['Low', '!invalid_value'],
  ]),
  ...asText('literal', r.literal(true), [
    ['on', true],
    ['off', '!invalid_value'],
  ]),
  ...asText('bytes', r.bytes(), [
    ['+/8=', bytes([251, 255])],
    ['-_8', bytes([251, 255])],
    [' /8=', bytes([251, 255])],
    ['aGk', bytes('hi')],
    ['a', '!invalid_type'],
    ['aGk==', '!invalid_type'],
    ['a*b=', '!invalid_type'],
  ]),
  ...on(
    r.schema({ v: r.bytes() }, { accept: ['json', 'form', 'multipart', 'xml'] }),
    ['indented base64 is read', xml('<a><v>\n    aGVs\n\tbG8h\n  </v></a>'), gives({ v: bytes('hello!') })],
    ['base64 may be wrapped in an attribute', xml('<a v="aGVs\n bG8h"/>'), gives({ v: bytes('hello!') })],
    ['in JSON a space is no +', json({ v: ' aGVsbG8h ' }), gives({ v: bytes('hello!') })],
    ['in a part a space is no +', multipart(part('v', 'aGk ')), gives({ v: bytes('hi') })],
    ['in a form a space was a +', form('v=aGk+'), gives({ v: bytes('hi>') })],
  ),
  ...on(r.schema({ v: r.bytes().cookie() }), [
    'in a cookie a space is no +',
    { headers: { cookie: 'v=aGk%20' } },
    gives({ v: bytes('hi') }),
  ]),
  ...asText('custom', url, [
    ['https://a.example/x', new URL('https://a.example/x')],
    ['nope', '!invalid_value'],
    ['', '!required'],
  ]),
  ...on(
    r.schema({
      v: r
        .custom({
          parse: (text) => {
            throw text === 'own' ? new FieldError('Mine.') : new Error(`bad ${text}`)
          },
        })
        .query(),
    }),
    [
      "a custom type's error is not quoted",
      '?v=secret',
      refuses({ code: 'invalid_value', message: 'Not a valid value.' }),
    ],
    ["a custom type's FieldError is", '?v=own', refuses({ code: 'invalid_value', message: 'Mine.' })],
  ),

  ...asJson('string', r.string(), [
    ['""', ''],
    ['7', '!invalid_type'],
    ['null', '!invalid_type'],
    ['["a"]', '!invalid_type'],
  ]),
  ...asJson('number', r.number(), [
    ['0', 0],
    ['1.5', 1.5],
    ['"33"', '!invalid_type'],
    ['1e999', '!invalid_type'],
  ]),
  ...asJson('int', r.int(), [
    ['3.0', 3],
    ['3.5', '!invalid_type'],
    ['9007199254740993', '!too_big'],
  ]),
  ...asJson('boolean', r.boolean(), [
    ['false', false],
    ['1', '!invalid_type'],
    ['"true"', '!invalid_type'],
  ]),
  ...asJson('enum', r.enum([1, 'a']), [
    ['1', 1],
    ['"1"', '!invalid_value'],
  ]),
  ...asJson('bigint', r.bigint(), [
    ['12', 12n],
    ['"9007199254740993"', 9007199254740993n],
    ['9007199254740993', 9007199254740993n],
    ['-123456789012345678901234567890', -123456789012345678901234567890n],
    ['9'.repeat(1000), BigInt('9'.repeat(1000))],
    ['8'.repeat(1001), '!limit_exceeded'],
    ['1.5', '!invalid_type'],
    ['4503599627370496.5', '!invalid_type'],
    ['1e21', '!invalid_value'],
  ]),
  ...on(r.schema({ id: r.bigint(), note: r.string(), n: r.number(), rest: r.unknown() }), [
    'exact integers leave the rest of the JSON as it is',
    jsonText(
      '{"note":"a\\" 12345678901234567890","id":12345678901234567890,"n":0.12345678901234567,"rest":{"x":[12345678901234567890]}}',
    ),
    gives({
      id: 12345678901234567890n,
      note: 'a" 12345678901234567890',
      n: 0.12345678901234566,
      rest: { x: [12345678901234567000] },
    }),
  ]),
  ...asJson('bytes', r.bytes(), [
    ['"aGk="', bytes('hi')],
    ['""', bytes()],
    ['[104]', '!invalid_type'],
  ]),
  ...asJson('custom', url, [
    ['"https://a.example/"', new URL('https://a.example/')],
    ['{"href":"x"}', '!invalid_type'],
  ]),
  ...asJson('unknown', r.unknown(), [
    ['null', null],
    ['{"a":[1,"2"]}', { a: [1, '2'] }],
  ]),
  ...asJson('list', r.array(r.int()), [
    ['[]', []],
    ['[1]', [1]],
    ['1', '!invalid_type'],
    ['{"0":1}', '!invalid_type'],
  ]),
  ...asJson('object', r.object({ a: r.int() }), [
    ['{"a":1,"extra":2}', { a: 1 }],
    ['[]', '!invalid_type'],
    ['"a"', '!invalid_type'],
  ]),
  ...asJson('record', r.record(r.int()), [
    ['{"a":1,"b":2}', { a: 1, b: 2 }],
    ['{}', {}],
    ['[1]', '!invalid_type'],
  ]),
  ...on(
    r.schema({ n: r.int(), ok: r.boolean(), s: r.string() }, { coerce: true }),
    [
      'coerce applies the text rules to JSON strings',
      json({ n: '33', ok: 'yes', s: '1' }),
      gives({ n: 33, ok: true, s: '1' }),
    ],
    [
      'coerce does not make strings or booleans of numbers',
      json({ n: 33, ok: 1, s: 1 }),
      refuses('ok:invalid_type', 's:invalid_type'),
    ],
  ),
  ...on(
    r.schema({ pay: Payment }, { accept: ['json', 'form'] }),
    [
      'a variant picks its object',
      json({ pay: { kind: 'card', number: '042', amount: 1 } }),
      gives({ pay: { kind: 'card', number: '042' } }),
    ],
    [
      'a variant is read from a form',
      form('pay[kind]=cheque&pay[amount]=2.5'),
      gives({ pay: { kind: 'cheque', amount: 2.5 } }),
    ],
    [
      'a variant reports the members of its object only',
      json({ pay: { kind: 'cash' } }),
      refuses('pay.amount:required'),
    ],
    ['a variant needs its key', json({ pay: {} }), refuses('pay.kind:required')],
    [
      'a variant lists its keys',
      json({ pay: { kind: 'constructor' } }),
      refuses({ field: 'pay.kind', message: /"card", "cash", "cheque"/ }),
    ],
  ),
  ...on(
    r.schema({ tree: Tree }, { accept: ['json', 'form'] }),
    [
      'a lazy field recurses',
      json({ tree: { name: 'a', children: [{ name: 'b' }] } }),
      gives({ tree: { name: 'a', children: [{ name: 'b', children: [] }] } }),
    ],
    [
      'a lazy field recurses in a form',
      form('tree[name]=a&tree[children][0][name]=b'),
      gives({ tree: { name: 'a', children: [{ name: 'b', children: [] }] } }),
    ],
    [
      'a lazy field reports the whole path',
      json({ tree: { name: 'a', children: [{ name: 'b', children: [{}] }] } }),
      refuses('tree.children[0].children[0].name:required'),
    ],
  ),
]
