import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { send } from '../../support/http.ts'
import { scratchFolder } from '../support/paths.ts'
import { bundle } from './bundle.ts'
import { start, workerdWithoutNode } from './start.ts'

const folder = scratchFolder()
const forWorker = { conditions: workerdWithoutNode.conditions, minify: true }

test.each(['minimal', 'zod'])('the minified %s worker imports nothing, and runs with no Node APIs', async (app) => {
  const { code, imports, dynamicImports } = await bundle(`apps/${app}.ts`, forWorker)
  expect([...imports, ...dynamicImports]).toEqual([])
  const server = await start(workerdWithoutNode, code, folder)
  const request = { headers: { 'content-type': 'application/json' }, body: '{"name":"Ada"}' }
  expect((await send(server.url, '/', request).finally(server.close)).body).toEqual({ name: 'Ada' })
})

test('the core and the Hono adapter are under 68,000 bytes, minified and gzipped', async () => {
  const sizeOf = async (title, app, options) => {
    const { code } = await bundle(`apps/${app}.ts`, { ...forWorker, ...options })
    const size = gzipSync(code, { level: 9 }).length
    process.stdout.write(`Worker bundle, ${title}: ${Buffer.byteLength(code)} bytes minified, ${size} gzipped\n`)
    return size
  }
  const withoutHono = { external: /^hono($|\/)/ }
  await sizeOf('Roamer with Hono 4', 'minimal', { hono: 'hono4' })
  await sizeOf('Roamer with Hono 5', 'minimal', { hono: 'hono' })
  await sizeOf('Zod and its validator with Hono 5', 'zod', { hono: 'hono' })
  await sizeOf('Zod and its validator without Hono itself', 'zod', withoutHono)
  expect(await sizeOf('Roamer without Hono itself', 'minimal', withoutHono)).toBeLessThan(68_000)
})
