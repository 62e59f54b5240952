import { Hono } from 'hono'
import { r, roamer } from 'roamer/hono'

const upload = roamer(r.schema({ file: r.file(), count: r.int().default(0) }))

/** The server runs in its temporary folder. */
function temporaryFiles() {
  const fs = process.getBuiltinModule('node:fs')
  return { fs, names: fs.readdirSync('.').filter((name) => name.startsWith('roamer-')) }
}

export default new Hono()
  .onError((error, c) => c.json({ bug: error.message }, 500))
  .post('/echo', upload, (c) => c.body(c.get('input').file.stream()))
  .post('/respond', upload, (c) => new Response(c.get('input').file))
  .post('/slice', upload, (c) => new Response(c.get('input').file.slice(1, -1).slice(2)))
  .post('/forward', upload, async (c) => {
    const form = new FormData()
    form.append('file', c.get('input').file, 'renamed')
    return new Response((await new Response(form).formData()).get('file'))
  })
  .post('/clone', upload, (c) => new Response(structuredClone(c.get('input').file)))
  .post('/stat', upload, (c) => {
    const { fs, names } = temporaryFiles()
    return c.json(names.map((name) => fs.statSync(name)).map(({ size, mode }) => ({ size, mode: mode & 0o777 })))
  })
  // A copy in memory would still hold what was sent.
  .post('/overwrite', upload, async (c) => {
    const { fs, names } = temporaryFiles()
    for (const name of names) fs.writeFileSync(name, 'changed', { flag: 'r+' })
    return c.text(await c.get('input').file.slice(0, 7).text())
  })
