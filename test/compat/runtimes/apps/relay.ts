// Starts the behaviour suite's target that `TARGET` names, and makes for a caller outside the exchanges that it posts.
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { deserialize } from 'node:v8'
import { targets } from '../../../behaviour/targets.ts'
import { listen } from '../../../support/http.ts'

export async function startRelay() {
  const [, start] = targets.find(([name]) => name === process.env.TARGET)
  const target = await start(true)
  const server = createServer(async (request, response) => {
    const [path, sent] = deserialize(await buffer(request))
    const answer = await target.exchange(path, sent).catch((error) => ({ text: error.stack }))
    response.end(JSON.stringify(answer))
  })
  await listen(server)
  process.stdout.write(`${JSON.stringify(server.address())}\n`)
}
