import { r } from 'roamer'
import { bytes, type Case, gives, on, refuses, typed, xml } from '../case.ts'

const inXml = (shape, options = {}) => r.schema(shape, { from: 'xml', ...options })
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
const Item = r.object({ sku: r.string(), qty: r.int().default(1) })

export const xmlBodies: Case[] = [
  ...on(
    inXml({ id: r.string(), n: r.int().optional() }),
    [
      'text/xml is XML',
      typed('text/xml', '<a><id>007</id><n> 3 </n><other><x/></other></a>'),
      gives({ id: '007', n: 3 }),
    ],
    ['+xml is XML', typed('application/atom+xml', '<a><id> x </id><n/></a>'), gives({ id: ' x ' })],
    [
      'names are local',
      xml('<s:a xmlns:s="urn:s" xmlns="urn:d" s:n="1"><s:id>x</s:id></s:a>'),
      gives({ id: 'x', n: 1 }),
    ],
    ['a child wins over an attribute', xml('<a id="attribute" n="2"><id>child</id></a>'), gives({ id: 'child', n: 2 })],
    ['an empty element is an empty string', xml('<a><id/></a>'), gives({ id: '' })],
    [
      'CDATA, references and comments are read',
      xml('<a><id>&lt;&#233;&#x1F600;<!-- no --><![CDATA[<b>&amp;]]>\r\n</id></a>'),
      gives({ id: '<é😀<b>&amp;\n' }),
    ],
    ['a repeated element is a duplicate', xml('<a><id>1</id><id>2</id><n>1</n><n>1</n></a>'), refuses('id:duplicate')],
    ['markup is not text', xml('<a><id>x<b>y</b></id></a>'), refuses('id:invalid_type')],
    ['an empty root has no fields', xml('<a/>'), refuses('id:required')],
    [
      'XML that is not well-formed names line and column',
      xml('<a>\n  <id>secret</di>\n</a>'),
      refuses({ code: 'malformed_body', message: /^The XML is not well-formed at line 2, column 15: [a-z ]+\.$/ }),
    ],
    [
      'cut-off XML is refused without being quoted',
      xml('<a><id>1</id><secret>'),
      refuses({ code: 'malformed_body', message: /: an element is not closed\.$/ }),
    ],
    ['a second root is refused', xml('<a><id>1</id></a><a/>'), refuses(':malformed_body')],
    ['a DOCTYPE is passed over', xml('<!DOCTYPE a SYSTEM "a.dtd"><a><id>x</id></a>'), gives({ id: 'x' })],
    [
      'an entity is never expanded',
      xml('<!DOCTYPE a [<!ENTITY e "boom">]><a><id>&e;</id></a>'),
      refuses({ code: 'malformed_body', message: /entity/ }),
    ],
    [
      'an entity is never fetched',
      xml('<!DOCTYPE a [<!ENTITY e SYSTEM "package.json">]><a><id>&e;</id></a>'),
      refuses({ code: 'malformed_body', message: /entity/ }),
    ],
  ),
  ...on(
    inXml({
      id: r.string().xml('@id'),
      price: r.object({ amount: r.number().xml('#text'), currency: r.string() }),
      city: r.string().xml('to>address>city'),
      zip: r.string().xml('to>address>@zip'),
    }),
    [
      'attributes, own text and paths have names',
      xml(
        '<a id="1"><id>no</id><price currency="EUR">9.50</price><to><address zip="0150"><city>Oslo</city></address></to></a>',
      ),
      gives({ id: '1', price: { amount: 9.5, currency: 'EUR' }, city: 'Oslo', zip: '0150' }),
    ],
  ),
  ...on(
    inXml({ tags: r.array(r.string()) }),
    ['one element is a list of one', xml('<a><tags>x,y</tags></a>'), gives({ tags: ['x,y'] })],
    ['repeated elements are a list', xml('<a><tags>x</tags><b/><tags/></a>'), gives({ tags: ['x', ''] })],
    [
      'scalars may stand in a wrapper',
      xml('<a><tags>\n <tag>x</tag>\n <tag>y</tag>\n</tags></a>'),
      gives({ tags: ['x', 'y'] }),
    ],
    ['an empty wrapper is an empty list', xml('<a><tags>\n</tags></a>'), gives({ tags: [] })],
    [
      'a wrapper of mixed elements is refused',
      xml('<a><tags><count>1</count><tag>x</tag></tags></a>'),
      refuses('tags[0]:invalid_type'),
    ],
  ),
  ...on(
    inXml({ items: r.array(Item).xml('items>item') }),
    [
      'a path reaches a list of objects',
      xml('<a><items><item sku="a"/><item><sku>b</sku><qty>2</qty></item></items></a>'),
      gives({
        items: [
          { sku: 'a', qty: 1 },
          { sku: 'b', qty: 2 },
        ],
      }),
    ],
    ['a path to nothing is an empty list', xml('<a><items/></a>'), gives({ items: [] })],
    [
      'a path that is not there is absent',
      xml('<a/>'),
      refuses({ field: 'items', name: 'items>item', code: 'required' }),
    ],
    [
      'an issue names the item',
      xml('<a><items><item sku="a" qty="x"/></items></a>'),
      refuses('items[0].qty:invalid_type'),
    ],
  ),
  ...on(
    inXml({ item: r.array(Item) }),
    ['one object is a list of one', xml('<a><item><sku>a</sku></item></a>'), gives({ item: [{ sku: 'a', qty: 1 }] })],
    [
      'a wrapper that cannot be an item is opened',
      xml('<a><item><row sku="a"/><row sku="b"/></item></a>'),
      gives({
        item: [
          { sku: 'a', qty: 1 },
          { sku: 'b', qty: 1 },
        ],
      }),
    ],
  ),
  ...on(
    inXml({ n: r.int().nullable(), o: Item.nullable().optional(), s: r.string().optional() }),
    ['xsi:nil is null', xml(`<a ${XSI}><n xsi:nil="true"/><o xsi:nil="1"/></a>`), gives({ n: null, o: null })],
    [
      'nil goes by its namespace',
      xml(`<a ${XSI.replace(':xsi', ':i')}><n i:nil="true"/><s nil="true">x</s></a>`),
      gives({ n: null, s: 'x' }),
    ],
    [
      'xsi:nil needs nullable',
      xml(`<a ${XSI}><n xsi:nil="false">1</n><s xsi:nil="true"/></a>`),
      refuses('s:invalid_type'),
    ],
    ['text is not an object', xml('<a><n>1</n><o>x</o></a>'), refuses('o:invalid_type')],
  ),
  ...on(inXml({ map: r.record(r.int()), any: r.unknown() }), [
    'a record and anything take what is there',
    xml('<a><map x="1"><y>2</y><__proto__>3</__proto__></map><any k="v"><b>1</b><b>2</b></any></a>'),
    gives({ map: JSON.parse('{"x":1,"y":2,"__proto__":3}'), any: { k: 'v', b: ['1', '2'] } }),
  ]),
  ...on(inXml({ id: r.int(), tags: r.array(r.string()).xml('tags>tag') }, { unknownKeys: 'reject' }), [
    'reject refuses unknown elements and attributes',
    xml(`<a ${XSI} xsi:type="T" id="1" v="2"><tags><tag>x</tag></tags><extra/></a>`),
    refuses('extra:unknown_key', '@v:unknown_key'),
  ]),
  ...on(
    inXml({ id: r.string() }),
    ['attributes that differ in their prefix are a duplicate', xml('<a a:id="1" b:id="2"/>'), refuses('id:duplicate')],
    ['so are three', xml('<a a:id="1" b:id="1" c:id="2"/>'), refuses('id:duplicate')],
    ['so are elements', xml('<a><a:id>1</a:id><b:id>2</b:id></a>'), refuses('id:duplicate')],
    ['attributes that agree are one', xml('<a a:id="1" b:id="1"/>'), gives({ id: '1' })],
    ['an attribute with no prefix wins', xml('<a a:id="1" b:id="2" id="3" c:id="4"/>'), gives({ id: '3' })],
    ['attributes that no field reads may clash', xml('<a id="1" a:x="1" b:x="2"/>'), gives({ id: '1' })],
    ['a line break may come before the declaration', xml('\r\n  <?xml version="1.0"?><a id="1"/>'), gives({ id: '1' })],
    ['and after a byte order mark', xml('\ufeff\n<?xml version="1.0"?><a id="1"/>'), gives({ id: '1' })],
    [
      'a declaration after a line break still names the encoding',
      xml(bytes('\n  <?xml version="1.0" encoding="ISO-8859-1"?><a id="', [0xe9], '"/>')),
      gives({ id: 'é' }),
    ],
    [
      'a declaration after a comment is refused',
      xml('\n<!-- c --><?xml version="1.0"?><a id="1"/>'),
      refuses({ message: /line 2, column 11: the XML declaration/ }),
    ],
    [
      'a declared entity is named as the cause',
      xml('<!DOCTYPE a [<!ENTITY co.name "x">]>\n<a id="&co.name;"/>'),
      refuses({ code: 'malformed_body', message: /DTD entity at line 2, column 8, but a DOCTYPE is never read/ }),
    ],
    [
      'so is one that a file may declare',
      xml('<!DOCTYPE a SYSTEM "a.dtd"><a><id>&nbsp;</id></a>'),
      refuses({ message: /DTD entity/ }),
    ],
    [
      'a bare & is not an entity',
      xml('<!DOCTYPE a SYSTEM "a.dtd"><a><id>a & b</id></a>'),
      refuses({ message: /write & as &amp;/ }),
    ],
    [
      'a DOCTYPE gives no attribute a default',
      xml('<!DOCTYPE a [<!ATTLIST a id CDATA "1">]><a/>'),
      refuses('id:required'),
    ],
  ),
  ...on(
    inXml({
      n: r.int().xml('@n').optional(),
      zip: r.string().xml('to>@zip').optional(),
      map: r.record(r.int().nullable()).optional(),
      any: r.unknown().optional(),
    }),
    [
      'attributes clash by name, on a path and in a record',
      xml('<a a:n="1" b:n="2"><to a:zip="1" b:zip="2"/><map a:k="1" b:k="2"/></a>'),
      refuses('n:duplicate', 'zip:duplicate', 'map.k:duplicate'),
    ],
    ['anything takes both attributes', xml('<a><any a:k="1" b:k="2"/></a>'), gives({ any: { k: ['1', '2'] } })],
    [
      'anything keeps a nil element that is repeated',
      xml(`<a ${XSI}><any><k xsi:nil="true"/><k>1</k></any></a>`),
      gives({ any: { k: [null, '1'] } }),
    ],
  ),
  ...on(
    r.schema({ v: r.unknown().xml().wholeBody() }),
    ['a root with only text is that text', xml('<a>x</a>'), gives({ v: 'x' })],
    ['a namespace does not make it an object', xml('<a xmlns="urn:a"><![CDATA[1]]></a>'), gives({ v: '1' })],
    ['a root with an attribute is an object', xml('<a k="v">x</a>'), gives({ v: { k: 'v', '#text': 'x' } })],
    ['an empty root is an empty object', xml('<a/>'), gives({ v: {} })],
  ),
  ...on(r.schema({ v: r.union([Item, r.int()]).xml().wholeBody() }), [
    'a root with only text picks a single value',
    xml('<a>1</a>'),
    gives({ v: 1 }),
  ]),
  ...on(inXml({ a: r.array(r.int()).xml('p>a'), b: r.array(r.int()).xml('p>@b') }), [
    'several paths lead through many siblings',
    xml(`<r>${'<p b="2"><a>1</a></p><q b="3"/>'.repeat(50)}</r>`),
    gives({ a: Array(50).fill(1), b: Array(50).fill(2) }),
  ]),
  ...on(
    inXml({ v: r.int().xml('p>v').nullable().optional() }, { empty: 'unset' }),
    ['a path that ends at nothing was not sent', xml('<r><p><w/></p></r>'), gives({})],
    ['a path that ends at a blank has no value', xml('<r><p><v/></p></r>'), gives({ v: null })],
  ),
]
