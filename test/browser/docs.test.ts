import type { Page } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { start } from '../examples/started.ts'
import { test } from './fixtures.ts'

test.beforeEach(async ({ page, url }) => {
  await page.goto(url)
  await page.getByRole('link', { name: 'API docs' }).click()
})

/** Tries out an operation, and gives the answer that the page shows. */
async function tryOut(page: Page, method: string, fill = async (_operation) => {}) {
  const operation = page.locator(`.opblock-${method}`)
  await operation.locator('.opblock-summary-control').click()
  await operation.getByRole('button', { name: 'Try it out' }).click()
  await fill(operation)
  await operation.getByRole('button', { name: 'Execute' }).click()
  const answer = operation.locator('.live-responses-table .response')
  return {
    status: await answer.locator('.response-col_status').innerText(),
    body: JSON.parse(await answer.locator('.highlight-code pre').innerText()),
  }
}

test('the docs send a query parameter by its wire name', async ({ page }) => {
  const { status, body } = await tryOut(page, 'get', (operation) =>
    operation.getByPlaceholder('due_before').fill('2030-04-02T00:00:00Z'),
  )
  expect(status).toBe('200')
  expect(body).toMatchObject([{ title: 'Fix the gate' }])
})

test("the docs' own example of a body is accepted", async ({ page }) => {
  const { status, body } = await tryOut(page, 'post')
  expect(status).toMatch(/^201/)
  expect(body).toMatchObject({ title: 'Water the plants', tags: ['home'] })
})

test("the docs' own XML example is accepted", async ({ page }) => {
  const { body } = await tryOut(page, 'post', (operation) =>
    operation.getByLabel('Request content type').selectOption('application/xml'),
  )
  expect(body).toMatchObject({ title: 'Water the plants', tags: ['home'] })
})

test.for(['express', 'fastify', 'hono'])('the docs on %s send a bearer token', async (name, { browser }) => {
  const { url, stop } = await start([name])
  onTestFinished(stop)
  const page = await browser.newPage()
  onTestFinished(() => page.close())
  await page.route(
    ({ origin }) => origin !== url,
    (route) => route.abort(),
  )
  await page.goto(`${url}/docs`)
  await page.locator('.auth-wrapper').getByRole('button', { name: 'Authorize' }).click()
  const dialog = page.locator('.modal-ux')
  await dialog.getByRole('textbox').fill('ada-token')
  await dialog.locator('button.authorize').click()
  await dialog.locator('button.btn-done').click()
  const answer = await tryOut(page, 'delete', (operation) => operation.getByPlaceholder('id').fill('1'))
  expect(answer).toMatchObject({ status: '200', body: { title: 'Fix the gate' } })
})
