import { FieldError, formDecoder, jsonDecoder, queryParser, r, xmlDecoder } from 'roamer'
import { type Case, form, gives, isBug, json, on, refuses, tooLarge, typed, unsupported } from '../case.ts'

const bearer = {
  source: 'token',
  async parse(request, name) {
    const token = request.header('Authorization')
    if (token === 'expired') throw new FieldError('The token has expired.')
    if (token === 'crash') throw new Error('the key store is down')
    return token ? { sub: '42', issued: new Date(1), roles: ['a', 'b'], level: 'high' }[name] : null
  },
}

/** Reads `a:1;b:2` from one header, in one pass for all fields. */
const prepared = {
  source: 'flags',
  parse: () => 'slow',
  prepare:
    ({ fields }) =>
    (request, values) => {
      const flags = new Map(
        request
          .header('x-flags')
          .split(';')
          .map((flag) => flag.split(':')),
      )
      for (const { name, slot } of fields) values[slot] = flags.get(name)
    },
}

const lines = (text) => Object.fromEntries(text.split('\n').map((line) => line.split(': ')))
const properties = {
  format: 'properties',
  mediaTypes: ['text/x-properties'],
  async decode(body) {
    const text = await body.text()
    if (text === 'bad') throw new FieldError('Not a property list.')
    if (text === 'crash') throw new Error('a bug in the decoder')
    return { ...lines(text), type: body.mediaType, size: (await body.bytes()).length }
  },
}
const counter = {
  format: 'counter',
  mediaTypes: ['video/*'],
  async decode(body) {
    let size = 0
    for await (const chunk of body.stream()) size += chunk.length
    return { size }
  },
}
const auth = (token) => ({ headers: { authorization: token } })

export const extending: Case[] = [
  ...on(
    {
      schema: r.schema({
        user: r.int().from('token', 'sub').query(),
        issued: r.date().from('token').optional(),
        roles: r.array(r.string()).from('token').default([]),
      }),
      options: { parsers: [bearer] },
    },
    [
      "a parser's text is converted, and its typed values are kept",
      auth('ok'),
      gives({ user: 42, issued: new Date(1), roles: ['a', 'b'] }),
    ],
    ['an async parser falls back on the next source', '?user=7', gives({ user: 7, roles: [] })],
    [
      "a parser's FieldError is a 400",
      auth('expired'),
      refuses(
        ...['user', 'issued', 'roles'].map((field) => ({ field, source: 'token', message: 'The token has expired.' })),
      ),
    ],
    ["a parser's other errors are bugs", auth('crash'), isBug(/key store is down/)],
  ),
  ...on({ schema: r.schema({ user: r.int().query().from('token', 'sub') }), options: { parsers: [bearer] } }, [
    'a fallback parser is not asked in vain',
    { url: '?user=1', ...auth('crash') },
    gives({ user: 1 }),
  ]),
  ...on({ schema: r.schema({ level: r.int() }, { from: 'token' }), options: { parsers: [bearer] } }, [
    "a parser's bad text is an issue",
    auth('ok'),
    refuses({ field: 'level', source: 'token', code: 'invalid_type' }),
  ]),
  ...on(
    {
      schema: r.schema({ a: r.int(), b: r.boolean(), c: r.int().optional() }, { from: 'flags' }),
      options: { parsers: [prepared] },
    },
    ["a user's parser can have a fast path", { headers: { 'x-flags': 'a:1;b:on' } }, gives({ a: 1, b: true })],
  ),
  ...on(
    {
      schema: r.schema({ t: r.array(r.string()).query(), c: r.array(r.string()).query('c', { separator: ',' }) }),
      options: { parsers: [queryParser({ separator: ';' })] },
    },
    ['a configured built-in replaces the default', '?t=a,b;c&c=a,b', gives({ t: ['a,b', 'c'], c: ['a', 'b'] })],
  ),
  ...on(
    {
      schema: r.schema({ page: r.int().query(), ids: r.array(r.int()).query() }),
      options: {
        parsers: [{ ...queryParser(), parse: (request, name) => queryParser().parse(request, name.toUpperCase()) }],
      },
    },
    ['a built-in parser can be wrapped', '?PAGE=2&page=1&IDS=1&IDS=2', gives({ page: 2, ids: [1, 2] })],
  ),
  ...on(
    {
      schema: r.schema({
        name: r.string(),
        size: r.int().optional(),
        type: r.string().from('properties').optional(),
        n: r.int().optional(),
      }),
      options: { decoders: [properties], limits: { body: 50 } },
    },
    [
      'a custom format is accepted',
      typed('Text/X-Properties; charset=utf-8', 'name: Zoë', { compress: 'gzip' }),
      gives({ name: 'Zoë', size: 10, type: 'text/x-properties' }),
    ],
    ['JSON is still accepted beside it', json({ name: 'a', type: 'no' }), gives({ name: 'a' })],
    [
      "a decoder's result follows the JSON rules",
      typed('text/x-properties', 'name: a\nn: 1'),
      refuses('n:invalid_type'),
    ],
    [
      'a decoder is not called for an empty body',
      typed('text/x-properties', '', { chunked: true }),
      refuses('name:required'),
    ],
    [
      "a decoder's FieldError is a 400",
      typed('text/x-properties', 'bad'),
      refuses({ code: 'malformed_body', message: 'Not a property list.' }),
    ],
    ["a decoder's other errors are bugs", typed('text/x-properties', 'crash'), isBug(/a bug in the decoder/)],
    [
      'a decoder reads within the limits',
      typed('text/x-properties', 'x'.repeat(51), { chunked: true }),
      tooLarge(/"body"/),
    ],
    ['a 415 lists the custom types', form('name=a'), unsupported(/application\/json, text\/x-properties/)],
  ),
  ...on({ schema: r.schema({ n: r.int() }), options: { decoders: [{ ...properties, textOnly: true }] } }, [
    'a decoder can ask for the text rules',
    typed('text/x-properties', 'n: 1'),
    gives({ n: 1 }),
  ]),
  ...on(
    { schema: r.schema({ size: r.int() }), options: { decoders: [counter], limits: { body: 300_000 } } },
    ['a decoder can stream', typed('video/mp4', new Uint8Array(300_000), { chunked: true }), gives({ size: 300_000 })],
    [
      'a stream is within the limits',
      typed('video/mp4', new Uint8Array(300_001), { chunked: true }),
      tooLarge(/"body"/),
    ],
  ),
  ...on(
    {
      schema: r.schema({ t: r.array(r.int()) }, { accept: ['json', 'form', 'xml'] }),
      options: {
        decoders: [
          jsonDecoder({ mediaTypes: ['text/plain'] }),
          formDecoder({ separator: ' ' }),
          { format: 'xml', mediaTypes: ['text/x-mine'], decode: (body) => xmlDecoder().decode(body) },
        ],
      },
    },
    ['a built-in decoder takes other media types', typed('text/plain', '{"t":[1]}'), gives({ t: [1] })],
    ['its own media types are then gone', json({ t: [1] }), unsupported(/text\/plain/)],
    ['the form decoder takes a separator', form('t=1+2'), gives({ t: [1, 2] })],
    ['a built-in decoder can be wrapped', typed('text/x-mine', '<a><t>1</t></a>'), gives({ t: [1] })],
  ),
]
