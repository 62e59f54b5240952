import { brotliCompressSync, gzipSync } from 'node:zlib'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { bytes, json, jsonText, multipart, part, typed } from '../../behaviour/case.ts'
import { type Running, send } from '../../support/http.ts'
import { uploadsIn } from '../support/paths.ts'

/** Declares the tests of the consumer's server. */
export function testServer(start: () => Promise<Running>, project: string, adapter: string) {
  let server: Running
  beforeAll(async () => {
    server = await start()
  })
  afterAll(() => server?.close())
  const post = async (sent, id = '7') => (await send(server.url, `/users/${id}`, sent)).body

  test('binds a request', async () => {
    expect(await post(json({ name: 'Ada' }))).toEqual({ id: 7, name: 'Ada' })
  })

  test('binds a form', async () => {
    expect(await post(typed('application/x-www-form-urlencoded', 'name=Ada+L'))).toEqual({ id: 7, name: 'Ada L' })
  })

  test('refuses a bad one', async () => {
    expect(await post(json({}), 'x')).toMatchObject({ status: 400, errors: [{ field: 'id' }, { field: 'name' }] })
  })

  test('reads 0x80 in windows-1252 as the euro sign', async () => {
    const sent = typed('application/json; charset=windows-1252', bytes('{"name":"', [0x80], '"}'))
    expect((await post(sent)).name).toBe('€')
  })

  test('keeps every digit of a JSON number', async () => {
    expect((await post(jsonText('{"name":"","big":9007199254740993}'))).big).toBe('9007199254740993')
  })

  test('inflates gzip', async () => {
    const sent = jsonText(gzipSync('{"name":"Ada"}'), { headers: { 'content-encoding': 'gzip' } })
    expect((await post(sent)).name).toBe('Ada')
  })

  test('inflates brotli', async () => {
    const sent = jsonText(brotliCompressSync('{"name":"Ada"}'), { headers: { 'content-encoding': 'br' } })
    expect((await post(sent)).name).toBe('Ada')
  })

  test('puts a large upload on disk, and removes it', async () => {
    const content = `${'.'.repeat(5_000_000)}end`
    const { file } = await post(multipart(part('name', 'Ada'), part('file', content, { filename: 'dots.txt' })))
    expect(file).toEqual({ size: content.length, ending: 'end', onDisk: true })
    await expect.poll(() => uploadsIn(project), { timeout: 10_000 }).toEqual([])
  })

  if (adapter !== 'core') return

  test('describes the schema in OpenAPI', async () => {
    expect((await send(server.url, '/openapi')).body.parameters).toMatchObject([{ name: 'id', in: 'path' }])
  })

  test('builds a Fetch request, and binds it', async () => {
    const { body } = await send(server.url, '/client')
    expect(body).toEqual({ url: 'http://localhost/users/7', parsed: { id: 7, name: 'Ada' } })
  })
}
