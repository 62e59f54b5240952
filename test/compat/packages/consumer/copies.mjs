// Prints the names that `import` and `require` give different values for, in the entries that the command line names.
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)
const differing = []
for (const entry of process.argv.slice(2)) {
  for (const [name, value] of Object.entries(await import(entry)))
    if (require(entry)[name] !== value) differing.push(`${entry}: ${name}`)
}
console.log(JSON.stringify(differing))
