/** The command line. docs/performance.md describes the groups and the method. */
import { spawnSync } from 'node:child_process'
import { parseArgs } from 'node:util'
import type { Group } from './harness/types.ts'
import { store } from './report/store.ts'
import { markdown } from './report/table.ts'

const USUAL = ['everyday', 'params', 'json', 'form', 'xml', 'multipart', 'http', 'compile']
const ALL = [...USUAL, 'runtimes', 'cost', 'soak', 'upload', 'scaling', 'document', 'types', 'bundle']
const USAGE = `Usage: node --expose-gc bench/run.ts [group ...] [options]
Groups: ${ALL.join(', ')}, or all. Default: ${USUAL.join(', ')}.
  --quick        a short run, to see that it works
  --write        update bench/results.json, docs/performance.md and docs/performance.svg
  --only NAME    time only the contenders whose name contains NAME, as for a profile: servers inherit --cpu-prof
  --work NAME    run only the work whose name contains NAME
  --node PATH    another Node binary to run the upload servers on
It fails if contenders disagree, or if cost, soak or upload passes a bound.`

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`)
  process.exit(2)
}

const { values, positionals, tokens } = parseArgs({
  allowPositionals: true,
  tokens: true,
  options: {
    help: { type: 'boolean', default: false },
    quick: { type: 'boolean', default: false },
    write: { type: 'boolean', default: false },
    only: { type: 'string', default: '' },
    work: { type: 'string', default: '' },
    node: { type: 'string', default: process.execPath },
  },
})
if (values.help) {
  console.log(USAGE)
  process.exit(0)
}
const groups = positionals.includes('all') ? ALL : positionals.length > 0 ? positionals : USUAL
for (const name of groups) if (!ALL.includes(name)) refuse(`"${name}" is not a group.`)
if (!globalThis.gc) refuse('Node needs --expose-gc.')
if (values.write && (values.only || values.work))
  refuse('--write stores whole groups, so it takes no --only or --work.')

if (groups.length > 1) {
  // A process for each group, so that its figures do not depend on which groups ran before it.
  const flags = process.argv
    .slice(2)
    .filter((_, at) => !tokens.some(({ kind, index }) => kind === 'positional' && index === at))
  for (const name of groups) {
    const args = [...process.execArgv, import.meta.filename, name, ...flags]
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1
  }
} else {
  const name = groups[0] as string
  const group: Group = (await import(`./groups/${name}.ts`)).default
  const report = await group(values)
  console.log(`\n## ${name}\n\n${markdown(report)}`)
  if (values.write) store(name, report, values)
  if (report.broken) process.exitCode = 1
}
