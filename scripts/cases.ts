// Runs files of test/behaviour/cases on every adapter: `npm run cases xml date-spellings`. With no name, it runs them all.
import { spawnSync } from 'node:child_process'
import { basename } from 'node:path'

const names = process.argv.slice(2).map((file) => basename(file, '.ts'))
const { status } = spawnSync('vitest run test/behaviour/behaviour.test.ts', {
  shell: true,
  stdio: 'inherit',
  env: { ...process.env, ROAMER_EXTENT: 'all', ROAMER_CASES: names.join() },
})
process.exit(status ?? 1)
