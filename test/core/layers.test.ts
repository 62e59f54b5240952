// docs/architecture.md gives the order of the core's folders. This holds the source to it.
import { globSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { expect, test } from 'vitest'

const SOURCE = 'packages/core/src'

/** The rows of the table, from the top. Folders that share a row do not import each other. */
const rows = Array.from(
  readFileSync('docs/architecture.md', 'utf8')
    .split('## Folders\n')[1]
    .split('\n## ')[0]
    .matchAll(/^\| (`.*?) \|/gm),
  ([, cell]) => cell.match(/\w+/g),
)
const rowOf = (folder) => rows.findIndex((row) => row.includes(folder))
const folderOf = (path) => relative(SOURCE, path).split(sep)[0]
const files = globSync(`${SOURCE}/*/**/*.ts`)

test('the page lists every folder, and no other', () => {
  expect(rows.flat().sort()).toEqual([...new Set(files.map(folderOf))].sort())
})

test('a folder imports only from those below it, types included', () => {
  const imports = files.flatMap((file) =>
    Array.from(readFileSync(file, 'utf8').matchAll(/(?:from |import ?\(?)'(\.[^']+)'/g), ([, path]) => ({
      file,
      from: folderOf(file),
      to: folderOf(join(dirname(file), path)),
    })),
  )
  expect(imports.length).toBeGreaterThan(files.length)
  expect(imports.filter(({ from, to }) => from !== to && rowOf(to) <= rowOf(from))).toEqual([])
})

test('the run knows uploads only by the types of one file, and multipart not at all', () => {
  const imports = globSync(`${SOURCE}/run/*.ts`).flatMap(
    (file) => readFileSync(file, 'utf8').match(/^import [^']*'.*\/(uploads|multipart)\/.*'/gm) ?? [],
  )
  expect(new Set(imports.map((line) => line.replace(/\{[^}]*\} /, '')))).toEqual(
    new Set(["import type from '../uploads/uploads.ts'"]),
  )
})
