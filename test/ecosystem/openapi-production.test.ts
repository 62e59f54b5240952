// The document of one app as it is developed, and as it is deployed: traced, patched and minified.
// The tracers patch modules as they load, so each run is a process of its own.
import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import cookieParser from 'cookie-parser'
import { build } from 'esbuild'
import asyncHandler from 'express-async-handler'
import multer from 'multer'
import passport from 'passport'
import { roamer, toOpenAPIDocument } from 'roamer/express'
import { minify } from 'terser'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { expressVersions } from '../support/frameworks.ts'
import { base, hidden, query, Token } from './openapi-production/report.ts'

const ROOT = join(import.meta.dirname, '../..')
const fixture = (name) => join(import.meta.dirname, 'openapi-production', name)
const OTEL = ['--require', fixture('opentelemetry.cjs')]
const SENTRY = ['--require', fixture('sentry.cjs')]
const ASYNC_ERRORS = ['--require', 'express-async-errors']
const NO_INSPECTOR = ['--permission', '--allow-fs-read=*']

mkdirSync(join(ROOT, 'node_modules/.cache'), { recursive: true })
const scratch = mkdtempSync(join(ROOT, 'node_modules/.cache/openapi-production-'))
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

/** An app's folder, in which the installed package `installed` has its usual name, as that is what the tracers look for. */
async function deploy(framework, installed) {
  const folder = join(scratch, installed)
  const install = (from, name) => cpSync(from, join(folder, 'node_modules', name), { recursive: true })
  install(join(ROOT, 'node_modules', installed), framework)
  install(join(import.meta.dirname, 'node_modules/express-async-errors'), 'express-async-errors')

  const bundle = async (options) => {
    const entryPoints = [fixture(`${framework}.ts`)]
    const { outputFiles } = await build({ entryPoints, bundle: true, platform: 'node', write: false, ...options })
    return outputFiles[0].text
  }
  const write = (file, code) => writeFileSync(join(folder, file), code)
  const code = await bundle({ external: [framework] })
  write('app.cjs', code)
  return {
    /** One file with the framework in it, and with the modules that have to load `first`. */
    async minified(first = []) {
      write('entry.cjs', [...first, './app.cjs'].map((name) => `require('${name}')`).join('\n'))
      write('minified.cjs', await bundle({ entryPoints: [join(folder, 'entry.cjs')], minify: true, logLevel: 'error' }))
      return this.run([], [], 'minified.cjs')
    },
    /** Terser reuses names in inner scopes, and here also drops unused parameters. It is slow, so the framework is left out. */
    async terse(flags) {
      const options = { toplevel: true, compress: { defaults: false, unused: true, keep_fargs: false } }
      write('terse.cjs', (await minify(code, options)).code)
      return this.run(flags, [], 'terse.cjs')
    },
    async run(flags = [], args = [], file = 'app.cjs') {
      const { stdout } = await promisify(execFile)(process.execPath, [...flags, file, ...args], { cwd: folder })
      return JSON.parse(stdout)
    },
  }
}

const linesOf = ({ paths }) =>
  Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, { parameters, security }]) =>
      [method, path, ...parameters.map(({ name }) => name), ...(security ? ['(token)'] : [])].join(' '),
    ),
  )

/** The same document, made with no call of the app's code and no span. */
function expectSame(result, plain) {
  expect(result.error).toBeUndefined()
  expect(result).toMatchObject({ spans: [], calls: 0, status: 200 })
  expect(result.document).toEqual(plain.document)
}

