import { readFileSync } from 'node:fs'
import { defineConfig } from 'tsdown'

/** One workspace package, built from its own folder. Each of its exports has a source file of the same name. */
const { exports, imports } = JSON.parse(readFileSync('package.json', 'utf8'))
const names = Object.keys(exports)
  .filter((path) => path !== './package.json')
  .map((path) => (path === '.' ? 'index' : path.slice(2)))

export default defineConfig({
  cwd: process.cwd(),
  entry: {
    ...Object.fromEntries(names.map((name) => [name, `src/${name}.ts`])),
    ...(imports && {
      'direct-json': 'src/decoders/json/direct.ts',
      'no-direct-json': 'src/decoders/json/no-direct.ts',
    }),
  },
  platform: 'neutral',
  target: 'es2023',
  deps: { neverBundle: [/^node:/, /^#/, /^express/, /^@roamer\//] },
  dts: true,
  logLevel: 'warn',
})
