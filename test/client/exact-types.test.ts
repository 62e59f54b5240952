import { compile, r } from 'roamer'
import { toRequest } from 'roamer/client'
import { expect, test } from 'vitest'

const URL = 'http://host/'
const shape = {
  price: r.decimal(),
  day: r.isoDate(),
  at: r.isoTime(),
  none: r.null(),
  or: r.union([r.int(), r.null()]),
}
const given = { price: '12345678901234567890.10', day: '2024-03-10', at: '09:30', none: null, or: null }
const read = { ...given, at: '09:30:00' }

test.each(['json', 'xml', 'form', 'multipart'])('the types come back from %s', async (format) => {
  const schema = r.schema(shape, { accept: [format] })
  expect(await compile(schema).parse(await toRequest(schema, given, { url: URL }))).toEqual(read)
})

test.each(['query', 'header', 'cookie'])('the types come back from the %s', async (from) => {
  const schema = r.schema(shape, { from })
  expect(await compile(schema).parse(await toRequest(schema, given, { url: URL }))).toEqual(read)
})

test.each([
  [{ price: 19.9 }, /"price": expected a string/],
  [{ day: '2024-02-30' }, /"day": no such date/],
  [{ none: 0 }, /"none": expected null/],
])('%j is not written', (wrong, message) => {
  expect(() => toRequest(r.schema(shape), { ...given, ...wrong }, { url: URL })).toThrow(message)
})

const Login = r.schema({ login: r.basic().optional(), token: r.bearer().optional() })

test('a name and a password are written in UTF-8', () => {
  const request = toRequest(Login, { login: { username: 'test', password: '123£' } }, { url: URL })
  expect(request.headers.get('authorization')).toBe('Basic dGVzdDoxMjPCow==')
})

test.each([
  [{ login: { username: 'a:b', password: 'c' } }, /"login": .*no colon/],
  [{ login: { username: 'a' } }, /"login"/],
  [{ login: { username: 'a', password: 'b' }, token: 'c' }, /"token"/],
])('the credentials %j are not written', (value, message) => {
  expect(() => toRequest(Login, value, { url: URL })).toThrow(message)
})
