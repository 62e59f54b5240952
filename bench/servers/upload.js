/** JavaScript, so that Node 20 can run it, and so that no type stripper counts towards its memory. */
import { createHash } from 'node:crypto'
import { r } from '../library.js'
import { roamerOn } from './roamer.js'
import { handle, peak, serve } from './serve.js'

async function hashFile({ file }) {
  const stored = peak()
  const hash = createHash('sha256')
  for await (const chunk of file.stream()) hash.update(chunk)
  return handle({ hash: hash.digest('hex'), stored })
}

const route = {
  method: 'post',
  path: '/upload',
  schema: r.schema({ file: r.file() }),
  options: { limits: { upload: 2 ** 31 } },
}

serve(await roamerOn[process.argv[2]]([route], hashFile))
