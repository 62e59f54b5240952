// What needs no browser. The tests in browser/ submit this form from a real one.
import request from 'supertest'
import { afterAll, describe, expect, it } from 'vitest'
import { app } from '../../examples/form/app.ts'
import { serveHono } from '../support/frameworks.ts'

const server = await serveHono(app)
afterAll(server.close)

const post = () => request(server.url).post('/')

describe('the form page', () => {
  it('shows the parsed value, and keeps what was typed', async () => {
    const { text } = await post().type('form').send('name=+blue+team&arrival=2030-05-01&pets=on&photo=').expect(200)
    expect(text).toContain('<td>&quot;Blue Team&quot;</td>')
    expect(text).toContain('<td>2030-05-01T00:00:00.000Z</td>')
    expect(text).toContain('value=" blue team"')
  })

  it("shows an item's error at the list's input", async () => {
    const { text } = await post().field('name', 'a').field('meals', ['lunch', 'supper']).expect(400)
    expect(text).toMatch(/id="meals-error">[^<]*breakfast/)
    expect(text).toContain('<option selected>lunch')
  })

  it('keeps what was typed beside a large file', async () => {
    const { text } = await post().field('name', 'kept').attach('photo', Buffer.alloc(3_000_000), 'big.png').expect(400)
    expect(text).toMatch(/id="photo-error">[^<]+/)
    expect(text).toContain('value="kept"')
  })

  it('escapes what was typed', async () => {
    const markup = '"></textarea><i>'
    for (const guests of ['1', markup]) {
      const { text } = await post().type('form').send({ name: markup, note: markup, guests })
      expect(text).toContain('&quot;&gt;&lt;/textarea&gt;&lt;i&gt;')
      expect(text).not.toMatch(/<i>/i)
    }
  })

  it('answers a body that it cannot read with the page and the cause', async () => {
    await post()
      .send({ name: 'a' })
      .expect(415, /<form.*multipart\/form-data/s)
      .expect(/415 Unsupported Media Type/)
    await post()
      .type('multipart/form-data; boundary=x')
      .send('--x\r\n')
      .expect(400, /400 Bad Request/)
    await post().expect(400, /id="name-error">[^<]+/)
  })
})
