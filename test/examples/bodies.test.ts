import { createHmac } from 'node:crypto'
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import request from 'supertest'
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { uploads } from '../../examples/upload.ts'
import { webhook } from '../../examples/webhook.ts'

describe('the upload', () => {
  let folder: string
  beforeEach(async () => {
    folder = await mkdtemp(join(tmpdir(), 'roamer-uploads-'))
  })
  afterEach(() => rm(folder, { recursive: true }))

  const post = () => request(uploads(folder)).post('/tasks/7/files')

  it('stores small and large files as they were sent', async () => {
    const contents = [Buffer.from('hello'), Buffer.alloc(6_000_000, '%PDF-1.7\r\n--')]
    const { body } = await post()
      .attach('file', contents[0], 'été.txt')
      .attach('file', contents[1], 'plan.pdf')
      .expect(201)
    expect(body).toMatchObject({
      task: 7,
      private: false,
      files: [
        { name: 'été.txt', type: 'text/plain', size: 5 },
        { name: 'plan.pdf', type: 'application/pdf', size: 6_000_000 },
      ],
    })
    for (const [index, { id }] of body.files.entries())
      expect((await readFile(join(folder, id))).equals(contents[index])).toBe(true)
  })

  it.each([
    ['no file', (sent) => sent.field('private', 'no'), 'required'],
    ['another type', (sent) => sent.attach('file', Buffer.from('PK'), 'all.zip'), 'invalid_value'],
    ['HTML that is called a PNG', (sent) => sent.attach('file', Buffer.from('<html>'), 'a.png'), 'invalid_value'],
    [
      'a bad field after the file',
      (sent) => sent.attach('file', Buffer.from('a'), 'a.txt').field('private', '?'),
      'invalid_type',
    ],
    ['too large a PDF', (sent) => sent.attach('file', Buffer.alloc(10_000_001, '%PDF'), 'big.pdf'), 'too_big'],
    ['too large a file', (sent) => sent.attach('file', Buffer.alloc(10_000_001), 'big.png'), 'too_big'],
  ])('stores nothing for %s', async (_name, fill, code) => {
    expect((await fill(post()).expect(400)).body.errors).toMatchObject([{ code }])
    expect(await readdir(folder)).toEqual([])
  })
})

describe('the webhook', () => {
  const sign = (text, secret = 'secret') => `sha256=${createHmac('sha256', secret).update(text).digest('hex')}`
  const post = (text, signature) =>
    request(webhook('secret'))
      .post('/webhook')
      .type('json')
      .set(signature ? { 'X-Signature': signature } : {})
      .send(text)
  const event = '{ "event": "p\\u0061id",\r\n  "order_id": 18446744073709551615, "sent_at": 86400, "by": "é" }\n'

  it('checks the bytes as they were sent', () =>
    post(event, sign(event)).expect(200, {
      event: 'paid',
      orderId: '18446744073709551615',
      sentAt: '1970-01-02T00:00:00.000Z',
    }))

  it.each([
    ['no signature', undefined],
    ['a short one', sign(event).slice(0, -2)],
    ['one with more after it', `${sign(event)}z`],
    ['one from another secret', sign(event, 'guess')],
    ['one of the same value in other bytes', sign(event.trim())],
  ])('refuses %s', (_name, signature) => post(event, signature).expect(401))

  it('refuses a signed event of the wrong shape', async () => {
    const lost = event.replace('p\\u0061id', 'lost')
    expect((await post(lost, sign(lost)).expect(400)).body.errors).toMatchObject([{ field: 'event' }])
  })
})
