// What each app here prints: its document, and what its tracer, if one was preloaded, has recorded.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { r } from 'roamer'

export const base = { info: { title: 'Test', version: '1' } }
export const hidden = { openapi: { hide: true } }
export const Token = r.schema({ token: r.bearer() })
export const query = (name) => r.schema({ [name]: r.string().query().optional() })

const untraced = { names: [], inSpan: (run) => run() }

export async function report(makeDocument, listener, callsOfTheApp = () => 0) {
  const { names, inSpan } = globalThis.tracer ?? untraced
  const made = inSpan(() => {
    const before = names.length
    try {
      return { document: makeDocument(), spans: names.slice(before), calls: callsOfTheApp() }
    } catch (error) {
      return { error: `${error.name}: ${error.message}` }
    }
  })
  // Some tracers only record below a span of the server's.
  const server = createServer((req, res) => inSpan(() => listener(req, res)))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { status } = await fetch(`http://127.0.0.1:${server.address().port}/pets`, {
    headers: { authorization: 'Bearer abc' },
  })
  process.stdout.write(JSON.stringify({ ...made, status, trace: names }), () => process.exit())
}
