import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { beforeAll, describe, expect, test } from 'vitest'
import { send } from '../../support/http.ts'
import { ROOT, scratchFolder } from '../support/paths.ts'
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

describe('the core and the Hono adapter, minified and gzipped', () => {
  let size: number
  beforeAll(async () => {
    const { code } = await bundle('apps/minimal.ts', { ...forWorker, external: /^hono($|\/)/ })
    size = gzipSync(code, { level: 9 }).length
    process.stdout.write(`Worker bundle: ${Buffer.byteLength(code)} bytes minified, ${size} gzipped\n`)
  })

  // The bound is not met, as the manual says. Once it is, this test fails until `fails` is taken off.
  test.fails('are within 72,000 bytes', () => {
    expect(size).toBeLessThanOrEqual(72_000)
  })

  test('are no larger than the manual says', () => {
    const page = readFileSync(join(ROOT, 'docs/performance.md'), 'utf8')
    const [, stated] = /\| A worker with Roamer \| [\d,]+ \| ([\d,]+) \|/.exec(page)
    expect(size).toBeLessThan(Number(stated.replaceAll(',', '')) + 1000)
  })
})
