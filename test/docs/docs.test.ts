import { exec, execFile } from 'node:child_process'
import { existsSync, globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { CATALOGUE } from '../../packages/core/src/errors/catalogue/index.ts'
import { ISSUE_CODES } from '../../packages/core/src/errors/issue.ts'
import { DEFAULT_LIMITS } from '../../packages/core/src/request/limits.ts'
import { listen } from '../support/http.ts'

const pages = globSync(['README.md', 'docs/*.md', 'packages/*/README.md', 'examples/README.md']).map((path) => ({
  path,
  text: readFileSync(path, 'utf8'),
}))

const folder = join(import.meta.dirname, '.extracted')
rmSync(folder, { recursive: true, force: true })
mkdirSync(folder)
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
      JSON.stringify({ extends: '../../../tsconfig.json', include: [], files: group.map(({ file }) => file) }),
    )
    const { stdout } = await promisify(execFile)('node_modules/.bin/tsc', ['-p', config]).catch((failure) => ({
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

describe('docs/errors.md', () => {
  const firstColumn = (heading: string) => {
    const section = readFileSync('docs/errors.md', 'utf8').split(`## ${heading}\n`)[1].split('\n## ')[0]
    return Array.from(section.matchAll(/^\| `(\w+)`/gm), ([, name]) => name)
  }

  test('lists every code, and no other', () => {
    expect(firstColumn('Codes')).toEqual(ISSUE_CODES)
  })

  test('lists every code that the source gives', () => {
    const given = Object.values(CATALOGUE).map(({ code }) => code)
    expect([...new Set(given)].sort()).toEqual(ISSUE_CODES.toSorted())
  })

  test('lists every limit', () => {
    expect(firstColumn('Limits')).toEqual(Object.keys(DEFAULT_LIMITS))
  })
})

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (path) =>
    Array.from(readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = pages.flatMap(({ path, text }) =>
    Array.from(text.replace(/```.*?```/gs, '').matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)).flatMap(
      ([link, target, anchor]) => {
        const file = target ? join(dirname(path), target) : path
        return existsSync(file) && (!anchor || anchorsOf(file).includes(anchor)) ? [] : [`${path}: ${link}`]
      },
    ),
  )
  expect(broken).toEqual([])
})
