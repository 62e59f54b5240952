import { FieldError, r } from 'roamer'
import { z } from 'zod'
import { bytes, gives, isBug, json, multipart, on, part, refuses, typed } from '../case.ts'

const LARGE = 'abcdefg'.repeat(60_000)

const upload = (name: string, content = 'x') => part(name, content, { filename: 'f', type: 'a/b' })
const withHeaders = (sent, headers) => ({ ...sent, headers: { ...sent.headers, ...headers } })

/** Its value says what it was given. */
const save = async ({ stream }, fields) => ({ ...fields, content: await new Response(stream).text() })
const never = () => Promise.reject(new Error('save was called'))

const findUser = async (token: string) => (token === 'good' ? 'ada' : Promise.reject(new FieldError('Unknown.')))
const ada = { authorization: 'Bearer good' }
const stranger = { authorization: 'Bearer bad' }

const Photo = r.schema({
  user: r.bearer().transform(findUser),
  folder: r.string().max(5),
  photo: r.file().max(500_000),
})
const Folder = Photo.omit('user')
const folder = part('folder', 'a')
const inFolder = (content = 'x') => ({ folder: 'a', photo: { folder: 'a', content } })

/** The same request with the file last, which streams it, and with the file first, which makes it wait. */
const inBothOrders = (title: string, texts: Uint8Array[], files: Uint8Array[], expected, headers = {}) => [
  [`${title}, with the fields first`, withHeaders(multipart(...texts, ...files), headers), expected],
  [`${title}, with the file first`, withHeaders(multipart(...files, ...texts), headers), expected],
]

const Detected = r.schema({
  folder: r.string().transform(async (name) => name),
  photo: r.file().accept('image/*', { detect: async () => ({ mime: 'image/png' }) }),
})

