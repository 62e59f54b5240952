// Wrappers of the app's own. The real tracers and minifiers are in test/ecosystem.
import Fastify from 'fastify'
import { every, except } from 'hono/combine'
import { r } from 'roamer'
import * as onExpress from 'roamer/express'
import * as onFastify from 'roamer/fastify'
import * as onHono from 'roamer/hono'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { expressVersions, honoVersions } from '../support/frameworks.ts'

const base = { info: { title: 'Test', version: '1' } }
const hidden = { openapi: { hide: true } }
const Token = r.schema({ token: r.bearer() })
const query = (name) => r.schema({ [name]: r.string().query().optional() })
const unwrapped = (fn) => fn

/** Keeps the text as it is written, which is how a minifier or a compiler would leave it. */
const compiled = (source) => new Function(`return ${source}`)()

afterEach(() => vi.restoreAllMocks())
const withoutInspector = () => vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined)

describe.each(expressVersions)('%s', (name, express) => {
  const { roamer, toOpenAPIDocument } = onExpress
  const calls = []
  const ok = (req, res) => res.json(calls.push(req.url))
  const pass = (req, _res, next) => {
    calls.push(req.url)
    next()
  }
  const binds = (name) => roamer(query(name))
  const pathsOf = (app, options) => Object.keys(toOpenAPIDocument(app, base, options).paths)
  const stackOf = (app) => (name === 'Express 4' ? app._router : app.router).stack

  const appWith = (wrap) =>
    express()
      .use(wrap(pass))
      .use(wrap(roamer(Token)))
      .use('/admin', wrap(roamer(query('a'), hidden)))
      .get('/admin/users', binds('a'), ok)
      .get('/pets', wrap(binds('b')), wrap(ok))
      .get('/given', roamer(query('b'), wrap(ok)))
      .all('/any', wrap(ok))
      .use('/hook', binds('c'), wrap(ok))
      .use('/v1', wrap(express.Router().get('/x', binds('d'), ok)))
      .use('/sub', wrap(express().get('/x', binds('e'), ok)))
      .use(wrap(ok))
  const expected = toOpenAPIDocument(appWith(unwrapped), base)

  test('has these paths with no wrapper', () => {
    expect(Object.keys(expected.paths)).toEqual(['/pets', '/given', '/any', '/v1/x', '/sub/x', '/hook'])
    expect(expected.paths['/sub/x'].get.security).toEqual([{ bearerAuth: [] }])
  })

  const wrappers = [
    'fn => (req, res, next) => Promise.resolve(fn(req, res, next)).catch(next)',
    'fn => async (req, res, next) => { try { await fn(req, res, next) } catch (error) { next(error) } }',
    'fn => (...args) => fn(...args)',
    'fn => function (...args) { return Reflect.apply(fn, this, args) }',
    'fn => (...args) => { const [req, res, next] = args; return fn(req, res, next) }',
    'e=>(t,r,n)=>Promise.resolve(e(t,r,n)).catch(e=>n(e))',
    'fn => (req, ...rest) => fn.call(undefined, req, ...rest)',
    'fn => function (req, res) { return fn.apply(this, arguments) }',
    'fn => function (req, res, next) { /* next() */ const t = Date.now(); fn(req, res, (e) => { req.t = t; next(e) }) }',
    'fn => (req, res, next) => { if (!req.headers.host) return res.sendStatus(400); fn(req, res, next) }',
    'fn => { const held = { fn }; return (req, res, next) => (0, held.fn)(req, res, next) }',
    'e=>function(t,$,n){let r=e(t,$,n);r&&r.catch&&r.catch(e=>n(e))}',
    'fn => new Proxy((...args) => fn(...args), {})',
    'fn => ((req, res, next) => fn(req, res, next)).bind(null)',
    'fn => Object.assign((req, res, next) => fn(req, res, next), fn)',
  ]
  test.each(wrappers)('sees through %s', (source) => {
    const wrap = compiled(source)
    expect(toOpenAPIDocument(appWith(wrap), base)).toEqual(expected)
    const twice = appWith((fn) => wrap(wrap(fn)))
    expect(toOpenAPIDocument(twice, base)).toEqual(expected)
    const patched = appWith(unwrapped)
    for (const layer of stackOf(patched)) layer.handle = wrap(layer.handle)
    expect(toOpenAPIDocument(patched, base)).toEqual(expected)
    expect(calls).toEqual([])
  })

  test('knows a handler by what it does with next, and not by its parameters', () => {
    const pathsWith = (source) => pathsOf(express().use(roamer(Token)).all('/x', compiled(source)))
    expect(pathsWith('(req, res, next) => res.json(req.next)')).toEqual(['/x'])
    expect(pathsWith('() => { throw new Error("Bad arguments, sorry") }')).toEqual(['/x'])
    expect(pathsWith('(fn => (req, res, next) => fn(req, res).catch(next))(async (req, res) => res.end())')).toEqual([
      '/x',
    ])
    expect(pathsWith('(req, res, next = () => {}) => next()')).toEqual([])
    expect(pathsWith("(q, s, n) => { /'/.test(q.url) && n(); s.x = 'x' }")).toEqual([])
    expect(
      pathsWith('(check => (req, res, next) => { const e = check(req, res); next(e) })((req, res) => {})'),
    ).toEqual([])
  })

  test('finds a roamer that a handler calls', () => {
    const bind = binds('a')
    const app = express().get('/x', (req, res) => bind(req, res, () => res.json(req.parsed)))
    expect(toOpenAPIDocument(app, base).paths['/x'].get.parameters).toMatchObject([{ name: 'a' }])
  })

  test.each([
    'fn => { const run = (q, s, f) => new Promise((ok) => f(q, s, ok)); return async (q, s) => s.json(await run(q, s, fn)) }',
    'fn => { const run = (f, q, s) => new Promise((ok) => f(q, s, ok)); return (q, s, n) => run(fn, q, s).then(() => n()) }',
  ])('asks about a roamer that a helper runs: %s', (source) => {
    expect(() => pathsOf(express().get('/x', compiled(source)(binds('a'))))).toThrow('holds a roamer')
  })

  describe.each([
    'fn => (req, res, next) => (req.path === "/health" ? next() : fn(req, res, next))',
    'fn => (...a) => { const n = a[2]; if (a[0].path === "/health") return n(); fn(...a) }',
    'fn => { const other = (q, s, n) => n(); return (q, s, n) => (q.xhr ? fn : other)(q, s, n) }',
    'fn => { const all = [fn]; return (q, s, n) => { let i = 0; const go = () => (all[i] ? all[i++](q, s, go) : n()); go() } }',
    'fn => (req, res, next) => setImmediate(fn, req, res, next)',
    'fn => { const table = { v1: fn }; return (q, s, n) => table[q.headers.version](q, s, n) }',
  ])('behind %s', (source) => {
    const sometimes = compiled(source)

    test('a roamer or a router is an error, whose fix works', () => {
      const hide = roamer(query('a'), hidden)
      const appBehind = (guard) => express().use('/admin', guard).get('/admin/x', binds('a'), ok)
      expect(() => pathsOf(appBehind(sometimes(hide)))).toThrow(/at \/admin holds a roamer.*Object\.assign/)
      expect(() => pathsOf(appBehind(sometimes(roamer(Token))))).toThrow('holds a roamer')
      expect(pathsOf(appBehind(Object.assign(sometimes(hide), hide)))).toEqual([])

      const router = express.Router().get('/x', binds('a'), ok)
      expect(() => pathsOf(express().use('/v1', sometimes(router)))).toThrow('holds a router')
      expect(pathsOf(express().use('/v1', Object.assign(sometimes(router), router)))).toEqual(['/v1/x'])
    })

    test('nothing is an error that cannot change the document', () => {
      const app = express()
        .use(sometimes(pass))
        .use('/static', sometimes(express.Router().get('/x', ok)))
        .use('/admin', roamer(query('a'), hidden), sometimes(roamer(Token)))
        .get('/admin/x', ok)
        .get('/secret', sometimes(roamer(query('a'), hidden)), ok)
        .get('/x', binds('a'), ok)
      expect(pathsOf(app)).toEqual(['/x'])
    })
  })

  test('takes neither an internal redirect nor a shadowed name for a wrapper', () => {
    const router = express.Router().get('/x', binds('a'), ok)
    const shadowing = compiled('n => (q, s, x) => { const { a: n } = q; n(q, s, x) }')(roamer(Token))
    const app = express().use(shadowing).use('/new', router)
    app.use('/old', (req, res, next) => {
      req.url = req.url.toLowerCase()
      router(req, res, next)
    })
    app.get('/openapi.json', (_req, res, next) =>
      app.enabled('docs') ? res.json(toOpenAPIDocument(app, base)) : next(),
    )
    expect(toOpenAPIDocument(app, base).paths).toEqual(toOpenAPIDocument(express().use('/new', router), base).paths)
  })

  test('finds a wrapped router among the mounts', () => {
    const router = express.Router().get('/x', binds('a'), ok)
    const app = express().use(/^\/v\d/, (...args) => router(...args))
    expect(pathsOf(app, { mounts: { '/v1': router } })).toEqual(['/v1/x'])
  })

  test('keeps hidden what a regular expression hides, and what lies below a route for all methods', () => {
    const hide = roamer(query('a'), hidden)
    const routes = (router) => router.get('/admin/x', binds('a'), ok).get('/x', binds('a'), ok)
    expect(pathsOf(routes(express().use(/^\/admin/, hide)))).toEqual(['/x'])
    expect(pathsOf(routes(express().all(/^\/admin/, hide)))).toEqual(['/x'])
    expect(pathsOf(express().use('/v1', routes(express.Router().use(/^\/admin/, hide))))).toEqual(['/v1/x'])
    expect(pathsOf(routes(express().use('/admin', hide).all('/admin', ok)))).toEqual(['/x'])
    expect(() => pathsOf(routes(express().all(/^\/admin/, roamer(Token))))).toThrow('no words for the path')
  })

  test('without the inspector, still finds sub-apps, and refuses a wrapper that was put on later', () => {
    withoutInspector()
    const app = appWith(unwrapped)
    expect(toOpenAPIDocument(app, base)).toEqual(expected)
    const copying = appWith((fn) => (fn === ok ? fn : Object.assign((...args) => fn(...args), fn)))
    expect(toOpenAPIDocument(copying, base)).toEqual(expected)
    const layer = stackOf(app).find((each) => each.name === 'roamer')
    layer.handle = compiled('fn => (...args) => fn(...args)')(layer.handle)
    expect(() => toOpenAPIDocument(app, base)).toThrow(/wrapped after it was mounted.*build time/)
    expect(calls).toEqual([])
  })
})

