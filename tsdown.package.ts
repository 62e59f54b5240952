import { readFileSync } from 'node:fs'
import { buildsOf } from './scripts/packaging/builds.ts'
import { entriesOf } from './scripts/packaging/manifests.ts'

const manifest = JSON.parse(readFileSync('package.json', 'utf8'))

/** One workspace package, built from its own folder. Each of its exports has a source file of the same name. */
export default buildsOf({
  entries: Object.fromEntries(entriesOf(manifest).map((name) => [name, `src/${name}.ts`])),
  coreSource: manifest.imports && 'src',
  external: [/^@roamer\//],
})
