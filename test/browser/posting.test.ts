// What a browser sends for blank inputs and in a legacy charset, and what Roamer makes of it.

import { r, roamer } from '@roamer/hono'
import { Hono } from 'hono'
import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { serveHono } from '../support/frameworks.ts'
import { test as base } from './fixtures.ts'

const Profile = r.schema(
  {
    name: r.string(),
    email: r.email().optional(),
    born: r.date().nullable().optional(),
    address: r.object({ city: r.string(), zip: r.int() }).optional(),
    tags: r.array(r.string()).default([]),
    photo: r
      .file()
      .multipart()
      .transform(({ name }) => name)
      .optional(),
  },
  { accept: ['form', 'multipart'], empty: 'unset', unknownKeys: 'reject' },
)

const INPUTS = `
  <input name="name" value="Ada">
  <input name="email" type="email">
  <input name="born" type="date" value="1815-12-10">
  <input name="address[city]"> <input name="address[zip]" type="number">
  <input name="tags[]"> <input name="tags[]">`

const CHARSET = '<input type="hidden" name="_charset_">'

const app = new Hono()
  .get('/', (c) => c.html('<!doctype html><link rel="icon" href="data:,">'))
  .post('/', roamer(Profile), (c) => c.json(c.get('input')))

const test = base.extend({
  url: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern
    async ({}, use) => {
      const { url, close } = await serveHono(app)
      await use(url)
      await close()
    },
    { scope: 'file' },
  ],
})

test.beforeEach(({ page, url }) => page.goto(url).then(() => {}))

const input = (page: Page, name: string) => page.locator(`[name="${name}"]`).last()

const showForm = (page: Page, enctype: string, inputs: string, charset: string) =>
  page.setContent(
    `<form method="post" enctype="${enctype}" accept-charset="${charset}">${inputs}<button>Send</button></form>`,
  )

async function submit(page: Page) {
  const [response] = await Promise.all([page.waitForResponse('**/'), page.getByText('Send').click()])
  return response.json()
}

describe.each(['application/x-www-form-urlencoded', 'multipart/form-data'])('a form sent as %s', (enctype) => {
  const show = (page: Page, inputs = INPUTS, charset = 'utf-8') => showForm(page, enctype, inputs, charset)

  test('has no value for a blank email, a blank object or blank items', async ({ page }) => {
    await show(page)
    expect(await submit(page)).toEqual({ name: 'Ada', born: '1815-12-10T00:00:00.000Z', tags: [] })
  })

  test('has the values of those that are filled in', async ({ page }) => {
    await show(page)
    await input(page, 'email').fill('ada+1@example.com')
    await input(page, 'address[city]').fill('London')
    await input(page, 'address[zip]').fill('0')
    await input(page, 'tags[]').fill('a, b')
    expect(await submit(page)).toMatchObject({
      email: 'ada+1@example.com',
      address: { city: 'London', zip: 0 },
      tags: ['a, b'],
    })
  })

  test('lacks a blank name, and the rest of an object that is half filled in', async ({ page }) => {
    await show(page)
    await input(page, 'name').fill('  ')
    await input(page, 'address[zip]').fill('1')
    expect((await submit(page)).errors).toMatchObject([
      { field: 'name', code: 'required' },
      { field: 'address.city', code: 'required' },
    ])
  })

  test('has null for a date that is cleared', async ({ page }) => {
    await show(page)
    await input(page, 'born').clear()
    expect(await submit(page)).toEqual({ name: 'Ada', born: null, tags: [] })
  })

  test('has no date if its input is disabled', async ({ page }) => {
    await show(page, INPUTS.replace('type="date"', 'type="date" disabled'))
    expect(await submit(page)).toEqual({ name: 'Ada', tags: [] })
  })

  describe('in another charset', () => {
    test.for([
      ['windows-1252', 'first', 'Zoë’s œuvre, 5 €'],
      ['windows-1252', 'last', 'Zoë’s œuvre, 5 €'],
      // These bytes are valid UTF-8 too, for "é".
      ['windows-1252', 'last', 'Ã©'],
      // The second byte of each is a backslash.
      ['shift_jis', 'last', '表ソ'],
    ])('is read as the %s that a _charset_ placed %s names: %s', async ([charset, place, text], { page }) => {
      await show(page, place === 'first' ? CHARSET + INPUTS : INPUTS + CHARSET, charset)
      await input(page, 'name').fill(text)
      await input(page, 'tags[]').fill(text)
      expect(await submit(page)).toEqual({ name: text, born: expect.any(String), tags: [text] })
    })

    test('keeps the reference that stands for a character which the charset lacks', async ({ page }) => {
      await show(page, INPUTS + CHARSET, 'windows-1252')
      await input(page, 'name').fill('é東')
      expect((await submit(page)).name).toBe('é&#26481;')
    })

    test('is refused with no _charset_, rather than misread', async ({ page }) => {
      await show(page, INPUTS, 'windows-1252')
      await input(page, 'name').fill('Zoë')
      expect((await submit(page)).errors).toMatchObject([{ field: 'name', code: 'encoding' }])
    })
  })
})

test.for([
  ['windows-1252', 'été €.txt'],
  ['shift_jis', '表ソ.txt'],
])('a file name is read as the %s that _charset_ names', async ([charset, name], { page }) => {
  await showForm(page, 'multipart/form-data', `${INPUTS}<input name="photo" type="file">${CHARSET}`, charset)
  await input(page, 'photo').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from('a') })
  expect(await submit(page)).toMatchObject({ photo: name })
})
