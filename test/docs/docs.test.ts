import { existsSync, globSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CATALOGUE } from '../../packages/core/src/errors/catalogue/index.ts'
import { ISSUE_CODES } from '../../packages/core/src/errors/issue.ts'
import { DEFAULT_LIMITS } from '../../packages/core/src/request/limits.ts'
import { ECOSYSTEM_PAGES, testExamples } from './examples.ts'

const pages = globSync(['README.md', 'docs/*.md', 'packages/*/README.md', 'examples/README.md']).map((path) => ({
  path,
  text: readFileSync(path, 'utf8'),
}))

testExamples(
  pages.filter(({ path }) => !ECOSYSTEM_PAGES.includes(path)),
  join(import.meta.dirname, '.extracted'),
)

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

  test('lists every rule, and no other', () => {
    const section = readFileSync('docs/errors.md', 'utf8').split('## Rules\n')[1]
    const listed = Array.from(section.matchAll(/`(\w+\.\w+)`/g), ([, rule]) => rule)
    expect(listed.sort()).toEqual(Object.keys(CATALOGUE).sort())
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
