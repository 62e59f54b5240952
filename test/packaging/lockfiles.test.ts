import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'

const folders = globSync(['package-lock.json', '{bench,test/*}/package-lock.json']).map((path) => join(path, '..'))

/** Their install scripts only put in place a program that came from the registry, or find that it is there. */
const REVIEWED = ['node', 'bun', 'deno', 'workerd', 'fsevents', '@parcel/watcher']

describe.each(folders)('the lockfile in %s', (folder) => {
  const read = (file) => readFileSync(join(folder, file), 'utf8')
  const packages = Object.entries(JSON.parse(read('package-lock.json')).packages)

  test('works with any registry', () => {
    expect(read('.npmrc')).toMatch(/^omit-lockfile-registry-resolved=true$/m)
    expect(packages.filter(([, { resolved }]) => resolved?.includes('://')).map(([path]) => path)).toEqual([])
  })

  // An npm that does not know `allowScripts` runs them all.
  test.skipIf(/^ignore-scripts=true$/m.test(read('.npmrc')))('has no install script that nobody has read', () => {
    const names = packages
      .filter(([path, { hasInstallScript }]) => path !== '' && hasInstallScript)
      .map(([path]) => path.split('node_modules/').at(-1))
    expect(names.filter((name) => !REVIEWED.includes(name))).toEqual([])
  })
})
