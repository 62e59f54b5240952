import { defineConfig } from 'vitest/config'

// The tests start the example as `npm start` does, so the package has to be built first.
export default defineConfig({
  test: { include: ['*.test.ts'], testTimeout: 60_000, hookTimeout: 60_000, fileParallelism: false },
})
