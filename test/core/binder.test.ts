import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib'
import { compile, multipartDecoder, RoamerError, r, release } from 'roamer'
import { compileNode, sendProblem } from 'roamer/node'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { listen, send } from '../support/http.ts'

const get = (query = '') => new Request(`http://localhost/${query}`)
const post = (body, type = 'application/json') =>
  new Request('http://localhost/', {
    method: 'POST',
    body,
    headers: body instanceof FormData ? {} : { 'content-type': type },
  })
const Name = r.schema({ name: r.string() })

function unsupportedApi() {
  throw new Error('A Node.js API is used which is not supported in the Edge Runtime.')
}
const WITHOUT_NODE_MODULES = [
  ['gives nothing', () => undefined],
  ['throws', unsupportedApi],
]

afterEach(() => {
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
})

test('parse rejects with a RoamerError that knows its problem', async () => {
  const error = await compile(r.schema({ rows: r.array(r.object({ unitPrice: r.number() })) }, { naming: 'snake' }))
    .parse(post('{"rows":[{"unit_price":1},{"unit_price":"x"}]}'))
    .catch((thrown) => thrown)
  expect(error).toBeInstanceOf(RoamerError)
  expect(error.toProblem()).toStrictEqual({
    type: 'about:blank',
    title: 'Bad Request',
    status: 400,
    detail: '1 field is invalid.',
    errors: [
      {
        field: 'rows[1].unitPrice',
        source: 'body',
        name: 'rows[1].unit_price',
        code: 'invalid_type',
        message: 'Expected a number.',
      },
    ],
  })
})

test('the detail counts the fields', async () => {
  const { error } = await compile(r.schema({ a: r.int(), b: r.int() })).safeParse(get())
  expect(error.toProblem().detail).toBe('2 fields are invalid.')
})

test('fields and schemas are immutable', async () => {
  const base = r.string().query()
  base.optional().min(5)
  const shape = { a: base }
  const schema = r.schema(shape)
  shape.b = r.int()
  schema.extend({ c: r.int() }).after(() => 1)
  expect(await compile(schema).parse(get('?a=x'))).toStrictEqual({ a: 'x' })
  expect(() => Object.assign(schema.shape, { d: base })).toThrow(TypeError)
})

test('the result has its keys in the order of the schema', async () => {
  const schema = r.schema({ z: r.int(), y: r.int().optional(), x: r.int() }, { from: 'query' })
  for (const jit of [true, false])
    expect(Object.keys(await compile(schema, { jit }).parse(get('?x=1&y=2&z=3')))).toEqual(['z', 'y', 'x'])
})

test('a schema with no body field leaves the stream alone', async () => {
  const request = post('not json')
  await compile(r.schema({ q: r.string().query().optional() })).parse(request)
  expect(await request.text()).toBe('not json')
})

test('preserveBody leaves the Request unread', async () => {
  const request = post('{"name":"Ada"}')
  expect(await compile(Name, { preserveBody: true }).parse(request)).toEqual({ name: 'Ada' })
  expect(await request.json()).toEqual({ name: 'Ada' })
})

test('a Request that was already read is a bug that names the fix', async () => {
  const request = post('{"name":"Ada"}')
  await request.text()
  await expect(compile(Name).safeParse(request)).rejects.toThrow(/already read/)
})

test('a polluted prototype is not read', async () => {
  const binders = [true, false].map((jit) =>
    compile(r.schema({ admin: r.boolean().default(false), o: r.object({ admin: r.boolean().optional() }) }), { jit }),
  )
  const requests = binders.map(() => post('{"o":{}}'))
  Object.defineProperty(Object.prototype, 'admin', { value: true, configurable: true, writable: true })
  const values = await Promise.all(binders.map((binder, index) => binder.parse(requests[index]))).finally(
    () => delete Object.prototype.admin,
  )
  expect(values).toStrictEqual(Array(2).fill({ admin: false, o: {} }))
})

