import { join } from 'node:path'
import { defineConfig, type Plugin } from 'vitest/config'
import base, { suiteOf } from '../../vitest.config.ts'

process.env.ROAMER_EXTENT = 'all'

/** `express`, `express4` and their kin, and the subpaths of each. */
const FRAMEWORK = /^(express|fastify|hono)4?(?=$|\/)/

/** Whatever imports a framework, be it a test or an adapter, gets the one that this folder installs. */
const lowestFrameworks: Plugin = {
  name: 'lowest-frameworks',
  enforce: 'pre',
  resolveId(name) {
    if (!FRAMEWORK.test(name)) return null
    return this.resolve(name.replace(FRAMEWORK, '$1'), join(import.meta.dirname, 'package.json'))
  },
}

export default defineConfig({
  root: join(import.meta.dirname, '..', '..'),
  resolve: base.resolve,
  plugins: [lowestFrameworks],
  test: {
    ...suiteOf(['test/{lowest,adapters,behaviour,faults}/*.test.ts']),
    // Titles name the target. The core needs no framework, and no later major is installed here.
    testNamePattern: /^(?!core\b)(?!.*\b(Express|Hono) 5\b)/,
  },
})
