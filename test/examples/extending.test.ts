import request from 'supertest'
import { describe, expect, it } from 'vitest'
import { app as decoder } from '../../examples/extending/decoder.ts'
import { app as formatter } from '../../examples/extending/formatter.ts'
import { app as parser } from '../../examples/extending/parser.ts'

describe('the Prefer parser', () => {
  it('comes before the query and the default', async () => {
    await request(parser).get('/report?wait=5').set('Prefer', 'Wait = 10').expect({ background: false, wait: 10 })
    await request(parser).get('/report?wait=5').set('Prefer', 'respond-async').expect({ background: true, wait: 5 })
    await request(parser).get('/report').expect({ background: false, wait: 0 })
  })

  it('is named as the source of an invalid value', async () => {
    const { body } = await request(parser).get('/report').set('Prefer', 'wait=61').expect(400)
    expect(body.errors).toMatchObject([{ field: 'wait', source: 'prefer', code: 'too_big' }])
  })
})

describe('the TSV decoder', () => {
  const put = (text) => request(decoder).put('/stock').type('text/tab-separated-values').send(text)

  it('gives what JSON gives', async () => {
    const rows = [{ sku: '007', count: 3 }]
    await put('count\tsku\r\n3\t007\r\n').expect(200, { rows })
    await request(decoder).put('/stock').send(rows).expect(200, { rows })
  })

  it('refuses a short row and a bad cell', async () => {
    expect((await put('sku\tcount\na\t1\nb').expect(400)).body.errors).toMatchObject([
      { code: 'malformed_body', message: 'Expected 2 cells in row 2.' },
    ])
    expect((await put('sku\tcount\na\tmany').expect(400)).body.errors).toMatchObject([{ field: 'rows[0].count' }])
  })
})

describe('the formatters', () => {
  const post = (body) => request(formatter).post('/callbacks').send(body)

  it('run before the checks that follow them', async () => {
    await post({ phone: '(202) 555-0199', minutes: 8 }).expect(200, { phone: '2025550199', minutes: 15 })
    const { body } = await post({ phone: '(---) ---', minutes: 7 }).expect(400)
    expect(body.errors).toMatchObject([{ field: 'phone' }, { field: 'minutes', code: 'too_small' }])
  })
})
