// What a PATCH needs: derived schemas, and blanks that must not wipe what was not mentioned.
import { r } from 'roamer'
import * as v from 'valibot'
import { z } from 'zod'
import { form, gives, isBug, json, multipart, on, part, refuses, xml } from '../case.ts'

const accept = ['json', 'form', 'xml', 'multipart']
const unset = (shape) => r.schema(shape, { accept, empty: 'unset' })
const NIL = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"'

const Address = r.object({ city: r.string(), line2: r.string().nullable() })
const ZodAddress = z.object({ city: z.string(), line2: z.string().nullable() })
const cleared = { address: { line2: null } }

const blanks = [
  ...[
    Address.partial().nullable(),
    r.standard(ZodAddress.partial().nullable()),
    r.standard(ZodAddress.partial()).nullable(),
  ].flatMap((address) =>
    on(
      unset({ address }),
      ['null for one member clears only that member', json(cleared), gives(cleared)],
      ['so does xsi:nil', xml(`<a><address><line2 ${NIL}/></address></a>`), gives(cleared)],
      ['and JSON in a form', form('address={"line2":null}'), gives(cleared)],
      ['and a blank in JSON', json({ address: { line2: '' } }), gives(cleared)],
      [
        'null for a member that cannot be null changes nothing',
        json({ address: { city: null } }),
        gives({ address: {} }),
      ],
      ['null for the object clears it', json({ address: null }), gives({ address: null })],
      ['so does a blank for each member', json({ address: { city: '', line2: '' } }), gives({ address: null })],
      ['and a form that was left blank', form('address[city]=&address[line2]='), gives({ address: null })],
    ),
  ),
  ...on(
    unset({ address: Address.nullable() }),
    ['a required member that is left out is an issue', json(cleared), refuses('address.city:required')],
    [
      'with null for it too, the object has no value',
      json({ address: { city: null, line2: null } }),
      gives({ address: null }),
    ],
  ),
  ...on(
    unset({
      user: r.object({ address: Address.partial() }).partial().optional(),
      rows: r.array(Address.partial()).optional(),
      labels: r.record(r.string().nullable()).nullable().optional(),
      either: r.union([r.int(), Address.partial()]).optional(),
      bare: r.standard(v.object({ line2: v.nullable(v.string()) })).optional(),
    }),
    ['null deeper down', json({ user: cleared }), gives({ user: cleared })],
    ['in a row', json({ rows: [{ line2: null }] }), gives({ rows: [{ line2: null }] })],
    ['in a record', json({ labels: { a: null } }), gives({ labels: { a: null } })],
    ['in a union', json({ either: { line2: null } }), gives({ either: { line2: null } })],
    ['for a validator with no JSON Schema', json({ bare: { line2: null } }), gives({ bare: { line2: null } })],
  ),
  ...on(r.request({ body: z.object({ address: ZodAddress.partial().nullable() }) }, { empty: 'unset' }), [
    'in the body of r.request',
    json(cleared),
    gives({ body: cleared }),
  ]),
]

const guarded = [
  ...on(
    r.schema({ token: r.bearer().body('access_token'), name: r.string() }).partial(),
    ['partial() leaves a token required', json({ name: 'a' }), { status: 401, issues: ['token:required'] }],
    ['which the body may still supply', json({ access_token: 't' }), gives({ token: 't' })],
  ),
  ...on(r.schema(r.object({ token: r.bearer() }).partial().shape), [
    "so does an object's partial()",
    '',
    { status: 401, issues: ['token:required'] },
  ]),
  ...on(r.schema({ user: r.string().body().context() }).partial({ deep: true }), [
    'and a field that the context can supply',
    json({}),
    refuses('user:required'),
  ]),
  ...on(r.schema({ user: r.context() }).partial(), ['or has to', json({}), isBug(/no middleware left "user"/)]),
]

const Pair = r.schema({ a: r.string(), b: r.string() }).check(['a', 'b'], ({ a, b }) => a.length < b.length)

