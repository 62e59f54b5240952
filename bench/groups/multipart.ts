import { readdir } from 'node:fs/promises'
import { scratch } from '../harness/child.ts'
import { type Contender, race, type Work } from '../harness/race.ts'
import type { Options, Report } from '../harness/types.ts'
import type { Sent } from '../work/sent.ts'
import { uploads } from '../work/upload.ts'
import { onExpress, onFastify } from '../work/uploaders.ts'
import { warmOthers } from '../work/warm.ts'

/** Times a contender until its file is gone, or the removal would be charged to the next one. */
function untilEmpty(folder: string, contender: Contender<Sent>): Contender<Sent> {
  const run = async (sent: Sent): Promise<unknown> => {
    const value = await contender.run(sent)
    const deadline = performance.now() + 10_000
    while ((await readdir(folder)).length > 0)
      if (performance.now() > deadline) throw new Error(`${contender.name} left a temporary file.`)
    return value
  }
  return { ...contender, run }
}

export default async function multipart(options: Options): Promise<Report> {
  await warmOthers(options)
  const folder = scratch()
  const small = uploads(1024, 64)
  const large = { ...uploads(20 * 1024 * 1024, 2), heavy: true }
  const works: Work<Sent>[] = []
  for (const [framework, contendersOn] of Object.entries({ Express: onExpress, Fastify: onFastify })) {
    const inMemory = await contendersOn()
    const onDisk = (await contendersOn(folder)).map((contender) => untilEmpty(folder, contender))
    works.push(
      { name: `Multipart, 1 KiB, ${framework}`, contenders: inMemory, ...small },
      { name: `Multipart, 20 MiB in memory, ${framework}`, contenders: inMemory, ...large },
      { name: `Multipart, 20 MiB on disk, ${framework}`, contenders: onDisk, ...large },
    )
  }
  return race(works, options)
}
