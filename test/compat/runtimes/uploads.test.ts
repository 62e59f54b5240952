import { createHash } from 'node:crypto'
import { request } from 'node:http'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { MULTIPART, part, partsOf } from '../../behaviour/case.ts'
import { type Running, send } from '../../support/http.ts'
import { scratchFolder, uploadsIn } from '../support/paths.ts'
import { bundle } from './bundle.ts'
import { bun, deno, denoWith, type Runtime, start, workerdLatest, workerdWithoutNode } from './start.ts'

/** About 7 MB, which is past the default `maxMemory`. No two stretches of it are alike. */
const CONTENT = Array.from({ length: 1_000_000 }, (_, index) => index).join(' ')
const filePart = part('file', CONTENT, { filename: 'numbers.txt' })
const headers = { 'content-type': MULTIPART }
const digest = (text: string) => createHash('sha256').update(text).digest('hex')

function serveUploads(runtime: Runtime) {
  const folder = scratchFolder()
  let server: Running
  beforeAll(async () => {
    server = await start(runtime, (await bundle('apps/uploads.ts', { conditions: runtime.conditions })).code, folder)
  })
  afterAll(() => server?.close())
  return {
    url: () => server.url,
    post: (path: string, ...more) => send(server.url, path, { headers, body: partsOf(filePart, ...more) }),
    temporaryFiles: () => expect.poll(() => uploadsIn(folder), { timeout: 10_000 }),
  }
}

describe.each([bun, deno])('a large upload on $name', (runtime) => {
  const { url, post, temporaryFiles } = serveUploads(runtime)
  afterEach(() => temporaryFiles().toEqual([]))

  test('is in a private file while the handler runs', async () => {
    expect((await post('/stat')).body).toEqual([{ size: CONTENT.length, mode: 0o600 }])
  })

  test('is read from that file, not from a copy in memory', async () => {
    expect((await post('/overwrite')).text).toBe('changed')
  })

  test.each([
    ['streamed', '/echo', CONTENT],
    ['given to a Response', '/respond', CONTENT],
    ['put in a FormData', '/forward', CONTENT],
    ['sliced', '/slice', CONTENT.slice(3, -1)],
  ])('can be %s', async (_how, path, expected) => {
    expect(digest((await post(path)).text)).toBe(digest(expected))
  })

  test('is cloned whole, or not at all', async () => {
    const { status, text, body } = await post('/clone')
    if (status === 200) expect(digest(text)).toBe(digest(CONTENT))
    else expect(body.bug).toMatch(/cannot be cloned/)
  })

  test('is removed when another field is refused', async () => {
    expect((await post('/echo', part('count', 'many'))).body.errors).toMatchObject([{ field: 'count' }])
  })

  test('is removed when the client leaves halfway', async () => {
    const outgoing = request(`${url()}/echo`, { method: 'POST', headers }).on('error', () => {})
    outgoing.write(filePart)
    await temporaryFiles().toHaveLength(1)
    outgoing.destroy()
  })
})

describe.each([workerdWithoutNode, workerdLatest])('a large upload on $name', (runtime) => {
  const { post } = serveUploads(runtime)

  test('stays in memory', async () => {
    expect(digest((await post('/echo')).text)).toBe(digest(CONTENT))
  })
})

describe('a large upload on Deno with no access to files', () => {
  const { post } = serveUploads(denoWith('Deno'))

  test('is a 500 that names the permission', async () => {
    expect(await post('/echo')).toMatchObject({ status: 500, body: { bug: expect.stringContaining('--allow-') } })
  })
})
