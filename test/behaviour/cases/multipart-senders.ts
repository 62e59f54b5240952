import { multipartDecoder, r } from 'roamer'
import { z } from 'zod'
import {
  BOUNDARY,
  bytes,
  file,
  gives,
  MULTIPART,
  multipart,
  on,
  part,
  partsOf,
  refuses,
  typed,
  unsupported,
} from '../case.ts'

const asJson = (name: string, text: string) => part(name, text, { type: 'application/json; charset=UTF-8' })
const body = (...pieces) => typed(MULTIPART, bytes(...pieces))
const disposed = (parameters: Uint8Array | string, content: Uint8Array | string = 'x') =>
  bytes(`--${BOUNDARY}\r\nContent-Disposition: form-data; `, parameters, '\r\n\r\n', content, '\r\n')
const byHand = (text: string) => typed(MULTIPART, text.replaceAll('@', `--${BOUNDARY}`))
const malformed = (message: RegExp) => refuses({ code: 'malformed_body', message })
const NAMED_A = 'Content-Disposition: form-data; name="a"\r\n\r\n1\r\n'
const AB = partsOf(part('a', '1'), part('b', '2'))
const E_ACUTE = Uint8Array.of(0xe9)
const LATIN = part('_charset_', 'windows-1252')
const Doc = r.schema({ doc: r.file() })

