// The programs in types/ use Roamer with the types of real packages. Each is checked by tsc, and run.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import request from 'supertest'
import { expect, onTestFinished, test } from 'vitest'
import base from '../../tsconfig.json' with { type: 'json' }
import { root } from '../docs/examples.ts'
import { app as wrapped } from './types/express-async-handler.ts'
import { saveNote } from './types/stoker.ts'
import { app as provided } from './types/typebox-provider.ts'

test('the programs compile, but for the lines that must not', () => {
  // NestJS brings a second copy of Fastify, which Roamer's types do not augment.
  const paths = Object.entries({ ...base.compilerOptions.paths, fastify: ['./node_modules/fastify/fastify.d.ts'] })
  const config = {
    extends: join(root, 'tsconfig.json'),
    compilerOptions: { paths: Object.fromEntries(paths.map(([name, [file]]) => [name, [join(root, file)]])) },
    include: [join(import.meta.dirname, 'types')],
  }
  const project = mkdtempSync(join(import.meta.dirname, '.types-'))
  onTestFinished(() => rmSync(project, { recursive: true }))
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify(config))
  const { status, stdout } = spawnSync(join(root, 'node_modules/.bin/tsc'), ['-p', project], { encoding: 'utf8' })
  expect([status, stdout]).toEqual([0, ''])
})

test.each(['/annotated', '/declared', '/checked', '/inline/1'])('express-async-handler answers %s', async (path) => {
  await request(wrapped).post(path).send({ title: 'Hello' }).expect(201, { title: 'Hello' })
})

test("a route with stoker's responses answers on an OpenAPIHono", async () => {
  expect(await saveNote('Hello')).toBe('1970-01-01T00:00:00.000Z')
})

test.each(['/inline/7', '/apart/7'])('a flat TypeBox schema serialises the answer of %s', async (path) => {
  expect((await provided.inject(path)).json()).toEqual({ id: 7 })
})
