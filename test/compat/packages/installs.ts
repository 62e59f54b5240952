import { existsSync } from 'node:fs'
import { extname, join } from 'node:path'
import { rolldown } from 'rolldown'
import { beforeAll, describe, expect, test } from 'vitest'
import { currentCompilers } from '../support/compilers.ts'
import { serveInJest } from '../support/jest.ts'
import { ROOT, scratchFolder, tool } from '../support/paths.ts'
import { run, serve } from '../support/programs.ts'
import { copy, copyTypes, expectToDeclare } from './consumer.ts'
import { frameworks } from './frameworks.ts'
import type { Origin } from './origins.ts'
import { testServer } from './server.ts'

/** The machine's own, the oldest that `engines` allows, and the one that runs the tests. */
const nodes = await Promise.all(
  ['node', tool('node'), process.execPath].map(async (program) => ({
    program,
    version: (await run(program, ['--print', 'process.versions.node'], ROOT)).trim(),
  })),
)

const compilers = currentCompilers()

const CONSUMER = ['import.mjs', 'require.cjs', 'serve.cjs', 'serve.test.cjs', 'copies.mjs', 'bundled.cjs']

/** `module`, `moduleResolution`, and the file to start from. */
const SETTINGS = [
  ['nodenext', 'nodenext', 'app.mts'],
  ['nodenext', 'nodenext', 'app.cts'],
  ['preserve', 'bundler', 'app.mts'],
  ['node16', 'node16', 'app.mts'],
]

const COMMONJS_SETTINGS = [
  ['node16', 'node16', 'app.cts'],
  ['node16', 'node16', 'mixed.mts'],
  ['commonjs', 'node10', 'app.cts'],
]

/** Declares the tests of a project for each framework, which has Roamer from that origin. */
export function testInstalls(origin: Origin) {
  const folder = scratchFolder()
  let install: Awaited<ReturnType<Origin['prepare']>>
  beforeAll(async () => {
    install = await origin.prepare(folder)
  })

  describe.each(frameworks)('$name', ({ name, adapter, others, minNode = 20, isEsmOnly = false }) => {
    const project = join(folder, name)
    const hasNodeTypes = adapter === 'express' || adapter === 'fastify'
    beforeAll(async () => {
      await install(project, adapter, others)
      for (const file of CONSUMER) copy(origin, file, project)
      copyTypes(origin, adapter, project)
    })

    test('brings no other framework, and no types for Node', () => {
      const found = ['express', 'fastify', 'hono', '@types/node'].filter((each) =>
        existsSync(join(project, 'node_modules', each)),
      )
      expect(found).toEqual(adapter === 'core' ? [] : hasNodeTypes ? [adapter, '@types/node'] : [adapter])
    })

    async function expectOneCopy(program: string, ...flags: string[]) {
      const entries = ['', '/node', '/openapi', '/client', ...(adapter === 'core' ? [] : [`/${adapter}`])]
      const specifiers = entries.map((entry) => origin.specifier(`roamer${entry}`))
      expect(JSON.parse(await run(program, [...flags, 'copies.mjs', ...specifiers], project))).toEqual([])
    }

    test.runIf(adapter === 'core').for([
      ['bun', '--no-install'],
      ['deno', 'run', '--no-prompt', '--no-remote', '--allow-read', '--allow-env'],
    ])('import and require give one copy on %s', ([name, ...flags]) => expectOneCopy(tool(name), ...flags))

    test.runIf(adapter === 'core').for(['module', 'worker'])(
      'a bundler with the condition %s takes the ES modules for require too',
      async (condition) => {
        const resolve = { conditionNames: [condition, 'require'] }
        const build = await rolldown({
          input: join(project, 'bundled.cjs'),
          platform: 'neutral',
          tsconfig: false,
          resolve,
        })
        const built = (await build.generate()).output[0].moduleIds.filter((path) => path.includes('/dist/'))
        expect(new Set(built.map((path) => extname(path)))).toEqual(new Set(['.js']))
      },
    )

    describe.each(nodes.filter(({ version }) => Number.parseInt(version, 10) >= minNode))('Node $version', (node) => {
      describe.each(['import.mjs', 'require.cjs'])('%s', (entry) => {
        testServer(() => serve(node.program, [entry], project, { ADAPTER: adapter }), project, adapter)
      })

      describe.skipIf(isEsmOnly)('Jest', () => {
        testServer(() => serveInJest(node.program, project, 'serve.test.cjs', { ADAPTER: adapter }), project, adapter)
      })

      test('import and require give one copy', () => expectOneCopy(node.program))
    })

    describe.each(compilers)('TypeScript $version', (compiler) => {
      // TypeScript 7 has no node10.
      const settings = [...SETTINGS, ...(isEsmOnly ? [] : COMMONJS_SETTINGS)].filter(
        ([, resolution]) => resolution !== 'node10' || compiler.version === '5.9',
      )
      // Either of the two has to be enough for the web types.
      const libraries = hasNodeTypes ? { lib: ['es2022'], types: ['node'] } : { lib: ['es2022', 'dom'], types: [] }
      test.each(settings)('checks and declares with module %s, resolution %s: %s', (module, moduleResolution, file) =>
        expectToDeclare(compiler, project, file, { module, moduleResolution, ...libraries }),
      )
    })
  })
}
