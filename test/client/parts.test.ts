import { r } from 'roamer'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { EVERY_FORMAT, libraries } from '../support/validators.ts'
import { expectRoundTrip, FORMATS, target, write } from './support.ts'

const body = { title: '007', done: true, rows: [{ qty: 2 }] }

describe.each(Object.entries(libraries))('%s', (_name, parts) => {
  test.each(FORMATS)('every part is written, with the body as %s', async (format) => {
    const value = {
      params: { id: 7 },
      query: { page: 2, tags: ['a,b'] },
      headers: { 'X-Version': 3 },
      cookies: { dark: true },
      body,
    }
    const request = await expectRoundTrip(r.request(parts, EVERY_FORMAT), value, {
      url: '/:id',
      params: { id: '7' },
      format,
    })
    expect([target(request).split('?')[0], request.headers.get('x-version'), request.headers.get('cookie')]).toEqual([
      '/7',
      '3',
      'dark=true',
    ])
  })

  test.each(FORMATS)('fields stand beside the parts in %s', async (format) => {
    const schema = r
      .request({ query: parts.query, body: parts.body }, EVERY_FORMAT)
      .extend({ note: r.string(), trace: r.int().query() })
    await expectRoundTrip(schema, { query: { page: 1 }, body, note: 'a', trace: 5 }, { format })
  })

  test('a file stands beside the body', async () => {
    const doc = new File(['x'], 'a.txt', { type: 'text/plain' })
    await expectRoundTrip(r.request({ body: parts.body }).extend({ doc: r.file() }), { body, doc })
  })

  test('a part with no required key may be left out, but not the body', async () => {
    const { query, cookies } = parts
    await expectRoundTrip(r.request({ query, cookies }), {}, { gives: { query: { page: 1 }, cookies: {} } })
    expect(() => write(r.request({ body: parts.body }), {})).toThrow('Field "body": it is required.')
  })
})

test('parts with no known keys are written as strings', async () => {
  const texts = v.object({ a: v.string() })
  const schema = r
    .request({ params: texts, headers: texts, cookies: texts, body: r.unknown() })
    .extend({ sid: r.string().cookie() })
  const value = { params: { a: '1' }, headers: { a: '2' }, cookies: { a: '3' }, body: {}, sid: 's' }
  await expectRoundTrip(schema, value, { url: '/:a', params: { a: '1' } })
})

test('a key that the part does not name would be lost, and is refused', () => {
  const schema = r.request({ headers: z.object({ a: z.string() }) })
  expect(() => write(schema, { headers: { a: '1', b: '2' } })).toThrow('Field "headers.b"')
})

test.each(FORMATS)('a body that has to be sent is written as %s even if it is empty', async (format) => {
  await expectRoundTrip(r.schema({ a: r.string().optional() }, { ...EVERY_FORMAT, requireBody: true }), {}, { format })
  await expectRoundTrip(
    r.request({ body: z.object({ a: z.string().optional() }) }, EVERY_FORMAT),
    { body: {} },
    { format },
  )
})
