import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratch } from '../harness/child.ts'
import { compare, joined } from '../harness/compare.ts'
import { interleave, named } from '../harness/rounds.ts'
import type { Options, Report } from '../harness/types.ts'
import { type Fields, fieldsOf } from '../work/fields.ts'
import { many } from '../work/random.ts'

const ROOT = join(import.meta.dirname, '../..')
const FLAGS = '--noEmit --strict --skipLibCheck --extendedDiagnostics --module nodenext --target es2023'.split(' ')

const LIBRARIES = [
  {
    name: 'Roamer',
    role: 'roamer',
    key: 'roamer',
    imports: '{ r, type Infer }',
    from: 'dist/index.js',
    object: 'r.schema',
    infer: 'Infer',
  },
  {
    name: 'Zod',
    role: 'peer',
    key: 'zod',
    imports: '{ z }',
    from: 'node_modules/zod/index.js',
    object: 'z.object',
    infer: 'z.infer',
  },
] as const

/** Every field of every inferred type is read into a declared type. The expected error rules out `any`. */
function sourceOf(
  { key, imports, from, object, infer }: (typeof LIBRARIES)[number],
  schemas: readonly Fields[],
): string {
  const blocks = schemas.map(
    (fields, at) => `
export const S${at} = ${object}({
${fields.map(([name, kind]) => `  ${name}: ${String(kind[key]).replace('() => ', '')},`).join('\n')}
})
export function use${at}(value: ${infer}<typeof S${at}>): [${fields.map(([, kind]) => kind.type).join(', ')}] {
  // @ts-expect-error
  value.${fields[0]?.[0]} satisfies symbol
  return [${fields.map(([name]) => `value.${name}`).join(', ')}]
}`,
  )
  return `import ${imports} from ${JSON.stringify(join(ROOT, from))}\n${blocks.join('\n')}\n`
}

export default async function types({ quick, only }: Options): Promise<Report> {
  const cwd = scratch()
  const schemas = many(50, () => fieldsOf(20))
  const libraries = named(LIBRARIES, only)
  for (const library of libraries) writeFileSync(join(cwd, `${library.key}.mts`), sourceOf(library, schemas))

  const typeCheck = ({ key }: { key: string }): { total: number; check: number } => {
    const args = [join(ROOT, 'node_modules/typescript/bin/tsc'), ...FLAGS, `${key}.mts`]
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' })
    if (status !== 0) throw new Error(`${key}.mts does not type-check:\n${stdout}${stderr}`)
    const time = (label: string): number => Number(new RegExp(`${label} time: +([\\d.]+)s`).exec(stdout)?.[1]) * 1000
    return { total: time('Total'), check: time('Check') }
  }
  libraries.forEach(typeCheck)
  const runs = await interleave(libraries, quick ? 3 : 16, typeCheck)
  const report = (work: string, phase: 'total' | 'check'): Report => {
    const timed = libraries.map(({ name, role }, at) => ({
      name,
      role,
      samples: runs[at]?.map((run) => run[phase]) ?? [],
    }))
    return compare(work, timed)
  }
  return joined([report('tsc, 50 schemas, in all', 'total'), report('tsc, 50 schemas, checking alone', 'check')])
}
