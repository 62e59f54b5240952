// The manual's own example, against a bucket on loopback.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import type { Express } from 'express'
import request from 'supertest'
import { afterEach, beforeAll, expect, test, vi } from 'vitest'
import { listen } from '../support/http.ts'

const GIF = Buffer.alloc(3_000_000, 'GIF89a')
const objects = new Map<string, { type: string; content: Buffer }>()
const calls: string[] = []
let isFull = false
let app: Express

const bucket = createServer(async (incoming, response) => {
  calls.push(incoming.method)
  if (isFull) return response.writeHead(507).end()
  if (incoming.method === 'DELETE') objects.delete(incoming.url)
  else {
    // As in a real one, a PUT that is cut off leaves nothing.
    const chunks = await incoming.toArray().catch(() => undefined)
    if (chunks) objects.set(incoming.url, { type: incoming.headers['content-type'], content: Buffer.concat(chunks) })
  }
  response.end()
})

beforeAll(async () => {
  const blocks = readFileSync('docs/uploads.md', 'utf8').split(/```(?:ts)?\n/)
  const folder = join(import.meta.dirname, '.extracted')
  mkdirSync(folder, { recursive: true })
  try {
    writeFileSync(
      join(folder, 'photos.ts'),
      blocks.find((block) => block.includes('function photos')),
    )
    const { url, close } = await listen(bucket)
    app = (await import(join(folder, 'photos.ts'))).photos(url)
    return close
  } finally {
    rmSync(folder, { recursive: true })
  }
})

afterEach(() => {
  objects.clear()
  calls.length = 0
  isFull = false
})

const post = (content: Buffer, album = '3') =>
  request(app).post('/photos').attach('photo', content, 'a.bin').field('album', album)

test('a photo goes to the bucket, with its real type', async () => {
  const { body } = await post(GIF).expect(200)
  const { type, content } = objects.get(`/${body.photo}`)
  expect([body.album, type, content.equals(GIF)]).toEqual([3, 'image/gif', true])
})

test('it is deleted if a later field is refused', async () => {
  await post(GIF, 'x').expect(400)
  expect([calls, objects.size]).toEqual([['PUT', 'DELETE'], 0])
})

test('one that is too large is cut off', async () => {
  const { body } = await post(Buffer.alloc(50_000_001, 'GIF89a')).expect(400)
  expect([body.errors[0].code, calls, objects.size]).toEqual(['too_big', ['PUT'], 0])
})

test('what is no image never gets there', async () => {
  await post(Buffer.from('<html>')).expect(400)
  expect(calls).toEqual([])
})

test("the bucket's refusal is the server's error", async () => {
  isFull = true
  vi.spyOn(console, 'error').mockImplementation(() => {})
  await post(GIF.subarray(0, 100)).expect(500)
})
