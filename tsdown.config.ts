import { defineConfig } from 'tsdown'

/** The root package, for installing from git: all four packages in one build, sharing one core. */
export default defineConfig({
  entry: {
    index: 'packages/core/src/index.ts',
    node: 'packages/core/src/node.ts',
    openapi: 'packages/core/src/openapi.ts',
    client: 'packages/core/src/client.ts',
    'direct-json': 'packages/core/src/decoders/json/direct.ts',
    'no-direct-json': 'packages/core/src/decoders/json/no-direct.ts',
    express: 'packages/express/src/index.ts',
    fastify: 'packages/fastify/src/index.ts',
    hono: 'packages/hono/src/index.ts',
  },
  platform: 'neutral',
  target: 'es2023',
  deps: { neverBundle: [/^node:/, /^#/, /^express/] },
  dts: true,
  // A project's own declarations can only name a schema's types through an entry that it has loaded.
  banner: { dts: "import './index.js'" },
  logLevel: 'warn',
})
