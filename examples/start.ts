// What `npm start` runs. It serves one example on loopback, and prints requests to try.
import { createServer } from 'node:http'
import { listen } from './start/listen.ts'
import { tours } from './start/tours.ts'

function fail(message: string): never {
  console.error(message)
  process.exit(1)
}

const name = process.argv[2] ?? 'fastify'
const names = [...tours.keys()].join(', ')
const tour = tours.get(name) ?? fail(`There is no example named "${name}". Choose from: ${names}.`)

// Left to itself, a signal ends the process with no 'exit' event, which is when uploads are removed.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit())

const { PORT } = process.env
const url = await listen(createServer(await tour.serve()), PORT).catch((error: Error) =>
  fail(`Cannot listen with PORT=${PORT ?? ''}: ${error.message}`),
)

const paragraphs = [
  `The ${name} example is running at ${url}`,
  ...Object.entries(tour.pages ?? {}).map(([title, path]) => `# ${title}\n${url}${path}`),
  ...Object.entries(tour.commands(url)).map(([title, command]) => `# ${title}\n${command}`),
  `Serve another with "npm start -- NAME": ${names}.\nPress Ctrl+C to stop.`,
]
console.log(`\n${paragraphs.join('\n\n')}`)
