import { r } from 'roamer'
import { type Case, form, gives, json, jsonText, multipart, on, part, refuses, tooLarge, typed, xml } from '../case.ts'

const ALL = ['json', 'xml', 'form', 'multipart']
const Loose = r
  .schema(
    {
      s: r.string().optional(),
      t: r.array(r.string()).query().body().optional(),
      u: r.unknown().query().body().optional(),
      docs: r.array(r.file()).optional(),
    },
    { accept: ALL },
  )
  .after(() => 'bound')
const bound = gives('bound')
const ofSize = (size, more?) => json({ s: 'x'.repeat(size - 8) }, more)
const nested = (levels, key = 'u') => jsonText(`{"${key}":${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}}`)
const files = (count, size = 1) =>
  Array.from({ length: count }, () => part('docs', 'x'.repeat(size), { filename: 'a' }))
const inQuery = (message) => refuses({ code: 'limit_exceeded', source: 'query', message })

export const limits: Case[] = [
  ...on(
    Loose,
    ['a body of 1 MiB is read', ofSize(1024 * 1024), bound],
    ['a larger body is refused, by name and value', ofSize(1024 * 1024 + 1), tooLarge(/"body" limit of 1048576 bytes/)],
    [
      'a body that inflates far past the limit is refused',
      typed('application/json', new Uint8Array(20_000_000), { compress: 'gzip' }),
      tooLarge(/"body"/),
    ],
    ['100 files are read', multipart(...files(100)), bound],
    ['101 files are refused', multipart(...files(101)), tooLarge(/"files" limit of 100 /)],
    ['10,000 pairs are read', form('t=a&'.repeat(10_000)), bound],
    ['10,001 pairs are refused', form('x=a&'.repeat(10_001)), tooLarge(/"fields" limit of 10000 /)],
    ['64 levels of JSON are read', nested(64), bound],
    ['65 levels of JSON are refused', nested(65), tooLarge(/"depth" limit of 64 /)],
    ['100,000 levels of JSON are refused', nested(100_000), tooLarge(/"depth"/)],
    ['deep JSON is refused under a key that is not read', nested(65, 'other'), tooLarge(/"depth"/)],
    ['deep JSON is refused under a key of another type', nested(65, 's'), tooLarge(/"depth"/)],
    ['100,000 levels of XML are refused', xml('<u>'.repeat(100_000) + '</u>'.repeat(100_000)), tooLarge(/"depth"/)],
    ['100,000 levels in a form are refused', form(`u${'[a]'.repeat(100_000)}=1`), tooLarge(/"depth"/)],
    ['a deep part name is refused', multipart(part(`u${'.a'.repeat(100)}`, '1')), tooLarge(/"depth"/)],
    [
      'a deep JSON part is refused',
      multipart(part('u', '['.repeat(100_000) + ']'.repeat(100_000), { type: 'application/json' })),
      tooLarge(/"depth"/),
    ],
    ['a deep query is a 400', `?u${'[a]'.repeat(64)}=1`, inQuery(/"depth" limit of 64 /)],
  ),
  ...on(
    r.schema({ rows: r.array(r.object({ n: r.int() })) }),
    [
      'deep JSON is refused under an unknown key of a row',
      jsonText(`{"rows":[{"n":1},{"n":1,"x":${'['.repeat(70)}${']'.repeat(70)}}]}`),
      tooLarge(/"depth"/),
    ],
    [
      'deep JSON is refused where a number belongs',
      jsonText(`{"rows":[{"n":${'['.repeat(70)}${']'.repeat(70)}}]}`),
      tooLarge(/"depth"/),
    ],
  ),
  ...on({ schema: r.schema({ rows: r.array(r.object({ n: r.int() })) }), options: { limits: { depth: 2 } } }, [
    'the depth limit holds even for what the schema declares',
    json({ rows: [{ n: 1 }] }),
    tooLarge(/"depth" limit of 2 /),
  ]),
  ...on(
    { schema: Loose, options: { limits: { body: 100, upload: 1000, files: 2, fields: 4 } } },
    ['a body at the limit is read in chunks', ofSize(100, { chunked: true }), bound],
    ['a chunked body is counted', ofSize(101, { chunked: true }), tooLarge(/"body" limit of 100 bytes/)],
    ['the limit counts inflated bytes', ofSize(101, { compress: 'gzip' }), tooLarge(/"body" limit of 100 bytes/)],
    ['files do not count as text', multipart(...files(1, 500)), bound],
    [
      'text parts count together',
      multipart(part('t', 'x'.repeat(60)), part('t', 'x'.repeat(60))),
      tooLarge(/"body" limit of 100 bytes/),
    ],
    [
      'a multipart body has the upload limit',
      { ...multipart(...files(2, 500)), chunked: true },
      tooLarge(/"upload" limit of 1000 bytes/),
    ],
    ['parts count as fields', multipart(...Array(5).fill(part('x', ''))), tooLarge(/"fields" limit of 4 /)],
    ['query pairs count as fields', '?a&b&c&d&e', inQuery(/"fields" limit of 4 /)],
    ['split items up to the limit are read', '?t=a,b,c,d', bound],
    ['split items count as fields', '?t=a,b,c,d,e', inQuery(/"fields" limit of 4 /)],
  ),
  ...on({ schema: r.schema({ doc: r.file().wholeBody() }), options: { limits: { upload: 10 } } }, [
    'a whole-body file has the upload limit',
    typed('image/png', 'x'.repeat(11), { chunked: true }),
    tooLarge(/"upload" limit of 10 bytes/),
  ]),
]
