import { availableParallelism } from 'node:os'
import { matchesGlob } from 'node:path'
import { defineConfig, type TestUserConfig } from 'vitest/config'
import { conditionals } from './scripts/packaging/conditional.ts'

// Half an hour off the hour, with summer time: any use of the host's zone shows.
process.env.TZ = 'America/St_Johns'
// Many tests start Node again. With this cache, it does not strip and compile the same modules each time.
process.env.NODE_COMPILE_CACHE ??= `${import.meta.dirname}/node_modules/.cache/node`

/** These install packages of their own, and have their own commands. */
export const SEPARATE_SUITES = 'test/{browser,compat,ecosystem,lowest}/**'

/** These mock a module, or need one that no other test has used, so each gets a process of its own. */
const ISOLATED = [
  'test/adapters/fastify-internals.test.ts',
  'test/properties/dates.test.ts',
  'test/properties/direct.test.ts',
]

export default defineConfig({
  resolve: { alias: sourceAliases() },
  test: suiteOf(['test/**/*.test.ts', 'packages/*/src/**/*.test.ts'], [SEPARATE_SUITES]),
})

/** How to run a set of test files. Most share a process, as loading the library and the frameworks takes a second. */
export function suiteOf(include: string[], exclude: string[] = []): TestUserConfig {
  const isIncluded = (file: string) => include.some((pattern) => matchesGlob(file, pattern))
  return {
    // Vitest's default leaves a core idle. One worker more than the cores covers the tests that wait for a timer.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: [`${import.meta.dirname}/test/support/restore-globals.ts`],
    projects: [
      { extends: true, test: { name: 'shared', include, exclude: [...exclude, ...ISOLATED], isolate: false } },
      { extends: true, test: { name: 'isolated', include: ISOLATED.filter(isIncluded) } },
    ],
  }
}

/** Tests import the packages by name, and get their source. */
function sourceAliases() {
  const source = (path: string) => `${import.meta.dirname}/packages/${path}`
  return [
    ...Object.entries(conditionals).map(([name, { module }]) => ({
      find: `#${name}`,
      replacement: source(`core/src/${module}`),
    })),
    { find: /^(?:@roamer\/core|roamer)$/, replacement: source('core/src/index.ts') },
    { find: /^@?roamer\/(express|fastify|hono)$/, replacement: source('$1/src/index.ts') },
    { find: /^(?:@roamer\/core|roamer)\/(.+)$/, replacement: source('core/src/$1.ts') },
  ]
}
