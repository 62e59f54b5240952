// Every defined cell of the style table of OpenAPI 3.1.2, with the values that the table itself uses.
import { r } from 'roamer'
import { expect, test } from 'vitest'
import { expectRoundTrip, target, write } from './support.ts'

const COLUMNS = [
  ['empty', r.string(), ''],
  ['string', r.string(), 'blue'],
  ['array', r.array(r.string()), ['blue', 'black', 'brown']],
  ['object', r.object({ R: r.int(), G: r.int(), B: r.int() }), { R: 100, G: 200, B: 150 }],
  ['record', r.record(r.int()), { R: 100, G: 200, B: 150 }],
]

// biome-ignore format: one row a line
const TABLE = [
  ['path', 'matrix', false, ';color', ';color=blue', ';color=blue,black,brown', ';color=R,100,G,200,B,150'],
  ['path', 'matrix', true, ';color', ';color=blue', ';color=blue;color=black;color=brown', ';R=100;G=200;B=150'],
  ['path', 'label', false, '.', '.blue', '.blue,black,brown', '.R,100,G,200,B,150'],
  ['path', 'label', true, '.', '.blue', '.blue.black.brown', '.R=100.G=200.B=150'],
  ['path', 'simple', false, null, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
  ['path', 'simple', true, null, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
  ['header', 'simple', false, '', 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
  ['header', 'simple', true, '', 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
  ['query', 'form', false, 'color=', 'color=blue', 'color=blue,black,brown', 'color=R,100,G,200,B,150'],
  ['query', 'form', true, 'color=', 'color=blue', 'color=blue&color=black&color=brown', 'R=100&G=200&B=150'],
  ['query', 'spaceDelimited', false, null, null, 'color=blue%20black%20brown', 'color=R%20100%20G%20200%20B%20150'],
  ['query', 'pipeDelimited', false, null, null, 'color=blue%7Cblack%7Cbrown', 'color=R%7C100%7CG%7C200%7CB%7C150'],
  ['query', 'deepObject', true, null, null, null, 'color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150'],
]

const SPELLING = {
  path: (request) => target(request).slice('/cars'.length),
  header: (request) => request.headers.get('color'),
  query: (request) => target(request).slice('/?'.length),
  form: (request) => request.text(),
}

const cells = TABLE.flatMap(([source, style, explode, ...texts]) =>
  (source === 'query' ? ['query', 'form'] : [source]).flatMap((source) =>
    COLUMNS.map(([shape, field, color], column) => {
      return { source, style, explode, shape, field, color, text: texts[Math.min(column, 3)] }
    }),
  ),
).filter(({ text }) => text !== null)

test.each(cells)('$source $style, explode $explode: $shape', async ({ source, style, explode, field, color, text }) => {
  const schema = r.schema({ color: field[source]({ style, explode }) })
  const route = source === 'path' ? { url: '/cars{color}', params: { color: text } } : {}
  expect(await SPELLING[source](await expectRoundTrip(schema, { color }, route))).toBe(text)
})

test('an empty label that is a whole segment is refused, as URL parsers would remove it', () => {
  const schema = r.schema({ color: r.string().path({ style: 'label' }) })
  expect(() => write(schema, { color: '' }, { url: '/cars/{color}' })).toThrow(/"color".*segment/)
})

test.each([
  [{ style: 'form', explode: false }, ['a,b', 'c'], 'v=a%2Cb,c'],
  [{ style: 'form', explode: false }, [''], 'v%5B%5D='],
  [{ style: 'form', explode: false }, ['', ''], 'v=,'],
  [{ style: 'pipeDelimited' }, ['a|b', 'c'], 'v%5B%5D=a%7Cb&v%5B%5D=c'],
  [{ style: 'spaceDelimited' }, ['a b'], 'v%5B%5D=a%20b'],
  [{ separator: ';' }, ['a,b', 'c'], 'v=a%2Cb%3Bc'],
  [{ separator: '::' }, ['a:', 'c'], 'v%5B%5D=a%3A&v%5B%5D=c'],
  [{ separator: false }, ['a,b', 'c'], 'v=a%2Cb&v=c'],
  [{ separator: '|' }, [], 'v='],
])('with %j, an item that looks like syntax stays data: %j', async (options, v, text) => {
  const request = await expectRoundTrip(r.schema({ v: r.array(r.string()).query(options) }), { v })
  expect(target(request)).toBe(`/?${text}`)
})

test('a dot in an exploded label is escaped', () => {
  const schema = r.schema({ v: r.array(r.number()).path({ style: 'label', explode: true }) })
  expect(target(write(schema, { v: [1.5, 2] }, { url: '/:v' }))).toBe('/.1%2E5.2')
})
