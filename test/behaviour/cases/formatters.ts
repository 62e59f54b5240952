import { r } from 'roamer'
import { bytes, type Case, gives, json, on, refuses } from '../case.ts'
import { asJson, asText } from './types.ts'

const text = r.string()
const numbers = r.array(r.number())
const dates = r.array(r.date())
const multiples = Array.from({ length: 100 }, (_, index) => BigInt(index) << 64n)

export const formatters: Case[] = [
  ...asText('trim', text.trim(), [[' \ta b\n', 'a b']]),
  ...asText('lower', text.lower(), [['ÉA', 'éa']]),
  ...asText('upper', text.upper(), [['éa', 'ÉA']]),
  ...asText('title', text.title(), [["ada  LOVELACE's (élan)", "Ada  Lovelace's (Élan)"]]),
  ...asText('snake', text.snake(), [
    ['HTTPServer', 'http_server'],
    ['userID v2.Beta', 'user_id_v2_beta'],
    ['address1Line', 'address1_line'],
    ['ÉtéÀParis', 'été_à_paris'],
  ]),
  ...asText('camel', text.camel(), [['HTTP server_name', 'httpServerName']]),
  ...asText('pascal', text.pascal(), [['http-server', 'HttpServer']]),
  ...asText('kebab', text.kebab(), [['  XMLHttpRequest!', 'xml-http-request']]),
  ...asText('slug', text.slug(), [
    ['Crème Brûlée, 2 Łódź Straße!', 'creme-brulee-2-lodz-strasse'],
    ['Привет, мой 世界 हिन्दी', 'привет-мой-世界-हिन्दी'],
  ]),
  ...asText('base64Encode', text.base64Encode(), [['é?>', 'w6k/Pg==']]),
  ...on(r.schema({ v: text.base64Decode().query() }), [
    'base64Decode drops no space inside a line',
    '?v=A+b',
    refuses('v:invalid_value'),
  ]),
  ...asText('base64Decode', text.base64Decode(), [
    ['w6k/Pg==', 'é?>'],
    ['w6k_Pg', 'é?>'],
    ['aGk ', 'hi>'],
    [' aGVsbG8h ', 'hello!'],
    ['\n    aGVs\n    bG8h\n  ', 'hello!'],
    ['***', '!invalid_value'],
    ['/w==', '!invalid_value'],
  ]),
  ...asText('urlEncode', text.urlEncode(), [['a b&é', 'a%20b%26%C3%A9']]),
  ...asJson('urlEncode', text.urlEncode(), [['"\\ud800"', '!encoding']]),
  ...asText('urlDecode', text.urlDecode(), [
    ['a%20b+%C3%A9', 'a b+é'],
    ['100%', '!invalid_value'],
  ]),
  ...asText('escapeHtml', text.escapeHtml(), [[`<a b="c">&'`, '&lt;a b=&quot;c&quot;&gt;&amp;&#39;']]),
  ...asText('reverse', text.reverse(), [['a😀b', 'b😀a']]),
  ...asText('trimPrefix', text.trimPrefix('ab'), [
    ['ababc', 'abc'],
    ['cab', 'cab'],
  ]),
  ...asText('trimSuffix', text.trimSuffix('.md').trimSuffix(''), [['a.md.md', 'a.md']]),
  ...asText('truncate', text.truncate(2), [
    ['😀😀😀', '😀😀'],
    ['a', 'a'],
  ]),
  ...asText('replace', text.replace('.', '$&'), [['a.b.c', 'a$&b$&c']]),
  ...asText('replace with a count', text.replace('a', 'b', 2), [['aaa', 'bba']]),
  ...asText('substring', text.substring(1, 3), [
    ['😀a😀b', 'a😀'],
    ['a', ''],
  ]),
  ...asText('substring to the end', text.substring(1), [['😀ab', 'ab']]),
  ...asText('padLeft', text.padLeft(3, '0'), [
    ['😀', '00😀'],
    ['1234', '1234'],
  ]),
  ...asText('padRight', text.padRight(3), [['a', 'a  ']]),

  ...asText('clamp', r.int().clamp({ min: 1, max: 100 }), [
    ['0', 1],
    ['50', 50],
    ['101', 100],
  ]),
  ...asText('clamp on a bigint', r.bigint().abs().clamp({ max: 5n }), [
    ['-9', 5n],
    ['-2', 2n],
  ]),
  ...asText('abs', r.number().abs(), [['-1.5', 1.5]]),
  ...asText('round', r.number().round(), [
    ['2.5', 3],
    ['-2.5', -3],
    ['-0.4', 0],
    ['0.49999999999999994', 0],
  ]),
  ...asText('ceil', r.number().ceil(), [
    ['1.1', 2],
    ['-0.5', 0],
  ]),
  ...asText('floor', r.number().floor(), [['-1.1', -2]]),

  ...asText('unique', numbers.unique(), [['2,1,2.0', [2, 1]]]),
  ...asText('unique dates', dates.unique(), [['2024-01-01T01:00+01:00', [new Date('2024-01-01')]]]),
  ...asJson('unique dates', dates.unique(), [['["2024-01-01T01:00+01:00","2024-01-01"]', [new Date('2024-01-01')]]]),
  ...asJson('unique objects', r.array(r.unknown()).unique(), [
    [
      '[{"a":1,"b":2},{"b":2,"a":1},{"a":"1","b":2}]',
      [
        { a: 1, b: 2 },
        { a: '1', b: 2 },
      ],
    ],
  ]),
  ...asText('sort', numbers.sort(), [['10,9,-1', [-1, 9, 10]]]),
  ...asText('sort strings', r.array(text).query({ separator: ',' }).sort(), [['b,a,B', ['B', 'a', 'b']]]),
  ...asJson('sortDesc', dates.sortDesc(), [
    ['["2023-12-31","2024-02-01"]', [new Date('2024-02-01'), new Date('2023-12-31')]],
  ]),
  ...asJson('compact', r.array(r.unknown()).compact(), [['["",0,null,false,"a",1]', ['a', 1]]]),
  ...asText('limit', numbers.limit(2), [['1,2,3', [1, 2]]]),
  ...asText(
    'format and transform',
    text.format((value) => `${value}!`).transform((value) => [value]),
    [['a', ['a!']]],
  ),

  ...asText('a check before a formatter', text.min(2).trim(), [[' a', 'a']]),
  ...asText('a check after a formatter', text.trim().min(2), [[' a', '!too_small']]),
  ...asText('length in code points', text.min(2).max(2), [
    ['😀😀', '😀😀'],
    ['😀', '!too_small'],
    ['abc', '!too_big'],
  ]),
  ...asText('min and max of a number', r.number().min(1).max(2), [
    ['1', 1],
    ['2', 2],
    ['0.9', '!too_small'],
    ['2.1', '!too_big'],
  ]),
  ...asText('min of a bigint', r.bigint().min(9007199254740993n), [['9007199254740992', '!too_small']]),
  ...asText('min and max of a date', r.date().min(new Date('2024-01-01')).max(new Date('2024-12-31')), [
    ['2023-12-31', '!too_small'],
    ['2025-01-01', '!too_big'],
  ]),
  ...asText('min and max of a list', numbers.min(1).max(2), [
    ['', '!too_small'],
    ['1,2,3', '!too_big'],
  ]),
  ...asJson('max of a record', r.record(r.int()).max(1), [['{"a":1,"b":2}', '!too_big']]),
  ...asText('max of bytes', r.bytes().max(2), [
    ['aGk=', bytes('hi')],
    ['aGV5', '!too_big'],
  ]),
  ...asText('a global pattern', text.pattern(/^a+$/g), [
    ['a', 'a'],
    ['aa', 'aa'],
    ['b', '!invalid_value'],
  ]),
  ...asText(
    'check',
    r.int().check((n) => n % 2 === 0),
    [
      ['2', 2],
      ['3', '!invalid_value'],
    ],
  ),
  ...asJson('steps skip null', text.trim().min(1).nullable(), [['null', null]]),

  ...asText('gt and lt of a number', r.number().gt(0).lt(1), [
    ['0', '!too_small'],
    ['0.5', 0.5],
    ['1', '!too_big'],
  ]),
  ...asText('gt and lt of a bigint', r.bigint().gt(9007199254740992n).lt(9007199254740994n), [
    ['9007199254740992', '!too_small'],
    ['9007199254740993', 9007199254740993n],
    ['9007199254740994', '!too_big'],
  ]),
  ...asText('gt and lt of a date', r.date({ unix: 'milliseconds' }).gt(new Date(1)).lt(new Date(3)), [
    ['1', '!too_small'],
    ['2', new Date(2)],
    ['3', '!too_big'],
  ]),
  ...[
    ['min', text.min(2, 'Mine.'), 'a', 'too_small'],
    ['max', numbers.max(1, 'Mine.'), [1, 2], 'too_big'],
    ['gt', r.int().gt(1, 'Mine.'), 1, 'too_small'],
    ['lt', r.date().lt(new Date(0), 'Mine.'), '1970-01-01', 'too_big'],
    ['pattern', r.email().pattern(/\.org$/, 'Mine.'), 'a@example.com', 'invalid_value'],
  ].flatMap(([name, v, sent, code]) =>
    on(r.schema({ v }), [`${name} takes a message`, json({ v: sent }), refuses({ code, message: 'Mine.' })]),
  ),

  ...on(r.schema({ v: text.slug() }), [
    'slug drops a long run of marks',
    json({ v: `a${'\u0301'.repeat(500)}${'\u0316'.repeat(500)}b` }),
    gives({ v: 'ab' }),
  ]),
  ...on(r.schema({ v: r.array(r.bigint()).unique() }), [
    'unique tells a long list of bigints apart',
    json({ v: [...multiples, ...multiples].map(String) }),
    gives({ v: multiples }),
  ]),
  ...on(r.schema({ v: r.array(r.bytes()).unique() }), [
    'unique compares large items and small ones',
    json({ v: ['aaa'.repeat(99), 'a', 'aaa'.repeat(99), `${'aaa'.repeat(98)}aab`, 'a'].map((each) => btoa(each)) }),
    gives({ v: [bytes('aaa'.repeat(99)), bytes('a'), bytes(`${'aaa'.repeat(98)}aab`)] }),
  ]),
]
