// Reads the example form's page.
import type { Page } from 'playwright-core'

export const input = (page: Page, label: string) => page.getByLabel(label, { exact: true })

/** The result table, as `{ field: 'type value' }`. */
export async function parsed(page: Page) {
  const rows = await page
    .locator('#result tbody tr')
    .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)))
  return Object.fromEntries(rows.map(([field, type, value]) => [field, `${type} ${value}`]))
}

/** The error that each invalid input is described by. */
export const errors = (page: Page) =>
  page
    .locator('[aria-invalid=true]')
    .evaluateAll((all) =>
      Object.fromEntries(all.map((each) => [each.name, each.ariaDescribedByElements[0].textContent])),
    )

/** What the form would send now, files aside. */
export const typed = (page: Page) =>
  page.locator('form').evaluate((form) => [...new FormData(form)].filter(([, value]) => typeof value === 'string'))
