import { beforeAll, describe, expect, test } from 'vitest'
import { scratchFolder, tool } from '../support/paths.ts'
import { run } from '../support/programs.ts'
import { pack } from './origins.ts'

const folder = scratchFolder()
let tarballs: Record<string, string>
beforeAll(async () => {
  tarballs = await pack(folder)
})

describe.each(['roamer', '@roamer/core', '@roamer/express', '@roamer/fastify', '@roamer/hono'])('%s', (name) => {
  test('passes publint', async () => {
    expect(await run(tool('publint'), [tarballs[name], '--strict'], folder)).toContain('All good')
  })

  test('passes attw', async () => {
    const report = await run(tool('attw'), [tarballs[name], '--profile=strict', '--no-definitely-typed'], folder)
    expect(report).toContain('No problems found')
    expect(report).toContain('(ESM)')
  })

  test('holds the build, a README and the licence, and nothing else', async () => {
    const paths = (await run('tar', ['-tf', tarballs[name]], folder)).trim().split('\n')
    const topLevel = new Set(paths.map((path) => path.split('/')[1]))
    expect([...topLevel].sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json'])
  })
})
