import { defineConfig } from 'vitest/config'
import { conditionals } from './scripts/packaging/conditional.ts'

// Half an hour off the hour, with summer time: any use of the host's zone shows.
process.env.TZ = 'America/St_Johns'

export default defineConfig({
  resolve: { alias: sourceAliases() },
  test: {
    include: ['test/**/*.test.ts', 'packages/*/src/**/*.test.ts'],
    // These install packages of their own, and have their own commands.
    exclude: ['test/{browser,compat,ecosystem,lowest}/**'],
    testTimeout: 30_000,
    hookTimeout: 30_000,
  },
})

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
