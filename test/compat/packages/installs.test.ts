import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { brotliCompressSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { bytes, json, jsonText, multipart, part, typed } from '../../behaviour/case.ts'
import { type Running, send } from '../../support/http.ts'
import { ROOT, scratchFolder, tool, uploadsIn } from '../support/paths.ts'
import { run, serve } from '../support/programs.ts'
import { frameworks } from './frameworks.ts'
import { type Origin, origins } from './origins.ts'

/** The machine's own, the oldest that `engines` allows, and the one that runs the tests. */
const nodes = await Promise.all(
  ['node', tool('node'), process.execPath].map(async (program) => ({
    program,
    version: (await run(program, ['--print', 'process.versions.node'], ROOT)).trim(),
  })),
)

const compilers = [
  { version: '5.9', program: tool('tsc') },
  { version: '7', program: join(ROOT, 'node_modules', '.bin', 'tsc') },
]

/** Copies a file of the consumer into a project, with Roamer's entries named as that origin names them. */
function copy(origin: Origin, file: string, project: string, name = basename(file)) {
  const text = readFileSync(join(import.meta.dirname, 'consumer', file), 'utf8')
  writeFileSync(join(project, name), text.replace(/(?<=')roamer(\/\w+)?(?=')/g, origin.specifier))
}

describe.each(origins)('installed by $name', (origin) => {
  const folder = scratchFolder()
  let install: Awaited<ReturnType<Origin['prepare']>>
  beforeAll(async () => {
    install = await origin.prepare(folder)
  })

  describe.each(frameworks)('$name', ({ name, adapter, others, minNode = 20 }) => {
    const project = join(folder, name)
    const hasNodeTypes = adapter === 'express' || adapter === 'fastify'
    beforeAll(async () => {
      await install(project, adapter, others)
      for (const file of ['import.mjs', 'require.cjs', 'serve.cjs', 'types/exact.ts']) copy(origin, file, project)
      copy(origin, `types/${adapter}.ts`, project, 'app.mts')
      copy(origin, `types/${adapter}.ts`, project, 'app.cts')
    })

    test('brings no other framework, and no types for Node', () => {
      const found = ['express', 'fastify', 'hono', '@types/node'].filter((each) =>
        existsSync(join(project, 'node_modules', each)),
      )
      expect(found).toEqual(adapter === 'core' ? [] : hasNodeTypes ? [adapter, '@types/node'] : [adapter])
    })

    describe.each(nodes.filter(({ version }) => Number.parseInt(version, 10) >= minNode))('Node $version', (node) => {
      describe.each(['import.mjs', 'require.cjs'])('%s', (entry) => {
        testServer(() => serve(node.program, [entry, adapter], project), project, adapter)
      })
    })

    describe.each(compilers)('TypeScript $version', ({ program }) => {
      test.each([
        ['nodenext', 'nodenext', 'app.mts'],
        ['nodenext', 'nodenext', 'app.cts'],
        ['preserve', 'bundler', 'app.mts'],
      ])('checks and declares with module %s, resolution %s: %s', async (module, moduleResolution, file) => {
        const compilerOptions = {
          module,
          moduleResolution,
          target: 'es2022',
          // Either of the two has to be enough for the web types.
          ...(hasNodeTypes ? { lib: ['es2022'], types: ['node'] } : { lib: ['es2022', 'dom'], types: [] }),
          strict: true,
          skipLibCheck: false,
          declaration: true,
          emitDeclarationOnly: true,
          outDir: 'out',
        }
        writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [file] }))
        await run(process.execPath, [program], project)
        // A path into a package would break for whoever installs these declarations.
        const declarations = readFileSync(join(project, 'out', file.replace('.', '.d.')), 'utf8')
        expect(declarations).not.toMatch(/node_modules|\/dist\/|\/internal/)
      })
    })
  })
})

function testServer(start: () => Promise<Running>, project: string, adapter: string) {
  let server: Running
  beforeAll(async () => {
    server = await start()
  })
  afterAll(() => server?.close())
  const post = async (sent, id = '7') => (await send(server.url, `/users/${id}`, sent)).body

  test('binds a request', async () => {
    expect(await post(json({ name: 'Ada' }))).toEqual({ id: 7, name: 'Ada' })
  })

  test('refuses a bad one', async () => {
    expect(await post(json({}), 'x')).toMatchObject({ status: 400, errors: [{ field: 'id' }, { field: 'name' }] })
  })

  test('reads 0x80 in windows-1252 as the euro sign', async () => {
    const sent = typed('application/json; charset=windows-1252', bytes('{"name":"', [0x80], '"}'))
    expect((await post(sent)).name).toBe('€')
  })

  test('keeps every digit of a JSON number', async () => {
    expect((await post(jsonText('{"name":"","big":9007199254740993}'))).big).toBe('9007199254740993')
  })

  test('inflates brotli', async () => {
    const sent = jsonText(brotliCompressSync('{"name":"Ada"}'), { headers: { 'content-encoding': 'br' } })
    expect((await post(sent)).name).toBe('Ada')
  })

  test('puts a large upload on disk, and removes it', async () => {
    const content = `${'.'.repeat(5_000_000)}end`
    const { file } = await post(multipart(part('name', 'Ada'), part('file', content, { filename: 'dots.txt' })))
    expect(file).toEqual({ size: content.length, ending: 'end', onDisk: true })
    await expect.poll(() => uploadsIn(project), { timeout: 10_000 }).toEqual([])
  })

  if (adapter !== 'core') return

  test('describes the schema in OpenAPI', async () => {
    expect((await send(server.url, '/openapi')).body.parameters).toMatchObject([{ name: 'id', in: 'path' }])
  })

  test('builds a Fetch request, and binds it', async () => {
    const { body } = await send(server.url, '/client')
    expect(body).toEqual({ url: 'http://localhost/users/7', parsed: { id: 7, name: 'Ada' } })
  })
}
