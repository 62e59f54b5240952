import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'

// An error message prints a type just as a hover does.
test('the type of a result prints as a plain object', () => {
  const folder = `node_modules/.cache/roamer-hover-${process.pid}`
  mkdirSync(folder, { recursive: true })
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(
    `${folder}/tsconfig.json`,
    JSON.stringify({ extends: '../../../tsconfig.json', include: [], files: ['hover.mts'] }),
  )
  writeFileSync(
    `${folder}/hover.mts`,
    `import express from 'express'
    import { r, roamer } from 'roamer/express'
    const S = r.schema({ id: r.int().path(), rows: r.array(r.object({ at: r.date().optional() })) })
    express().post('/', roamer(S), (req) => { const shown: number = req.parsed })`,
  )
  const { stdout } = spawnSync('node_modules/.bin/tsc', ['-p', folder, '--singleThreaded'], { encoding: 'utf8' })
  expect(stdout).toContain("Type '{ id: number; rows: { at?: Date; }[]; }' is not assignable to type 'number'")
})
