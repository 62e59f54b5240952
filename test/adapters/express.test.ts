import { AsyncLocalStorage } from 'node:async_hooks'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import multer from 'multer'
import { createRoamer, RoamerError, r, roamer, SchemaError } from 'roamer/express'
import request from 'supertest'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { expressVersions } from '../support/frameworks.ts'

const Page = r.schema({ page: r.int().query().default(1) })
const Name = r.schema(
  { name: r.string(), tags: r.array(r.string()).default([]), ids: r.array(r.int()).default([]) },
  { accept: ['json', 'form'] },
)
const Id = r.schema({ id: r.int().path() })
const ada = { name: 'Ada', tags: [], ids: [] }
const echo = (req, res) => res.json(req.parsed)
const showError = (error, _req, res, _next) =>
  res.status(error.status ?? 500).json({ name: error.name, message: error.message })

test('a mistake is thrown where the middleware is made', () => {
  expect(() => roamer(r.schema({ a: r.string().from('nowhere') }))).toThrow(SchemaError)
})

test('with no body and no async step, binding is synchronous', () => {
  const req = { method: 'GET', url: '/?page=2', headers: {} }
  const next = vi.fn()
  expect(roamer(Page.extend({ name: r.string().optional() }).after((value) => value))(req, {}, next)).toBeUndefined()
  expect(next).toHaveBeenCalledExactlyOnceWith()
  expect(req.parsed).toEqual({ page: 2 })
})

