import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ECOSYSTEM_PAGE, root, testExamples } from '../docs/examples.ts'

const page = { path: ECOSYSTEM_PAGE, text: readFileSync(join(root, ECOSYSTEM_PAGE), 'utf8') }

// NestJS has parameter decorators.
testExamples([page], join(import.meta.dirname, '.extracted'), { experimentalDecorators: true })
