// What Hono's routing and middleware do to a request before Roamer.

import { bodyLimit } from 'hono/body-limit'
import { HTTPException } from 'hono/http-exception'
import { compile } from 'roamer'
import { createRoamer, r, roamer } from 'roamer/hono'
import { describe, expect, onTestFinished, test } from 'vitest'
import { MULTIPART, part, partsOf } from '../behaviour/case.ts'
import { honoVersions, serveHono } from '../support/frameworks.ts'
import { send } from '../support/http.ts'

const Name = r.schema({ name: r.string() }, { accept: ['json', 'form', 'multipart'] })
const Page = r.schema({ page: r.int().query().default(1) })
const Raw = r.schema({ raw: r.rawBody() }).after(({ raw }) => [...raw])
const asJson = { 'content-type': 'application/json' }
const asForm = { 'content-type': 'application/x-www-form-urlencoded' }
const echo = (c) => c.json(c.get('input'))
const after = (step) => async (c, next) => {
  await step(c)
  await next()
}
/** A request whose client has stopped five bytes early. */
const short = (body: string | null, length = (body?.length ?? 0) + 5) =>
  new Request('http://localhost/', { method: 'POST', headers: { ...asForm, 'content-length': `${length}` }, body })
const cutOff = { errors: [{ code: 'malformed_body', message: expect.stringMatching(/before it was complete/) }] }

test.each([['name=Ad'], ['name=Ad', 500_000], [null]])(
  'a Fetch request that is short of its length is refused (%$)',
  async (...given) => {
    for (const preserveBody of [false, true]) {
      const { error } = await compile(Name, { preserveBody }).safeParse(short(...given))
      expect(error.toProblem()).toMatchObject(cutOff)
    }
  },
)

