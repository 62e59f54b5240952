// What the compiler says to the mistakes that a new user makes first.
import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'

const IMPORTS = [
  "import { compile, r } from 'roamer'",
  "import { roamer } from 'roamer/hono'",
  "import { Type } from 'typebox'",
  "import { z } from 'zod'",
]

const MISTAKES = [
  ['r.schema({ a: z.string() })', 'Wrap a validator in r.standard()'],
  ['r.array(z.string())', 'Wrap a validator in r.standard()'],
  ['r.schema({ a: { b: r.string() } })', 'an object of fields in r.object()'],
  ['compile(z.object({}))', 'a validator in r.request({ body })'],
  ['roamer({ a: r.string() })', 'Wrap fields in r.schema()'],
  ['r.request({ body: { a: r.string() } })', 'wrap fields in r.object()'],
  ['r.request({ body: Type.Object({ a: Type.String() }) })', 'Compile a JSON Schema with Compile() or ajv.compile()'],
  ['r.standard(Type.Object({ a: Type.String() }))', 'Compile(schema) or ajv.compile(schema)'],
  ["r.standard({ type: 'object' })", 'Compile(schema) or ajv.compile(schema)'],
  ['r.string().validate(Type.String())', 'Compile(schema) or ajv.compile(schema)'],
]

test('each error is short, and names the fix', () => {
  const folder = `node_modules/.cache/roamer-mistakes-${process.pid}`
  mkdirSync(folder, { recursive: true })
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(
    `${folder}/tsconfig.json`,
    JSON.stringify({ extends: '../../../tsconfig.json', include: [], files: ['mistakes.mts'] }),
  )
  writeFileSync(`${folder}/mistakes.mts`, [...IMPORTS, ...MISTAKES.map(([code]) => code)].join('\n'))

  const { stdout } = spawnSync('node_modules/.bin/tsc', ['-p', folder], { encoding: 'utf8' })
  const errors = stdout.split(/^\S*mistakes\.mts/m).slice(1)
  expect(errors).toEqual(MISTAKES.map(([, fix]) => expect.stringContaining(fix)))
  expect(Math.max(...errors.map(({ length }) => length))).toBeLessThan(350)
})
