/** Start-up and the OpenAPI document of a large app, each time in a new process, as that is where both happen. */
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { interleave, ratioOf, spreadOf } from '../harness/rounds.ts'
import type { Options, Report } from '../harness/types.ts'
import { duration, times } from '../report/table.ts'

const APP = join(import.meta.dirname, '../servers/large-api.ts')
const COMPONENTS = 800

/** Milliseconds of CPU time. */
type Sample = Readonly<Record<'startUp' | 'document', number>>

const sample = (operations: number): Sample =>
  JSON.parse(execFileSync(process.execPath, [APP, String(operations), String(COMPONENTS)], { encoding: 'utf8' }))

export default async function document({ quick }: Options): Promise<Report> {
  const [small = [], large = []] = await interleave([100, 1000], quick ? 1 : 7, sample)
  const row = (work: string, phase: keyof Sample): string[] => {
    const [few = [], many = []] = [small, large].map((samples) => samples.map((each) => each[phase]))
    return [
      `${work}, ${COMPONENTS} components`,
      duration(spreadOf(few)),
      duration(spreadOf(many)),
      times(ratioOf(many, few)),
    ]
  }
  return {
    columns: ['CPU time of', '100 operations', '1,000 operations', 'Time ratio'],
    rows: [row('Start-up', 'startUp'), row('The document', 'document')],
  }
}
