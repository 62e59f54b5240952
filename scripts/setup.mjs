// Installs a folder's dependencies from its lockfile, unless that very lockfile is installed already.
// It runs on the machine's own Node, before anything else is there.
import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const folder = process.argv[2] ?? '.'
const stamp = join(folder, 'node_modules', '.installed-lockfile')
const hash = createHash('sha256')
  .update(readFileSync(join(folder, 'package-lock.json')))
  .digest('hex')

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== hash) {
  // Dependencies that want a newer Node get the one that is installed with them, so those warnings are noise.
  execSync('npm ci --include=dev --prefer-offline --no-audit --no-fund --loglevel=error', {
    cwd: folder,
    stdio: 'inherit',
  })
  writeFileSync(stamp, hash)
}
