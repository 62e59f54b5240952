/** The child's side of harness/child.ts. JavaScript, so that Node 20 can load it too. */
import { existsSync, readFileSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { seen } from './handle.js'

export { handle } from './handle.js'

/** On Linux `maxRSS` can include the parent's memory at the fork, and `VmHWM` cannot. */
export function peak() {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : ''
  return Number(/VmHWM:\s+(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024
}

async function answer(ask) {
  // What a finalizer frees goes in the collection after it.
  for (let left = ask === 'collect' ? 3 : 0; left > 0; left--) {
    await setTimeout(10)
    globalThis.gc()
  }
  const { user, system } = process.cpuUsage()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  const cpu = (user + system) / 1000
  process.send({ ...seen, cpu, heap: heapUsed + arrayBuffers, peak: peak(), node: process.version })
}

/** Listens on loopback until the parent lets go. */
export function serve(server) {
  server.listen(0, '127.0.0.1', () => process.send(server.address().port))
  process.on('message', answer)
  process.on('disconnect', () => process.exit())
}
