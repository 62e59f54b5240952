import type { Rolldown, UserConfig } from 'tsdown'
import { conditionalEntries } from './conditional.ts'
import { forOlderTypeScript } from './older-typescript.ts'

interface Package {
  /** Source files, by the names of the entries. */
  entries: Record<string, string>
  /** The folder of the core's source, if the package holds the core. */
  coreSource?: string | undefined
  /** Imports that stay imports, besides Node's modules and the package's dependencies. */
  external?: RegExp[]
  /** What each ES module's declarations start with. */
  declarationBanner?: string
}

/** A package's two builds: ES modules with the declarations, and CommonJS. */
export function buildsOf({ entries, coreSource, external = [], declarationBanner = '' }: Package): UserConfig[] {
  const shared: UserConfig = {
    cwd: process.cwd(),
    platform: 'neutral',
    target: 'es2023',
    logLevel: 'warn',
    // On a busy machine it warns of slow plugins, in the middle of a user's install.
    checks: { bundlerTimings: false },
  }
  const neverBundle = [/^node:/, /^express/, ...external]
  return [
    {
      ...shared,
      entry: { ...entries, ...(coreSource && conditionalEntries(coreSource)) },
      deps: { neverBundle: [...neverBundle, /^#/] },
      dts: true,
      banner: { dts: declarationBanner },
      plugins: [forOlderTypeScript],
    },
    {
      ...shared,
      format: 'cjs',
      // This build is for Node alone, so the conditional modules are bundled, from where tsconfig.json has them.
      entry: entries,
      deps: { neverBundle },
      dts: false,
      outputOptions: { strict: true, exports: 'named' },
      plugins: [sharedDeclarations],
    },
  ]
}

/**
 * Declares each CommonJS entry as its ES module. With a second copy of the types, a project that has files of both
 * formats would get two unrelated `Schema` classes, and two clashing declarations of `req.parsed`.
 */
const sharedDeclarations: Rolldown.Plugin = {
  name: 'shared-declarations',
  generateBundle(_options, files) {
    for (const file of Object.values(files)) {
      if (file.type !== 'chunk' || !file.isEntry) continue
      const clauses = file.exports.includes('default') ? ['*', '{ default }'] : ['*']
      const source = clauses.map((clause) => `${ALLOW_ESM}\nexport ${clause} from './${file.name}.js'\n`).join('')
      this.emitFile({ type: 'asset', fileName: `${file.name}.d.cts`, source })
    }
  },
}

const ALLOW_ESM = '// @ts-ignore: `module: node16` objects to the format, but only the types are taken from there.'
