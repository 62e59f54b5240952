/** What `--write` does. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, totalmem } from 'node:os'
import { join } from 'node:path'
import type { Options, Report } from '../harness/types.ts'
import { chart } from './chart.ts'
import { markdown } from './table.ts'

const pathOf = (path: string): string => join(import.meta.dirname, '../..', path)
const readJson = (path: string) => JSON.parse(readFileSync(pathOf(path), 'utf8'))

const FROM_ROOT = 'express fastify hono @hono/node-server @fastify/multipart multer ajv zod valibot typescript'.split(
  ' ',
)

interface Stored extends Report {
  readonly group: string
  readonly quick: boolean
  readonly date: string
  readonly hardware: string
  readonly node: string
  readonly versions: Readonly<Record<string, string>>
}

function versions(): Record<string, string> {
  const installed = (folder: string, names: string[]): string[][] =>
    names.map((name) => [name, readJson(`${folder}/${name}/package.json`).version])
  return Object.fromEntries([
    ['roamer', readJson('package.json').version],
    ...installed('node_modules', FROM_ROOT),
    ...installed('bench/node_modules', Object.keys(readJson('bench/package.json').dependencies)),
  ])
}

/** When and where the figures were taken: one sentence, if they were all taken alike. */
function origins(runs: readonly Stored[]): string {
  const origin = ({ quick, date, node, hardware }: Stored): string =>
    `${quick ? 'a quick run' : 'measured'} on ${date}, with Node ${node} on ${hardware}`
  const kinds = Object.entries(Object.groupBy(runs, origin))
  const groupsOf = (alike: Stored[] = []): string =>
    kinds.length === 1 ? 'All' : alike.map(({ group }) => `\`${group}\``).join(', ')
  return kinds.map(([sentence, alike]) => `${groupsOf(alike)}: ${sentence}.`).join(' ')
}

function fill(page: string, name: string, text: string): string {
  const markers = new RegExp(`(<!-- results:${name} -->)[^]*?(<!-- /results -->)`)
  if (!markers.test(page)) throw new Error(`docs/performance.md has no markers for "${name}".`)
  return page.replace(markers, (_, open, close) => `${open}\n\n${text}\n\n${close}`)
}

export function store(group: string, report: Report, options: Options): void {
  const results: Record<string, Stored> = existsSync(pathOf('bench/results.json')) ? readJson('bench/results.json') : {}
  const memory = Math.round(totalmem() / 2 ** 30)
  const stored: Stored = {
    group,
    quick: options.quick,
    date: new Date().toISOString().slice(0, 10),
    hardware: `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory} GiB, ${process.platform} ${process.arch}`,
    node: process.versions.node,
    versions: versions(),
    ...report,
  }
  results[group] = stored
  writeFileSync(pathOf('bench/results.json'), `${JSON.stringify(results, null, 2)}\n`)

  const all = Object.values(results)
  let page = readFileSync(pathOf('docs/performance.md'), 'utf8')
  for (const run of all) page = fill(page, run.group, markdown(run, 'page'))
  const libraries = Object.entries(stored.versions).map((entry) => `\`${entry.join(' ')}\``)
  writeFileSync(
    pathOf('docs/performance.md'),
    fill(page, 'versions', `${origins(all)} Versions: ${libraries.join(', ')}.`),
  )

  const place = (run: Stored): number => page.indexOf(`<!-- results:${run.group} -->`)
  const verdicts = all.sort((a, b) => place(a) - place(b)).flatMap((run) => run.verdicts ?? [])
  writeFileSync(pathOf('docs/performance.svg'), chart(verdicts))
}
