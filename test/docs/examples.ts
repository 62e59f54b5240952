import { exec, execFile } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { listen } from '../support/http.ts'

export interface Page {
  path: string
  text: string
}

export const root = join(import.meta.dirname, '../..')
const base = join(root, 'tsconfig.json')

/** Their examples import packages that only the ecosystem's tests install, and so those tests run them. */
export const ECOSYSTEM_PAGES = ['docs/frameworks.md', 'docs/migration.md']

/** Declares tests that type-check and run the pages' examples. They are written to `folder`, and resolve packages from there. */
export function testExamples(pages: Page[], folder: string, compilerOptions = {}) {
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder)
  // Vite reads this one when it runs an example.
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: base, compilerOptions, include: ['*.ts'] }))
  afterAll(() => rmSync(folder, { recursive: true }))

  /** Each `ts` block as a module, with the `console` block that follows it before the next one. */
  const examples = pages.flatMap(({ path, text }) =>
    text
      .split('```ts\n')
      .slice(1)
      .map((rest, index) => {
        const code = rest
          .slice(0, rest.indexOf('```'))
          .replace(/^( *)(.+?) \/\/ => (.+)$/gm, '$1;expect<unknown>($2).toEqual($3)')
          .replace(/^(\S.*)\.listen\(3000\)$/m, "export const server = $1.listen(0, '127.0.0.1')")
        const file = join(folder, `${path.replace(/\W/g, '-')}-${index + 1}.ts`)
        writeFileSync(file, `import { expect } from 'vitest'\n${code}`)
        return { title: `${path}, example ${index + 1}`, file, code, session: /```console\n(.*?)```/s.exec(rest)?.[1] }
      }),
  )

  test('the examples compile', async () => {
    // One that augments a module would change the types of all the others.
    const alone = examples.filter(({ code }) => code.includes('declare module'))
    for (const [index, group] of [
      examples.filter((example) => !alone.includes(example)),
      ...alone.map((example) => [example]),
    ].entries()) {
      const config = join(folder, `tsconfig.${index}.json`)
      writeFileSync(
        config,
        JSON.stringify({ extends: './tsconfig.json', include: [], files: group.map(({ file }) => file) }),
      )
      const { stdout } = await promisify(execFile)(join(root, 'node_modules/.bin/tsc'), [
        '-p',
        config,
        '--singleThreaded',
      ]).catch((failure) => ({
        stdout: failure.stdout || failure.message,
      }))
      expect(stdout).toBe('')
    }
  }, 120_000)

  test.each(examples)('$title runs', async ({ file, session }) => {
    const { server } = await import(file)
    if (!server) return expect(session).toBeUndefined()
    await new Promise((resolve) => (server.listening ? resolve() : server.once('listening', resolve)))
    const { url, close } = await listen(server)
    onTestFinished(close)
    for (const [, command, output] of session.matchAll(/^\$ (.*)\n(.*)$/gm)) {
      const { stdout } = await promisify(exec)(command.replace('localhost:3000', url), {
        env: { ...process.env, no_proxy: '*' },
      })
      expect(stdout).toBe(output)
    }
  })
}
