// What real clients send when they are used in the ordinary way.
import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { promisify } from 'node:util'
import { gzipSync } from 'node:zlib'
import axios from 'axios'
import { r } from 'roamer'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { adapters } from '../support/adapters.ts'
import { adaptersToRun } from '../support/extent.ts'

const fields = {
  name: r.string(),
  tags: r.array(r.string()).default([]),
  at: r.date().optional(),
  rows: r.array(r.object({ qty: r.int(), ok: r.boolean() })).optional(),
  meta: r.object({ n: r.int() }).optional(),
}
const Order = r.schema(
  {
    ...fields,
    doc: r
      .file()
      .transform(async (doc) => [doc.name, doc.type, await doc.text()])
      .optional(),
  },
  { accept: ['json', 'xml', 'form', 'multipart'] },
)
const order = {
  name: 'Zoë & Co',
  tags: ['x y', 'z,'],
  at: new Date('2024-03-10T08:30:00Z'),
  rows: [
    { qty: 1, ok: true },
    { qty: 2, ok: false },
  ],
  meta: { n: 3 },
}
const asJson = (value) => JSON.parse(JSON.stringify(value))

const cwd = mkdtempSync(`${tmpdir()}/roamer-test-`)
writeFileSync(`${cwd}/ré"sumé.txt`, 'line\r\n')
writeFileSync(`${cwd}/order.json`, JSON.stringify(order))
writeFileSync(`${cwd}/order.json.gz`, gzipSync(JSON.stringify(order)))
writeFileSync(`${cwd}/large.json`, JSON.stringify({ name: 'x'.repeat(20_000_000) }))
afterAll(() => rmSync(cwd, { recursive: true }))

describe.each(adaptersToRun(adapters))('%s', (_name, serve) => {
  let url: string
  beforeAll(async () => {
    const server = await serve({ '/': { schema: Order }, '/query': { schema: r.schema(fields, { from: 'query' }) } })
    url = server.url
    return server.close
  })
  const curl = async (...args) =>
    JSON.parse((await promisify(execFile)('curl', ['-sS', '--noproxy', '*', ...args], { cwd })).stdout)
  const asJsonBody = ['-H', 'Content-Type: application/json']

  test('curl -d', async () => {
    expect(
      await curl(
        url,
        '-d',
        'name=Zoë',
        '-d',
        'tags=a,b',
        '--data-urlencode',
        'tags=c,d',
        '-d',
        'at=2024-03-10T09:30:00+01:00',
      ),
    ).toEqual({ name: 'Zoë', tags: ['a', 'b', 'c,d'], at: '2024-03-10T08:30:00.000Z' })
  })

  test('curl -d with JSON and no type is told what is wrong', async () => {
    expect((await curl(url, '-d', '{"name":"a"}')).errors).toMatchObject([
      { code: 'unsupported_media_type', message: expect.stringContaining('Content-Type') },
    ])
  })

  test('curl -F', async () => {
    expect(
      await curl(
        url,
        '-F',
        'doc=@ré"sumé.txt',
        '-F',
        'name=Zoë',
        '-F',
        'tags=a,b',
        '-F',
        'meta={"n":3};type=application/json',
      ),
    ).toEqual({
      name: 'Zoë',
      tags: ['a,b'],
      meta: { n: 3 },
      doc: ['ré"sumé.txt', 'text/plain', 'line\r\n'],
    })
  })

  test('curl --data-binary: plain, chunked and compressed', async () => {
    expect(await curl(url, ...asJsonBody, '--data-binary', '@order.json')).toEqual(asJson(order))
    expect(await curl(url, ...asJsonBody, '-H', 'Transfer-Encoding: chunked', '--data-binary', '@order.json')).toEqual(
      asJson(order),
    )
    expect(await curl(url, ...asJsonBody, '-H', 'Content-Encoding: gzip', '--data-binary', '@order.json.gz')).toEqual(
      asJson(order),
    )
  })

  test.each(['Expect: 100-continue', 'Expect:', 'Transfer-Encoding: chunked'])(
    'curl gets its 413 with "%s"',
    async (header) => {
      expect((await curl(url, ...asJsonBody, '-H', header, '--data-binary', '@large.json')).status).toBe(413)
    },
  )

  test('fetch with FormData', async () => {
    const body = new FormData()
    body.append('name', 'Zoë')
    body.append('tags', 'a')
    body.append('meta', new Blob(['{"n":3}'], { type: 'application/json' }))
    body.append('rows', JSON.stringify(order.rows))
    body.append('doc', new File(['hi'], '履歴 "1".txt', { type: 'text/plain' }))
    expect(await (await fetch(url, { method: 'POST', body })).json()).toEqual({
      name: 'Zoë',
      tags: ['a'],
      meta: { n: 3 },
      rows: order.rows,
      doc: ['履歴 "1".txt', 'text/plain', 'hi'],
    })
  })

  test('fetch with URLSearchParams', async () => {
    const body = new URLSearchParams([['name', order.name], ...order.tags.map((tag) => ['tags', tag])])
    expect(await (await fetch(url, { method: 'POST', body })).json()).toEqual({ name: order.name, tags: order.tags })
  })

  test('axios: params, JSON, a form and multipart', async () => {
    const client = axios.create({ baseURL: url, proxy: false })
    const answers = await Promise.all([
      client.get('/query', { params: order }),
      client.post('/', order),
      client.post('/', order, { headers: { 'content-type': 'application/x-www-form-urlencoded' } }),
      client.postForm('/', order),
    ])
    expect(answers.map(({ data }) => data)).toEqual(Array(4).fill(asJson(order)))
  })
})
