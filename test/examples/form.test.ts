// What needs no browser. The tests in browser/ submit this form from a real one.
import { compile, r } from 'roamer'
import request from 'supertest'
import { afterAll, describe, expect, it } from 'vitest'
import { app } from '../../examples/form/app.ts'
import { inFrench } from '../../examples/form/french/rules.ts'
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

describe('the rule between guests and contact', () => {
  it('is told beside the errors of other fields', async () => {
    const { text } = await post().type('form').send('name=&guests=5&contact.email=&contact.phone=').expect(400)
    expect(text).toContain('id="name-error">Required.')
    expect(text).toContain('id="guests-error">For more than 4 guests')
  })

  it.each(['guests=4&contact.email=', 'guests=5&contact.email=a@example.com'])('lets %s pass', async (form) => {
    await post().type('form').send(`name=a&${form}`).expect(200)
  })
})

it.each(['a, b', '["a"]', '{"a":1}', ' '])('keeps the note %j as it was typed in a valid form', async (note) => {
  for (const sending of [
    () => post().type('form').send({ name: 'a', note }),
    () => post().field({ name: 'a', note }),
  ]) {
    const { text } = await sending().expect(200)
    expect(text).toContain(`\n${note.replaceAll('"', '&quot;')}</textarea>`)
  }
})

it('passes over a large file and a large text that the form does not have', async () => {
  await post()
    .field({ name: 'kept', other: 'x'.repeat(100_000) })
    .attach('stray', Buffer.alloc(100_000), 'stray.png')
    .expect(200, /value="kept"/)
})

describe('the language', () => {
  it.each([
    ['', 'en'],
    ['fr', 'fr'],
    ['FR-ca', 'fr'],
    ['en-GB,en;q=0.9,fr;q=0.8', 'en'],
    ['en;q=0.5, fr;q=0.9', 'fr'],
    ['de, fr;q=0.2', 'fr'],
    ['de, fr;q=0', 'en'],
    ['fry', 'en'],
    ['*', 'en'],
    ['"><i>;q=,,', 'en'],
  ])('for %j is %s', async (header, language) => {
    const [label, message] = language === 'fr' ? ['Nom', 'Ce champ est obligatoire.'] : ['Name', 'Required.']
    const blank = await request(server.url).get('/').set('Accept-Language', header).expect(200)
    const refused = await post().set('Accept-Language', header).expect(400)
    const parsed = await post().set('Accept-Language', header).field('name', 'a').expect(200)
    for (const { headers, text } of [blank, refused, parsed]) {
      expect(headers).toMatchObject({ vary: 'Accept-Language', 'content-language': language })
      expect(text).toContain(`<html lang="${language}">`)
      expect(text).toContain(`<label for="name">${label}</label>`)
    }
    expect(refused.text).toContain(`id="name-error">${message}`)
  })
})

describe('the French table', () => {
  const Sample = r.schema(
    {
      word: r.string().min(1).optional(),
      price: r.number().max(1234.5678).optional(),
      day: r.date().min(new Date('2030-05-02')).optional(),
      either: r.union([r.int(), r.array(r.int())]).optional(),
    },
    { accept: ['json', 'xml'] },
  )
  const binder = compile(Sample, { messages: inFrench, limits: { depth: 2 } })

  it.each([
    ['json', '{"word":""}', /^Saisissez au moins 1 caractère\.$/],
    ['json', '{"price":2000}', /égale à 1\u202f234,5678\.$/],
    ['json', '{"day":"2030-01-01"}', /antérieure au 2 mai 2030/],
    ['json', '{"either":true}', /un nombre ou une liste\.$/],
    ['json', '{"word" 1}', /ligne 1, colonne 9\u00a0: il faut un deux-points\.$/],
    ['json', '{"a":[[[1]]]}', /^Le corps de la requête dépasse la limite «\u00a0depth\u00a0» de 2 niveaux\.$/],
    ['xml', '<a><b></a>', /\u00a0: la balise fermante ne correspond pas\.$/],
    ['pdf', '%PDF', /Utilisez application\/json.* ou /],
  ])('words the %s body %s, with its numbers and causes', async (type, body, message) => {
    const headers = { 'content-type': `application/${type}` }
    const { error } = await binder.safeParse(new Request('http://host/', { method: 'POST', headers, body }))
    expect(error.issues[0].message).toMatch(message)
  })
})
