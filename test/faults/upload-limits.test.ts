import { gzipSync } from 'node:zlib'
import { compile, formDecoder, multipartDecoder, r } from 'roamer'
import { describe, expect, test, vi } from 'vitest'
import { bytes, MULTIPART, part, partsOf } from '../behaviour/case.ts'

const Form = r.schema({ title: r.string(), doc: r.file(), after: r.string() })
const post = (body, headers = {}) =>
  new Request('http://localhost/', {
    method: 'POST',
    body,
    headers: { 'content-type': MULTIPART, ...headers },
    duplex: 'half',
  })

describe('error.sent after an upload has passed a limit', () => {
  const body = partsOf(
    part('title', Uint8Array.of(0xe9)),
    part('_charset_', 'windows-1252'),
    part('untouched', '', { filename: '' }),
    part('unnamed', 'b'),
    part('doc', new Uint8Array(200_000), { filename: 'a' }),
    part('after', 'c'),
  )
  const sentOf = ({ error }) => [error.status, ...['title', 'unnamed', 'after'].map((name) => error.sent(name))]
  const declared = { 'content-length': `${body.length}` }

  test.each([
    ['with its length declared', declared, {}],
    ['with no length', {}, {}],
    ['with preserveBody', {}, { preserveBody: true }],
    ['with preserveBody and its length declared', declared, { preserveBody: true }],
    ['if it was one file too many', declared, { limits: { files: 0 } }],
  ])('has the text that came before it, %s', async (_how, headers, options) => {
    const result = await compile(Form, { limits: { upload: 1000 }, ...options }).safeParse(post(body, headers))
    expect(sentOf(result)).toEqual([413, ['é'], ['b'], []])
  })

  test('does not wait for a client that sends no more', async () => {
    const stalled = new ReadableStream({ start: (controller) => controller.enqueue(part('title', 'a')) })
    const result = await compile(Form, { limits: { upload: 1000 } }).safeParse(post(stalled, declared))
    expect(sentOf(result)).toEqual([413, [], [], []])
  })

  test.each([
    ['a file', part('doc', '', { filename: 'a' }), 0],
    ['endless text', part('title', ''), 65],
  ])('reads little of %s, and stores none', async (_what, first, most) => {
    const save = vi.fn()
    let pulled = 0
    const endless = new ReadableStream(
      {
        start: (controller) => controller.enqueue(first),
        pull: (controller) => controller.enqueue(new Uint8Array(1024).fill(++pulled)),
      },
      { highWaterMark: 0 },
    )
    const binder = compile(Form.omit('doc').extend({ doc: r.file().store(save) }))
    const { error } = await binder.safeParse(post(endless, { 'content-length': '200000000' }))
    expect([error.status, save.mock.calls]).toEqual([413, []])
    expect(pulled).toBeLessThanOrEqual(most)
  })
})

test('compressed bytes that inflate to nothing are not read to the limit', async () => {
  const empty = bytes(...Array(3000).fill(gzipSync('')))
  let pulled = 0
  const endless = new ReadableStream({
    pull(controller) {
      pulled += empty.length
      controller.enqueue(empty)
    },
  })
  const { error } = await compile(Form).safeParse(post(endless, { 'content-encoding': 'gzip' }))
  expect(error.issues).toMatchObject([{ code: 'limit_exceeded', message: expect.stringMatching(/no content/) }])
  expect(pulled).toBeLessThan(2_000_000)
})

test('no timer is set unless idle is', async () => {
  const timers = vi.spyOn(globalThis, 'setTimeout')
  const body = partsOf(part('title', 'a'), part('doc', 'x', { filename: 'a' }), part('after', 'c'))
  await compile(Form).parse(post(body))
  expect(timers).not.toHaveBeenCalled()
  await compile(Form, { limits: { idle: 1000 } }).parse(post(body))
  expect(timers).toHaveBeenCalled()
  timers.mockRestore()
})

test.each([
  [() => compile(r.schema({ f: r.file().store('folder') })), /store\(\) takes functions/],
  [() => compile(r.schema({ f: r.file().store(String, { discard: true }) })), /store\(\) takes functions/],
  [() => compile(r.schema({ f: r.file().store(String).max(-1) })), /max\(\) takes whole numbers/],
  [() => compile(r.schema({ f: r.file().accept('image/*', String) })), /detect is a function/],
  [() => compile(Form, { limits: { idle: '1s' } }), /idle is a number of milliseconds/],
  [() => formDecoder({ charset: 'klingon' }), /charset is a label/],
  [() => multipartDecoder({ charsetField: '' }), /charsetField is the name/],
])('%s is a mistake', (make, message) => {
  expect(make).toThrow(message)
})
