// A lone value may stand for a list of one. In a recursive type, that rule must not go round without using up input.
import { r } from 'roamer'
import { z } from 'zod'
import { form, gives, json, multipart, on, part, refuses, xml } from '../case.ts'

const accept = ['json', 'form', 'xml', 'multipart']
const one = (field, options = {}) => r.schema({ v: field }, { accept, ...options })
const orListOfItself = (...options) => {
  const field = r.union([...options, r.array(r.lazy(() => field))])
  return field
}

const Numbers = orListOfItself(r.int())
const ListFirst = r.union([r.array(r.lazy(() => ListFirst)), r.int()])
const Nest = r.array(r.lazy(() => Nest))
const List = r.array(r.union([r.int(), r.lazy(() => List)]))
const Odd = r.union([r.int(), r.array(r.lazy(() => Even))])
const Even = r.union([r.boolean(), r.array(r.lazy(() => Odd))])
const Checked = orListOfItself(r.object({ id: r.int().check(async (id) => id > 0) }))
const Filter = orListOfItself(r.object({ field: r.string(), eq: r.string() }))
const Row = r.object({ field: r.string() })
const Tree = orListOfItself(r.object({ next: r.lazy(() => Tree).optional(), n: r.int() }))
const chain = (depth, last) => (depth === 0 ? last : { next: chain(depth - 1, last), n: 1 })

const ZodNumbers = z.union([z.number(), z.array(z.lazy(() => ZodNumbers))])
const ZodNest = z.array(z.lazy(() => ZodNest))
const refused = refuses({ field: /^(v|query\.v)/ })

export const recursion = [
  ...on(
    r.schema({ v: Numbers.query().header().cookie() }),
    ['text that no option takes', '?v=abc', refuses('v:invalid_type')],
    ['in a list', '?v=1&v=abc', refuses('v[1]:invalid_type')],
    ['in a header', { headers: { v: 'abc' } }, refused],
    ['in a cookie', { headers: { cookie: 'v=abc' } }, refused],
    ['valid input nests as it was sent', '?v[0]=1&v[1][0]=2', gives({ v: [1, [2]] })],
  ),
  ...on({ schema: r.schema({ v: Numbers.path() }), route: '/:v' }, ['in a path', '/abc', refused]),
  ...on(
    one(Numbers, { coerce: 'all' }),
    ['in a form', form('v=abc'), refused],
    ['in XML', xml('<a><v>abc</v></a>'), refused],
    ['an XML element with children', xml('<a><v><x>1</x><y>2</y></v></a>'), refused],
    ['in a part', multipart(part('v', 'abc')), refused],
    ['a file', multipart(part('v', 'abc', { filename: 'a' })), refused],
    ['in coerced JSON', json({ v: 'abc' }), refused],
    ['an object in coerced JSON', json({ v: { a: 1 } }), refused],
  ),
  ...on(one(ListFirst), [
    'a list that comes first does not wrap what a later option takes',
    form('v=1'),
    gives({ v: 1 }),
  ]),
  ...on(
    one(Nest, { coerce: 'all' }),
    ['a list of itself, with no union', form('v=abc'), refuses('v[0]:invalid_type')],
    ['in JSON', json({ v: 1 }), refuses('v[0]:invalid_type')],
  ),
  ...on(r.schema({ v: Nest.wholeBody() }, { accept }), ['a whole form with an empty key', form('=1'), refused]),
  ...on(
    one(List, { coerce: 'all' }),
    ['a recursive list still takes a lone value', form('v=1'), gives({ v: [1] })],
    ['in JSON', json({ v: 1 }), gives({ v: [1] })],
    ['and refuses a wrong one', form('v=x'), refuses('v[0]:invalid_type')],
  ),
  ...on(
    one(Odd),
    ['two types that hold each other', form('v=abc'), refused],
    ['of which the inner one takes the value', form('v=yes'), gives({ v: [true] })],
  ),
  ...on(
    one(Checked, { coerce: 'all' }),
    ['an async check that fails is answered', json({ v: { id: 0 } }), refuses('v.id:invalid_value')],
    ['in XML', xml('<a><v><id>0</id></v></a>'), refuses('v.id:invalid_value')],
    ['in a list', json({ v: [[{ id: 1 }, { id: 0 }]] }), refuses('v[0][1].id:invalid_value')],
    ['one that passes', json({ v: [[{ id: 1 }]] }), gives({ v: [[{ id: 1 }]] })],
  ),
  ...on(
    one(Filter, { coerce: 'all', empty: 'unset' }),
    ['an invalid filter does not become an empty one', json({ v: { field: 'a' } }), refuses('v.eq:required')],
    ['nor in a list', json({ v: [{ field: 'a' }] }), refuses('v[0].eq:required')],
    ['nor in XML', xml('<a><v><field>a</field></v></a>'), refuses('v.eq:required')],
  ),
  ...on(
    one(r.union([Row, r.array(Row)]), { coerce: 'all', empty: 'unset' }),
    ['nor does a blank one, which is absent', json({ v: { field: '' } }), refuses('v:required')],
    ['in XML', xml('<a><v><field/></v></a>'), refuses('v:required')],
  ),
  ...on(one(Tree, { coerce: 'all' }), ['a fault under fifty levels', json({ v: chain(50, {}) }), refused]),
  ...on(
    one(r.standard(ZodNumbers), { coerce: 'all' }),
    ["a validator's recursive union", form('v=abc'), refused],
    ['in JSON', json({ v: 'abc' }), refused],
    ['with an object', json({ v: { a: 1 } }), refused],
    ['in XML', xml('<a><v><x>1</x><y>2</y></v></a>'), refused],
    ['valid input', form('v[0]=1&v[1][0]=2'), gives({ v: [1, [2]] })],
  ),
  ...on(r.request({ query: z.object({ v: ZodNest }) }), ["a validator's list of itself", '?v=abc', refused]),
]
