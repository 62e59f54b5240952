// What the compiler says, which a type test cannot see.
import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'

/** Type-checks `code` as a program of its own, and gives the errors. */
function check(code: string): string {
  const folder = `node_modules/.cache/roamer-handler-${process.pid}`
  mkdirSync(folder, { recursive: true })
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const config = { extends: '../../../tsconfig.json', include: [], files: ['app.mts'] }
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(config))
  writeFileSync(
    `${folder}/app.mts`,
    `import express from 'express'
    import { type Handler, type Infer, r, roamer } from 'roamer/express'
    const Page = r.schema({ page: r.int().query() })
    const Post = r.schema({ title: r.string() })
    const create: Handler<typeof Post> = (req, res) => res.json(req.parsed.title)
    ${code}`,
  )
  return spawnSync('node_modules/.bin/tsc', ['-p', folder, '--singleThreaded'], { encoding: 'utf8' }).stdout.trim()
}

test('a handler behind another schema is blamed for the field that it lacks', () => {
  const errors = check(`express().post('/', express.json(), roamer(Page), create)`)
  expect(errors).toMatch(
    /Property 'title' is missing in type '{ page: number; }' but required in type '{ title: string; }'.$/,
  )
  expect(errors).not.toContain('ErrorRequestHandler')
})

test('a merged result is typed over the one that Register names', () => {
  const errors = check(`
    declare module 'roamer/express' { interface Register { parsed: Infer<typeof Page> } }
    express().use(roamer(Page)).post('/a', roamer(Post), create).post('/b', roamer(Post, { merge: true }), create)
    express().post('/', roamer(Post, { merge: true }), (req) => { const shown: number = req.parsed })`)
  expect(errors).toMatch(/^[^\n]*Type '{ page: number; title: string; }' is not assignable to type 'number'.$/)
})
