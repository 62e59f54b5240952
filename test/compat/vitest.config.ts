import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import base from '../../vitest.config.ts'

// The tests' own imports get the source, as in `npm test`. What they install or bundle is the built packages.
export default defineConfig({
  resolve: base.resolve,
  test: {
    maxWorkers: availableParallelism(),
    include: ['{packages,runtimes}/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
})
