import { r } from 'roamer'
import { toRequest } from 'roamer/client'
import { describe, expect, test } from 'vitest'
import { expectRoundTrip, target, write } from './support.ts'

const Route = r.schema(
  {
    id: r.string().optional(),
    tab: r.string().optional(),
    rest: r.string().optional(),
    q: r.string().query().optional(),
  },
  { from: 'path' },
)

describe('a url template', () => {
  test.each([
    ['/u/:id', { id: 'a/b?c#d é%' }, '/u/a%2Fb%3Fc%23d%20%C3%A9%25'],
    ['/u/{id}/{tab}', { id: ':tab', tab: '$&' }, '/u/%3Atab/%24%26'],
    ['/u/:id{[0-9]{1,3}}/x', { id: '7' }, '/u/7/x'],
    ['/u/:id(^\\d+$)/x', { id: '7' }, '/u/7/x'],
    ['/u/:id.:tab', { id: 'a', tab: 'json' }, '/u/a.json'],
    ['/u/{id}:cancel', { id: '7' }, '/u/7:cancel'],
    ['/u/a::id/b\\:id', {}, '/u/a:id/b:id'],
    ['/u/:id?', { id: '7', q: 'x' }, '/u/7?q=x'],
    ['/u/:id?', { q: 'x' }, '/u?q=x'],
    ['/u/:id?/x', {}, '/u/x'],
    ['/u/:id?/:tab?', { id: '7' }, '/u/7'],
    ['/u/:other?', {}, '/u'],
    ['/u/:id{/:tab}', { id: '7' }, '/u/7'],
    ['/u/:id{/:tab}', { id: '7', tab: 'a' }, '/u/7/a'],
    ['/u/:id{.:tab}', { id: '7', tab: 'json' }, '/u/7.json'],
    ['/f/*rest', { rest: 'a b/c' }, '/f/a%20b/c'],
    ['/f{/*rest}', {}, '/f'],
    ['/f/:rest{.+}', { rest: 'a/b' }, '/f/a/b'],
    ['/f/:rest(.*)', { rest: 'a/b' }, '/f/a/b'],
    ['/u/:id?key=a+b,:tab*', { id: '7', q: 'x' }, '/u/7?key=a+b,:tab*&q=x'],
    ['/u/:id??key=1#top', { q: 'x' }, '/u?key=1&q=x#top'],
    ['/u?q=kept', {}, '/u?q=kept'],
  ])('%s takes %j', (url, value, expected) => {
    expect(target(write(Route, value, { url }))).toBe(expected)
  })

  test.each(['/f/*', '/f/*rest', '/f/:rest{.+}', '/f/:rest{.*}'])("the name '*' is the wildcard of %s", (url) => {
    const schema = r.schema({ parts: r.array(r.string()).path('*') })
    expect(target(write(schema, { parts: ['a/b', 'c,d'] }, { url }))).toBe('/f/a%2Fb/c%2Cd')
  })

  test.each(['http://localhost:3000', 'http://[::1]:3000'])('the port of %s is no param', (origin) => {
    expect(toRequest(Route, { id: '7' }, { url: `${origin}/u/:id` }).url).toBe(`${origin}/u/7`)
  })

  test.each([
    ['/u/:id', { id: '..' }, /"id".*segment/],
    ['/u/:id/x', { id: '.' }, /"id".*segment/],
    ['/u/.:id', { id: '.' }, /"id".*segment/],
    ['/f/*rest', { rest: 'a/../../admin' }, /"rest".*segment/],
    ['/u/:id', { id: '' }, /"id".*empty/],
    ['/u/:id?', { id: '' }, /"id".*empty/],
    ['/u/:id', {}, /"id".*empty/],
    ['/f/*rest', { rest: '' }, /"rest".*empty/],
    ['/u', { id: '7' }, /"id".*no param/],
    ['/u/:other', {}, /No field.*"other"/],
    ['/u/:id?/:tab?', { tab: 'a' }, /"tab".*without "id"/],
    ['/u/:id-:tab', { id: 'a-b', tab: 'c' }, /"id".*another param/],
    ['/u?q=1', { q: '2' }, /"q".*already/],
  ])('%s refuses %j', (url, value, message) => {
    expect(() => write(Route, value, { url })).toThrow(message)
  })

  test('a value cannot give a relative url another host', () => {
    expect(() => toRequest(Route, { rest: '/localhost/x' }, { url: '/*rest' })).toThrow(/"rest".*host/)
  })

  test('dots that are not a whole segment are data', async () => {
    const request = await expectRoundTrip(Route, { id: '../x' }, { url: '/:id', params: { id: '../x' } })
    expect(target(request)).toBe('/..%2Fx')
  })
})

describe('the method', () => {
  const Post = r.schema({ name: r.string().optional() })

  test('is GET without a body field, else POST, unless it is given', () => {
    expect(write(Route, {}).method).toBe('GET')
    expect(write(r.schema({ a: r.int().query().body() }), { a: 1 }).method).toBe('GET')
    expect(write(Post, { name: 'a' }).method).toBe('POST')
    expect(write(Post, {}).method).toBe('POST')
    expect(write(Post, { name: 'a' }, { method: 'patch' }).method).toBe('PATCH')
  })

  test.each(['GET', 'head'])('%s cannot have a body', (method) => {
    expect(() => write(Post, { name: 'a' }, { method })).toThrow(/"name".*body/)
    expect(write(Post, {}, { method }).body).toBeNull()
  })
})
