import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { send } from '../../support/http.ts'
import { scratchFolder } from '../support/paths.ts'
import { bundle } from './bundle.ts'
import { start, workerdWithoutNode } from './start.ts'

const folder = scratchFolder()

test('a minified worker imports nothing, and runs with no Node APIs', async () => {
  const { code, imports, dynamicImports } = await bundle('apps/minimal.ts', { minify: true })
  expect([...imports, ...dynamicImports]).toEqual([])
  const server = await start(workerdWithoutNode, code, folder)
  const request = { headers: { 'content-type': 'application/json' }, body: '{"name":"Ada"}' }
  expect((await send(server.url, '/', request).finally(server.close)).body).toEqual({ name: 'Ada' })
})

test('the core and the Hono adapter are under 40 kB, minified and gzipped', async () => {
  const sizeOf = async (title, options) => {
    const { code } = await bundle('apps/minimal.ts', { ...options, minify: true })
    const size = gzipSync(code, { level: 9 }).length
    process.stdout.write(`Worker bundle, ${title}: ${Buffer.byteLength(code)} bytes minified, ${size} gzipped\n`)
    return size
  }
  await sizeOf('with Hono 4', { hono: 'hono4' })
  await sizeOf('with Hono 5', { hono: 'hono' })
  expect(await sizeOf('without Hono itself', { external: /^hono($|\/)/ })).toBeLessThan(40_000)
})
