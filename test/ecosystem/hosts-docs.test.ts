import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ECOSYSTEM_PAGES, root, testExamples } from '../docs/examples.ts'

const pages = ECOSYSTEM_PAGES.map((path) => ({ path, text: readFileSync(join(root, path), 'utf8') }))

// NestJS has parameter decorators.
testExamples(pages, join(import.meta.dirname, '.extracted'), { experimentalDecorators: true })