describe.each(honoVersions)('%s', (version, Hono) => {
  const appOf = (...steps) =>
    new Hono()
      .post('/', ...steps, echo)
      .onError((error, c) => error.getResponse?.() ?? c.json({ bug: error.message }, 500))

  async function post(steps, sent) {
    const { url, close } = await serveHono(appOf(...steps))
    onTestFinished(close)
    return send(url, '/', sent)
  }

  describe('a wildcard', () => {
    const rest = roamer(r.schema({ rest: r.array(r.string()).path('*') }))

    test.each([
      ['/re/:d{[^/]+}/*', '/re/x/a/b'],
      // Hono 4.8 cannot route nested braces.
      [version === 'Hono 5' ? '/re/:d{[0-9]{2}}/:e/*' : '/re/:d{[0-9]+}/:e/*', '/re/12/y/a/b'],
      ['/re/:d{[a-z]+/[0-9]+}/*', '/re/x/1/a/b'],
      ['/re/:d{[^/]+}/*', '/re/x%2Fy/a/b'],
      ['/re/*/x/*', '/re/y/x/a/b'],
      ['/é/*', '/%C3%A9/a/%62'],
      ['/*', '/a/b'],
    ])('starts after all of %s', async (route, path) => {
      expect(await (await new Hono().get(route, rest, echo).request(path)).json()).toEqual({ rest: ['a', 'b'] })
    })

    test('is decoded once', async () => {
      const response = await new Hono().get('/f/*', rest, echo).request('/f/%2541/%C3%A9%20')
      expect(await response.json()).toEqual({ rest: ['%41', 'é '] })
    })

    test.each([
      ['/localhost/f/*', '/f/a/b', (url) => `/${url.host}${url.pathname}`],
      ['/f/*', '/en/f/a/b', (url) => url.pathname.slice(3)],
    ])('follows getPath to %s', async (route, path, pathOf) => {
      const app = new Hono({ getPath: (request) => pathOf(new URL(request.url)) }).get(route, rest, echo)
      expect(await (await app.request(path)).json()).toEqual({ rest: ['a', 'b'] })
    })
  })

  describe.each(['json', 'text'])('r.rawBody() after c.req.%s()', (reader) => {
    const steps = [after((c) => c.req[reader]()), roamer(Raw)]

    test.each([
      ['bytes that are not UTF-8', [0x22, 0xe9, 0x22]],
      ['a BOM', [0xef, 0xbb, 0xbf, 0x31]],
      ['spaces', [0x20, 0x31]],
    ])('gives %s as they were sent, or an error that names the fix', async (_bytes, sent) => {
      const { body } = await post(steps, { headers: asJson, body: Uint8Array.from(sent) })
      expect(body).toBeOneOf([sent, { bug: expect.stringMatching(/Put roamer before/) }])
    })
  })

  test('r.rawBody() after c.req.text() gives valid UTF-8 as it was sent', async () => {
    const sent = Buffer.from('\uFEFF"é" ')
    expect((await post([after((c) => c.req.text()), roamer(Raw)], { headers: asJson, body: sent })).body).toEqual([
      ...sent,
    ])
  })

  test('an upload is never made up from c.req.text()', async () => {
    const Upload = r.schema({ doc: r.file() }).after(async ({ doc }) => [...(await doc.bytes())])
    const sent = {
      headers: { 'content-type': MULTIPART },
      body: partsOf(part('doc', Uint8Array.of(0xff), { filename: 'a' })),
    }
    const { body } = await post([after((c) => c.req.text()), roamer(Upload)], sent)
    expect(body).toBeOneOf([[0xff], { bug: expect.stringMatching(/Put roamer before/) }])
  })

  test("bodyLimit's 413 for a chunked body is that of a plain route", async () => {
    const sent = { headers: asJson, body: [Buffer.from('{"name":"'), Buffer.from('Ada Lovelace"}')] }
    for (const read of [after((c) => c.req.json()), roamer(Name)])
      expect(await post([bodyLimit({ maxSize: 12 }), read], sent)).toMatchObject({
        status: 413,
        text: 'Payload Too Large',
      })
  })

  test("middleware that refuses through the body's stream keeps its answer", async () => {
    const transform = () => Promise.reject(new HTTPException(401))
    const verify = after(({ req }) => {
      req.raw = new Request(req.raw, {
        body: req.raw.body.pipeThrough(new TransformStream({ transform })),
        duplex: 'half',
      })
    })
    for (const body of ['{}', [Buffer.from('{}')]])
      expect((await post([verify, roamer(Name)], { headers: asJson, body })).status).toBe(401)
  })

  test('a shorter body that middleware has put in the place of a whole one is bound', async () => {
    const replace = after(async ({ req }) => {
      const { url, headers } = req.raw
      req.raw = new Request(url, { method: 'POST', headers, body: (await req.raw.text()).replace('<script>', '') })
    })
    expect((await post([replace, roamer(Name)], { headers: asForm, body: 'name=<script>Ada' })).body).toEqual({
      name: 'Ada',
    })
  })

  test.each([[], ['arrayBuffer'], ['text']])(
    'a body that is short of its length is refused (after %s)',
    async (...readers) => {
      const app = appOf(...readers.map((reader) => after((c) => c.req[reader]())), roamer(Name))
      for (const request of [short('name=Ad'), short('name=Ad', 500_000)])
        expect(await (await app.request(request)).json()).toMatchObject(cutOff)
    },
  )

  test('a form that middleware has edited is bound as a plain route sees it', async () => {
    const rename = after(async (c) => (await c.req.formData()).set('name', 'Grace'))
    const plain = async (c) => c.json(Object.fromEntries(await c.req.formData()))
    for (const read of [plain, roamer(Name)])
      expect((await post([rename, read], { headers: asForm, body: 'name=Ada' })).body).toEqual({ name: 'Grace' })
  })

  test('c.req still reads a form afterwards', async () => {
    const read = async (c) => c.json(await c.req.parseBody())
    expect((await post([roamer(Name), read], { headers: asForm, body: 'name=Ada' })).body).toEqual({ name: 'Ada' })
  })

  test.each([
    ['is gone', (req) => delete req.bodyCache],
    ['is a Map', (req) => (req.bodyCache = new Map())],
    ['has a new kind of entry', (req) => (req.bodyCache.stream = Promise.resolve())],
  ])('a body cache that %s is an error that names the fix', async (_change, change) => {
    const { body } = await post([after((c) => change(c.req)), roamer(Name)], { headers: asForm, body: 'name=Ada' })
    expect(body.bug).toMatch(/c\.req\.bodyCache.* a version that Roamer supports/)
  })

  test('a route whose pattern cannot be found is an error that names the fix', async () => {
    const hide = after((c) => Object.defineProperty(c.req, 'routePath', { value: 0 }))
    const { body } = await post([hide, roamer(r.schema({ rest: r.string().path('*').optional() }))], { body: '' })
    expect(body.bug).toMatch(/pattern .* a version that Roamer supports/)
  })

  test.each([
    [Name.after(() => Promise.reject()), {}, /threw undefined/],
    [Name.extend({ n: r.int() }), { onError: () => Promise.reject(new Error('onError failed')) }, /onError failed/],
  ])('a rejection reaches the error handler (%$)', async (schema, options, message) => {
    expect((await post([roamer(schema, options)], { headers: asForm, body: 'name=Ada' })).body.bug).toMatch(message)
  })

  test.each(['respond', 'forward'])("a refusal's headers are sent (onError: %s)", async (onError) => {
    const answer = await post([roamer(r.schema({ token: r.bearer() }), { onError })], { body: '' })
    expect(answer).toMatchObject({ status: 401, headers: { 'www-authenticate': expect.stringMatching(/^Bearer/) } })
  })

  test('merge lays the result over the earlier one', async () => {
    const merging = createRoamer({ merge: true })
    const bind = async (...steps) => (await post(steps, { headers: asForm, body: 'name=Ada' })).body
    expect(await bind(roamer(Page), roamer(Name, { merge: true }))).toEqual({ page: 1, name: 'Ada' })
    expect(await bind(merging(Page), merging(Name))).toEqual({ page: 1, name: 'Ada' })
    expect(await bind(roamer(Page), roamer(Name))).toEqual({ name: 'Ada' })
    expect((await bind(roamer(Page.after(() => 1)), merging(Name))).bug).toMatch(/earlier result.*after\(\)/)
  })
})
