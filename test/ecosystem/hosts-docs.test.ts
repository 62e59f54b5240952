import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ECOSYSTEM_PAGES, root, testExamples } from '../docs/examples.ts'

const pages = ECOSYSTEM_PAGES.map((path) => ({ path, text: readFileSync(join(root, path), 'utf8') }))

// NestJS brings a Fastify of its own, but Roamer's types add `parsed` to the root's.
const { paths: rootPaths } = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8')).compilerOptions
const paths = Object.fromEntries(
  Object.entries({ ...rootPaths, fastify: ['node_modules/fastify/fastify.d.ts'] }).map(([name, [path]]) => [
    name,
    [join(root, path)],
  ]),
)

// NestJS has parameter decorators.
testExamples(pages, join(import.meta.dirname, '.extracted'), { experimentalDecorators: true, paths })