describe('generated code', () => {
  const forbidCode = () => {
    const attempts = vi.fn()
    vi.stubGlobal('Function', function Forbidden() {
      attempts()
      throw new EvalError('Code generation from strings disallowed for this context')
    })
    return attempts
  }

  test.each([
    [true, true],
    [false, false],
  ])('with jit: %s it is attempted: %s, and is never needed', async (jit, attempted) => {
    const attempts = forbidCode()
    const binder = compile(Name, { jit })
    vi.unstubAllGlobals()
    expect(attempts.mock.calls.length > 0).toBe(attempted)
    expect(await binder.parse(post('{"name":"Ada"}'))).toEqual({ name: 'Ada' })
  })

  test('by default it is made once, after 100 requests, and changes no result', async () => {
    const made = vi.fn()
    vi.stubGlobal('Function', new Proxy(Function, { construct: (real, args) => made() ?? new real(...args) }))
    const binder = compile(Name)
    const counts = []
    for (let sent = 0; sent < 110; sent++) {
      const { value, error } = await binder.safeParse(post(sent % 2 ? '{}' : '{"name":"Ada"}'))
      expect(value?.name ?? error.issues[0].code).toBe(sent % 2 ? 'required' : 'Ada')
      counts.push(made.mock.calls.length)
    }
    vi.unstubAllGlobals()
    // One function reads the JSON, and one builds the result.
    expect(counts).toEqual([...Array(100).fill(0), ...Array(10).fill(2)])
  })
})

describe('temporary files', () => {
  function uploading(schema = r.schema({ doc: r.file() })) {
    const tempDir = mkdtempSync(`${tmpdir()}/roamer-test-`)
    onTestFinished(() => rmSync(tempDir, { recursive: true }))
    const form = new FormData()
    form.append('doc', new File(['x'.repeat(1000)], 'a.txt'))
    const parse = () => compile(schema, { decoders: [multipartDecoder({ maxMemory: 10, tempDir })] }).parse(post(form))
    return { parse, files: () => readdirSync(tempDir).map((name) => `${tempDir}/${name}`) }
  }

  test('are private, and last until release', async () => {
    const { parse, files } = uploading()
    const value = await parse()
    expect(files().map((path) => statSync(path).mode & 0o777)).toEqual([0o600])
    expect(await value.doc.slice(0, 3).text()).toBe('xxx')
    await release(value)
    expect(files()).toEqual([])
    await expect(release(value)).resolves.toBeUndefined()
  })

  test('go at once if after leaves only a primitive', async () => {
    const { parse, files } = uploading(r.schema({ doc: r.file() }).after(({ doc }) => doc.size))
    expect(await parse()).toBe(1000)
    expect(files()).toEqual([])
  })

  test.each(WITHOUT_NODE_MODULES)('are not made where getBuiltinModule %s', async (_does, getBuiltinModule) => {
    vi.spyOn(process, 'getBuiltinModule').mockImplementation(getBuiltinModule)
    const { parse, files } = uploading()
    expect((await parse()).doc.size).toBe(1000)
    expect(files()).toEqual([])
  })
})

describe.each(WITHOUT_NODE_MODULES)('where getBuiltinModule %s', (_does, getBuiltinModule) => {
  function parse(coding, compress) {
    const request = post(compress('{"name":"Ada"}'))
    request.headers.set('content-encoding', coding)
    vi.spyOn(process, 'getBuiltinModule').mockImplementation(getBuiltinModule)
    return compile(Name, { jit: true }).parse(request)
  }
  const refusal = (advice) => ({
    status: 415,
    issues: [{ message: `The Content-Encoding is not supported. ${advice}` }],
  })

  test('gzip and deflate are inflated, and brotli is a 415', async () => {
    expect(await parse('gzip', gzipSync)).toEqual({ name: 'Ada' })
    expect(await parse('deflate', deflateSync)).toEqual({ name: 'Ada' })
    await expect(parse('br', brotliCompressSync)).rejects.toMatchObject(refusal('Use gzip or deflate.'))
  })

  test.each([undefined, unsupportedApi])('and DecompressionStream is %o, gzip is a 415', async (stream) => {
    vi.stubGlobal('DecompressionStream', stream)
    await expect(parse('gzip', gzipSync)).rejects.toMatchObject(refusal('Use identity.'))
  })
})

test('node:http needs no adapter', async () => {
  const binder = compileNode(r.schema({ id: r.int().path(), name: r.string() }))
  const server = await listen(
    createServer(async (req, res) => {
      const result = await binder.safeParse(req, { params: { id: '7' } })
      if (result.ok) res.end(JSON.stringify(result.value))
      else sendProblem(res, result.error)
    }),
  )
  onTestFinished(server.close)
  const headers = { 'content-type': 'application/json' }
  expect((await send(server.url, '/', { headers, body: '{"name":"Ada"}' })).text).toBe('{"id":7,"name":"Ada"}')
  expect(await send(server.url, '/', { headers, body: Buffer.alloc(5_000_000) })).toMatchObject({
    status: 413,
    body: { title: 'Content Too Large' },
  })
})
