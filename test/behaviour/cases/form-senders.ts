import { formDecoder, r } from 'roamer'
import { bytes, form, gives, on, refuses, typed, unsupported } from '../case.ts'

const FORM = 'application/x-www-form-urlencoded'
const raw = (...pieces) => typed(FORM, bytes(...pieces))
const looksLikeJson = unsupported(/looks like JSON.*Content-Type: application\/json/)
const looksLikeXml = unsupported(/looks like XML.*Content-Type: application\/xml/)
const Text = r.schema({ v: r.string().form() })
const encodedAs = (coding: string) => ({ headers: { 'content-encoding': coding } })

export const formSenders = [
  ...on(
    r.schema({ n: r.int().optional() }, { accept: ['json', 'form'] }),
    ['JSON that curl -d has called a form is refused', form('{"n":1}'), looksLikeJson],
    ['so is JSON on several lines, with = and & in it', form('\n{\n  "n": 1, "u": "?a=b&n=2"\n}\n'), looksLikeJson],
    ['so is an empty object', form('{}'), looksLikeJson],
    ['so is a list of objects', form('[{"n":"="}]'), looksLikeJson],
    ['so is a list of numbers', form('[1,2]'), looksLikeJson],
    ['so is what a Windows shell leaves of JSON', form("'{n:1}'"), looksLikeJson],
    ['so is JSON that was percent-encoded as a key', form('%7B%22n%22%3A1%7D='), looksLikeJson],
    ['XML that is called a form is refused', form('<a><n>1</n></a>'), looksLikeXml],
    ['so is XML with a declaration', form('<?xml version="1.0"?><a n="1"/>'), looksLikeXml],
    ['a form may start with a bracket', form('[a]=[1]&n=1'), gives({ n: 1 })],
    ['a form may start with a brace', form('{a}=1&n=1&b={}'), gives({ n: 1 })],
    ['a form may start with a less-than sign', form('<=1&n=1'), gives({ n: 1 })],
    ['a charset as Content-Encoding is no coding', form('n=1', encodedAs('UTF-8')), gives({ n: 1 })],
    ['nor is it for JSON', typed('application/json', '{"n":1}', encodedAs('utf8')), gives({ n: 1 })],
    ['nor beside a coding', form('n=1', { ...encodedAs('gzip, UTF-8'), compress: 'gzip' }), gives({ n: 1 })],
    ['two codings are still refused', form('n=1', encodedAs('gzip, br')), unsupported(/Content-Encoding/)],
  ),
  ...on(r.schema({ text: r.string().wholeBody() }), [
    'a body that is taken as text may be JSON, whatever it is called',
    form('{"n":1}'),
    gives({ text: '{"n":1}' }),
  ]),
  ...on(
    Text,
    ['a form is UTF-8 by default', form('v=%C3%A9'), gives({ v: 'é' })],
    ['_charset_ declares its charset', form('_charset_=windows-1252&v=%E9%80'), gives({ v: 'é€' })],
    ['_charset_ may come last, and be escaped', form('v=%E9&%5Fcharset%5f=ISO%2D8859%2D1'), gives({ v: 'é' })],
    ['_charset_ holds for raw bytes', raw('v=', [0xe9], '%E9&_charset_=latin1'), gives({ v: 'éé' })],
    ['_charset_ holds for bytes that could be UTF-8', raw('v=é&_charset_=latin1'), gives({ v: 'Ã©' })],
    ['a blank _charset_ says nothing', form('_charset_=&v=%C3%A9'), gives({ v: 'é' })],
    ['a key that only ends in _charset_ says nothing', form('x_charset_=latin1&v=%C3%A9'), gives({ v: 'é' })],
    ['an unknown _charset_ is refused', form('_charset_=klingon&v=a'), unsupported(/charset/)],
    ['two that differ are refused', form('_charset_=latin1&v=a&_charset_=utf-8'), refuses(':encoding')],
    [
      'Content-Type wins over _charset_',
      typed(`${FORM}; charset=utf-8`, '_charset_=latin1&v=%C3%A9'),
      gives({ v: 'é' }),
    ],
    ['a charset in Content-Encoding is the charset', form('v=%E9', encodedAs('ISO-8859-1')), gives({ v: 'é' })],
  ),
  ...on(r.schema({ prénom: r.string() }, { accept: ['form'], unknownKeys: 'reject' }), [
    '_charset_ holds for keys, and is no unknown key',
    form('_charset_=windows-1252&pr%E9nom=Zo%EB'),
    gives({ prénom: 'Zoë' }),
  ]),
  ...on(
    {
      schema: r.schema({ v: r.string(), charset: r.string().optional() }, { accept: ['form'], unknownKeys: 'reject' }),
      options: { decoders: [formDecoder({ charset: 'windows-1252', charsetField: 'charset' })] },
    },
    ['the charset option holds where none is declared', raw('v=%E9', [0x80]), gives({ v: 'é€' })],
    ['charsetField wins over it, and can be read', form('v=%C3%A9&charset=UTF-8'), gives({ v: 'é', charset: 'UTF-8' })],
    ['also for raw bytes', raw('v=é&charset=UTF-8'), gives({ v: 'é', charset: 'UTF-8' })],
    ['Content-Type wins over the option', typed(`${FORM}; charset=utf-8`, 'v=%C3%A9'), gives({ v: 'é' })],
  ),
]
