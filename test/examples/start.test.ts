import { exec } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { Validator } from '@seriousme/openapi-schema-validator'
import { describe, expect, it, onTestFinished } from 'vitest'
import { listen } from '../support/http.ts'
import { start } from './started.ts'

async function running(args?: string[], env?: NodeJS.ProcessEnv) {
  const started = await start(args, env)
  onTestFinished(started.stop)
  return started
}

async function emptyFolder() {
  const folder = await mkdtemp(join(tmpdir(), 'roamer-start-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  return folder
}

/** Runs each printed command through a shell, away from the repository. */
async function answersTo(output: string) {
  const options = { cwd: await emptyFolder(), env: { ...process.env, no_proxy: '127.0.0.1' } }
  const answers = []
  for (const line of output.match(/^[^#\n]*curl .*$/gm))
    answers.push(JSON.parse((await promisify(exec)(line, options)).stdout))
  return answers
}

const gate = { id: 1, title: 'Fix the gate', tags: ['garden', 'home'], done: false, team: 'yard' }
const tasks = [
  [{ ...gate, due: '2030-04-01T00:00:00.000Z' }],
  {
    id: 3,
    title: 'Pay the rent',
    tags: ['big-bills', 'money'],
    due: '2030-05-01T00:00:00.000Z',
    done: false,
    team: 'office',
  },
  { id: 4, title: 'Bake bread', tags: ['food'], due: null, done: true, team: 'kitchen' },
  { ...gate, due: null },
  expect.objectContaining({
    status: 400,
    errors: ['title', 'due', 'done'].map((field) => expect.objectContaining({ field })),
  }),
]

const expected = {
  fastify: tasks,
  express: tasks,
  hono: tasks,
  parser: [{ background: true, wait: 10 }],
  decoder: [
    {
      rows: [
        { sku: 'AB-1', count: 3 },
        { sku: '007', count: 12 },
      ],
    },
  ],
  formatter: [{ phone: '+12025550199', minutes: 45 }],
  upload: [
    { task: 1, private: true, files: [{ id: expect.any(String), name: 'notes.txt', type: 'text/plain', size: 14 }] },
  ],
  webhook: [
    { event: 'paid', orderId: '9007199254740993', sentAt: '2030-03-17T17:46:40.000Z' },
    { message: 'The signature does not match.' },
  ],
}

describe('the printed curl lines', () => {
  it.each(Object.entries(expected))('work as printed for %s', async (name, answers) => {
    expect(await answersTo((await running([name])).output)).toEqual(answers)
  })
})

describe('npm start', () => {
  it('serves the pages that it prints, and docs made from the schemas', async () => {
    const { url, output } = await running()
    const pages = await Promise.all(output.match(/^http:\S+$/gm).map(async (page) => (await fetch(page)).text()))
    expect(pages).toEqual([expect.stringContaining('<form'), expect.stringContaining('swagger-ui')])

    const document = await (await fetch(`${url}/docs/json`)).json()
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
    expect(Object.keys(document.paths)).toEqual(['/tasks', '/tasks/{id}'])
    const { get, post } = document.paths['/tasks']
    expect(get.parameters.map(({ name }) => name)).toEqual(['tag', 'done', 'due_before', 'limit'])
    expect(post.requestBody.content['application/json'].schema.required).toEqual(['title'])
  })

  it.each(['express', 'hono'])('serves docs for %s, from local files', async (name) => {
    const { url, output } = await running([name])
    expect(output.match(/^http:\S+$/gm)).toEqual([`${url}/docs`])
    const page = await (await fetch(`${url}/docs`)).text()
    const files = page.match(/\/docs\/[\w.-]+/g)
    expect(files).toHaveLength(3)
    for (const file of files) expect((await fetch(url + file)).status).toBe(200)
    expect(Object.keys((await (await fetch(`${url}/docs/json`)).json()).paths)).toEqual(['/tasks', '/tasks/{id}'])
  })

  it('names its examples, as the README does, when given another name', async () => {
    const names = Object.keys(expected)
    await expect(start(['koa'])).rejects.toThrow(
      `Exit code 1: There is no example named "koa". Choose from: ${names.join(', ')}.`,
    )
    const readme = await readFile(join(import.meta.dirname, '../../examples/README.md'), 'utf8')
    for (const name of names) expect(readme).toContain(`\`${name}\``)
  })

  it('takes another port if 3000 is in use and none was asked for', async () => {
    const holder = createServer().listen(3000, '127.0.0.1')
    onTestFinished(() => void holder.close())
    // If something else holds it already, that serves as well.
    await once(holder, 'listening').catch(({ code }) => expect(code).toBe('EADDRINUSE'))
    const { url } = await running(['parser'], { PORT: undefined })
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:(?!3000$)\d+$/)
    expect((await fetch(`${url}/report`)).status).toBe(200)
  })

  it('takes the port that is asked for, or fails', async () => {
    const holder = await listen(createServer())
    const env = { PORT: new URL(holder.url).port }
    await expect(start(['parser'], env).finally(holder.close)).rejects.toThrow(/Exit code 1: Cannot listen.*EADDRINUSE/)
    expect((await running(['parser'], env)).url).toBe(holder.url)
    await expect(start(['parser'], { PORT: 'eighty' })).rejects.toThrow('Exit code 1: Cannot listen with PORT=eighty')
  })

  it('removes its uploads when it is stopped', async () => {
    const folder = await emptyFolder()
    const { output, stop } = await running(['upload'], { TMPDIR: folder })
    const [{ files }] = await answersTo(output)
    expect((await readdir(folder, { recursive: true })).join()).toContain(files[0].id)
    await stop()
    expect(await readdir(folder)).toEqual([])
  })
})
