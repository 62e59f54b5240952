import { once } from 'node:events'
import type { Server } from 'node:http'

const HOST = '127.0.0.1'
const USUAL_PORT = 3000

/** Listens on loopback, and gives the URL. With no port asked for, any free one stands in for the usual one. */
export async function listen(server: Server, asked: string | undefined): Promise<string> {
  const on = (port: number): Promise<unknown> => once(server.listen(port, HOST), 'listening')
  await (asked ? on(Number(asked)) : on(USUAL_PORT).catch(() => on(0)))
  const address = server.address()
  return `http://${HOST}:${typeof address === 'object' && address?.port}`
}
