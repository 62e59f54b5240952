import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'
import base, { SEPARATE_SUITES, suiteOf } from '../vitest.config.ts'

const root = join(import.meta.dirname, '..')
process.env.ROAMER_EXTENT = 'rest'

/** The files of which `npm test` runs only a part. */
const divided = globSync('test/**/*.test.ts', { cwd: root, exclude: [SEPARATE_SUITES] }).filter((file) =>
  readFileSync(join(root, file), 'utf8').includes('/support/extent.ts'),
)

export default defineConfig({ root, resolve: base.resolve, test: suiteOf(divided, [SEPARATE_SUITES]) })
