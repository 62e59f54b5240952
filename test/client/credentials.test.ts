import { createHmac } from 'node:crypto'
import { Hono } from 'hono4'
import { getSignedCookie } from 'hono4/cookie'
import { compile, cookieParser, r } from 'roamer'
import { describe, expect, test } from 'vitest'
import { expectRoundTrip, write } from './support.ts'

describe('r.bearer()', () => {
  const schema = r.schema({ token: r.bearer() })

  test('is written with its scheme', async () => {
    const request = await expectRoundTrip(schema, { token: 'a.b-c==' })
    expect(request.headers.get('authorization')).toBe('Bearer a.b-c==')
  })

  test.each(['', 'Bearer abc', 'a,b', 'abc ', 'é', 'a\r\nx-admin: 1'])('refuses the token %j', (token) => {
    expect(() => write(schema, { token })).toThrow('Field "token": a bearer token is')
  })

  test('is required unless it is optional, and may then leave the header to another scheme', async () => {
    expect(() => write(schema, {})).toThrow('Field "token": it is required.')
    const either = r.schema({ token: r.bearer().optional(), other: r.string().header('Authorization').optional() })
    await expectRoundTrip(either, { other: 'Basic YTpi' })
    expect(() => write(either, { token: 'a', other: 'Basic YTpi' })).toThrow('Field "')
  })
})

describe('a signed cookie', () => {
  const schema = r.schema({ session: r.string().cookie({ signed: true }), theme: r.string().cookie().optional() })
  const parse = (request, secret, of = schema) => compile(of, { parsers: [cookieParser({ secret })] }).parse(request)

  test.each(['a', '', 's:a', 'a.b; é'])('%j is signed with the secret, for Roamer and for Hono 4', async (session) => {
    const value = { session, theme: 'dark' }
    const request = write(schema, value, { secret: ['new', 'old'] })
    expect(await parse(request, 'new')).toEqual(value)
    await expect(parse(request, 'old')).rejects.toMatchObject({ issues: [{ code: 'invalid_value' }] })
    const app = new Hono().get('/', async (c) => c.json(await getSignedCookie(c, 'new', 'session')))
    if (session) expect(await (await app.request(request)).json()).toBe(session)
  })

  test('has the HMAC of node:crypto at every length around a block', () => {
    for (let length = 1; length < 140; length++) {
      const secret = Uint8Array.from({ length }, (_, index) => index * 37)
      const session = 'x'.repeat(length - 1)
      const cookie = decodeURIComponent(write(schema, { session }, { secret }).headers.get('cookie'))
      expect(cookie).toBe(`session=${session}.${createHmac('sha256', secret).update(session).digest('base64')}`)
    }
  })

  test('may be JSON', async () => {
    const Cart = r.schema({ cart: r.record(r.int()).cookie({ signed: true, style: 'json' }) })
    expect(await parse(write(Cart, { cart: { a: 1 } }, { secret: 's' }), 's', Cart)).toEqual({ cart: { a: 1 } })
  })

  test('is left to the caller where there is no secret', async () => {
    const issued = write(schema, { session: 'a' }, { secret: 's' }).headers.get('cookie')
    const request = write(schema, {})
    request.headers.append('cookie', issued)
    expect(await parse(request, 's')).toEqual({ session: 'a' })
    expect(() => write(schema, { session: 'a' })).toThrow('Field "session": a signed cookie needs the secret option.')
    expect(() => write(schema, {}, { secret: 's' })).toThrow('Field "session": it is required.')
  })

  test('gives way to a later source where there is no secret', () => {
    const either = r.schema({ session: r.string().cookie({ signed: true }).header() })
    expect([...write(either, { session: 'a' }).headers]).toEqual([['session', 'a']])
  })

  test('is refused with an empty secret, or beside a field that reads it unsigned', () => {
    for (const secret of ['', [], new Uint8Array(0), 1])
      expect(() => write(schema, {}, { secret })).toThrow('Expected the secret')
    const both = schema.extend({ raw: r.string().cookie('session') })
    expect(() => write(both, { session: 'a', raw: 'a' }, { secret: 's' })).toThrow('Field "raw"')
  })
})

test('r.context() is never sent', () => {
  const request = write(r.schema({ user: r.context('me'), page: r.int().query() }), { user: { id: 1 }, page: 1 })
  expect([new URL(request.url).search, [...request.headers], request.body]).toEqual(['?page=1', [], null])
})
