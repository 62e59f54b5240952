// What each runtime and bundler takes for a conditional module, under each rule.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { rolldown } from 'rolldown'
import { beforeAll, expect, test } from 'vitest'
import { importsOf } from '../../../scripts/packaging/conditional.ts'
import { scratchFolder, tool } from '../support/paths.ts'
import { run } from '../support/programs.ts'

const folder = scratchFolder()
const ON_NODE = 'quick disk'
const ON_SERVER = 'no-quick disk'
const ON_WORKER = 'no-quick no-disk'

beforeAll(() => {
  const imports = importsOf({ quick: { usedOn: 'node' }, disk: { usedOn: 'all but workers' } })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', imports }))
  mkdirSync(join(folder, 'dist'))
  for (const name of ['quick', 'no-quick', 'disk', 'no-disk'])
    writeFileSync(join(folder, 'dist', `${name}.js`), `export default '${name}'`)
  const imported = "import quick from '#quick'\nimport disk from '#disk'\n"
  writeFileSync(join(folder, 'main.js'), `${imported}console.log(quick, disk)`)
  writeFileSync(join(folder, 'main.test.js'), `${imported}test('prints', () => void console.log(quick, disk))`)
})

const printed = async (program, ...args) => (await run(program, args, folder)).trim()

test.for([
  ['Node', ON_NODE, process.execPath],
  ['Bun', ON_SERVER, tool('bun'), '--no-install'],
  ['Deno', ON_SERVER, tool('deno'), 'run', '--no-remote'],
])('%s takes %s', async ([, expected, ...command]) => {
  expect(await printed(...command, 'main.js')).toBe(expected)
})

// By default Jest takes the CommonJS build, which has no conditional imports.
test.for([
  ['node', ON_NODE],
  ['jsdom', ON_SERVER],
])('Jest with ES modules, in its %s environment, takes %s', async ([name, expected]) => {
  const flags = [`--env=${import.meta.resolve(`jest-environment-${name}`).replace('file://', '')}`, '--no-cache']
  const output = await printed(process.execPath, '--experimental-vm-modules', tool('jest'), ...flags)
  expect(output).toContain(` ${expected}\n`)
})

test.for([
  ['node', ON_NODE],
  ['bun', ON_SERVER],
  ['browser', ON_SERVER],
])("Bun's bundler, for %s, takes %s", async ([target, expected]) => {
  await printed(tool('bun'), 'build', 'main.js', `--target=${target}`, '--outfile=bundle.js')
  expect(await printed(process.execPath, 'bundle.js')).toBe(expected)
})

test.for([
  ['node', ON_NODE],
  ['module', ON_SERVER],
  ['browser', ON_SERVER],
  ['deno worker', ON_SERVER],
  ['worker browser', ON_WORKER],
  ['workerd worker browser', ON_WORKER],
  ['workerd node', ON_WORKER],
  ['edge-light browser', ON_WORKER],
])('a bundler with the conditions %s takes %s', async ([conditions, expected]) => {
  const resolve = { conditionNames: conditions.split(' ') }
  const build = await rolldown({ input: join(folder, 'main.js'), platform: 'neutral', resolve })
  await build.write({ file: join(folder, 'bundle.js') })
  expect(await printed(process.execPath, 'bundle.js')).toBe(expected)
})