export const storingByFields = [
  ...on(
    Photo.store('photo', ['user', 'folder'], save),
    ...inBothOrders(
      'save gets the fields that it needs',
      [folder],
      [upload('photo', LARGE)],
      gives({ user: 'ada', folder: 'a', photo: { user: 'ada', folder: 'a', content: LARGE } }),
      ada,
    ),
    ...inBothOrders(
      'the file is held to its max',
      [folder],
      [upload('photo', LARGE + LARGE)],
      refuses('photo:too_big'),
      ada,
    ),
    [
      'a needed field is sent once',
      withHeaders(multipart(folder, upload('photo'), part('folder', 'b')), ada),
      refuses({ field: 'folder', code: 'duplicate', message: /before the file "photo"/ }),
    ],
    ['JSON has no file', json({ folder: 'a' }, { headers: ada }), refuses('photo:required')],
  ),
  ...on(
    Photo.store('photo', ['user', 'folder'], never),
    ...inBothOrders(
      'nothing is saved for an invalid field',
      [part('folder', 'too long')],
      [upload('photo', LARGE)],
      refuses('folder:too_big'),
      ada,
    ),
    ...inBothOrders('nor for an unknown user', [folder], [upload('photo')], refuses('user:invalid_value'), stranger),
    ['nor for a missing field', withHeaders(multipart(upload('photo')), ada), refuses('folder:required')],
  ),
  ...[
    ['before store', Photo.check(['folder', 'user'], async () => false).store('photo', ['user', 'folder'], never)],
    ['after store', Photo.store('photo', ['user', 'folder'], never).check(['folder', 'user'], () => false)],
    [
      'with a header that is not needed',
      Photo.store('photo', ['folder'], never).check(['folder', 'user'], () => false),
    ],
  ].flatMap(([which, schema]) =>
    on(
      schema,
      ...inBothOrders(
        `nor if a check ${which} fails`,
        [folder],
        [upload('photo')],
        refuses('folder:invalid_value'),
        ada,
      ),
    ),
  ),
  ...on(
    Folder.check(['photo', 'folder'], async ({ photo, folder }) => (await photo.text()) === folder)
      .store('photo', ['folder'], (file, fields) => (fields.folder === 'b' ? never() : save(file, fields)))
      .check(['photo'], ({ photo }) => photo.content !== 'c', 'Stored in vain.'),
    ...inBothOrders('a check before store has the file', [folder], [upload('photo', 'a')], gives(inFolder('a'))),
    ...inBothOrders('and keeps it from save', [part('folder', 'b')], [upload('photo')], refuses('photo:invalid_value')),
    [
      'a check after store has the stored value',
      multipart(part('folder', 'c'), upload('photo', 'c')),
      refuses({ message: 'Stored in vain.' }),
    ],
  ),
  ...on(
    Folder.store('photo', ['folder'], () => Promise.reject(new FieldError('Full.'))),
    ...inBothOrders(
      "a FieldError of save is the file's issue",
      [folder],
      [upload('photo')],
      refuses({ field: 'photo', message: 'Full.' }),
    ),
  ),
  ...on(
    Folder.extend({ folder: r.string().transform(() => Promise.reject(new Error('lookup failed'))) }).store(
      'photo',
      ['folder'],
      never,
    ),
    ...inBothOrders('a needed field that throws is a bug', [folder], [upload('photo', LARGE)], isBug(/lookup failed/)),
  ),
  ...on(
    Detected.store('photo', ['folder'], ({ type }, { folder }, request) => `${request.method} ${folder} ${type}`),
    ...inBothOrders(
      'save gets the detected type and the request',
      [folder],
      [upload('photo', LARGE)],
      gives({ folder: 'a', photo: 'POST a image/png' }),
    ),
  ),
  ...on(
    r
      .schema({ folder: r.string(), photos: r.array(r.file().max(1)).max(2).optional() })
      .store('photos', ['folder'], save),
    [
      'each file of a list is stored, on either side of the field',
      multipart(upload('photos', '1'), folder, upload('photos', '2')),
      gives({ folder: 'a', photos: ['1', '2'].map((content) => ({ folder: 'a', content })) }),
    ],
    [
      'an item is held to its max',
      multipart(folder, upload('photos'), upload('photos', 'long')),
      refuses('photos[1]:too_big'),
    ],
    [
      'and so is the list',
      multipart(folder, upload('photos'), upload('photos'), upload('photos')),
      refuses('photos:too_big'),
    ],
    ['an optional file may be absent', multipart(folder), gives({ folder: 'a' })],
  ),
  ...on(
    r
      .schema({
        folder: r.string(),
        all: r
          .array(r.file())
          .allFiles()
          .check(async ([first]) => (await first.text()) === '1'),
      })
      .store('all', ['folder'], save),
    [
      'a check on the list has the files',
      multipart(folder, upload('any', '1')),
      gives({ folder: 'a', all: [{ folder: 'a', content: '1' }] }),
    ],
  ),
  ...on(
    Folder.extend({ folder: r.string().default('inbox'), note: r.string().optional() }).store(
      'photo',
      ['folder', 'note'],
      save,
    ),
    [
      'absent fields are known when the body ends',
      multipart(upload('photo')),
      gives({ folder: 'inbox', photo: { folder: 'inbox', content: 'x' } }),
    ],
    [
      'so a default is not taken for a field that is yet to come',
      multipart(part('note', 'n'), upload('photo'), folder),
      gives({ folder: 'a', note: 'n', photo: { folder: 'a', note: 'n', content: 'x' } }),
    ],
  ),
  ...on(
    Folder.extend({ folder: r.int().body('folder').body('dir') }).store('photo', ['folder'], save),
    [
      'the first name of a field wins, though it comes last',
      multipart(part('dir', '2'), upload('photo'), part('folder', '1')),
      gives({ folder: 1, photo: { folder: 1, content: 'x' } }),
    ],
    [
      'and a blank gives way to the second',
      multipart(part('folder', ''), upload('photo'), part('dir', '2')),
      gives({ folder: 2, photo: { folder: 2, content: 'x' } }),
    ],
  ),
  ...on(
    Folder.extend({ folder: r.string().query().body() }).store('photo', ['folder'], save),
    [
      'a field may come from the query',
      { ...multipart(upload('photo'), part('folder', 'b')), url: '?folder=a' },
      gives(inFolder()),
    ],
    ...inBothOrders('or else from the body', [folder], [upload('photo')], gives(inFolder())),
  ),
  ...on(
    r
      .schema({ tags: r.array(r.string()), meta: r.object({ a: r.int(), b: r.int().optional() }), photo: r.file() })
      .store('photo', ['tags', 'meta'], save),
    [
      'the members of an object may stand on both sides of the file',
      multipart(part('tags', 't'), part('meta[a]', '1'), upload('photo'), part('meta.b', '2')),
      gives({ tags: ['t'], meta: { a: 1, b: 2 }, photo: { tags: ['t'], meta: { a: 1, b: 2 }, content: 'x' } }),
    ],
    [
      'a list cannot go on after the file',
      multipart(part('tags', 't'), part('meta', '{"a":1}'), upload('photo'), part('tags[]', 'u')),
      refuses('tags:duplicate'),
    ],
  ),
  ...on(
    Folder.store('photo', ['folder'], save),
    [
      'a needed field is read in a charset that is declared after the file',
      multipart(part('folder', bytes([0xe9])), upload('photo'), part('_charset_', 'windows-1252')),
      gives({ folder: 'é', photo: { folder: 'é', content: 'x' } }),
    ],
    [
      'or between the two',
      multipart(part('folder', 'é'), part('_charset_', 'windows-1252'), upload('photo')),
      gives({ folder: 'Ã©', photo: { folder: 'Ã©', content: 'x' } }),
    ],
    [
      'but is refused if that changes what save was given',
      multipart(part('folder', 'é'), upload('photo'), part('_charset_', 'windows-1252')),
      refuses('folder:duplicate'),
    ],
  ),
  ...on(
    r
      .schema({ thumb: r.file(), photo: r.file(), folder: r.string() })
      .store('photo', ['folder'], save)
      .store('thumb', ['photo'], save),
    ...[
      [folder, upload('photo'), upload('thumb', 't')],
      [upload('photo'), folder, upload('thumb', 't')],
      [upload('thumb', 't'), upload('photo'), folder],
    ].map((parts, order) => [
      `a needed field may be a stored file, in order ${order}`,
      multipart(...parts),
      gives({ ...inFolder(), thumb: { photo: inFolder().photo, content: 't' } }),
    ]),
  ),
  ...[{}, { preserveBody: true }].flatMap((options) =>
    on(
      {
        schema: r.schema({ folder: r.string().query(), photo: r.file().wholeBody() }).store('photo', ['folder'], save),
        options,
      },
      [
        `a whole body is stored by its query, with ${JSON.stringify(options)}`,
        typed('a/b', LARGE, { url: '?folder=a' }),
        gives(inFolder(LARGE)),
      ],
    ),
  ),
  ...on(
    { schema: [Folder, Folder.store('photo', ['folder'], save)] },
    ...inBothOrders(
      'a later roamer stores what an earlier one has read',
      [folder],
      [upload('photo')],
      gives(inFolder()),
    ),
  ),
  ...on(
    Folder.store('photo', ['folder'], save).partial(),
    ['after partial(), both may be absent', multipart(part('other', '')), gives({})],
    ['the field may come alone', multipart(folder), gives({ folder: 'a' })],
    ['but the file still needs it', multipart(upload('photo')), refuses('folder:required')],
    ['and is stored with it', multipart(folder, upload('photo')), gives(inFolder())],
  ),
  ...on(
    Photo.store('photo', ['folder'], save)
      .extend({ n: r.int().default(1) })
      .pick('photo', 'folder', 'n')
      .after(({ photo, n }) => ({ ...photo, n })),
    ['a derived schema stores too', multipart(folder, upload('photo')), gives({ folder: 'a', content: 'x', n: 1 })],
  ),
  ...[
    ['Zod', z.object({ id: z.int(), note: z.string().optional() })],
    ['strict Zod', z.strictObject({ id: z.int(), note: z.string().optional() })],
    ['Roamer', r.object({ id: r.int(), note: r.string().optional() })],
  ].flatMap(([library, body]) => {
    const both = { id: 1, note: 'n' }
    const stored = gives({ body: both, photo: { body: both, content: 'x' } })
    return on(
      r.request({ body }).extend({ photo: r.file() }).store('photo', ['body'], save),
      ...inBothOrders(
        `the body of r.request is needed, from ${library}`,
        [part('id', '1'), part('note', 'n')],
        [upload('photo')],
        stored,
      ),
      [
        `its parts may stand on both sides, from ${library}`,
        multipart(part('id', '1'), upload('photo'), part('note', 'n')),
        stored,
      ],
      [
        `none is sent again, from ${library}`,
        multipart(part('id', '1'), part('note', 'n'), upload('photo'), part('id', '2')),
        refuses('body:duplicate'),
      ],
    )
  }),
  // What is known before the body keeps the file of a plain `store` from its `save` too.
  ...on(
    r
      .schema({ user: r.bearer(), org: r.string().query(), photo: r.file().store(never) })
      .check(['org', 'user'], async () => false),
    [
      'nothing is saved once a check over the query and a bearer has failed',
      withHeaders({ ...multipart(upload('photo')), url: '?org=a' }, ada),
      refuses('org:invalid_value'),
    ],
  ),
  ...on(r.schema({ user: r.bearer().multipart('access_token').transform(findUser), photo: r.file().store(never) }), [
    'nor if the header has a bad token, though the body might have had one',
    withHeaders(multipart(upload('photo')), stranger),
    refuses({ field: 'user', source: 'header' }),
  ]),
  ...on(
    r.schema({
      user: r.bearer().multipart('access_token').transform(findUser),
      photo: r.file().store(({ name }) => name),
    }),
    [
      'without the header, the token is still read from the body',
      multipart(upload('photo'), part('access_token', 'good')),
      gives({ user: 'ada', photo: 'f' }),
    ],
  ),
]