describe.each(expressVersions)('%s', (version, express) => {
  test('app.use binds every route', async () => {
    const app = express().use(roamer(Page)).get('/a', echo).get('/b', echo)
    await request(app).get('/a?page=2').expect(200, { page: 2 })
    await request(app).get('/b').expect(200, { page: 1 })
  })

  test('the handler does not run for a bad request', async () => {
    const handler = vi.fn(echo)
    await request(express().get('/', roamer(Page), handler))
      .get('/?page=x')
      .expect(400)
      .expect('content-type', /^application\/problem\+json/)
    expect(handler).not.toHaveBeenCalled()
  })

  test('params reach a mount path and a router with mergeParams, but not app.use', async () => {
    const app = express()
      .use('/mounted/:id', roamer(Id), echo)
      .use('/merged/:id', express.Router({ mergeParams: true }).get('/x', roamer(Id), echo))
      .use(roamer(Id))
      .get('/plain/:id', echo)
      .use(showError)
    await request(app).get('/mounted/1/x').expect(200, { id: 1 })
    await request(app).get('/merged/2/x').expect(200, { id: 2 })
    const { body } = await request(app).get('/plain/3').expect(500)
    expect(body).toEqual({ name: 'SchemaError', message: expect.stringMatching(/mount path/) })
  })

  test("a wildcard is read by the framework's own name", async () => {
    const [path, name] = version === 'Express 4' ? ['/f/*', '0'] : ['/f/*rest', 'rest']
    const app = express().get(
      path,
      roamer(r.schema({ text: r.string().path(name), list: r.array(r.string()).path(name) })),
      echo,
    )
    await request(app)
      .get('/f/a/b,c')
      .expect(200, { text: 'a/b,c', list: ['a', 'b,c'] })
  })

  test('the wrapper form passes on what its handler throws or rejects with', async () => {
    const app = express()
      .get('/ok', roamer(Page, echo))
      .post(
        '/throws',
        roamer(Name, () => {
          throw new TypeError('sync')
        }),
      )
      .get(
        '/rejects',
        roamer(Page, { jit: false }, () => Promise.reject(new TypeError('async'))),
      )
      .use(showError)
    await request(app).get('/ok').expect(200, { page: 1 })
    await request(app).post('/throws').send(ada).expect(500, { name: 'TypeError', message: 'sync' })
    await request(app).get('/rejects').expect(500, { name: 'TypeError', message: 'async' })
  })

  test('onError forwards or calls a function, and createRoamer sets defaults', async () => {
    const custom = createRoamer({
      limits: { body: 5 },
      onError: (error, req, res) =>
        res.status(422).json([error instanceof RoamerError, error.issues[0].code, req.path]),
    })
    const app = express()
      .get('/forward', custom(Page, { onError: 'forward' }), echo)
      .post('/custom', custom(Name, { limits: { depth: 3 } }), echo)
      .use(showError)
    await request(app).get('/forward?page=x').expect(400, { name: 'RoamerError', message: '1 field is invalid.' })
    await request(app).post('/custom').send(ada).expect(422, [true, 'limit_exceeded', '/custom'])
  })

  test('a step that throws nothing does not let the request through', async () => {
    const app = express()
      .get('/', roamer(Page.after(() => Promise.reject())), echo)
      .use(showError)
    await request(app).get('/').expect(500)
  })

  test('async context survives reading the body', async () => {
    const storage = new AsyncLocalStorage()
    const app = express().post(
      '/',
      (_req, _res, next) => storage.run('mine', next),
      roamer(Name),
      (_req, res) => res.json(storage.getStore()),
    )
    await request(app).post('/').send(ada).expect(200, '"mine"')
  })

  test("a handler that listens for the request's close does not hear the end of the body", async () => {
    const app = express().post('/', roamer(Name), (req, res) => {
      let isClosed = false
      req.on('close', () => (isClosed = true))
      setImmediate(() => res.json(isClosed))
    })
    await request(app).post('/').send(ada).expect(200, 'false')
  })

  describe('beside body parsers', () => {
    test('later parsers stand aside, and req.body is filled', async () => {
      const app = express().post(
        '/',
        roamer(Name),
        express.json(),
        express.urlencoded({ extended: true }),
        (req, res) => res.json(req.body),
      )
      await request(app).post('/').send({ name: 'Ada', extra: 1 }).expect(200, { name: 'Ada', extra: 1 })
      await request(app)
        .post('/')
        .send('name=Ada&_csrf=t&a[b]=1')
        .expect(200, { name: 'Ada', _csrf: 't', a: { b: '1' } })
    })

    test('req.body is plain JSON even where integers were kept exact', async () => {
      const app = express().post('/', roamer(r.schema({ id: r.bigint() })), (req, res) =>
        res.json([req.body, `${req.parsed.id}`]),
      )
      await request(app)
        .post('/')
        .type('json')
        .send('{"id":9007199254740993}')
        .expect(200, [{ id: 9007199254740992 }, '9007199254740993'])
    })

    test('a schema with no body field leaves the body to them', async () => {
      await request(express().post('/', roamer(Page), express.json(), (req, res) => res.json(req.body)))
        .post('/')
        .send(ada)
        .expect(200, ada)
    })

    test('it binds from express.json(), and reads what that passed over', async () => {
      const app = express().use(express.json()).post('/', roamer(Name), echo)
      await request(app).post('/').send({ name: 'Ada' }).expect(200, ada)
      await request(app).post('/').send('name=Ada').expect(200, ada)
      await request(app).post('/').send({ name: 1 }).expect(400)
      expect((await request(app).post('/').type('json').expect(400)).body.errors).toMatchObject([{ code: 'required' }])
    })

    test.each([true, false])('it binds from express.urlencoded({ extended: %s })', async (extended) => {
      const app = express().use(express.urlencoded({ extended })).post('/', roamer(Name), echo)
      await request(app)
        .post('/')
        .send('name=50%25+%2B&tags[]=a%2Cb&ids=1,2&ids=3')
        .expect(200, { name: '50% +', tags: ['a,b'], ids: [1, 2, 3] })
    })

    test.each(['raw', 'text'])('it decodes what express.%s() left', async (parser) => {
      const app = express()
        .use(express[parser]({ type: '*/*' }))
        .post('/', roamer(Name), echo)
      await request(app).post('/').send({ name: 'Ada' }).expect(200, ada)
    })

    test.each(['memory', 'disk'])('it binds from multer in %s', async (storage) => {
      const dest = mkdtempSync(`${tmpdir()}/roamer-test-`)
      onTestFinished(() => rmSync(dest, { recursive: true }))
      const Upload = r
        .schema({ n: r.int(), doc: r.file() })
        .after(async ({ n, doc }) => [n, doc.name, await doc.text()])
      const app = express().post('/', multer(storage === 'disk' ? { dest } : {}).any(), roamer(Upload), echo)
      await request(app)
        .post('/')
        .field('n', '1')
        .attach('doc', Buffer.from('hi'), 'é.txt')
        .expect(200, [1, 'é.txt', 'hi'])
    })

    test('what cannot be bound from leftovers is a 500 that names the fix', async () => {
      const drain = (req, _res, next) => req.resume().on('end', next)
      const app = express()
        .post('/raw', express.json(), roamer(r.schema({ raw: r.rawBody(), name: r.string() })), echo)
        .post('/drained', drain, roamer(Name), echo)
        .use(showError)
      for (const path of ['/raw', '/drained'])
        expect((await request(app).post(path).send(ada).expect(500)).body.message).toMatch(/Put roamer before/)
    })

    test('a multipart body that something else drained is a 500', async () => {
      const drain = (req, _res, next) => req.resume().on('end', next)
      const app = express()
        .post('/', express.json(), drain, roamer(r.schema({ doc: r.file().optional() })), echo)
        .use(showError)
      await request(app)
        .post('/')
        .attach('doc', Buffer.from('hi'), 'a')
        .expect(500, /Put roamer before/)
    })

    test('a rounded integer from express.json() is refused, not guessed', async () => {
      const app = express().post('/', express.json(), roamer(r.schema({ id: r.bigint() })), echo)
      const { body } = await request(app).post('/').type('json').send('{"id":9007199254740993}').expect(400)
      expect(body.errors[0].message).toMatch(/as a string/)
    })

    test('onError can show what was sent', async () => {
      const onError = (_error, req, res) => res.json([req.body, `${req.rawBody}`])
      await request(express().post('/', roamer(Name, { preserveBody: true, onError })))
        .post('/')
        .send('ids=x')
        .expect(200, [{ ids: 'x' }, 'ids=x'])
    })

    test('preserveBody leaves req.rawBody', async () => {
      const app = express().post('/', roamer(Name, { preserveBody: true }), (req, res) =>
        res.json([Buffer.isBuffer(req.rawBody), `${req.rawBody}`]),
      )
      await request(app).post('/').type('json').send('{ "name":"Ada" }').expect(200, [true, '{ "name":"Ada" }'])
    })
  })
})
