// The files of `consumer/` are a user's project. These put them in place and compile them.
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect } from 'vitest'
import type { Compiler } from '../support/compilers.ts'
import type { Origin } from './origins.ts'

/** Copies a file of the consumer into a project, with Roamer's entries named as that origin names them. */
export function copy(origin: Origin, file: string, project: string, name = basename(file)) {
  const text = readFileSync(join(import.meta.dirname, 'consumer', file), 'utf8')
  writeFileSync(join(project, name), text.replace(/(?<=')roamer(\/\w+)?(?=')/g, origin.specifier))
}

/** Copies the type tests of an adapter, as `app.mts` and `app.cts`, and `mixed.mts`, which imports both. */
export function copyTypes(origin: Origin, adapter: string, project: string) {
  for (const file of ['types/exact.cts', 'types/mixed.mts']) copy(origin, file, project)
  for (const name of ['app.mts', 'app.cts']) copy(origin, `types/${adapter}.ts`, project, name)
}

/** Compiles a file of the project, with library checking on. */
export async function expectToCompile(compiler: Compiler, project: string, file: string, options: object) {
  const compilerOptions = { target: 'es2022', strict: true, esModuleInterop: true, skipLibCheck: false, ...options }
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [file] }))
  await compiler.compile(project)
}

/** Compiles it, and writes its declarations too. */
export async function expectToDeclare(compiler: Compiler, project: string, file: string, options: object) {
  rmSync(join(project, 'out'), { recursive: true, force: true })
  const declaring = { declaration: true, emitDeclarationOnly: true, outDir: 'out' }
  await expectToCompile(compiler, project, file, { ...options, ...declaring })
  // A path into a package would break for whoever installs these declarations.
  const declarations = readFileSync(join(project, 'out', file.replace('.', '.d.')), 'utf8')
  expect(declarations).not.toMatch(/node_modules|\/dist\/|\/internal/)
}
