import { readFileSync } from 'node:fs'
import { defineConfig } from 'tsdown'

/** One workspace package, built from its own folder. Each of its exports has a source file of the same name. */
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))

export default defineConfig({
  cwd: process.cwd(),
  entry: Object.keys(exports)
    .filter((path) => path !== './package.json')
    .map((path) => `src/${path === '.' ? 'index' : path}.ts`),
  platform: 'neutral',
  target: 'es2023',
  deps: { neverBundle: [/^node:/, /^express/, /^@roamer\//] },
  dts: true,
  logLevel: 'warn',
})
