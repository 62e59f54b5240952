import { multipartDecoder, r } from 'roamer'
import {
  BOUNDARY,
  bytes,
  type Case,
  file,
  gives,
  json,
  MULTIPART,
  multipart,
  on,
  part,
  partsOf,
  refuses,
  typed,
} from '../case.ts'

const upload = (name, filename, content: string | Uint8Array = 'x', type = 'application/octet-stream') =>
  part(name, content, { filename, type })
const withHeaders = (headers: string | Uint8Array) =>
  typed(MULTIPART, bytes(`--${BOUNDARY}\r\n`, headers, `\r\n\r\nx\r\n--${BOUNDARY}--`))
const named = (name) => gives({ doc: file(name, 'x') })
const BINARY = Uint8Array.from({ length: 70_000 }, (_, at) => (at * 31) % 256)
const TRICKY = `\r\n--${BOUNDARY.slice(0, -1)}\r\n--${BOUNDARY}x\r\n--${BOUNDARY}-\r\n\r\n`
const Meta = r.object({ id: r.bigint(), draft: r.boolean() })
const JSON_TYPE = { type: 'application/json' }

export const multipartBodies: Case[] = [
  ...on(
    r.schema({ title: r.string().optional(), doc: r.file() }),
    [
      'a file field turns multipart on, with parts in any order',
      multipart(upload('doc', 'a.png', BINARY, 'image/png'), upload('other', 'b'), part('title', ' a\r\nb ')),
      gives({ title: ' a\r\nb ', doc: file('a.png', BINARY, 'image/png') }),
    ],
    ['content may look like a boundary', multipart(upload('doc', 'a', TRICKY)), gives({ doc: file('a', TRICKY) })],
    ['a file name is UTF-8', multipart(upload('doc', 'résumé 履歴.pdf')), named('résumé 履歴.pdf')],
    [
      "a browser's %22 is undone, and nothing else",
      multipart(upload('doc', 'a%22b%20c;d=e.txt')),
      named('a"b%20c;d=e.txt'),
    ],
    ['an escaped quote is undone', multipart(upload('doc', 'a\\"b.txt')), named('a"b.txt')],
    ['directories are stripped', multipart(upload('doc', '../../etc/a.txt')), named('a.txt')],
    ['Windows directories are stripped', multipart(upload('doc', 'C:\\Users\\new\\a.txt')), named('a.txt')],
    [
      'filename* wins',
      withHeaders(`content-disposition: form-data; name=doc; filename=e.txt; filename*=utf-8''%C3%A9.txt`),
      named('é.txt'),
    ],
    [
      'a file name that is not UTF-8 is refused',
      withHeaders(bytes('Content-Disposition: form-data; name="doc"; filename="', [0xe9], '"')),
      refuses('doc:encoding'),
    ],
    [
      'a transfer coding is refused',
      withHeaders('Content-Disposition: form-data; name="doc"; filename="a"\r\nContent-Transfer-Encoding: base64'),
      refuses('doc:encoding'),
    ],
    ['an untouched file input is absent', multipart(upload('doc', '', '')), refuses('doc:required')],
    ['a named empty file is a file', multipart(upload('doc', 'empty.txt', '')), gives({ doc: file('empty.txt', '') })],
    [
      'a typed part with no file name is a file',
      multipart(part('doc', 'x', { type: 'image/png' })),
      gives({ doc: file('', 'x', 'image/png') }),
    ],
    ['text is not a file', multipart(part('doc', 'a.txt')), refuses('doc:invalid_type')],
    ['JSON has no files', json({ doc: 'a.txt' }), refuses('doc:invalid_type')],
    ['a file is not text', multipart(upload('title', 'a'), upload('doc', 'b')), refuses('title:invalid_type')],
    [
      'two files for one field are a duplicate',
      multipart(upload('doc', 'a'), upload('doc', 'b')),
      refuses('doc:duplicate'),
    ],
    [
      'a preamble, padding and an epilogue are passed over',
      typed(
        `multipart/form-data; boundary="${BOUNDARY}"`,
        bytes(
          'hello\r\n',
          `--${BOUNDARY} \t`,
          upload('doc', 'a').subarray(BOUNDARY.length + 2),
          `--${BOUNDARY}--\r\nbye`,
        ),
      ),
      named('a'),
    ],
    ['a body with no parts has no fields', multipart(), refuses('doc:required')],
    [
      'a missing boundary is refused',
      typed('multipart/form-data', partsOf(upload('doc', 'a'))),
      refuses({ code: 'malformed_body', message: /no boundary/ }),
    ],
    [
      'a wrong boundary is refused',
      typed('multipart/form-data; boundary=other', partsOf(upload('doc', 'a'))),
      refuses(':malformed_body'),
    ],
    [
      'a body cut off in its content is refused',
      typed(MULTIPART, upload('doc', 'a')),
      refuses({ code: 'malformed_body', message: /closing boundary/ }),
    ],
    [
      'a body cut off in its headers is refused',
      typed(MULTIPART, bytes(upload('doc', 'a'), `--${BOUNDARY}\r\nContent-Dis`)),
      refuses(':malformed_body'),
    ],
    [
      'a part with no name is refused',
      withHeaders('Content-Type: text/plain'),
      refuses({ code: 'malformed_body', message: /name/ }),
    ],
    [
      'endless part headers are refused',
      withHeaders(`X: ${'a'.repeat(9000)}`),
      refuses({ code: 'malformed_body', message: /headers/ }),
    ],
  ),
  ...on(
    r.schema({
      docs: r
        .array(r.file().max(3).accept(['image/*', 'application/pdf']))
        .max(2)
        .default([]),
    }),
    [
      'one file is a list of one',
      multipart(upload('docs[]', 'a', 'abc', 'IMAGE/png')),
      gives({ docs: [file('a', 'abc', 'image/png')] }),
    ],
    ['an untouched input adds nothing to a list', multipart(upload('docs', '', '')), gives({ docs: [] })],
    [
      'each file is checked',
      multipart(upload('docs', 'a', 'abcd', 'application/pdf'), upload('docs', 'b', 'a', 'text/html')),
      refuses('docs[0]:too_big', 'docs[1]:invalid_value'),
    ],
  ),
  ...on(r.schema({ all: r.array(r.file()).allFiles(), cover: r.file(), n: r.int() }), [
    'allFiles takes every upload, in order',
    multipart(upload('z', 'z'), part('n', '1'), upload('none', '', ''), upload('cover', 'c'), upload('a[0]', 'a')),
    gives({ all: [file('z', 'x'), file('c', 'x'), file('a', 'x')], cover: file('c', 'x'), n: 1 }),
  ]),
  ...on(r.schema({ rows: r.array(r.object({ note: r.string(), scan: r.file().optional() })) }), [
    'files may be nested',
    multipart(part('rows[0][note]', 'a'), upload('rows[0][scan]', 's'), part('rows[1][note]', 'b')),
    gives({ rows: [{ note: 'a', scan: file('s', 'x') }, { note: 'b' }] }),
  ]),
  ...on(
    r.schema(
      {
        meta: Meta.optional(),
        tags: r.array(r.string()).optional(),
        metas: r.array(Meta).optional(),
        note: r.string().optional(),
        ok: r.boolean().optional(),
        blob: r.bytes().optional(),
      },
      { accept: ['multipart'] },
    ),
    [
      'a JSON part binds to an object',
      multipart(part('meta', '{"id":9007199254740993,"draft":true}', JSON_TYPE)),
      gives({ meta: { id: 9007199254740993n, draft: true } }),
    ],
    [
      'a JSON part may have a file name',
      multipart(upload('meta', 'blob', '\ufeff{"id":1,"draft":true}', 'application/json')),
      gives({ meta: { id: 1n, draft: true } }),
    ],
    [
      'a JSON part may lack its type',
      multipart(part('meta', '{"id":1,"draft":false}')),
      gives({ meta: { id: 1n, draft: false } }),
    ],
    [
      'a JSON part follows the JSON rules',
      multipart(part('meta', '{"id":1,"draft":"yes"}', JSON_TYPE)),
      refuses('meta.draft:invalid_type'),
    ],
    ['a broken JSON part names its field', multipart(part('meta', '{', JSON_TYPE)), refuses('meta:malformed_body')],
    ['a JSON part binds to a list', multipart(part('tags', '["a","b"]', JSON_TYPE)), gives({ tags: ['a', 'b'] })],
    [
      'JSON parts may be the items of a list',
      multipart(part('metas', '{"id":1,"draft":true}', JSON_TYPE), part('metas', '{"id":2,"draft":true}', JSON_TYPE)),
      gives({
        metas: [
          { id: 1n, draft: true },
          { id: 2n, draft: true },
        ],
      }),
    ],
    [
      'text that looks like JSON stays text for a string, and is the list for a list',
      multipart(part('note', '{"a":1}'), part('tags', '["a"]')),
      gives({ tags: ['a'], note: '{"a":1}' }),
    ],
    ['parts are not split', multipart(part('tags', 'a,b'), part('tags', 'c%2C')), gives({ tags: ['a,b', 'c%2C'] })],
    ['a checkbox wins over its hidden twin', multipart(part('ok', '1'), part('ok', '0')), gives({ ok: true })],
    ['bytes take a file as it is', multipart(upload('blob', 'b', bytes([0, 255]))), gives({ blob: bytes([0, 255]) })],
    [
      'a part that is not named does not count as text',
      multipart(part('junk', 'x'.repeat(1_100_000)), part('note', 'a')),
      gives({ note: 'a' }),
    ],
  ),
  ...on(r.schema({ n: r.int().multipart() }, { unknownKeys: 'reject' }), [
    'reject refuses unknown parts',
    multipart(part('n', '1'), part('a', '1'), upload('b', 'b')),
    refuses('a:unknown_key', 'b:unknown_key'),
  ]),
  ...on(
    { schema: r.schema({ docs: r.array(r.file()) }), options: { decoders: [multipartDecoder({ maxMemory: 100 })] } },
    [
      'files past maxMemory are still Files',
      multipart(
        upload('docs', 'small'),
        upload('docs', 'large', BINARY, 'image/png'),
        upload('docs', 'last', 'y'.repeat(200)),
      ),
      gives({ docs: [file('small', 'x'), file('large', BINARY, 'image/png'), file('last', 'y'.repeat(200))] }),
    ],
  ),
]
