/** JavaScript, so that Node 20 can run it, and so that no type stripper counts towards its memory. */
import { createHash } from 'node:crypto'
import { watch } from 'node:fs'
import { tmpdir } from 'node:os'
import { setTimeout } from 'node:timers/promises'
import { r } from '../library.js'
import { roamerOn } from './roamer.js'
import { handle, serve } from './serve.js'

const MIB = 1024 * 1024
/** Milliseconds that the slow destination takes for each MiB of a file. */
const PAUSE = 40

async function hashOf(stream, pause = 0) {
  const hash = createHash('sha256')
  let size = 0
  for await (const chunk of stream) {
    hash.update(chunk)
    size += chunk.length
    if (pause === 0 || size < MIB) continue
    size -= MIB
    await setTimeout(pause)
  }
  return hash.digest('hex')
}

const fields = {
  file: r.file().transform((file) => hashOf(file.stream())),
  store: r.file().store(({ stream }) => hashOf(stream)),
  slow: r.file().store(({ stream }) => hashOf(stream, PAUSE)),
}

const routes = Object.entries(fields).map(([name, file]) => ({
  method: 'post',
  path: `/${name}`,
  schema: r.schema({ file }),
  options: { limits: { upload: 2 ** 31 } },
}))

const byFields = r
  .schema({ host: r.string().header(), folder: r.string().transform(async (name) => name), file: r.file() })
  .store('file', ['host', 'folder'], ({ stream }) => hashOf(stream))
routes.push({ ...routes[0], path: '/by-fields', schema: byFields })

const server = await roamerOn[process.argv[2]](routes, ({ file }) => file)

// The yardstick has the same code loaded, and throws the body away before any of it runs.
const [framework] = server.listeners('request')
server.removeAllListeners('request').on('request', (request, response) => {
  if (request.url === '/discard') request.resume().on('end', () => response.end())
  else framework(request, response)
})

// The temporary folder is this process's own, and its status says how many files were made there.
const made = new Set()
handle(0)
watch(tmpdir(), (_event, file) => handle(made.add(file).size))

serve(server)
