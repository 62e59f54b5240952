// What holds for a body in any format: which are accepted, empty bodies, whole bodies, two roamers.
import { r } from 'roamer'
import {
  bytes,
  type Case,
  file,
  form,
  gives,
  isBug,
  json,
  jsonText,
  multipart,
  on,
  part,
  refuses,
  typed,
  unsupported,
  xml,
} from '../case.ts'

const ALL = ['json', 'xml', 'form', 'multipart']
const Name = r.schema({ name: r.string() })
const ada = gives({ name: 'Ada' })
const order = gives({ id: '007', qty: 2, gift: true, tags: ['a'], to: { city: 'Oslo' } })
const Upload = r.schema({ doc: r.file() })

export const body: Case[] = [
  ...on(
    r.schema(
      {
        id: r.string(),
        qty: r.int(),
        gift: r.boolean(),
        tags: r.array(r.string()),
        to: r.object({ city: r.string() }),
      },
      { accept: ALL },
    ),
    ['one schema reads JSON', json({ id: '007', qty: 2, gift: true, tags: ['a'], to: { city: 'Oslo' } }), order],
    [
      'one schema reads XML',
      xml('<o><id>007</id><qty>2</qty><gift>true</gift><tags>a</tags><to><city>Oslo</city></to></o>'),
      order,
    ],
    ['one schema reads a form', form('id=007&qty=2&gift=on&tags=a&to[city]=Oslo'), order],
    [
      'one schema reads multipart',
      multipart(part('id', '007'), part('qty', '2'), part('gift', 'on'), part('tags', 'a'), part('to[city]', 'Oslo')),
      order,
    ],
  ),
  ...on(
    Name,
    [
      'a media type matches in any case, with parameters',
      typed('Application/JSON ; Charset="UTF-8"; v=1', '{"name":"Ada"}'),
      ada,
    ],
    ['a media type matches by suffix', typed('application/vnd.api+json', '{"name":"Ada"}'), ada],
    [
      'a repeated Content-Type is read once',
      json({ name: 'Ada' }, { headers: { 'content-type': ['application/json', 'application/json'] } }),
      ada,
    ],
    ['a body may be chunked', json({ name: 'Ada' }, { chunked: true }), ada],
    ...['PUT', 'PATCH', 'DELETE'].map((method) => [`a ${method} body is read`, json({ name: 'Ada' }, { method }), ada]),
    ['a form is not accepted by default', form('name=Ada'), unsupported(/Send one of: application\/json\.$/)],
    [
      'JSON sent as text/plain is not accepted',
      typed('text/plain', '{"name":"Ada"}', { chunked: true }),
      unsupported(/not accepted/),
    ],
    [
      'a type that only starts like JSON is not accepted',
      typed('application/jsonp', '{}'),
      unsupported(/not accepted/),
    ],
    ['a body with no type is not accepted', { body: '{"name":"Ada"}' }, unsupported(/no Content-Type/)],
    ['a body with a broken type is not accepted', typed(';;', '{}'), unsupported(/Content-Type/)],
    [
      'JSON that is not an object is refused',
      json([{ name: 'Ada' }]),
      refuses({ field: '', source: 'body', code: 'invalid_type' }),
    ],
    ...[
      ['{\r\n  "a": [1, {}, []],\r\n}', 'line 3, column 1: expected a key in double quotes'],
      ['{"a" 1}', 'line 1, column 6: expected a colon'],
      ['{"a": [1 2]}', 'line 1, column 10: expected a comma or ]'],
      ['{"a": "x\\"\ny"}', 'line 1, column 11: expected an escape, or the end of the string'],
      ['{"a": -1.5e3, "b": NaN}', 'line 1, column 20: expected a value'],
      ['{"a": null} {}', 'line 1, column 13: expected the end of the text'],
      ['{"a": true', 'line 1, column 11: expected a comma or }'],
    ].map(([text, cause]) => [
      `broken JSON names ${cause}`,
      jsonText(text),
      refuses({ message: `The JSON is not well-formed at ${cause}.` }),
    ]),
    ['JSON null is refused', json(null), refuses(':invalid_type')],
    [
      'broken JSON is refused without being quoted',
      jsonText('{"name": secret'),
      refuses({
        code: 'malformed_body',
        message: 'The JSON is not well-formed at line 1, column 10: expected a value.',
      }),
    ],
  ),
  ...on(r.schema({ n: r.int().query(), name: r.string() }), [
    'a broken body does not hide the other issues',
    jsonText('{', { url: '?n=x' }),
    refuses(':malformed_body', 'n:invalid_type'),
  ]),
  ...on(
    r.schema({ name: r.string().default('none') }, { accept: ALL }),
    ['no body is no fields', { method: 'POST' }, gives({ name: 'none' })],
    ...['application/json', 'application/xml', 'multipart/form-data; boundary=x', 'image/png'].flatMap((type) => [
      [`an empty ${type} body is no fields`, typed(type, ''), gives({ name: 'none' })],
      [`an empty chunked ${type} body is no fields`, typed(type, '', { chunked: true }), gives({ name: 'none' })],
    ]),
    [
      'an empty body that says gzip is no fields',
      jsonText('', { headers: { 'content-encoding': 'gzip' }, chunked: true }),
      gives({ name: 'none' }),
    ],
    ['a GET body is not read', json({ name: 'Ada' }, { method: 'GET' }), gives({ name: 'none' })],
  ),
  ...on(
    r.schema({ name: r.string().body('any').json('j').xml('x'), token: r.string().form().optional() }),
    ["a format's own name wins", json({ any: 'no', j: 'Ada', token: 'no' }), ada],
    ['a named format is accepted', xml('<a><x>Ada</x></a>'), ada],
    ['.body() serves the other formats', form('any=Ada&j=no&token=t'), gives({ name: 'Ada', token: 't' })],
    [
      'a format that nobody names is not accepted',
      multipart(part('any', 'Ada')),
      unsupported(/application\/json, application\/xml, text\/xml, application\/x-www-form-urlencoded\./),
    ],
  ),
  ...on(r.schema({ name: r.string().form() }), [
    'a schema of form fields takes no JSON',
    json({ name: 'Ada' }),
    unsupported(/Send one of: application\/x-www-form-urlencoded\.$/),
  ]),
  ...on(
    r.schema({
      constructor: r.string().optional(),
      toString: r.string().optional(),
      proto: r.int().json('__proto__').optional(),
      o: r.object({ admin: r.boolean().default(false) }).optional(),
      map: r.record(r.unknown()).optional(),
    }),
    ['nothing is read from a prototype', json({}), gives({})],
    [
      "a key with a prototype's name is an ordinary key",
      jsonText('{"constructor":"a","__proto__":1}'),
      gives({ constructor: 'a', proto: 1 }),
    ],
    [
      'nothing reaches a prototype',
      jsonText('{"o":{"__proto__":{"admin":true}},"map":{"__proto__":{"admin":true}}}'),
      gives({ o: { admin: false }, map: JSON.parse('{"__proto__":{"admin":true}}') }),
    ],
  ),

  ...on(
    r.schema({ ids: r.array(r.int()).wholeBody(), n: r.int().query().default(1) }, { accept: ['json', 'xml'] }),
    ['the whole body can be a list', json([1, 2]), gives({ ids: [1, 2], n: 1 })],
    ['the whole body can be a list in XML', xml('<ids><id>1</id></ids>'), gives({ ids: [1], n: 1 })],
    ['a whole body has no wire name', json([1, 'x']), refuses({ field: 'ids[1]', source: 'body', name: '[1]' })],
    ['a whole body is required', { method: 'POST' }, refuses('ids:required')],
  ),
  ...on(
    r.schema({ user: r.object({ age: r.int() }).wholeBody() }, { accept: ALL, unknownKeys: 'reject' }),
    ['the whole body can be an object', json({ age: 3 }), gives({ user: { age: 3 } })],
    ['the whole form can be an object', form('age=3'), gives({ user: { age: 3 } })],
    ['the whole multipart body can be an object', multipart(part('age', '3')), gives({ user: { age: 3 } })],
    ['the whole XML body can be an object', xml('<user age="3"/>'), gives({ user: { age: 3 } })],
    ['a whole object refuses unknown keys', json({ age: 3, x: 1 }), refuses('user.x:unknown_key')],
  ),
  ...on(r.schema({ map: r.record(r.int()).form().wholeBody() }), [
    'a format narrows the whole body',
    form('a=1&b.c=2'),
    gives({ map: { a: 1, 'b.c': 2 } }),
  ]),
  ...on(
    r.schema({ text: r.string().trim().wholeBody() }),
    [
      'a whole string takes any type',
      typed('text/csv; charset=windows-1252', bytes([0x80], ',1\n')),
      gives({ text: '€,1' }),
    ],
    ['a whole string does not parse JSON', jsonText('"a"'), gives({ text: '"a"' })],
    ['a whole string needs no type', { body: 'a' }, gives({ text: 'a' })],
  ),
  ...on(r.schema({ data: r.bytes().wholeBody() }), [
    'whole bytes are as sent',
    typed('image/png', bytes([0, 255, 13, 10])),
    gives({ data: bytes([0, 255, 13, 10]) }),
  ]),
  ...on(
    r.schema({ doc: r.file().accept(['image/*']).wholeBody() }),
    [
      'a whole file has the type and name of the request',
      typed('image/png', 'png', {
        method: 'PUT',
        headers: { 'content-disposition': `attachment; filename*=UTF-8''..%2F%C3%A9+1.png` },
      }),
      gives({ doc: file('é+1.png', 'png', 'image/png') }),
    ],
    [
      'a whole file may pass the body limit, and the memory',
      typed('image/png', new Uint8Array(5_000_000)),
      gives({ doc: file('', new Uint8Array(5_000_000), 'image/png') }),
    ],
    ['a whole file is checked', typed('text/html', '<p>'), refuses('doc:invalid_value')],
    ['an empty body is no file', typed('image/png', '', { chunked: true }), refuses('doc:required')],
  ),
  ...on(
    r.schema({ raw: r.rawBody(), n: r.int() }, { accept: ALL }),
    [
      'rawBody has the exact bytes beside the fields',
      jsonText('\ufeff{ "n" :1.0 }\r\n'),
      gives({ raw: bytes('\ufeff{ "n" :1.0 }\r\n'), n: 1 }),
    ],
    ['rawBody is inflated', form('n=1', { compress: 'gzip' }), gives({ raw: bytes('n=1'), n: 1 })],
    ['rawBody works beside multipart', multipart(part('n', '1')), gives({ raw: multipart(part('n', '1')).body, n: 1 })],
  ),
  ...on(r.schema({ raw: r.rawBody() }), [
    'rawBody alone takes any type, and does not parse it',
    jsonText('{'),
    gives({ raw: bytes('{') }),
  ]),

  ...on(
    { schema: [r.schema({ n: r.int() }, { accept: ALL }), r.schema({ name: r.string() }, { accept: ALL })] },
    ['two roamers read one JSON body', json({ n: 1, name: 'Ada' }, { compress: 'gzip' }), ada],
    ['two roamers read one form', form('n=1&name=Ada', { chunked: true }), ada],
    ['two roamers read one XML body', xml('<a n="1" name="Ada"/>'), ada],
    ['two roamers read the text of one multipart body', multipart(part('n', '1'), part('name', 'Ada')), ada],
    ['the first of two roamers can refuse', json({ name: 'Ada' }), refuses('n:required')],
  ),
  ...on({ schema: [r.schema({ n: r.int().query() }), Name] }, [
    'a roamer with no body field leaves the body to the next',
    json({ name: 'Ada' }, { url: '?n=1' }),
    ada,
  ]),
  ...on({ schema: [Upload, Upload] }, [
    'two roamers share an upload',
    multipart(part('doc', 'x', { filename: 'a' })),
    gives({ doc: file('a', 'x') }),
  ]),
  ...on({ schema: [r.schema({ doc: r.file().wholeBody() }), Name] }, [
    'a roamer reads a body that the one before took as a file',
    json({ name: 'Ada' }),
    ada,
  ]),
  ...on({ schema: [r.schema({ n: r.int().multipart() }), Upload] }, [
    'an upload that the first roamer discarded is a bug that names the fix',
    multipart(part('n', '1'), part('doc', 'x', { filename: 'a' })),
    isBug(/Field "doc".*preserveBody/),
  ]),
  ...on({ schema: [r.schema({ n: r.int().multipart() }), Upload], options: [{ preserveBody: true }, {}] }, [
    'preserveBody keeps an upload for the next roamer',
    multipart(part('n', '1'), part('doc', 'x', { filename: 'a' })),
    gives({ doc: file('a', 'x') }),
  ]),
]
