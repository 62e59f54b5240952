import type { Browser, Page } from 'playwright-core'
import { test as base, expect } from 'vitest'
import { start } from '../examples/started.ts'
import { launch } from './chromium.ts'

/** A test with the example's `url` and a fresh `page`. It fails if the page throws, or asks anything of another server. */
export const test = base.extend<{ url: string; locale: string; browser: Browser; page: Page }>({
  url: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern
    async ({}, use) => {
      const { url, stop } = await start()
      await use(url)
      await stop()
    },
    { scope: 'file' },
  ],
  browser: [
    // biome-ignore lint/correctness/noEmptyPattern: as above
    async ({}, use) => {
      const browser = await launch()
      await use(browser)
      await browser.close()
    },
    { scope: 'file' },
  ],
  locale: 'en-US',
  async page({ browser, url, locale }, use) {
    const context = await browser.newContext({ locale })
    context.setDefaultTimeout(20_000)
    const faults: string[] = []
    await context.route(
      ({ origin }) => origin !== url,
      (route) => {
        faults.push(`A request for ${route.request().url()}`)
        return route.abort()
      },
    )
    context.on('weberror', (thrown) => faults.push(thrown.error().message))
    await use(await context.newPage())
    await context.close()
    expect(faults).toEqual([])
  },
})
