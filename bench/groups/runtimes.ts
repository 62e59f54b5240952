/** Hono on Bun and on workerd. The programs, and how each is started, are those of the compatibility tests. */
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { rolldown } from 'rolldown'
import { bun, type Runtime, start, workerdLatest } from '../../test/compat/runtimes/start.ts'
import { scratch } from '../harness/child.ts'
import { type Host, overHttp, type Server } from '../harness/over-http.ts'
import type { Options, Report, Role } from '../harness/types.ts'

const ROOT = join(import.meta.dirname, '../..')

/** What servers/worker.ts needs of library.js, without the adapters that import Node's modules. */
const LIBRARY = "export { r } from '../dist/index.js'; export { roamer as honoRoamer } from '../dist/hono.js'"

async function bundle({ conditions = ['bun'] }: Runtime, role: Role): Promise<string> {
  await using build = await rolldown({
    input: join(ROOT, 'bench/servers/worker.ts'),
    platform: 'browser',
    resolve: { conditionNames: [...conditions, 'import', 'default'] },
    tsconfig: false,
    transform: { define: { ROLE: JSON.stringify(role) } },
    plugins: [{ name: 'library', load: (id) => (id === join(ROOT, 'bench/library.js') ? LIBRARY : null) }],
  })
  return (await build.generate({ format: 'esm' })).output[0].code
}

/** Milliseconds of user and system time, which Linux counts in hundredths of a second. Elsewhere it is unknown. */
function cpuOf(pid: number): number {
  const path = `/proc/${pid}/stat`
  const fields = existsSync(path) ? readFileSync(path, 'utf8').replace(/.*\) /, '').split(' ') : []
  return (Number(fields[11]) + Number(fields[12])) * 10
}

async function serve(runtime: Runtime, role: Role): Promise<Server> {
  const { url, pid, close } = await start(runtime, await bundle(runtime, role), scratch())
  return {
    port: Number(new URL(url).port),
    status: async () => ({ ...(await (await fetch(`${url}/seen`)).json()), cpu: cpuOf(pid) }),
    [Symbol.asyncDispose]: async () => void (await close()),
  }
}

const hostOf = (name: string, runtime: Runtime): Host => ({
  name,
  contenders: [
    { name: 'Roamer', role: 'roamer' },
    { name: '@hono/zod-validator', role: 'peer' },
    { name: 'No parsing', role: 'bare' },
  ],
  start: (role) => serve(runtime, role),
})

export default async function runtimes(options: Options): Promise<Report> {
  execFileSync(process.execPath, ['scripts/setup.mjs', 'test/compat'], { cwd: ROOT, stdio: 'inherit' })
  const report = await overHttp([hostOf('Hono on Bun', bun), hostOf('Hono on workerd', workerdLatest)], options)
  const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'test/compat/package.json'), 'utf8'))
  return { ...report, note: `${report.note} Bun ${devDependencies.bun}, workerd ${devDependencies.workerd}.` }
}
