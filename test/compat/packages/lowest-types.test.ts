// The consumer's type tests, on the lowest TypeScript, @types packages and frameworks that the README allows.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import frameworks from '../../lowest/package.json' with { type: 'json' }
import { lowestCompiler } from '../support/compilers.ts'
import { ROOT, scratchFolder } from '../support/paths.ts'
import { copyTypes, expectToCompile } from './consumer.ts'
import { createProject, npmInstall, origins, pack } from './origins.ts'

const EXPRESS_TYPES = '4.17.12'
const EXPRESS_CORE_TYPES = '4.17.21'
/** The first to declare `File`, `Request` and `ReadableStream` as globals, which older ones need the `dom` library for. */
const NODE_TYPES = '20.17.0'
const NODE_TYPES_WITH_DOM = '16.0.0'

const projects = [
  {
    nodeTypes: NODE_TYPES_WITH_DOM,
    expressCoreTypes: EXPRESS_CORE_TYPES,
    lib: ['es2022', 'dom'],
    adapters: ['core', 'express', 'hono'],
  },
  // 4.17.32 is the last in which the fifth type parameter of `Request` is called `Locals`.
  { nodeTypes: NODE_TYPES, expressCoreTypes: '4.17.32', lib: ['es2022'], adapters: ['express', 'fastify'] },
]

/** `module`, `moduleResolution`, and the file to start from. */
const SETTINGS = [
  ['commonjs', 'node10', 'app.cts'],
  ['node16', 'node16', 'mixed.mts'],
  ['esnext', 'bundler', 'app.mts'],
]

const compiler = lowestCompiler()
const folder = scratchFolder()
let tarballs: string[]
beforeAll(async () => {
  tarballs = Object.values(await pack(folder))
})

test('the README states the versions that are tested here', () => {
  const readme = readFileSync(join(ROOT, 'README.md'), 'utf8').replace(/\s+/g, ' ')
  const short = (version: string) => version.replace(/(\.0)+$/, '')
  expect(readme).toContain(`TypeScript ${compiler.version} `)
  expect(readme).toContain(`\`@types/express\` ${EXPRESS_TYPES} `)
  expect(readme).toContain(`\`@types/express-serve-static-core\` ${EXPRESS_CORE_TYPES}`)
  expect(readme).toContain(`\`@types/node\` ${short(NODE_TYPES)}, or ${short(NODE_TYPES_WITH_DOM)} `)
})

describe.each(projects)('with @types/node $nodeTypes', ({ nodeTypes, expressCoreTypes, lib, adapters }) => {
  const project = join(folder, nodeTypes)
  beforeAll(() =>
    npmInstall(createProject(project), [
      ...tarballs,
      ...Object.entries(frameworks.devDependencies).map(([name, version]) => `${name}@${version}`),
      `@types/node@${nodeTypes}`,
      `@types/express@${EXPRESS_TYPES}`,
      `@types/express-serve-static-core@${expressCoreTypes}`,
      // @types/express takes any version of this, and the latest is written for Express 5.
      '@types/serve-static@1.13.10',
    ]),
  )

  describe.each(origins)('named as by $name', (origin) => {
    describe.each(adapters)('%s', (adapter) => {
      beforeAll(() => copyTypes(origin, adapter, project))

      test.each(SETTINGS)('checks with module %s, resolution %s: %s', (module, moduleResolution, file) =>
        expectToCompile(compiler, project, file, { module, moduleResolution, lib, types: ['node'], noEmit: true }),
      )
    })
  })
})
