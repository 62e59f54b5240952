// The parts of each package.json, and of tsconfig.json, that follow from the entries and the conditional modules.
import { conditionals, importsOf } from './conditional.ts'

type Manifest = Record<string, unknown>

/** The names of a package's entries. The main one is `index`. */
export const entriesOf = (manifest: Manifest): string[] =>
  Object.keys(manifest.exports as object)
    .filter((path) => path !== './package.json')
    .map((path) => (path === '.' ? 'index' : path.slice(2)))

/**
 * Those who can `require` an ES module get the one that `import` gets, so that there is one copy of each class:
 * Node and Deno (`module-sync`), bundlers (`module`), Bun and workers. That leaves the CommonJS build to Jest.
 */
const LOADS_ESM = ['module-sync', 'module', 'bun', 'worker']

/** TypeScript finds each file's declarations beside it. */
const targetsOf = (name: string) => ({
  ...Object.fromEntries(LOADS_ESM.map((condition) => [condition, `./dist/${name}.js`])),
  require: `./dist/${name}.cjs`,
  default: `./dist/${name}.js`,
})

function withEntries(manifest: Manifest): Manifest {
  const names = entriesOf(manifest)
  const subpaths = names.filter((name) => name !== 'index')
  return {
    ...manifest,
    // These three are for tools that do not read `exports`, such as TypeScript with `module: commonjs`.
    main: './dist/index.cjs',
    types: './dist/index.d.cts',
    ...(subpaths.length > 0 && {
      typesVersions: { '*': Object.fromEntries(subpaths.map((name) => [name, [`./dist/${name}.d.cts`]])) },
    }),
    exports: {
      ...Object.fromEntries(names.map((name) => [name === 'index' ? '.' : `./${name}`, targetsOf(name)])),
      './package.json': './package.json',
    },
  }
}

const withCore = (manifest: Manifest): Manifest => ({ ...withEntries(manifest), imports: importsOf(conditionals) })

function withPaths(tsconfig: Manifest): Manifest {
  const compilerOptions = tsconfig.compilerOptions as { paths: object }
  const paths = Object.fromEntries([
    ...Object.entries(conditionals).map(([name, { module }]) => [`#${name}`, [`./packages/core/src/${module}`]]),
    ...Object.entries(compilerOptions.paths).filter(([name]) => !name.startsWith('#')),
  ])
  return { ...tsconfig, compilerOptions: { ...compilerOptions, paths } }
}

/** For each file, what makes its content up to date. */
export const updates: Record<string, (content: Manifest) => Manifest> = {
  'package.json': withCore,
  'packages/core/package.json': withCore,
  'packages/express/package.json': withEntries,
  'packages/fastify/package.json': withEntries,
  'packages/hono/package.json': withEntries,
  'tsconfig.json': withPaths,
}
