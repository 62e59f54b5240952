import { r } from 'roamer'
import * as valibot from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { write } from './support.ts'

const strings = r.array(r.string())
const loop = { a: [] }
loop.a.push(loop)
const file = (name, content = 'x') => new File([content], name)
const Pet = r.variant('kind', [r.object({ kind: r.literal('cat') })])
const throwing = () => {
  throw new Error('no')
}

/** What is wrong, the field, its value, the path that the error names, and its reason. */
// biome-ignore format: one case a line
const CASES = [
  ['a missing field', r.int(), undefined, 'v', /required/],
  ['a missing member', r.array(r.object({ a: r.int() })), [{ a: 1 }, {}], 'v[1].a', /required/],
  ['a missing Standard Schema', r.standard(z.number()), undefined, 'v', /required/],
  ['null where it is not admitted', r.string(), null, 'v', /not nullable/],
  ['text for a number', r.number().query(), '1', 'v', /a number/],
  ['a bigint for a number', r.number(), 2n ** 70n, 'v', /a number/],
  ['NaN', r.number(), Number.NaN, 'v', /a number/],
  ['a fraction for an integer', r.int(), 1.5, 'v', /integer/],
  ['an integer out of range', r.int('uint8'), 256, 'v', /255/],
  ['an unknown choice', r.enum(['a']), 'b', 'v', /"a"/],
  ['text for a date', r.date(), '2024-03-10', 'v', /a Date/],
  ['an invalid date', r.date(), new Date(Number.NaN), 'v', /No such date/i],
  ['a Map for a record', r.record(r.int()), new Map([['a', 1]]), 'v', /an object/],
  ['text for a list', strings, 'a', 'v', /a list/],
  ['a Blob for a file', r.file(), new Blob(['a']), 'v', /a file/],
  ['an unknown tag', Pet, { kind: 'dog' }, 'v.kind', /variant/],
  ['a value that contains itself', r.unknown(), loop, 'v.a[0]', /itself/],
  ['an instance of unknown type', r.unknown(), { a: new Set() }, 'v.a', /plain data/],
  ['a custom object with no text', r.custom({ parse: JSON.parse }), { a: 1 }, 'v', /serialize/],
  ['a serialize that throws', r.custom({ parse: String, serialize: throwing }), 'a', 'v', /threw/],
  ['a time that the format drops', r.date({ format: 'dd/MM/yyyy' }), new Date(1), 'v', /exactly/],
  ['a century that the format drops', r.date({ format: 'yy' }), new Date('1950'), 'v', /exactly/],
  ['a local time that comes twice', r.date({ format: 'yyyy-MM-dd HH:mm' }).timezone('Europe/Paris'), new Date('2024-10-27T00:30Z'), 'v', /exactly/],
  ['a date of unknown type', r.unknown(), new Date(0), 'v', /as text/],
  ['a gap in a JSON list', r.array(r.int().optional()), [undefined], 'v[0]', /absent/],
  ['a file in JSON', r.unknown(), file('a'), 'v', /a file/],
  ['null in a query', r.int().nullable().query(), null, 'v', /null/],
  ['null in a form', r.array(r.int().nullable()).form(), [1, null], 'v[1]', /null/],
  ['an empty object in a query', r.record(r.int()).query(), {}, 'v', /absent/],
  ['no bytes in a query', r.bytes().query(), new Uint8Array(0), 'v', /absent/],
  ['a number that nothing would convert', r.standard(valibot.number()).query(), 1, 'v', /as text/],
  ['a choice that reads as another', r.enum(['1', 1]).query(), 1, 'v', /another/],
  ...['query', 'header', 'cookie', 'form', 'xml', 'multipart', 'wholeBody'].map((source) => [`a lone surrogate in ${source}`, r.string()[source](), 'a\ud800', 'v', /surrogate/]),
  ['a line break in a header', r.string().header(), 'a\r\nx-admin: 1', 'v', /line break/],
  ['a control character in a header', r.string().header(), 'a\x7f', 'v', /control/],
  ['white space around a header', r.string().header(), 'a ', 'v', /white space/],
  ['a comma in a header item', strings.header(), ['a,b'], 'v', /another/],
  ['an open quote in a header item', strings.header(), ['"a', 'b'], 'v', /another/],
  ['an empty header item', strings.header(), ['a', ''], 'v', /another/],
  ['another host', r.string().header('Host'), 'elsewhere', 'v', /own Host/],
  ['another length', r.int().header('Content-Length'), 5, 'v', /own Content-Length/],
  ['a connection header', r.string().header('Transfer-Encoding'), 'chunked', 'v', /fetch/],
  ['an empty list of cookies', strings.cookie(), [], 'v', /absent/],
  ['a cookie name with a semicolon', r.string().cookie('a;b'), 'c', 'v', /name/],
  ['a control character in XML', r.string().xml(), 'a\0', 'v', /control/],
  ['a key that is markup', r.record(r.int()).xml(), { 'a><b': 1 }, 'v.a><b', /name/],
  ['a key that looks like an attribute', r.record(r.int()).xml(), { '@a': 1 }, 'v.@a', /name/],
  ['null in an attribute', r.int().nullable().xml('@v'), null, 'v', /null/],
  ['an empty object in XML', r.record(r.int()).xml(), {}, 'v', /absent/],
  ['absent own text in XML', r.object({ a: r.int(), b: r.string().xml('#text').optional() }).xml(), { a: 1 }, 'v.b', /left out/],
  ['null as a part', r.string().nullable().multipart(), null, 'v', /cannot carry null/],
  ['a file name with a directory', r.file(), file('../a'), 'v', /directories/],
  ['an empty file with no name', r.file(), file('', ''), 'v', /untouched/],
  ['a file that the schema does not show', r.record(r.unknown()).multipart(), { a: file('a') }, 'v.a', /r\.file/],
  ['an empty whole body', r.string().wholeBody(), '', 'v', /no body/],
  ['an empty file as the body', r.file().wholeBody(), file('a', ''), 'v', /no body/],
]

test.each(CASES)('%s is refused', (_title, field, v, path, reason) => {
  const attempt = () => write(r.schema({ v: field }), { v })
  expect(attempt).toThrow(TypeError)
  expect(attempt).toThrow(`Field "${path}": `)
  expect(attempt).toThrow(reason)
})

test('fields that share a name must share a value', () => {
  const schema = r.schema({ a: r.string().query('q'), b: r.string().query('q').optional() })
  expect(write(schema, { a: '1', b: '1' }).url).toMatch(/\?q=1$/)
  expect(() => write(schema, { a: '1', b: '2' })).toThrow('Field "b"')
  expect(() => write(schema, { a: '1' })).toThrow('Field "b"')
})
