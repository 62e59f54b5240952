/** The files of bundles/, minified and gzipped. Hono itself is left out. */
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { rolldown } from 'rolldown'
import type { Report } from '../harness/types.ts'

const WORKER = ['workerd', 'worker']

const APPS = [
  { name: 'A worker with Roamer', file: 'roamer.js', conditions: WORKER },
  { name: 'With Zod, its validator, qs, fast-xml-parser and a multipart parser', file: 'stack.js', conditions: WORKER },
  { name: 'With Zod and its validator alone', file: 'zod.js', conditions: WORKER },
  { name: "A browser's `toRequest`, with its schema", file: 'client.js', conditions: [] },
]

async function byEsbuild(entry: string, conditions: string[]): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    platform: 'browser',
    conditions,
    external: ['hono'],
    tsconfigRaw: {},
  })
  return outputFiles.map(({ text }) => text).join('')
}

async function byRolldown(input: string, conditions: string[]): Promise<string> {
  await using bundle = await rolldown({
    input,
    platform: 'browser',
    resolve: { conditionNames: [...conditions, 'browser', 'import', 'default'] },
    external: /^hono($|\/)/,
    tsconfig: false,
  })
  return (await bundle.generate({ format: 'esm', minify: true })).output[0].code
}

const sizeOf = (code: string): string =>
  (Math.round(gzipSync(code, { level: 9 }).length / 100) * 100).toLocaleString('en')

export default async function bundle(): Promise<Report> {
  const rows: string[][] = []
  for (const { name, file, conditions } of APPS) {
    const entry = join(import.meta.dirname, '../bundles', file)
    rows.push([name, sizeOf(await byEsbuild(entry, conditions)), sizeOf(await byRolldown(entry, conditions))])
  }
  return { columns: ['Bytes', 'esbuild', 'rolldown'], rows }
}