export const multipartSenders = [
  ...on(
    r.schema(
      {
        s: r.string().optional(),
        d: r.date().optional(),
        n: r.bigint().nullable().optional(),
        b: r.boolean().optional(),
        e: r.enum(['cat', 'dog']).optional(),
        l: r.array(r.string().nullable()).optional(),
        z: r.standard(z.string().nullable().optional()).optional(),
      },
      { accept: ['multipart'] },
    ),
    [
      'a JSON part may hold a single value',
      multipart(
        asJson('s', '"A\\u006en \\"B\\""'),
        asJson('d', '"2024-03-10T08:30:00Z"'),
        asJson('n', '9007199254740993\n'),
        asJson('b', 'true'),
        asJson('e', '"cat"'),
        asJson('z', '"Ann"'),
      ),
      gives({ s: 'Ann "B"', d: new Date('2024-03-10T08:30Z'), n: 9007199254740993n, b: true, e: 'cat', z: 'Ann' }),
    ],
    ['or null', multipart(asJson('n', 'null'), asJson('z', 'null')), gives({ n: null, z: null })],
    ['which is no string', multipart(asJson('s', 'null')), refuses('s:invalid_type')],
    [
      'or the item of a list',
      multipart(asJson('l', '"a,b"'), asJson('l', 'null'), asJson('l', '"null"')),
      gives({ l: ['a,b', null, 'null'] }),
    ],
    ['or its only item', multipart(asJson('l', '"[1]"')), gives({ l: ['[1]'] })],
    ['text that is only called JSON stays as it is', multipart(asJson('s', '"Ann')), gives({ s: '"Ann' })],
    ["an object's JSON stays text for a string", multipart(asJson('s', '{"a":1}')), gives({ s: '{"a":1}' })],
    ['quotes stay in a part that is not JSON', multipart(part('s', '"Ann"')), gives({ s: '"Ann"' })],
  ),
  ...on(
    r.schema({
      files: r.array(r.file()).optional(),
      rows: r.array(r.object({ qty: r.int(), scan: r.file().optional() })).optional(),
      prénom: r.string().optional(),
      'a%20b': r.string().optional(),
      either: r.union([r.url(), r.file()]).optional(),
    }),
    [
      'a name may be percent-encoded',
      multipart(
        part('files%5B%5D', 'x', { filename: 'a' }),
        part('rows%5b0%5d%5bqty%5d', '1'),
        part('pr%C3%A9nom', 'Ann'),
      ),
      gives({ files: [file('a', 'x')], rows: [{ qty: 1 }], prénom: 'Ann' }),
    ],
    ['a name that a field has is not decoded', multipart(part('a%20b', 'x')), gives({ 'a%20b': 'x' })],
    ['a name may be given as name*', multipart(disposed("name*=utf-8''pr%C3%A9nom")), gives({ prénom: 'x' })],
    [
      'a typed part with no file name is a file for a member, and for an option',
      multipart(
        part('rows[0][qty]', '1', { type: 'text/x-number' }),
        part('rows[0][scan]', E_ACUTE, { type: 'image/png' }),
        part('either', E_ACUTE, { type: 'image/png' }),
      ),
      gives({ rows: [{ qty: 1, scan: file('', E_ACUTE, 'image/png') }], either: file('', E_ACUTE, 'image/png') }),
    ],
    ['a union may take a file', multipart(part('either', 'x', { filename: 'a' })), gives({ either: file('a', 'x') })],
    [
      '_charset_ holds for names that came before it',
      multipart(
        disposed(bytes('name="pr', E_ACUTE, 'nom"'), E_ACUTE),
        disposed(bytes('name="files"; filename="', E_ACUTE, '"'), E_ACUTE),
        LATIN,
      ),
      gives({ files: [file('é', E_ACUTE)], prénom: 'é' }),
    ],
  ),
  ...on(r.schema({ all: r.array(r.file()).allFiles(), note: r.string().optional() }), [
    'allFiles takes a typed part with no file name, unless it is a value',
    multipart(
      part('a', E_ACUTE, { type: 'image/png' }),
      part('b', 'x', { type: 'text/plain; charset=utf-8' }),
      asJson('c', '"x"'),
      part('note', 'x', { type: 'text/markdown' }),
    ),
    gives({ all: [file('', E_ACUTE, 'image/png')], note: 'x' }),
  ]),
  ...on(
    r.schema({ a: r.string().optional(), b: r.string().optional() }, { accept: ['multipart'] }),
    ['a byte order mark may come before the first boundary', body('\ufeff', AB), gives({ a: '1', b: '2' })],
    ['so may stray bytes', body('a preamble\r\n \0x', AB), gives({ a: '1', b: '2' })],
    ['so may a bare LF', body('\n', AB), gives({ a: '1', b: '2' })],
    [
      'lines may end in LF',
      byHand(
        '@\nContent-Disposition: form-data;\n name="a"\n\n1\n\n1\r\n@\nContent-Disposition: form-data; name=b\n\n\n@--\n',
      ),
      gives({ a: '1\n\n1\r', b: '' }),
    ],
    [
      'among CRLFs, a boundary after an LF is content',
      multipart(part('a', `1\n--${BOUNDARY}\n2`)),
      gives({ a: `1\n--${BOUNDARY}\n2` }),
    ],
    [
      'headers whose lines end otherwise than the boundary are refused',
      byHand('@\r\nContent-Disposition: form-data; name="a"\n\n1\r\n@--'),
      malformed(/CRLF/),
    ],
    [
      'so is a closing boundary',
      byHand('@\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\n@--'),
      malformed(/CRLF/),
    ],
    ['a boundary that never occurs is named as the cause', typed(`${MULTIPART}x`, AB), malformed(/Content-Type names/)],
    [
      'so is one that was declared with its dashes',
      typed(`multipart/form-data; boundary=--${BOUNDARY}`, AB),
      malformed(/Content-Type names/),
    ],
    ['a form with no parts needs no line break', byHand('@--'), gives({})],
    ['a part is UTF-8 by default', multipart(part('a', 'é')), gives({ a: 'é' })],
    [
      '_charset_ holds before and after itself',
      multipart(part('a', 'é'), LATIN, part('b', E_ACUTE)),
      gives({ a: 'Ã©', b: 'é' }),
    ],
    [
      "a part's own charset wins, and JSON is UTF-8",
      multipart(LATIN, part('a', 'é', { type: 'text/plain; charset=utf-8' }), asJson('b', '"é"')),
      gives({ a: 'é', b: 'é' }),
    ],
    [
      'the outer type may declare the charset, and wins',
      typed(`${MULTIPART}; charset=ISO-8859-1`, partsOf(part('_charset_', 'utf-8'), part('a', E_ACUTE))),
      gives({ a: 'é' }),
    ],
    ['an unknown _charset_ is refused', multipart(part('_charset_', 'klingon')), unsupported(/charset/)],
    ['two that differ are refused', multipart(LATIN, part('_charset_', 'utf-8')), refuses(':encoding')],
    [
      'long headers are bounded in all',
      multipart(...Array.from({ length: 150 }, () => disposed(`name="x"; y=${'y'.repeat(8000)}`))),
      { status: 413, issues: [{ code: 'limit_exceeded', message: /headers/ }] },
    ],
  ),
  ...on(
    {
      schema: r.schema({ a: r.string(), doc: r.file().optional() }, { unknownKeys: 'reject' }),
      options: { decoders: [multipartDecoder({ charset: 'latin1', charsetField: 'enc' })] },
    },
    [
      'the charset option holds where none is declared, but a name may still be UTF-8',
      multipart(part('a', E_ACUTE), part('doc', 'x', { filename: 'é' })),
      gives({ a: 'é', doc: file('é', 'x') }),
    ],
    ['charsetField wins, and is no unknown key', multipart(part('a', 'é'), part('enc', 'UTF-8')), gives({ a: 'é' })],
  ),
  ...on(
    Doc,
    [
      '_charset_ holds for a file name that could be UTF-8',
      multipart(part('doc', 'x', { filename: 'é' }), LATIN),
      gives({ doc: file('Ã©', 'x') }),
    ],
    ...[
      ['a"b;c.txt', 'filename="a"b;c.txt"'],
      ['a";b.txt', 'filename="a";b.txt"'],
      ['"a" b.txt', 'filename=""a" b.txt"; size=1'],
      ['a.txt', 'filename="a.txt"; x"y'],
      ['a.txt', 'x"; filename="a.txt"'],
      ['a.txt', 'filename="a.txt"; flag; size=1;'],
    ].map(([name, parameter]): Parameters<typeof on>[1] => [
      `${parameter} is ${name}`,
      multipart(disposed(`name="doc"; ${parameter}`)),
      gives({ doc: file(name, 'x') }),
    ]),
  ),
  ...on(
    Doc,
    ...[
      ['=?utf-8?B?w5xidW5nLnBkZg==?=', 'Übung.pdf'],
      ['=?UTF-8?b?w7/Dvy50eHQ=?=', 'ÿÿ.txt'],
      ['=?iso-8859-1?Q?=DCbung_1.pdf?=', 'Übung 1.pdf'],
      ['=?utf-8*de?Q?=C3=9Cbung?=.pdf', 'Übung.pdf'],
      ['=?utf-8?B?ww==?= =?utf-8?B?nGJ1bmc=?= =?utf-8?Q?.pdf?=', 'Übung.pdf'],
      ['=?utf-8?Q?..=2F..=5Cb=C3=A4r?=', 'bär'],
      ['=?nothing?Q?a?=', '=?nothing?Q?a?='],
      ['=?utf-8?Q?=FF?=', '=?utf-8?Q?=FF?='],
    ].map(([sent, name]) => [
      `the file name ${sent}`,
      multipart(part('doc', 'x', { filename: sent })),
      gives({ doc: file(name, 'x') }),
    ]),
    [
      'filename* wins over encoded words',
      multipart(disposed(`name=doc; filename="=?utf-8?Q?a?="; filename*=utf-8''b`)),
      gives({ doc: file('b', 'x') }),
    ],
  ),
  ...on(r.schema({ größe: r.int() }, { accept: ['multipart'] }), [
    "a part's name in encoded words",
    multipart(part('=?utf-8?B?Z3LDtsOfZQ==?=', '4')),
    gives({ größe: 4 }),
  ]),
  ...on(
    r.schema({ a: r.string().optional(), b: r.string().optional() }, { accept: ['multipart'] }),
    ...Object.entries({
      'after another boundary': `--x\r\n${NAMED_A}@--\r\n`,
      'with no headers, after another boundary': '--x\r\n\r\n1\r\n@--',
      'with no boundary before it': `${NAMED_A}@--\r\n`,
      'ahead of a proper one': `--x\r\n${NAMED_A.toUpperCase()}@\r\n${NAMED_A}@--\r\n`,
      'after the closing boundary': `@\r\n${NAMED_A}@--\r\n${NAMED_A}@--\r\n`,
    }).map(([where, text]) => [`a part ${where} is not lost`, byHand(text), malformed(/outside the boundary/)]),
    ['a form with no parts may have a preamble', byHand('hello\r\n@--\r\nbye'), gives({})],
  ),
]
