// Real middleware and hosts, each on a plain Express route and on a Roamer route.
import { createServer } from 'node:http'
import { http as register } from '@google-cloud/functions-framework'
import { getTestServer } from '@google-cloud/functions-framework/testing'
import { xss } from 'express-xss-sanitizer'
import { createProxyMiddleware, fixRequestBody } from 'http-proxy-middleware'
import onHeaders from 'on-headers'
import { Passport } from 'passport'
import { Strategy } from 'passport-local'
import { r, roamer } from 'roamer/express'
import serverless from 'serverless-http'
import request from 'supertest'
import { describe, expect, onTestFinished, test } from 'vitest'
import { expressVersions } from '../support/frameworks.ts'
import { listen } from '../support/http.ts'

const accept = ['json', 'form']
const User = r.schema({ name: r.string(), role: r.string().optional() }, { accept })
const Login = r.schema({ username: r.string(), password: r.string() }, { accept })
const showBody = (req, res) => res.json(req.body)
const showError = (error, _req, res, _next) => res.status(500).type('text').send(error.message)

describe.each(expressVersions)('%s', (_version, express) => {
  describe("in Google's functions-framework", () => {
    const dropRole = (req, _res, next) => {
      delete req.body.role
      next()
    }
    function host(app) {
      register('app', app)
      return request(getTestServer('app'))
    }

    test.each(accept)('a sanitised %s body is bound, and stays', async (type) => {
      const app = express()
        .use(xss(), dropRole)
        .post('/plain', showBody)
        .post('/roamer', roamer(User), (req, res) => res.json([req.parsed, req.body]))
      const sent = { name: 'Ada<script>alert(1)</script>', role: 'admin' }
      const { body } = await host(app).post('/plain').type(type).send(sent).expect(200, { name: 'Ada' })
      await host(app).post('/roamer').type(type).send(sent).expect(200, [body, body])
    })

    test('bytes and long integers still come from rawBody', async () => {
      const Signed = r.schema({ id: r.bigint(), name: r.string(), raw: r.rawBody() })
      const app = express().post('/', xss(), roamer(Signed), ({ parsed }, res) =>
        res.json([`${parsed.id}`, parsed.name, Buffer.from(parsed.raw).toString()]),
      )
      const text = '{ "id": 9007199254740993, "name": "<script>x</script>Ada" }'
      await host(app).post('/').type('json').send(text).expect(200, ['9007199254740993', 'Ada', text])
    })

    test('an upload is bound from the bytes that the host has read', async () => {
      const Upload = r.schema({ n: r.int(), doc: r.file() }).after(async ({ n, doc }) => [n, await doc.text()])
      await host(express().post('/', roamer(Upload), (req, res) => res.json(req.parsed)))
        .post('/')
        .field('n', '1')
        .attach('doc', Buffer.from('hi'), 'a')
        .expect(200, [1, 'hi'])
    })
  })

  test("express-xss-sanitizer's headers and params are bound", async () => {
    const Outside = r.schema({ who: r.string().path(), note: r.string().header() })
    const app = express()
      .get('/plain/:who', xss(), (req, res) => res.json({ who: req.params.who, note: req.headers.note }))
      .get('/roamer/:who', xss(), roamer(Outside), (req, res) => res.json(req.parsed))
    for (const route of ['plain', 'roamer']) {
      await request(app)
        .get(`/${route}/${encodeURIComponent('a<script>x</script>')}`)
        .set('note', 'b<script>x</script>')
        .expect(200, { who: 'a', note: 'b' })
    }
  })

  test.each([
    ['with a body', (test) => test.send({ name: 1 })],
    ['with none', (test) => test],
  ])('an on-headers listener that throws during a refusal %s reaches the error handler', async (_with, fill) => {
    const listener = (_req, res, next) => {
      onHeaders(res, () => {
        throw new Error('no session store')
      })
      next()
    }
    const app = express()
      .use(listener)
      .post('/plain', express.json(), (_req, res) => res.status(400).json({}))
      .post('/roamer', roamer(User), showBody)
      .use(showError)
    for (const path of ['/plain', '/roamer']) await fill(request(app).post(path)).expect(500, 'no session store')
  })

  describe('under serverless-http', () => {
    const invoke = (app, type: string | undefined, body: string) =>
      serverless(app)({ httpMethod: 'POST', path: '/', headers: type ? { 'content-type': type } : {}, body }, {})

    test.each([
      ['application/json', '{"username":"ada","password":"pw"}'],
      ['application/x-www-form-urlencoded', 'username=ada&password=pw'],
    ])('passport-local finds the credentials in %s', async (type, body) => {
      const passport = new Passport().use(new Strategy((name, password, done) => done(null, { name, password })))
      const app = express().post('/', roamer(Login), passport.authenticate('local', { session: false }), (req, res) =>
        res.json([req.user, req.body]),
      )
      expect(JSON.parse((await invoke(app, type, body)).body)).toEqual([
        { name: 'ada', password: 'pw' },
        { username: 'ada', password: 'pw' },
      ])
    })

    test('an empty body is absent', async () => {
      const { statusCode, body } = await invoke(express().post('/', roamer(User), showBody), undefined, '')
      expect([statusCode, JSON.parse(body).errors[0].code]).toEqual([400, 'required'])
    })
  })

  test.each(accept)('http-proxy-middleware with fixRequestBody passes a %s body on', async (type) => {
    const upstream = await listen(createServer(async (req, res) => res.end(Buffer.concat(await req.toArray()))))
    onTestFinished(upstream.close)
    const proxy = createProxyMiddleware({ target: upstream.url, on: { proxyReq: fixRequestBody } })
    const app = express()
      .post('/plain', express.json(), express.urlencoded({ extended: true }), proxy)
      .post('/roamer', roamer(User), proxy)
    const { text } = await request(app).post('/plain').type(type).send({ name: 'Ada' }).expect(200, /Ada/)
    await request(app).post('/roamer').type(type).send({ name: 'Ada' }).expect(200, text)
  })
})
