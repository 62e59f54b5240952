import { buildsOf } from './scripts/packaging/builds.ts'

/** The root package, for installing from git: all four packages in one build, sharing one core. */
export default buildsOf({
  entries: {
    index: 'packages/core/src/index.ts',
    node: 'packages/core/src/node.ts',
    openapi: 'packages/core/src/openapi.ts',
    client: 'packages/core/src/client.ts',
    express: 'packages/express/src/index.ts',
    fastify: 'packages/fastify/src/index.ts',
    hono: 'packages/hono/src/index.ts',
  },
  coreSource: 'packages/core/src',
  // A project's own declarations can only name a schema's types through an entry that it has loaded.
  declarationBanner: "import './index.js'",
})
