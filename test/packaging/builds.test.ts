import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { conditionals } from '../../scripts/packaging/conditional.ts'
import { entriesOf } from '../../scripts/packaging/manifests.ts'

const require = createRequire(import.meta.url)

describe.each(['.', 'packages/core'])('the build in %s', (folder) => {
  const manifest = require(resolve(folder, 'package.json'))
  const built = (file) => resolve(folder, 'dist', file)
  const textOf = (extension) =>
    readdirSync(built('.'))
      .filter((file) => file.endsWith(extension))
      .map((file) => readFileSync(built(file), 'utf8'))
      .join('\n')

  test.each(entriesOf(manifest))('has the same names in both formats of %s', (name) => {
    const names = (file) => Object.keys(require(built(file))).filter((key) => key !== '__esModule')
    expect(names(`${name}.cjs`).sort()).toEqual(names(`${name}.js`).sort())
  })

  describe.each(Object.entries(conditionals))('#%s', (name, { module }) => {
    test('has a file for each condition', () => {
      for (const target of Object.values(manifest.imports[`#${name}`]))
        expect(Object.keys(require(resolve(folder, target)))).not.toEqual([])
    })

    test('is left to the conditions by the ES modules, and bundled in CommonJS', () => {
      expect(textOf('.js')).toContain(`from "#${name}"`)
      expect(textOf('.cjs')).not.toContain(`"#${name}"`)
      expect(textOf('.cjs')).toContain(`src/${module}`)
    })
  })
})
