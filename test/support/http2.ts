import { once } from 'node:events'
import { type ClientHttp2Session, connect, type Http2Server } from 'node:http2'
import type { AddressInfo } from 'node:net'
import { type Answer, answerOf, type Running, type send } from './http.ts'

export interface RunningHttp2 extends Running {
  /** One connection, for all requests. */
  session: ClientHttp2Session
}

/** Starts a cleartext HTTP/2 server on a free loopback port, and connects to it. */
export async function listenHttp2(server: Http2Server): Promise<RunningHttp2> {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const session = connect(url, { strictSingleValueFields: false })
  return {
    url,
    session,
    close() {
      session.destroy()
      return new Promise((resolve) => server.close(resolve))
    },
  }
}

/** As `send`. A list of chunks goes without a length. */
export async function sendHttp2(
  session: ClientHttp2Session,
  path: string,
  { method, headers = {}, body }: Parameters<typeof send>[2] = {},
): Promise<Answer> {
  const length = body === undefined || Array.isArray(body) ? {} : { 'content-length': Buffer.byteLength(body) }
  const stream = session.request(
    { ':path': path, ':method': method ?? (body === undefined ? 'GET' : 'POST'), ...length, ...headers },
    { endStream: body === undefined },
  )
  for (const chunk of [body ?? []].flat()) stream.write(chunk)
  stream.end()
  return answerTo(stream)
}

export async function answerTo(stream): Promise<Answer> {
  const chunks = []
  stream.on('data', (chunk) => chunks.push(chunk))
  const [[headers]] = await Promise.all([once(stream, 'response'), once(stream, 'end')])
  return answerOf({ statusCode: headers[':status'], headers }, chunks)
}
