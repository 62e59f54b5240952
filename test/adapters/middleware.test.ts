// What middleware does to a request before Roamer, and what it is left with afterwards.
import { createServer } from 'node:http'
import multer from 'multer'
import { compile } from 'roamer'
import { createRoamer, r, roamer } from 'roamer/express'
import { compileNode } from 'roamer/node'
import request from 'supertest'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { expressVersions } from '../support/frameworks.ts'

const Name = r.schema({ name: r.string() }, { accept: ['json', 'multipart'] })
const Page = r.schema({ page: r.int().query().default(1) })
const echo = (req, res) => res.json(req.parsed)
const showError = (error, _req, res, _next) => res.status(500).type('text').send(error.message)
const edit = (change) => (req, res, next) => {
  change(req, res)
  next()
}

describe.each(expressVersions)('%s', (_version, express) => {
  const post = (...steps) =>
    request(
      express()
        .post('/', ...steps, echo)
        .use(showError),
    ).post('/')

  class Id {
    toString() {
      return 'abc'
    }
  }

  test.each([
    [r.int(), 42, 42],
    [r.int(), 0, 0],
    [r.boolean(), false, false],
    [r.string(), 42n, '42'],
    [r.string(), new Id(), 'abc'],
    [r.date(), new Date(0), '1970-01-01T00:00:00.000Z'],
    [r.array(r.int()), [1, 2], [1, 2]],
    [r.int().default(7), null, 7],
  ])('a header or param that was set to a value is read as its text (%$)', async (field, value, expected) => {
    const app = express()
      .param('id', (req, _res, next) => {
        req.params.id = value
        req.headers['x-user'] = value
        next()
      })
      .get('/:id', roamer(r.schema({ id: field.path(), user: field.header('x-user') })), echo)
    await request(app).get('/9').set('x-user', '9').expect(200, { id: expected, user: expected })
  })

  test('a header that was set to an object is an error that names the fix', async () => {
    const setUser = edit((req) => (req.headers.user = { id: 1 }))
    await post(setUser, roamer(r.schema({ user: r.string().header().optional() }))).expect(500, /"user".*\.context\(\)/)
  })

  describe.each([
    ['a location', { location: 'https://files.example/a' }],
    ['a URL for a path', { path: 'https://files.example/a' }],
    ['a key for a path that names a local file', { path: import.meta.filename, size: 2 }],
  ])('after multer with a storage that leaves %s', (_leaves, info) => {
    const storage = {
      _handleFile: (_req, { stream }, done) => stream.resume().on('end', () => done(null, info)),
      _removeFile: (_req, _file, done) => done(null),
    }
    const upload = (...steps) => post(multer({ storage }).single('doc'), ...steps).attach('doc', Buffer.from('hi'), 'a')

    test('the text fields are bound', async () => {
      await upload(roamer(Name)).field('name', 'Ada').expect(200, { name: 'Ada' })
      await upload(roamer(Name)).expect(400, /required/)
    })

    test("so is what middleware has put in the file's place", async () => {
      const locate = edit((req) => (req.body.doc = 'stored'))
      await upload(locate, roamer(r.schema({ doc: r.string() }, { accept: ['multipart'] }))).expect(200, {
        doc: 'stored',
      })
    })

    test.each([r.file().optional(), r.array(r.file()).allFiles()])(
      'a file field is an error that names the fix (%$)',
      async (doc) => {
        await upload(roamer(r.schema({ doc }))).expect(500, /leave the file out of the schema/)
      },
    )
  })

  test('numbers that a sanitiser has made of a form are bound', async () => {
    const toInt = edit(({ body }) => Object.assign(body, { n: 1, ns: [2, 3], gone: undefined }))
    const Form = r.schema({ n: r.int(), ns: r.array(r.int()), gone: r.int().optional() }, { accept: ['form'] })
    await post(express.urlencoded({ extended: true }), toInt, roamer(Form))
      .send('n=x&gone=1')
      .expect(200, { n: 1, ns: [2, 3] })
  })

  test("a form's nested objects may be of any class, and have any key", async () => {
    class Members {
      b = '1'
    }
    const nest = edit(({ body }) => Object.assign(body, { a: new Members() }))
    await post(
      express.urlencoded({ extended: true }),
      nest,
      roamer(r.schema({ a: r.unknown(), c: r.unknown() }, { accept: ['form'] })),
    )
      .send('c[toString]=2')
      .expect(200, { a: { b: '1' }, c: { toString: '2' } })
  })

  test('a response that cannot be written at all ends the connection, not the process', async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    const fail = () => {
      throw new Error('no way out')
    }
    const server = createServer((req, res) => roamer(Name)(req, Object.assign(res, { writeHead: fail }), fail))
    await expect(request(server).post('/').send({})).rejects.toThrow(/socket hang up/)
    expect(warn).toHaveBeenCalledExactlyOnceWith(new Error('no way out'))
  })

  test.each([
    [() => Promise.reject(new Error('onError failed')), /onError failed/],
    [() => Promise.reject(), /Rejected promise/],
  ])('an onError that rejects reaches the error handler (%$)', async (onError, message) => {
    await post(roamer(Name, { onError })).send({}).expect(500, message)
  })

  test.each(['respond', 'forward'])("a refusal's headers are sent (onError: %s)", async (onError) => {
    const app = express()
      .set('env', 'test')
      .get('/', roamer(r.schema({ token: r.bearer() }), { onError }), echo)
    await request(app)
      .get('/')
      .expect(401)
      .expect('www-authenticate', /^Bearer/)
  })

  describe('merge', () => {
    test('lays the result over the earlier one, which it leaves as it was', async () => {
      const seen = []
      const Later = Name.extend({ page: r.int().optional() })
      const steps = [roamer(Page), edit((req) => seen.push(req.parsed)), roamer(Later, { merge: true })]
      await post(...steps)
        .send({ name: 'Ada' })
        .expect(200, { page: 1, name: 'Ada' })
      await post(...steps)
        .send({ name: 'Ada', page: 2 })
        .expect(200, { page: 2, name: 'Ada' })
      expect(seen).toEqual([{ page: 1 }, { page: 1 }])
    })

    test('is off by default, and can be a default that a route turns off', async () => {
      const merging = createRoamer({ merge: true })
      await post(roamer(Page), roamer(Name)).send({ name: 'Ada' }).expect(200, { name: 'Ada' })
      await post(merging(Page), merging(Name)).send({ name: 'Ada' }).expect(200, { page: 1, name: 'Ada' })
      await post(merging(Page), merging(Name, { merge: false }))
        .send({ name: 'Ada' })
        .expect(200, { name: 'Ada' })
    })

    test('is an error that names the fix for a result that is no plain object', async () => {
      await post(
        roamer(Page),
        roamer(
          Name.after(({ name }) => name),
          { merge: true },
        ),
      )
        .send({ name: 'Ada' })
        .expect(500, /later result.*after\(\)/)
    })
  })
})

test.each([
  [r.int().path(), /req\.params is missing.*compileNode/],
  [r.int().context(), /res\.locals is missing.*compileNode/],
])('on a router that is not Express, what is missing is named (%$)', async (id, message) => {
  const server = createServer((req, res) => roamer(r.schema({ id }))(req, res, (error) => res.end(error.message)))
  await request(server).get('/').expect(message)
})

describe('parse, given something that is no request', () => {
  const strangers = [undefined, null, 'name=Ada', { name: 'Ada' }, new URL('http://localhost')]

  test.each([...strangers, { method: 'GET', url: '/', headers: {} }])('compile says so of %o', async (given) => {
    for (const parse of Object.values(compile(Page)))
      await expect(parse(given)).rejects.toMatchObject({
        name: 'TypeError',
        message: expect.stringMatching(/takes a Fetch Request.*compileNode/),
      })
  })

  test.each([...strangers, new Request('http://localhost')])('compileNode says so of %o', async (given) => {
    for (const parse of Object.values(compileNode(Page)))
      await expect(parse(given)).rejects.toMatchObject({
        name: 'TypeError',
        message: expect.stringMatching(/takes a request of node:http.*compile from/),
      })
  })
})
