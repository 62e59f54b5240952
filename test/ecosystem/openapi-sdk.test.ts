// A client is generated from the document that the example serves, type-checked, and run against that example.
import { execFile } from 'node:child_process'
import { copyFile, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import openapiTS, { astToString } from 'openapi-typescript'
import ts from 'typescript'
import { expect, onTestFinished, test } from 'vitest'
import { start } from '../examples/started.ts'

function typeErrorsIn(file: string): string[] {
  const program = ts.createProgram([file], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
  })
  return ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
}

test.each(['express', 'fastify', 'hono'])('a generated client calls the example on %s', async (name) => {
  const { url, stop } = await start([name])
  onTestFinished(stop)
  // Inside this package, so that the program finds openapi-fetch.
  const folder = await mkdtemp(join(import.meta.dirname, '.sdk-'))
  onTestFinished(() => rm(folder, { recursive: true }))

  const document = await (await fetch(`${url}/docs/json`)).json()
  // Left to itself, the generator makes a request give every field that has a default.
  await writeFile(join(folder, 'api.d.ts'), astToString(await openapiTS(document, { defaultNonNullable: false })))
  const program = join(folder, 'calls.ts')
  await copyFile(join(import.meta.dirname, 'openapi-sdk/calls.ts'), program)
  expect(typeErrorsIn(program)).toEqual([])

  const main = `import { calls } from './calls.ts'; console.log(JSON.stringify(await calls(${JSON.stringify(url)})))`
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', main], { cwd: folder })
  const task = { id: 3, title: 'Rake', tags: ['autumn-jobs', 'lawn'], due: null, done: false, team: 'yard' }
  expect(JSON.parse(stdout)).toEqual({
    created: task,
    listed: [task],
    changed: { ...task, done: true },
    invalid: ['title'],
    stranger: 401,
    deleted: { ...task, done: true },
    missing: { message: 'No such task.' },
  })
})
