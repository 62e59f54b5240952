import { compile, queryParser, r, SchemaError } from 'roamer'
import { expect, test } from 'vitest'

const endless = () => r.object({ next: r.lazy(() => endless()) })
const tagged = (tag) => r.object({ kind: r.literal(tag) })

test.each([
  [r.int('int12'), /size is one of int8, int16/],
  [r.bigint('int32'), /size is one of int64, uint64/],
  [r.enum([]), /at least one value/],
  [r.date({ format: 'DD/MM/YYYY' }), /"DD" is not a date token/],
  [r.date({ format: 'MM/dd' }), /needs a year/],
  [r.date({ format: 'yyyy hh:mm' }), /together with "a"/],
  [r.date({ format: 'yyyy', unix: 'seconds' }), /either a format/],
  [r.date().timezone('Mars/Olympus'), /not a time zone.*IANA/],
  [r.date().truncate('1 week'), /duration/],
  [r.date().min(new Date('x')), /bound/],
  [r.string().truncate(-1), /whole numbers/],
  [r.string().min(1.5), /whole numbers/],
  [r.string().padLeft(3, 'ab'), /one character/],
  [r.string().replace('', 'a'), /literal text/],
  [r.int().clamp({ min: 2, max: 1 }), /min at most max/],
  [r.int().clamp({ min: 0.5 }), /field's type/],
  [r.file().accept(['png']), /media types/],
  [r.string().validate({}), /Standard Schema/],
  [r.custom({}), /parse/],
  ['string', /expected a field/],
  [r.string, /expected a field/],
  [r.schema({}), /r\.object\(Schema\.shape\)/],
  [r.string().from('session'), /nothing reads the source "session"/],
  [r.string().query(''), /cannot be empty/],
  [r.file().query(), /cannot carry a file/],
  [r.array(r.string()).allFiles(), /r\.array\(r\.file\(\)\)/],
  [r.string().wholeQuery(), /object, a record/],
  [r.array(r.string()).query('a', { style: 'matrix' }), /query style is one of form/],
  [r.array(r.string()).query('a', { style: 'deepObject' }), /objects and records/],
  [r.array(r.string()).query('a', { separator: '' }), /separator cannot be empty/],
  [r.array(r.string().query()), /belongs on the r\.array\(\)/],
  [r.object({ a: r.string().header() }), /Field "oops\.a".*header source cannot apply/],
  [r.object({ a: r.string().json('b') }).query(), /Field "oops\.a".*json source cannot apply/],
  [r.object({ a: r.array(r.object({ b: r.int('x') })) }), /Field "oops\.a\[\]\.b"/],
  [r.object({ ['__proto__']: r.string() }), /prototype/],
  [r.variant('kind', [tagged('a'), r.object({ kind: r.string() })]), /r\.literal\(\) or r\.enum\(\) at "kind"/],
  [r.variant('kind', [tagged('a'), tagged('a')]), /same "kind"/],
  [endless(), /declared once/],
])('a mistake in a field is thrown at start-up, with its name and the fix: %$', (oops, message) => {
  const compiling = () => compile(r.schema({ fine: r.string(), oops }))
  expect(compiling).toThrow(SchemaError)
  expect(compiling).toThrow(/^Field "oops/)
  expect(compiling).toThrow(message)
})

const shape = { a: r.string() }

test.each([
  [() => compile(shape), /r\.schema/],
  [() => compile(r.schema(shape, { naming: 'shout' })), /naming is a function, or one of snake/],
  [() => compile(r.schema(shape, { unknownKeys: 'strip' })), /'ignore' or 'reject'/],
  [() => compile(r.schema(shape, { strict: true })), /"strict" is not a schema option/],
  [() => compile(r.schema(shape, { accept: ['yaml'] })), /"yaml".*decoders/],
  [() => compile(r.schema({ a: r.string().xml() }, { accept: ['json'] })), /Field "a".*Add it to accept/],
  [() => compile(r.schema({ a: r.file() }, { accept: ['json'] })), /Field "a".*multipart/],
  [() => compile(r.schema({ a: r.string().header('X Y') })), /"X Y" cannot be the name of a header/],
  [() => compile(r.schema({ a: r.object({}).cookie() })), /cookie "a" cannot hold an object/],
  [() => compile(r.schema(shape), { limits: { body: '1mb' } }), /limits\.body is a number of bytes/],
  [() => compile(r.schema(shape), { limits: { size: 1 } }), /"size" is not a limit/],
  [() => compile(r.schema(shape), { limits: { depth: 1e6 } }), /at most 500/],
  [() => compile(r.schema(shape), { parsers: [queryParser] }), /A parser is/],
  [() => compile(r.schema(shape), { decoders: [{ format: 'x' }] }), /A decoder is/],
  [() => r.schema(shape).group('fruit'), /No field is in the group "fruit"/],
])('a mistake in the options is thrown at start-up: %$', (compiling, message) => {
  expect(compiling).toThrow(SchemaError)
  expect(compiling).toThrow(message)
})