describe.each([
  ['Express 4', 'express4'],
  ['Express 5', 'express'],
])('%s', (name, installed) => {
  const is4 = name === 'Express 4'
  let app: Awaited<ReturnType<typeof deploy>>
  let plain: { document: object }
  beforeAll(async () => {
    app = await deploy('express', installed)
    plain = await app.run()
  })

  test('has these operations with nothing around it', () => {
    const each = (rest) => ['get', 'post', 'put', 'patch', 'delete'].map((method) => `${method} ${rest}`)
    expect(linesOf(plain.document)).toEqual([
      'get /open a',
      'get /pets b (token)',
      ...each('/any (token)'),
      'post /v1/posts d e (token)',
      'get /sub/inner/x f (token)',
      'get /late/x g (token)',
      ...each('/hook c (token)'),
    ])
  })

  test.each([
    ['OpenTelemetry', OTEL, 'middleware - roamer'],
    ['Sentry', SENTRY, 'roamer'],
  ])('has the same document under %s, whose trace names roamer', async (_tracer, flags, span) => {
    const result = await app.run(flags)
    expectSame(result, plain)
    expect(result.trace).toContain(span)
  })

  test.runIf(is4)('has the same document with express-async-errors, alone and under OpenTelemetry', async () => {
    expectSame(await app.run(ASYNC_ERRORS), plain)
    expectSame(await app.run([...OTEL, ...ASYNC_ERRORS]), plain)
  })

  test('has the same document when esbuild has minified it', async () => {
    expectSame(await app.minified(), plain)
    if (is4) expectSame(await app.minified(['express-async-errors']), plain)
  })

  test.runIf(is4)('has the same document when terser has minified it', async () => {
    expectSame(await app.terse(ASYNC_ERRORS), plain)
  })

  test('without the inspector, follows the wrappers that say what they wrap, and refuses the rest', async () => {
    expectSame(await app.run([...NO_INSPECTOR, ...OTEL], ['--flat']), await app.run([], ['--flat']))
    expect((await app.run([...NO_INSPECTOR, ...OTEL])).error).toMatch(/^SchemaError: .*look into an app.*build time/)
    if (is4)
      expect((await app.run([...NO_INSPECTOR, ...ASYNC_ERRORS])).error).toMatch(/^SchemaError: .*wrapper.*build time/)
  })
})

describe.each([
  ['Hono 4', 'hono4'],
  ['Hono 5', 'hono'],
])('%s', (_name, installed) => {
  test('has the same document under @hono/otel, under Sentry, and minified', async () => {
    const app = await deploy('hono', installed)
    const plain = await app.run()
    expect(linesOf(plain.document)).toEqual(['get /open a', 'get /pets b (token)', 'post /v1/posts d e (token)'])
    const traced = await app.run(OTEL, ['--hono-otel'])
    expectSame(traced, plain)
    expect(traced.trace).toContainEqual(expect.stringMatching(/^GET /))
    const underSentry = await app.run(SENTRY)
    expectSame(underSentry, plain)
    expect(underSentry.trace).toContain('roamer')
    expectSame(await app.minified(), plain)
  })
})

test('Fastify has the same document under @fastify/otel and Sentry, whose traces name roamer even when minified', async () => {
  const app = await deploy('fastify', 'fastify')
  const plain = await app.run()
  expect(linesOf(plain.document)).toEqual(['get /open a', 'get /pets b (token)'])
  expectSame(await app.minified(), plain)
  for (const result of [await app.run(OTEL, ['--fastify-otel'], 'minified.cjs'), await app.run(SENTRY)]) {
    expectSame(result, plain)
    expect(result.trace).toContain('preParsing - roamer')
  }
})

test.each(expressVersions)(
  '%s has the same document behind real middleware, and inside express-async-handler',
  (_name, express) => {
    const ok = (_req, res) => res.json({})
    const documentWith = (middleware, wrap) => {
      const app = express()
      for (const each of middleware) app.use(each)
      app.use(wrap(roamer(Token)))
      app.use('/admin', wrap(roamer(query('a'), hidden))).get('/admin/x', roamer(query('a')), ok)
      return toOpenAPIDocument(app.use('/hook', roamer(query('b')), wrap(ok)).get('/pets', wrap(ok)), base)
    }
    const real = [
      express.json(),
      express.static(scratch),
      cookieParser(),
      multer().none(),
      passport.initialize(),
      passport.authenticate('local'),
    ]
    const plain = documentWith([], (fn) => fn)
    expect(Object.keys(plain.paths)).toEqual(['/pets', '/hook'])
    expect(documentWith(real, asyncHandler)).toEqual(plain)
  },
)