const checks = [
  ...[r.string().optional(), r.standard(z.string().optional()), r.lazy(() => r.string().optional())].flatMap((a) =>
    on(
      Pair.extend({ a }),
      ['a check does not run without a field that extend() has made optional', json({ b: 'x' }), gives({ b: 'x' })],
      ['and runs with it', json({ a: 'xx', b: 'x' }), refuses('a:invalid_value')],
    ),
  ),
  ...on(Pair.extend({ a: r.string().nullable() }), [
    'nor with null',
    json({ a: null, b: '' }),
    gives({ a: null, b: '' }),
  ]),
  ...on(
    r
      .schema({ a: r.string().optional() })
      .check(['a'], ({ a }) => a !== undefined)
      .extend({ a: r.string().trim().optional() }),
    ['one that was written for an optional field still runs', json({}), refuses('a:invalid_value')],
  ),
  ...on(
    r
      .request({ body: z.object({ a: z.string() }) })
      .check(['body'], ({ body }) => body.a !== '')
      .partial(),
    ['nor does one over a validator that partial() has made optional', { method: 'POST' }, gives({})],
  ),
]

const Comment = r.object({ text: r.string(), votes: r.int().default(0), pinned: r.lazy(() => Comment).optional() })
const Point = r.object({ x: r.int(), y: r.int().default(0) })
const Profile = r.schema(
  {
    page: Point.query().optional(),
    home: r.object({ city: r.string(), at: Point.default({ x: 0 }), zoom: r.int().catch(1) }),
    route: r.array(Point),
    places: r.record(Point),
    shape: r.variant('kind', [r.object({ kind: r.literal('dot'), x: r.int() })]),
    range: r.object({ from: r.date(), to: r.date() }).check(({ from, to }) => from.getTime() < to.getTime()),
    sum: Point.transform(({ x, y }) => x + y),
    comment: r.lazy(() => Comment),
  },
  { accept },
)
const moved = gives({ home: { at: { y: 2 } } })

const deep = [
  ...on(
    Profile.check(['home'], ({ home }) => home.at.x.toFixed() !== '9').partial({ deep: true }),
    ['nested objects lose their required members and defaults', json({ home: { at: { y: 2 } } }), moved],
    ['in a form', form('home[at][y]=2'), moved],
    ['in XML', xml('<a><home><at><y>2</y></at></home></a>'), moved],
    ['in parts', multipart(part('home[at][y]', '2')), moved],
    ['nothing stands in for what is absent', json({ home: {} }), gives({ home: {} })],
    ['nor for what is invalid', json({ home: { zoom: 'x' } }), refuses('home.zoom:invalid_type')],
    ["a list's items stay whole", json({ route: [{ x: 1 }, {}] }), refuses('route[1].x:required')],
    ['and keep their defaults', json({ route: [{ x: 1 }] }), gives({ route: [{ x: 1, y: 0 }] })],
    ["a record's objects do not", json({ places: { a: { y: 1 } } }), gives({ places: { a: { y: 1 } } })],
    ['a variant stays whole', json({ shape: { kind: 'dot' } }), refuses('shape.x:required')],
    ['so does what a transform is given', json({ sum: { y: 1 } }), refuses('sum.x:required')],
    ['and a field outside the body', json({}, { url: '?page[y]=1' }), refuses('page.x:required')],
    [
      'a recursive object',
      json({ comment: { pinned: { pinned: {} } } }),
      gives({ comment: { pinned: { pinned: {} } } }),
    ],
    [
      "an object's check waits for its members",
      json({ range: { to: '2024-03-10' } }),
      gives({ range: { to: new Date('2024-03-10') } }),
    ],
    ['and then runs', json({ range: { from: '2024-03-11', to: '2024-03-10' } }), refuses('range:invalid_value')],
    ["so does the schema's", json({ home: { city: '', at: { x: 9, y: 0 }, zoom: 1 } }), refuses('home:invalid_value')],
  ),
  ...on(Profile.partial(), ['without deep, they stay whole', json({ home: {} }), refuses('home.city:required')]),
  ...on(r.schema({ v: r.object({ at: Point }).partial({ deep: true }).query() }), [
    "an object's deep partial",
    '?v[at][y]=2',
    gives({ v: { at: { y: 2 } } }),
  ]),
  ...on(r.request({ body: r.object({ at: Point }) }).partial({ deep: true }), [
    'the body of r.request',
    json({ at: {} }),
    gives({ body: { at: {} } }),
  ]),
]

export const patches = [...blanks, ...guarded, ...checks, ...deep]
