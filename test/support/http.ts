import { once } from 'node:events'
import { type IncomingHttpHeaders, request, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'

export interface Running {
  url: string
  close(): Promise<unknown>
}

export interface Answer {
  status: number
  headers: IncomingHttpHeaders
  text: string
  /** The body, if it is JSON. */
  body
}

/** Starts a server on a free loopback port. */
export async function listen(server: Server): Promise<Running> {
  if (!server.listening) await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.closeAllConnections()
      return new Promise((resolve) => server.close(resolve))
    },
  }
}

/** Sends exactly what it is given, which `fetch` would tidy up. A list of chunks is sent without a length. */
export function send(
  base: string,
  path: string,
  {
    method,
    headers = {},
    body,
  }: { method?: string; headers?: Record<string, string | string[]>; body?: string | Uint8Array | Uint8Array[] } = {},
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const framing =
      body === undefined
        ? {}
        : Array.isArray(body)
          ? { 'transfer-encoding': 'chunked' }
          : { 'content-length': Buffer.byteLength(body) }
    const outgoing = request(base, {
      path,
      method: method ?? (body === undefined ? 'GET' : 'POST'),
      headers: { ...framing, ...headers },
    })
    outgoing.on('error', reject)
    outgoing.on('response', (response) =>
      response.toArray().then((chunks) => resolve(answerOf(response, chunks)), reject),
    )
    for (const chunk of [body ?? []].flat()) outgoing.write(chunk)
    outgoing.end()
  })
}

export function answerOf({ statusCode, headers }, chunks): Answer {
  const text = Buffer.concat(chunks).toString()
  return {
    status: statusCode,
    headers,
    text,
    body: text && headers['content-type']?.includes('json') ? JSON.parse(text) : undefined,
  }
}
