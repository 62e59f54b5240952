import root from '../../../package.json' with { type: 'json' }

/** The version that `npm test` uses. `express4` is an alias, whose spec has the real name already. */
const pinned = (name: string) => `${name}@${root.devDependencies[name]}`.replace(/^.*@npm:/, '')

const NODE_TYPES = '@types/node@20.19.43'

/**
 * What a project installs beside Roamer, and the Node major that this needs, if more than 20.
 * A framework that has no CommonJS build is itself out of reach of Jest's defaults and of CommonJS TypeScript.
 */
export const frameworks = [
  { name: 'core alone', adapter: 'core', others: [] },
  { name: 'Express 4', adapter: 'express', others: [pinned('express4'), '@types/express@4.17.25', NODE_TYPES] },
  { name: 'Express 5', adapter: 'express', others: [pinned('express'), pinned('@types/express'), NODE_TYPES] },
  { name: 'Fastify 5', adapter: 'fastify', others: [pinned('fastify'), NODE_TYPES] },
  { name: 'Hono 4', adapter: 'hono', others: [pinned('hono4'), pinned('@hono/node-server')] },
  {
    name: 'Hono 5',
    adapter: 'hono',
    others: [pinned('hono'), pinned('@hono/node-server')],
    minNode: 22,
    isEsmOnly: true,
  },
]
