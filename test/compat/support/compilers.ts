// Each compiler builds the tsconfig.json of a project, and throws with the errors that it finds.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type * as TypeScript from 'typescript'
import { ROOT } from './paths.ts'
import { run } from './programs.ts'

export interface Compiler {
  /** The major version, with the minor one before 7. */
  version: string
  compile(project: string): Promise<unknown>
}

const require = createRequire(import.meta.url)

/**
 * Runs a compiler in this process, and parses each declaration file only once for a project. A new `tsc` for every
 * setting would spend most of its time on starting, and on the declarations of the DOM and of Node.
 * It reports the errors of the files that `isChecked` picks, as `skipLibCheck: false` does.
 */
function inProcess(name: string, isChecked: (path: string) => boolean): Compiler {
  const ts: typeof TypeScript = require(name)
  const parsed = new Map<string, TypeScript.SourceFile | undefined>()

  function hostFor(project: string, options: TypeScript.CompilerOptions): TypeScript.CompilerHost {
    const host = ts.createCompilerHost(options)
    const libraries = host.getDefaultLibLocation()
    for (const path of parsed.keys()) if (!path.startsWith(project) && !path.startsWith(libraries)) parsed.delete(path)
    return {
      ...host,
      getCurrentDirectory: () => project,
      getSourceFile(path, how) {
        if (!/\.d\.[cm]?ts$/.test(path)) return host.getSourceFile(path, how)
        const key = `${path} ${typeof how === 'object' ? how.impliedNodeFormat : ''}`
        if (!parsed.has(key)) parsed.set(key, host.getSourceFile(path, how))
        return parsed.get(key)
      },
    }
  }

  return {
    version: ts.versionMajorMinor,
    async compile(project) {
      const path = join(project, 'tsconfig.json')
      const config = JSON.parse(readFileSync(path, 'utf8'))
      const { options, fileNames, errors } = ts.parseJsonConfigFileContent(config, ts.sys, project, {}, path)
      const host = hostFor(project, options)
      const program = ts.createProgram(fileNames, options, host)
      const checked = program
        .getSourceFiles()
        .filter((file) => !program.isSourceFileDefaultLibrary(file) && isChecked(file.fileName))
      const declared = options.declaration ? fileNames.map((file) => program.getSourceFile(file)) : []
      const diagnostics = [
        ...errors,
        ...program.getOptionsDiagnostics(),
        ...program.getGlobalDiagnostics(),
        ...program.getSyntacticDiagnostics(),
        ...checked.flatMap((file) => program.getSemanticDiagnostics(file)),
        ...declared.flatMap((file) => program.getDeclarationDiagnostics(file)),
      ]
      if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host))
      for (const file of declared) program.emit(file)
    },
  }
}

/** It checks the project and Roamer's declarations. Those of other packages may need a later compiler to pass. */
export const lowestCompiler = (): Compiler =>
  inProcess('typescript-lowest', (path) => !/\/node_modules\/(?!@?roamer\/)/.test(path))

/** The last of TypeScript 5, and the one that builds Roamer. Only the second checks Node's own declarations. */
export const currentCompilers = (): Compiler[] => [
  inProcess('typescript', (path) => !/\/node_modules\/(@types\/node|undici-types)\//.test(path)),
  {
    version: '7',
    compile: (project) =>
      run(
        process.execPath,
        [join(ROOT, 'node_modules/.bin/tsc'), '--singleThreaded', '--skipDefaultLibCheck'],
        project,
      ),
  },
]
