import type { Page } from 'playwright-core'
import { expect } from 'vitest'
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
