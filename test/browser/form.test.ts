import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { test } from './fixtures.ts'
import { errors, input, parsed, typed } from './form-page.ts'

test.beforeEach(({ page, url }) => page.goto(url).then(() => {}))

const attach = (page: Page, name: string, mimeType = 'image/png', size = 3) =>
  input(page, 'Photo').setInputFiles({ name, mimeType, buffer: Buffer.alloc(size) })

async function send(page: Page, encoding = 'multipart') {
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: `Send as ${encoding}` }).click()])
}

describe.each([
  ['multipart', 'multipart/form-data'],
  ['urlencoded', 'application/x-www-form-urlencoded'],
])('a form sent as %s', (encoding, mediaType) => {
  test('leaves blank and untouched inputs absent, and unticked boxes false', async ({ page }) => {
    await input(page, 'Name').fill('007')
    await send(page, encoding)
    expect(await page.locator('#result .title code').innerText()).toBe(mediaType)
    expect(await parsed(page)).toEqual({
      name: 'string "007"',
      guests: 'absent undefined',
      arrival: 'absent undefined',
      meals: 'Array []',
      parking: 'boolean false',
      pets: 'boolean false',
      note: 'string ""',
      photo: 'absent undefined',
    })
  })

  test('gives each input its type, and keeps what was typed', async ({ page }) => {
    await input(page, 'Name').fill('  équipe 東京 ')
    await input(page, 'Guests').fill('3')
    await input(page, 'Arrival').fill('2030-05-01')
    await input(page, 'Meals').selectOption(['breakfast', 'dinner'])
    await input(page, 'Pets').check()
    await input(page, 'Note').fill('\n1+1, 100%\n& more')
    const before = await typed(page)
    await send(page, encoding)
    expect(await parsed(page)).toMatchObject({
      name: 'string "Équipe 東京"',
      guests: 'number 3',
      arrival: 'Date 2030-05-01T00:00:00.000Z',
      meals: 'Array ["breakfast", "dinner"]',
      parking: 'boolean false',
      pets: 'boolean true',
      note: 'string "1+1, 100%\\r\\n& more"',
    })
    expect(await typed(page)).toEqual(before)
  })

  test('shows each error by its input, until it is put right', async ({ page }) => {
    await input(page, 'Guests').fill('2.5')
    await input(page, 'Meals').selectOption('lunch')
    await input(page, 'Parking').check()
    await input(page, 'Note').fill('x'.repeat(201))
    const before = await typed(page)
    await send(page, encoding)
    expect(await errors(page)).toEqual({
      name: expect.stringMatching(/\w/),
      guests: expect.stringMatching(/integer|whole/),
      note: expect.stringContaining('200'),
    })
    expect(await typed(page)).toEqual(before)
    expect(await page.locator('pre mark').count()).toBe(3)

    await input(page, 'Name').fill('a')
    await input(page, 'Guests').fill('2')
    await input(page, 'Note').clear()
    await send(page, encoding)
    expect(await errors(page)).toEqual({})
    expect(await parsed(page)).toMatchObject({ meals: 'Array ["lunch"]', parking: 'boolean true' })
  })

  test('keeps markup as text', async ({ page }) => {
    const markup = '"></textarea></td><i>&amp;</i>'
    await input(page, 'Name').fill(markup)
    await input(page, 'Note').fill(markup)
    await attach(page, '<i>.png')
    const before = await typed(page)
    await send(page, encoding)
    expect(await page.locator('i').count()).toBe(0)
    expect((await parsed(page)).note).toBe(`string ${JSON.stringify(markup)}`)
    expect(await typed(page)).toEqual(before)
  })
})

describe('a file', () => {
  test.beforeEach(({ page }) => input(page, 'Name').fill('kept'))

  test.for(['été 写真 🏖.png', 'the "best" one.png', "it's 100%; a=b.png"])(
    'keeps the name %s',
    async (name, { page }) => {
      await attach(page, name)
      await send(page)
      expect((await parsed(page)).photo).toBe(`File ${name} (image/png, 3 bytes)`)
    },
  )

  test('is a file even if it is empty', async ({ page }) => {
    await attach(page, 'empty.png', 'image/png', 0)
    await send(page)
    expect((await parsed(page)).photo).toBe('File empty.png (image/png, 0 bytes)')
  })

  test('is absent from a urlencoded form, which carries only its name', async ({ page }) => {
    await attach(page, 'lost.png')
    await send(page, 'urlencoded')
    expect((await parsed(page)).photo).toBe('absent undefined')
  })

  test.for([
    ['type', 'application/pdf', 3, /image/],
    ['size', 'image/png', 3_000_000, /2,?000,?000/],
  ])('of the wrong %s is an error, and the rest is kept', async ([, type, size, message], { page }) => {
    await attach(page, 'photo', type, size)
    await send(page)
    expect(await errors(page)).toEqual({ photo: expect.stringMatching(message) })
    expect(await input(page, 'Name').inputValue()).toBe('kept')
  })

  test('past the upload limit still gets a page that says so', async ({ page }) => {
    await attach(page, 'huge.png', 'image/png', 20_000_000)
    await send(page)
    expect(await page.getByRole('region', { name: 'Refused' }).innerText()).toMatch(/413.*upload/s)
  })
})

describe('the page', () => {
  test('fits a phone, and brings the result into view', async ({ page }) => {
    await page.setViewportSize({ width: 320, height: 640 })
    await input(page, 'Name').fill('w'.repeat(200))
    await send(page)
    await page.locator('#result:focus').waitFor()
    const { y } = await page.getByRole('heading', { name: 'Parsed' }).boundingBox()
    expect(y).toBeGreaterThanOrEqual(0)
    expect(y).toBeLessThan(640)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
  })

  test('leads from the list of errors to the input by keyboard', async ({ page }) => {
    await send(page)
    await page.locator('#result:focus').waitFor()
    await page.keyboard.press('Tab')
    await page.keyboard.press('Enter')
    await page.locator('#name:focus').waitFor()
    await page.keyboard.type('typed')
    expect(await input(page, 'Name').inputValue()).toBe('typed')
  })

  test('follows the colour scheme', async ({ page }) => {
    const redOf = async (colorScheme) => {
      await page.emulateMedia({ colorScheme })
      return Number(await page.evaluate(() => getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]))
    }
    expect(await redOf('light')).toBeGreaterThan(200)
    expect(await redOf('dark')).toBeLessThan(50)
  })
})
