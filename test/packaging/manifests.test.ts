import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { conditionals } from '../../scripts/packaging/conditional.ts'
import { updates } from '../../scripts/packaging/manifests.ts'

test.each(Object.entries(updates))('%s is as `npm run manifests` writes it', (path, update) => {
  const content = JSON.parse(readFileSync(path, 'utf8'))
  // As text, since the order of conditions counts.
  expect(JSON.stringify(content, null, 2)).toBe(JSON.stringify(update(content), null, 2))
})

describe.each(Object.entries(conditionals))('#%s', (name, { module, standIn }) => {
  const source = (path) => import(/* @vite-ignore */ `${process.cwd()}/packages/core/src/${path}`)

  test('is the module itself in tests', async () => {
    expect(await import(/* @vite-ignore */ `#${name}`)).toBe(await source(module))
  })

  test('has a stand-in that exports the same names', async () => {
    expect(Object.keys(await source(standIn)).sort()).toEqual(Object.keys(await source(module)).sort())
  })
})
