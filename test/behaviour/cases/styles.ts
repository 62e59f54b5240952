// Every defined cell of the style table of OpenAPI 3.1.2.
import { r } from 'roamer'
import { type Case, gives, on, refuses } from '../case.ts'

const FIELDS = {
  empty: [r.string(), ''],
  string: [r.string(), 'red'],
  array: [r.array(r.string()), ['red', 'tan', 'gold']],
  object: [r.object({ w: r.int(), h: r.int() }), { w: 30, h: 4 }],
  record: [r.record(r.int()), { w: 30, h: 4 }],
}

/** Source, style, explode, then the spelling of an empty value, a string, a list and an object. */
const TABLE = [
  ['path', 'matrix', false, ';v', ';v=red', ';v=red,tan,gold', ';v=w,30,h,4'],
  ['path', 'matrix', true, ';v', ';v=red', ';v=red;v=tan;v=gold', ';w=30;h=4'],
  ['path', 'label', false, '.', '.red', '.red,tan,gold', '.w,30,h,4'],
  ['path', 'label', true, '.', '.red', '.red.tan.gold', '.w=30.h=4'],
  ['path', 'simple', false, null, 'red', 'red,tan,gold', 'w,30,h,4'],
  ['path', 'simple', true, null, 'red', 'red,tan,gold', 'w=30,h=4'],
  ['header', 'simple', false, '', 'red', 'red,tan,gold', 'w,30,h,4'],
  ['header', 'simple', true, '', 'red', 'red,tan,gold', 'w=30,h=4'],
  ['query', 'form', false, 'v=', 'v=red', 'v=red,tan,gold', 'v=w,30,h,4'],
  ['query', 'form', true, 'v=', 'v=red', 'v=red&v=tan&v=gold', 'w=30&h=4'],
  ['query', 'spaceDelimited', false, null, null, 'v=red%20tan%20gold', 'v=w%2030%20h%204'],
  ['query', 'pipeDelimited', false, null, null, 'v=red%7Ctan%7Cgold', 'v=w%7C30%7Ch%7C4'],
  ['query', 'deepObject', true, null, null, null, 'v%5Bw%5D=30&v%5Bh%5D=4'],
]

const mountOf = (field, source, options) => ({
  schema: r.schema({ v: field[source]('v', options) }),
  route: source === 'path' ? '/:v' : '',
})
const sentIn = (source, text) =>
  source === 'header' ? { headers: { v: text } } : source === 'path' ? `/${text}` : `?${text}`

export const styles: Case[] = [
  ...TABLE.flatMap(([source, style, explode, ...cells]) =>
    Object.entries(FIELDS).flatMap(([shape, [field, v]], column) => {
      const text = cells[Math.min(column, 3)]
      // A lone dot is a dot segment, which URL parsers remove before any router sees it.
      if (text === null || text === '.') return []
      return on(mountOf(field, source, { style, explode }), [
        `${source} ${style}, explode ${explode}: ${shape}`,
        sentIn(source, text),
        gives({ v }),
      ])
    }),
  ),
  ...on(mountOf(r.array(r.string()), 'query', { style: 'form', explode: true }), [
    'an exploded list is not split',
    '?v=a,b',
    gives({ v: ['a,b'] }),
  ]),
  ...on(mountOf(r.array(r.number()), 'path', { style: 'label', explode: true }), [
    'an escaped dot is data in a label',
    '/.1%2E5.2',
    gives({ v: [1.5, 2] }),
  ]),
  ...on(mountOf(r.string(), 'path', { style: 'matrix' }), [
    'a matrix param needs its name',
    '/;other=1',
    refuses('v:invalid_value'),
  ]),
  ...on(mountOf(r.string(), 'path', { style: 'label' }), ['a label needs its dot', '/red', refuses('v:invalid_value')]),
  ...on(mountOf(r.record(r.int()), 'query', { style: 'form', explode: false }), [
    'keys and values come in pairs',
    '?v=w,30,h',
    refuses('v:invalid_value'),
  ]),
  ...on(
    r.schema({
      page: r.int().query(),
      size: r.object({ w: r.int() }).query('size', { style: 'form' }).optional(),
      rest: r.record(r.string()).query('rest', { style: 'form' }).optional(),
    }),
    [
      'an exploded record takes what no other field does',
      '?page=1&w=2&x=3',
      gives({ page: 1, size: { w: 2 }, rest: { x: '3' } }),
    ],
    ['an exploded object with no member is absent', '?page=1', gives({ page: 1 })],
  ),
]
