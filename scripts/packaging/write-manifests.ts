import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { updates } from './manifests.ts'

for (const [path, update] of Object.entries(updates))
  writeFileSync(path, JSON.stringify(update(JSON.parse(readFileSync(path, 'utf8'))), null, 2))

execFileSync('biome', ['format', '--write', ...Object.keys(updates)], { stdio: 'inherit' })