describe.each(honoVersions)('%s', (_name, Hono) => {
  const { roamer, toOpenAPIDocument } = onHono
  const ok = (c) => c.json({})
  const appWith = (wrap) =>
    new Hono()
      .use(wrap(roamer(Token)))
      .use(wrap((_c, next) => next()))
      .use('/admin/*', wrap(roamer(query('a'), hidden)))
      .get('/admin/users', roamer(query('a')), ok)
      .get('/pets', wrap(roamer(query('b'))), wrap(ok))
      .all('/any/*', roamer(query('c')), wrap(ok))
  const expected = toOpenAPIDocument(appWith(unwrapped), base)

  test.each([
    'fn => (...args) => fn(...args)',
    'fn => async (c, next) => { const start = Date.now(); try { return await fn(c, next) } finally { c.set("t", start) } }',
    'fn => (c, next) => fn(c, async () => { await next() })',
    'fn => new Proxy(fn, {})',
  ])('sees through %s', (source) => {
    expect(Object.keys(expected.paths)).toEqual(['/pets', '/any/{*}'])
    expect(toOpenAPIDocument(appWith(compiled(source)), base)).toEqual(expected)
  })

  test.each([
    ['every', (fn) => every(fn)],
    ['except', (fn) => except('/admin/login', fn)],
  ])('asks about a roamer inside %s', (_how, combine) => {
    const app = new Hono().use('/admin/*', combine(roamer(query('a'), hidden))).get('/admin/x', roamer(query('a')), ok)
    expect(() => toOpenAPIDocument(app, base)).toThrow('at /admin/* holds a roamer')
  })

  test('without the inspector, takes no wrapper of middleware for a handler', () => {
    withoutInspector()
    const pass = (_c, next) => next()
    const app = new Hono().use(roamer(Token), (...args) => pass(...args)).get('/pets', ok)
    expect(Object.keys(toOpenAPIDocument(app, base).paths)).toEqual(['/pets'])
  })
})

test('the middleware is called roamer', () => {
  expect([onExpress.roamer(Token).name, onHono.roamer(Token).name]).toEqual(['roamer', 'roamer'])
})

test('the hook that binds on Fastify is called roamer', async () => {
  const app = Fastify().get('/x', onFastify.roamer(query('a')), async () => ({}))
  await app.inject('/x')
  expect(app.printRoutes({ includeHooks: true })).toContain('(preHandler) ["roamer()"]')
})
