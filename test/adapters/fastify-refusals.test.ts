import Fastify from 'fastify'
import { RoamerError, r, roamer } from 'roamer/fastify'
import { describe, expect, test, vi } from 'vitest'

const Page = r.schema({ page: r.int().query() })
const tick = () => new Promise((resolve) => setImmediate(resolve))

describe('an onError function', () => {
  const answers = {
    'sets a status and resolves': async (_request, reply) => void reply.code(422),
    'returns a value': (_request, reply) => (reply.code(422) ? { a: 1 } : undefined),
    'returns the reply': async (_request, reply) => reply.code(422).send('sent'),
    'answers from a callback': (_request, reply) => void setImmediate(() => reply.code(422).send('later')),
    'rejects with nothing': () => Promise.reject(),
    'rejects with an error': () => Promise.reject(new Error('bug')),
    'throws an error with a status': () => {
      throw Object.assign(new Error('mine'), { statusCode: 418 })
    },
  }

  test.each(Object.entries(answers))('that %s is answered as a handler is', async (_name, answer) => {
    const handler = vi.fn(async () => 'ran')
    const onError = (_error, request, reply) => answer(request, reply)
    const app = Fastify().get('/plain', answer).get('/ours', roamer(Page, { onError }), handler)
    const [plain, ours] = [await app.inject('/plain'), await app.inject('/ours')]
    expect(ours.statusCode).toBe(plain.statusCode)
    if (plain.statusCode !== 500) expect(ours.body).toBe(plain.body)
    expect(handler).not.toHaveBeenCalled()
  })

  test('that sends without returning is not answered twice behind a slow onSend', async () => {
    const onSend = vi.fn(async () => void (await tick()))
    const onError = async (_error, _request, reply) => void reply.send('mine')
    const app = Fastify().get('/', roamer(Page, { onError, route: { onSend } }), async () => 'ran')
    expect((await app.inject('/')).body).toBe('mine')
    expect(onSend).toHaveBeenCalledOnce()
  })

  test('that throws the refusal keeps its status', async () => {
    const app = Fastify().get('/', roamer(Page, { onError: (error) => Promise.reject(error) }), async () => 'ran')
    expect((await app.inject('/')).statusCode).toBe(400)
  })
})

describe('the log', () => {
  async function refusalsLogged(url, options = {}) {
    const lines = []
    const app = Fastify({ logger: { stream: { write: (line) => lines.push(JSON.parse(line)) } }, ...options })
    app.get('/plain', { schema: { querystring: { type: 'object', required: ['page'] } } }, async () => 'ran')
    app.get('/ours', roamer(Page), async () => 'ran')
    app.get('/forward', roamer(Page, { onError: 'forward' }), async () => 'ran')
    await app.inject(url)
    return lines.filter((line) => line.err).map(({ level, res, reqId }) => ({ level, res, reqId }))
  }

  test.each(['/plain', '/ours', '/forward'])('has one line for a refusal by %s', async (url) => {
    expect(await refusalsLogged(url)).toEqual([{ level: 30, res: { statusCode: 400 }, reqId: 'req-1' }])
  })

  test.each(['/plain', '/ours'])('has none for %s with request logging off', async (url) => {
    const off = { disableRequestLogging: true }
    const { LogController } = Fastify
    expect(await refusalsLogged(url, LogController ? { logController: new LogController(off) } : off)).toEqual([])
  })
})

test("a forwarded error has the members of Fastify's own", async () => {
  const errors = []
  const app = Fastify({ bodyLimit: 40 }).setErrorHandler((error, _request, reply) => {
    errors.push(error)
    reply.send(error)
  })
  const rows = { type: 'array', items: { type: 'object', properties: { n: { type: 'integer' } } } }
  app.post('/plain', { schema: { body: { type: 'object', properties: { rows } } } }, async () => 'ran')
  app.post(
    '/ours',
    roamer(r.schema({ rows: r.array(r.object({ n: r.int() })) }), { onError: 'forward' }),
    async () => 'ran',
  )
  app.get('/ours', roamer(Page, { onError: 'forward' }), async () => 'ran')
  const members = ({ statusCode, code, validationContext, validation }) => [
    statusCode,
    code,
    validationContext,
    validation?.[0].instancePath,
  ]
  for (const request of [
    { payload: { rows: [{ n: 'x' }] } },
    { payload: { rows: 'x'.repeat(50) } },
    { payload: 'a', headers: { 'content-type': 'text/csv' } },
  ]) {
    await app.inject({ method: 'POST', url: '/plain', ...request })
    await app.inject({ method: 'POST', url: '/ours', ...request })
    const [plain, ours] = errors.splice(0)
    expect(members(ours)).toEqual(members(plain))
    expect(ours).toBeInstanceOf(RoamerError)
  }
  await app.inject('/ours')
  expect(errors[0]).toMatchObject({
    validationContext: 'querystring',
    validation: [{ keyword: 'required', instancePath: '/page', message: errors[0].issues[0].message }],
  })
})

test.each(['respond', 'forward', async () => 'mine'])(
  "a refusal's headers are sent with onError %s",
  async (onError) => {
    const app = Fastify().setErrorHandler((error, _request, reply) => reply.code(error.statusCode).send('handled'))
    app.get('/', roamer(r.schema({ token: r.bearer() }), { onError }), async () => 'ran')
    const { statusCode, headers } = await app.inject('/')
    expect([statusCode, headers['www-authenticate']]).toEqual([401, expect.stringMatching(/^Bearer/)])
  },
)
