import { compile, cookieParser, r, SchemaError } from 'roamer'
import { expect, test } from 'vitest'

const Loop = r.union([r.int(), r.lazy(() => Loop)])
const tagged = (tag) => r.object({ kind: r.literal(tag).default(tag) })
const Pair = r.object({ a: r.int(), b: r.int() })
const signed = r.schema({ v: r.string().cookie({ signed: true }) })
const ids = { _id: r.string(), id: r.string() }

const field = (v) => () => compile(r.schema({ v }))
const options = (given) => () => compile(r.schema({ v: r.int() }, given))

test.each([
  ['an empty union', field(r.union([])), /takes a list of fields/],
  ['an optional option', field(r.union([r.int().optional()])), /belong on the r\.union/],
  ['an option with a source', field(r.union([r.int().query()])), /source belongs on the r\.union/],
  ['a union that is its own option', field(Loop), /option of itself/],
  ['two default tags', field(r.variant('kind', [tagged('a'), tagged('b')])), /two objects.*default/],
  ['a derived object that would lose a check', field(Pair.check(() => true).pick('a')), /call pick\(\) before/],
  ['a key that is not there', () => Pair.omit('c'), /omit\(\) was given "c".*a, b/],
  ["a check's key that is not there", () => r.schema(Pair.shape).check(['c'], () => true), /"c", which is no key/],
  ['a check with no keys', () => r.schema(Pair.shape).check(() => true), /first takes the keys/],
  ["an object's unknownKeys", field(r.object({}, { unknownKeys: 'strip' })), /'ignore' or 'reject'/],
  ['a message that is no text', field(r.int().message(5)), /takes a text/],
  ['a name with a slash', field(r.int().named('a/b')), /only letters/],
  ['a file as JSON', field(r.file().form({ style: 'json' })), /JSON cannot carry a file/],
  ['a token inside an object', field(r.object({ t: r.bearer() }).header()), /top of the schema/],
  ['unknownKeys for a header', options({ unknownKeys: { header: 'reject' } }), /\{ body, query \}/],
  ['empty', options({ empty: 'drop' }), /'keep' or 'unset'/],
  ['coerce', options({ coerce: 'some' }), /true, false or 'all'/],
  ['messages as a table', () => compile(r.schema({}), { messages: {} }), /is a function/],
  ['no secret', () => compile(signed), /"v": a signed cookie needs a secret/],
  ['an empty secret', () => cookieParser({ secret: '' }), /not empty/],
  ['no secrets', () => cookieParser({ secret: [] }), /not empty/],
  [
    'a cookie parser that would not verify',
    () => compile(signed, { parsers: [{ ...cookieParser({ secret: 's' }), parse: () => 'forged' }] }),
    /needs a secret/,
  ],
  [
    'keys that naming makes one',
    () => compile(r.schema(ids, { naming: 'snake' })),
    /"id": it would read "id", as "_id" does/,
  ],
  ['in a query', () => compile(r.schema(ids, { naming: 'camel', from: 'query' })), /\.query\('id'\)/],
  ['in a list', () => compile(r.schema({ v: r.array(r.object(ids)) }, { naming: 'kebab' })), /"v\[\]\.id"/],
  ['in headers', () => compile(r.schema({ xId: r.string(), x_id: r.string() }, { from: 'header' })), /"x-id"/],
])('%s is a mistake', (_title, attempt, message) => {
  expect(attempt).toThrow(SchemaError)
  expect(attempt).toThrow(message)
})

test('keys that naming makes one can be told apart by a wire name, or by their source', async () => {
  const schema = r.schema(
    { _id: r.string().query('_id'), id: r.string().query(), Id: r.string().cookie() },
    { naming: 'snake' },
  )
  const request = new Request('http://host/?_id=a&id=b', { headers: { cookie: 'id=c' } })
  expect(await compile(schema).parse(request)).toEqual({ _id: 'a', id: 'b', Id: 'c' })
})
