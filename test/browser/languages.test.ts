// The example form, in a browser that is set to English and in one that is set to French.
import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { test } from './fixtures.ts'
import { errors, input, parsed, typed } from './form-page.ts'

const ENGLISH = {
  locale: 'en-GB',
  lang: 'en',
  labels: {
    name: 'Name',
    guests: 'Guests',
    meals: 'Meals',
    pets: 'Pets',
    note: 'Note',
    email: 'Email',
    phone: 'Phone',
  },
  lunch: 'lunch',
  summary: '3 fields are invalid.',
  required: 'Required.',
  email: 'Expected an email address, such as name@example.com.',
  long: 'Expected at most 200 characters.',
  group: 'For more than 4 guests, give an email address.',
  limit: /exceeds the "upload" limit of 10485760 bytes/,
}

const FRENCH = {
  locale: 'fr-CA',
  lang: 'fr',
  labels: {
    name: 'Nom',
    guests: 'Personnes',
    meals: 'Repas',
    pets: 'Animaux',
    note: 'Remarque',
    email: 'E-mail',
    phone: 'Téléphone',
  },
  lunch: 'déjeuner',
  summary: '3 champs sont incorrects.',
  required: 'Ce champ est obligatoire.',
  email: 'Saisissez une adresse e-mail, par exemple nom@example.com.',
  long: 'Saisissez au plus 200 caractères.',
  group: 'Au-delà de 4 personnes, indiquez un e-mail.',
  limit: /dépasse la limite «\supload\s» de 10\s485\s760 octets/,
}

const MARKUP = '"></textarea><i>é &amp;'

async function send(page: Page, encoding: string) {
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: encoding }).click()])
}

describe.each([ENGLISH, FRENCH])('in $locale', ({ locale, lang, labels, lunch, ...says }) => {
  test.override({ locale })
  test.beforeEach(({ page, url }) => page.goto(url).then(() => {}))

  describe.each(['multipart', 'urlencoded'])('a form sent as %s', (encoding) => {
    test('comes back filled in, with its errors in that language', async ({ page }) => {
      await input(page, labels.meals).selectOption({ label: lunch })
      await input(page, labels.pets).check()
      await input(page, labels.note).fill(`\n${MARKUP.repeat(10)}`)
      await input(page, labels.email).fill(MARKUP)
      await input(page, labels.phone).fill(' +33 1, 2 ')
      const before = await typed(page)
      await send(page, encoding)
      expect(await page.locator('html').getAttribute('lang')).toBe(lang)
      expect(await errors(page)).toEqual({ name: says.required, note: says.long, 'contact.email': says.email })
      expect(await page.locator('#result > p').innerText()).toBe(says.summary)
      expect(await typed(page)).toEqual(before)
      expect(await page.locator('i').count()).toBe(0)
    })

    test('asks a group for an email address, until it has one', async ({ page }) => {
      await input(page, labels.guests).fill('6')
      await input(page, labels.meals).selectOption({ label: lunch })
      await send(page, encoding)
      expect(await errors(page)).toEqual({ name: says.required, guests: says.group })
      expect(await page.locator('#result').innerText()).toContain(says.group)

      await input(page, labels.name).fill('a')
      await input(page, labels.phone).fill('1')
      await send(page, encoding)
      expect(await errors(page)).toEqual({ 'contact.email': says.required })

      await input(page, labels.email).fill('a+b@example.com')
      const before = await typed(page)
      await send(page, encoding)
      expect(await parsed(page)).toMatchObject({
        meals: 'Array ["lunch"]',
        'contact.email': 'string "a+b@example.com"',
      })
      expect(await typed(page)).toEqual(before)
    })
  })

  test('a form whose upload passed the limit comes back filled in', async ({ page }) => {
    await input(page, labels.name).fill(MARKUP)
    await input(page, labels.meals).selectOption(['breakfast', 'dinner'])
    await input(page, labels.pets).check()
    await input(page, labels.email).fill('a@example.com')
    // Made in the page, since handing the browser this many bytes is slow.
    await input(page, 'Photo').evaluate((photo) => {
      const chosen = new DataTransfer()
      chosen.items.add(new File([new Uint8Array(11_000_000)], 'huge.png', { type: 'image/png' }))
      photo.files = chosen.files
    })
    const before = await typed(page)
    await send(page, 'multipart')
    expect(await page.locator('#result').innerText()).toMatch(says.limit)
    expect(await typed(page)).toEqual(before)
  })

  test('a page with errors fits a phone', async ({ page }) => {
    await page.setViewportSize({ width: 320, height: 640 })
    await input(page, labels.email).fill('a')
    await send(page, 'multipart')
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
  })
})
