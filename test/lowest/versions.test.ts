import { createRequire } from 'node:module'
import Fastify from 'fastify'
import { expect, test } from 'vitest'
import root from '../../package.json' with { type: 'json' }
import { expressVersions, honoVersions } from '../support/frameworks.ts'
import lowest from './package.json' with { type: 'json' }

const require = createRequire(import.meta.url)

test.each(['express', 'fastify', 'hono'])('%s is pinned where its peer range starts', (name) => {
  const adapter = require(`../../packages/${name}/package.json`)
  for (const { peerDependencies } of [root, adapter])
    expect(peerDependencies[name].split(' || ')[0]).toBe(`^${lowest.devDependencies[name]}`)
})

test('the suites get the pinned frameworks', async () => {
  const { Hono } = await import('./node_modules/hono/dist/index.js')
  expect(expressVersions[0][1]).toBe(require('express'))
  expect(Fastify().version).toBe(lowest.devDependencies.fastify)
  expect(honoVersions[0][1]).toBe(Hono)
})
