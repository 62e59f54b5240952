// Middleware edits a parsed body whose bytes are still at hand. Roamer must bind the edit, and lose nothing else.
import fc from 'fast-check'
import { createRoamer, r, roamer } from 'roamer/express'
import request from 'supertest'
import { describe, expect, onTestFinished, test } from 'vitest'
import { expressVersions, serveExpress } from '../support/frameworks.ts'
import { send } from '../support/http.ts'

const accept = ['json', 'form', 'multipart']
const User = r.schema(
  { name: r.string().optional(), role: r.string().default('user'), tags: r.array(r.string()).optional() },
  { accept },
)
const verify = (req, _res, bytes) => {
  req.rawBody = bytes
}
const edit = (change) => (req, _res, next) => {
  change(req)
  next()
}
const dropRole = edit((req) => delete req.body.role)
const stringify = (value) => JSON.stringify(value, (_key, each) => (typeof each === 'bigint' ? `${each}n` : each))
const echo = (req, res) => res.type('json').send(stringify({ parsed: req.parsed, body: req.body }))

describe.each(expressVersions)('%s', (_version, express) => {
  const parsers = (extended = true) => [express.json({ verify }), express.urlencoded({ verify, extended })]
  const post = (...steps) => request(express().post('/', ...steps, echo)).post('/')

  describe.each([
    ['a parser that keeps rawBody', () => parsers()],
    ['a flat parser that keeps rawBody', () => parsers(false)],
    ['a parser that keeps nothing', () => [express.json(), express.urlencoded({ extended: true })]],
    ['an earlier roamer', () => roamer(User)],
    ['a parser and an earlier roamer', () => [...parsers(), roamer(User)]],
  ])('after %s', (_reader, read) => {
    describe.each(['json', 'form'])('as %s', (type) => {
      test.each([
        ['a deleted key', { name: 'a', role: 'admin' }, (req) => delete req.body.role, { name: 'a' }],
        ['the only key, deleted', { role: 'admin' }, (req) => delete req.body.role, {}],
        ['an escaped value', { name: '<b>' }, (req) => (req.body.name = '&lt;é, 5%+'), { name: '&lt;é, 5%+' }],
        ['an added key', { name: 'a' }, (req) => (req.body.tags = ['x,y']), { name: 'a', tags: ['x,y'] }],
        ['a reordered list', { tags: ['b', 'a'] }, (req) => req.body.tags.sort(), { tags: ['a', 'b'] }],
        ['a replaced body', { role: 'admin' }, (req) => (req.body = { name: 'b' }), { name: 'b' }],
      ])('%s is bound, and stays', async (_edit, sent, change, body) => {
        await post(read(), edit(change), roamer(User))
          .type(type)
          .send(sent)
          .expect(200, { parsed: { role: 'user', ...body }, body })
      })
    })
  })

  test('byte fields get what was sent', async () => {
    const Signed = User.extend({ raw: r.rawBody() }).after(({ raw, role }) => [Buffer.from(raw).toString(), role])
    for (const [type, text] of [
      ['json', '{ "role": "admin" }'],
      ['form', 'role=%61dmin'],
    ]) {
      const { body } = await post(parsers(), dropRole, roamer(Signed)).type(type).send(text)
      expect(body.parsed).toEqual([text, 'user'])
    }
  })

  test('bigints that were not edited stay exact, or are refused if they cannot be told apart', async () => {
    const Ids = r.schema({ id: r.bigint(), ids: r.array(r.bigint()), role: r.string().optional() })
    const bind = (change, ids) =>
      post(parsers(), edit(change), roamer(Ids)).type('json').send(`{"id":9007199254740993,"ids":[${ids}],"role":"a"}`)
    const twins = '1152921504606846977,1152921504606846978'
    expect((await bind((req) => delete req.body.role, twins)).body.parsed).toEqual({
      id: '9007199254740993n',
      ids: ['1152921504606846977n', '1152921504606846978n'],
    })
    const shift = (req) => req.body.ids.shift()
    expect((await bind(shift, '1,1152921504606846977')).body.parsed.ids).toEqual(['1152921504606846977n'])
    expect((await bind(shift, twins)).body.errors).toMatchObject([{ field: 'ids[0]' }])
    expect((await bind((req) => (req.body.id = 7), '')).body.parsed.id).toBe('7n')
  })

  test('the names of a form that were not edited keep their escapes', async () => {
    const { body } = await post(parsers(), dropRole, roamer(User)).send('tags=a,b%2Cc&role=admin')
    expect(body.parsed).toEqual({ tags: ['a', 'b,c'], role: 'user' })
  })

  test('an edit is not hidden by nesting past the limit', async () => {
    const deep = `{"role":"admin","x":${'['.repeat(20_000)}${']'.repeat(20_000)}}`
    await post(parsers(), dropRole, roamer(User)).type('json').send(deep).expect(413)
  })

  test.each(['json', 'form'])('numbers and dates that a sanitiser made of %s are bound', async (type) => {
    const Typed = r.schema({ n: r.int(), at: r.date() }, { accept })
    const convert = edit(({ body }) => Object.assign(body, { n: Number(body.n) + 1, at: new Date(0) }))
    const { body } = await post(parsers(), convert, roamer(Typed)).type(type).send({ n: '1', at: 'then' })
    expect(body.parsed).toEqual({ n: 2, at: '1970-01-01T00:00:00.000Z' })
  })

  test('edited text and bytes are bound', async () => {
    const shout = edit((req) => (req.body = req.body.toUpperCase()))
    await post(express.text({ verify }), shout, roamer(r.schema({ text: r.string().wholeBody() })))
      .type('text')
      .send('hi')
      .expect(200, { parsed: { text: 'HI' }, body: 'HI' })
    const decrypt = edit((req) => (req.body = Buffer.from(`${req.body}`, 'hex')))
    const { body } = await post(express.raw({ verify, type: '*/*' }), decrypt, roamer(User))
      .type('json')
      .send(Buffer.from('{"name":"a"}').toString('hex'))
    expect(body.parsed).toEqual({ name: 'a', role: 'user' })
  })

  test('the {} of a parser that stood aside is no edit', async () => {
    const keepBytes = (req, res, next) => req.toArray().then((chunks) => next(verify(req, res, Buffer.concat(chunks))))
    await post(express.json(), keepBytes, roamer(User))
      .send('name=a')
      .expect(200, { parsed: { name: 'a', role: 'user' }, body: { name: 'a' } })
  })

  test('a multipart body that is edited between two roamers keeps its files', async () => {
    const Upload = User.extend({ doc: r.file() })
    const { body } = await post(roamer(Upload), dropRole, roamer(Upload.after(({ role, doc }) => [role, doc.size])))
      .field('role', 'admin')
      .attach('doc', Buffer.from('hi'), 'a')
    expect(body.parsed).toEqual(['user', 2])
  })

  test.each([true, false])(
    'a body that is not edited binds as if no parser had run (extended: %s)',
    async (extended) => {
      const Open = r.schema(
        { a: r.array(r.string()).optional(), b: r.unknown().optional(), id: r.bigint().optional() },
        { accept },
      )
      const bind = createRoamer({ onError: (error, _req, res) => res.json(error.issues) })(Open, (req, res) =>
        res.send(stringify(req.parsed)),
      )
      const { url, close } = await serveExpress(express().post('/alone', bind).post('/after', parsers(extended), bind))
      onTestFinished(close)
      const key = fc.constantFrom(
        'a',
        'a[]',
        'b[x]',
        'b%5By%5D[]',
        'b[z][1]',
        'b[z][0]',
        'b[z][30]',
        'b.w',
        'id',
        'c',
        '',
      )
      const value = fc.constantFrom('', '=', '=1', '=x,y', '=x%2Cy', '=a+b', '=%C3%A9', '=é', '=100%', '=%FF', '==')
      const forms = fc
        .array(fc.tuple(key, value), { maxLength: 6 })
        .map((pairs) => ['application/x-www-form-urlencoded', pairs.map((pair) => pair.join('')).join('&')])
      const documents = fc
        .tuple(fc.json({ maxDepth: 3 }), fc.bigInt({ min: 0n, max: 2n ** 64n }))
        .map(([b, id]) => ['application/json', `{"b":${b},"id":${id}}`])
      await fc.assert(
        fc.asyncProperty(fc.oneof(forms, forms, documents), async ([type, body]) => {
          const sent = { headers: { 'content-type': type }, body }
          expect((await send(url, '/after', sent)).text).toBe((await send(url, '/alone', sent)).text)
        }),
        { seed: 1, numRuns: 200 },
      )
    },
  )
})
