import { FieldError, r } from 'roamer'
import { bytes, file, gives, isBug, json, multipart, on, part, refuses, tooLarge, typed } from '../case.ts'

const PNG = bytes([0x89], 'PNG and so on')
const LARGE = 'abcdefg'.repeat(60_000)

const upload = (name: string, content: string | Uint8Array = 'x', type = 'a/b') =>
  part(name, content, { filename: 'f', type })

async function detect(blob: Blob) {
  const start = await blob.slice(0, 4).text()
  if (start.endsWith('PNG')) return { mime: 'image/png' }
  return start === '%PDF' ? { mime: 'application/pdf' } : undefined
}

/** Its value says what it was given. */
const save = async ({ name, type, stream }) => `${name} ${type} ${await new Response(stream).text()}`
const stored = r.file().store(save)
const saved = (content = 'x') => `f a/b ${content}`
const never = r.file().store(() => Promise.reject(new Error('save was called')))
const holds = (content: string) => async (sent: File) => (await sent.text()) === content
const token = r.string().header()

export const uploads = [
  ...on(
    r.schema({ doc: r.file().accept(['image/*'], { detect }).max(20_000) }),
    [
      'the detected type decides, and becomes the type',
      multipart(upload('doc', PNG, 'application/octet-stream')),
      gives({ doc: file('f', PNG, 'image/png') }),
    ],
    [
      'a file of no known type is refused',
      multipart(upload('doc', '<html>', 'image/png')),
      refuses({ field: 'doc', code: 'invalid_value', message: /no known type/ }),
    ],
    [
      'so is one of another type',
      multipart(upload('doc', '%PDF', 'image/png')),
      refuses({ field: 'doc', code: 'invalid_value', message: /another type/ }),
    ],
    [
      'a file over its max is detected by its start',
      multipart(upload('doc', bytes(PNG, LARGE))),
      refuses('doc:too_big'),
    ],
  ),
  ...on(
    r.schema({
      a: r.file().accept('image/*', 'An image.'),
      b: r.file().accept('image/*', { detect, message: 'Really.' }),
    }),
    [
      'accept takes a message',
      multipart(upload('a'), upload('b')),
      refuses({ message: 'An image.' }, { message: 'Really.' }),
    ],
  ),
  ...on(
    r.schema({ title: r.string(), doc: stored.min(1).max(500_000), n: r.int().optional() }),
    [
      'a stored file is what save gives, with fields before and after it',
      multipart(part('title', 't'), upload('doc', LARGE), part('n', '1')),
      gives({ title: 't', doc: saved(LARGE), n: 1 }),
    ],
    [
      'it may be compressed and chunked',
      { ...multipart(upload('doc', LARGE), part('title', 't')), compress: 'gzip', chunked: true },
      gives({ title: 't', doc: saved(LARGE) }),
    ],
    ['it is held to its max', multipart(upload('doc', LARGE + LARGE)), refuses('title:required', 'doc:too_big')],
    ['and to its min', multipart(upload('doc', ''), part('title', 't')), refuses('doc:too_small')],
    ['it is sent once', multipart(upload('doc'), upload('doc'), part('title', 't')), refuses('doc:duplicate')],
    ['text is not stored', multipart(part('doc', 'x'), part('title', 't')), refuses('doc:invalid_type')],
    ['nor is JSON', json({ title: 't', doc: 'x' }), refuses('doc:invalid_type')],
    [
      'nor an untouched input',
      multipart(part('doc', '', { filename: '' }), part('title', 't')),
      refuses('doc:required'),
    ],
  ),
  ...on(
    r.schema({
      docs: r.array(stored).max(2).optional(),
      rows: r.array(r.object({ n: r.int(), scan: stored.optional() })).optional(),
      byName: r.record(stored).optional(),
      either: r.union([r.url(), stored]).optional(),
    }),
    [
      'files are stored in a list, an object, a record and a union',
      multipart(
        upload('docs[]', '1'),
        upload('rows[1].scan', '2'),
        part('rows[1].n', '1'),
        part('rows[0].n', '0'),
        upload('docs[]', '3'),
        upload('byName.a.b', '4'),
        upload('either', '5'),
      ),
      gives({
        docs: [saved('1'), saved('3')],
        rows: [{ n: 0 }, { n: 1, scan: saved('2') }],
        byName: { 'a.b': saved('4') },
        either: saved('5'),
      }),
    ],
    ['a list is held to its max', multipart(upload('docs'), upload('docs'), upload('docs')), refuses('docs:too_big')],
  ),
  ...on(r.schema({ all: r.array(stored).allFiles(), cover: r.file().optional() }), [
    'allFiles stores every upload, even one that another field keeps',
    multipart(upload('a', '1'), upload('cover', '2'), upload('b[c]', '3')),
    gives({ all: [saved('1'), saved('2'), saved('3')], cover: file('f', '2', 'a/b') }),
  ]),
  ...[{}, { preserveBody: true }].flatMap((options) => [
    ...on(
      { schema: r.schema({ doc: stored.wholeBody().optional() }), options },
      [
        `a whole body is stored, with ${JSON.stringify(options)}`,
        typed('a/b', LARGE, { headers: { 'content-disposition': 'attachment; filename=f' } }),
        gives({ doc: saved(LARGE) }),
      ],
      [`an empty one is not, with ${JSON.stringify(options)}`, typed('a/b', '', { chunked: true }), gives({})],
    ),
    ...on({ schema: r.schema({ token, doc: never }), options }, [
      `nothing is saved once a header has failed, with ${JSON.stringify(options)}`,
      multipart(upload('doc')),
      refuses('token:required'),
    ]),
    ...on({ schema: r.schema({ token, doc: never.wholeBody() }), options }, [
      `nor is a whole body, with ${JSON.stringify(options)}`,
      typed('a/b', 'x'),
      refuses('token:required'),
    ]),
  ]),
  ...on(
    r.schema({
      doc: r
        .file()
        .accept(['image/*'], { detect })
        .store(async ({ type, stream }) => [type, (await new Response(stream).arrayBuffer()).byteLength]),
    }),
    ['save is told the detected type', multipart(upload('doc', PNG)), gives({ doc: ['image/png', PNG.length] })],
    [
      'and gets the start that detect has seen',
      multipart(upload('doc', bytes(PNG, LARGE))),
      gives({ doc: ['image/png', PNG.length + LARGE.length] }),
    ],
  ),
  ...on(r.schema({ a: never.accept('image/*'), b: never.accept('image/*', { detect }) }), [
    'nothing is saved that accept refuses',
    multipart(upload('b', LARGE, 'image/png'), upload('a')),
    refuses('a:invalid_value', 'b:invalid_value'),
  ]),
  ...on(r.schema({ doc: never }), ['a save that throws is a bug', multipart(upload('doc')), isBug(/save was called/)]),
  ...on(r.schema({ doc: r.file().store(() => Promise.reject(new FieldError('Full.'))), n: r.int() }), [
    "unless it is a FieldError, which is the field's issue",
    multipart(upload('doc', LARGE)),
    refuses({ field: 'doc', message: 'Full.' }, 'n:required'),
  ]),
  ...on(r.schema({ doc: r.file().store((_file, request) => request.header('x-id')), n: r.int() }), [
    'save gets the request, and need not read',
    { ...multipart(upload('doc', LARGE), part('n', '1')), headers: { ...multipart().headers, 'x-id': '7' } },
    gives({ doc: '7', n: 1 }),
  ]),
  ...on(r.schema({ doc: r.file().check(holds('x')).store(save) }), [
    'a check before store has the whole file',
    multipart(upload('doc')),
    gives({ doc: saved() }),
  ]),
  ...on({ schema: [r.schema({ doc: stored }), r.schema({ doc: r.file() })] }, [
    'a later roamer is not handed a file that was streamed away',
    multipart(upload('doc')),
    isBug(/preserveBody/),
  ]),
  ...on({ schema: [r.schema({ doc: r.file() }), r.schema({ doc: stored })] }, [
    'a later roamer stores what an earlier one has kept',
    multipart(upload('doc')),
    gives({ doc: saved() }),
  ]),
  ...on(
    r
      .schema({
        token,
        small: r.file().max(1),
        image: r.file().accept('image/*'),
        checked: r.file().check(holds('x')),
        late: r.file().check(holds('long')).max(1),
        inList: r.array(r.file()).check(([first]) => holds('x')(first)),
        crossed: r.file(),
      })
      .check(['crossed'], ({ crossed }) => holds('x')(crossed)),
    [
      'an upload that is going to be refused has all its issues, and no check finds a file empty',
      multipart(
        upload('small', 'long'),
        upload('late', 'long'),
        ...['image', 'checked', 'inList', 'crossed'].map((name) => upload(name)),
      ),
      refuses('token:required', 'small:too_big', 'image:invalid_value', 'late:too_big'),
    ],
  ),
  ...on(
    { schema: r.schema({ doc: r.file().wholeBody(), n: r.int().optional() }), options: { limits: { body: 10 } } },
    ['JSON beside a whole-body file has the body limit', json({ n: 1, more: 1 }), tooLarge(/"body" limit/)],
    ['also in chunks', json({ n: 1, more: 1 }, { chunked: true }), tooLarge(/"body" limit/)],
  ),
  ...on(
    { schema: r.schema({ doc: r.file().wholeBody(), text: r.string().wholeBody() }), options: { limits: { body: 1 } } },
    ['so has text', typed('text/plain', 'long'), tooLarge(/"body" limit/)],
  ),
  ...on({ schema: r.schema({ doc: r.file().wholeBody() }, { accept: ['json'] }), options: { limits: { body: 1 } } }, [
    'JSON that is only a file has the upload limit',
    json([1]),
    gives({ doc: file('', '[1]', 'application/json') }),
  ]),
  ...on({ schema: r.schema({ n: r.int() }), options: { limits: { idle: 60_000 } } }, [
    'idle leaves a body alone that arrives',
    json({ n: 1 }, { compress: 'gzip' }),
    gives({ n: 1 }),
  ]),
]
